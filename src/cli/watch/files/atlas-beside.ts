// An atlas that lies beside an image, though no option names it.
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { ATLAS_EXTENSIONS, InputReader, withExtension } from '../../../compiler/files/inputs.js'
import type { Job } from '../../../compiler/folder/jobs.js'
import { kindOf } from '../../../compiler/kinds.js'
import { readAtlas } from '../../../compiler/sheets/atlas/read.js'

/** A job as it is shown, with any warning that only `tsprite watch` gives. */
export type ShownJob = Job & { hint?: string }

/** The file that a bare `atlas` would find, if that is an atlas and nothing else cuts the image. */
function atlasBeside({ file, settings }: Job): string | undefined {
  // Aseprite's own file has its frames, and the JSON beside it is for the sheet that was exported.
  const isSheet = kindOf(file)?.holds === 'image' && !/\.ase(prite)?$/i.test(file)
  if (!isSheet || settings.atlas || settings.frame || settings.series) return undefined
  const path = ATLAS_EXTENSIONS.map((extension) => withExtension(file, extension)).find(existsSync)
  try {
    return path && readAtlas(path, file, new InputReader()).regions.length > 0 ? path : undefined
  } catch {
    return undefined
  }
}

/** An asset is shown as its folder builds it, and so only gets a warning. Any other job is cut by the atlas. */
export function withAtlasBeside(job: Job, isAsset: boolean): ShownJob {
  const atlas = atlasBeside(job)
  if (!atlas) return job
  if (!isAsset) return { ...job, options: { ...job.options, atlas: true }, inputs: { ...job.inputs, atlas } }
  const name = basename(atlas)
  return {
    ...job,
    hint: `it is taken whole, though ${name} is its atlas. To cut it, set "atlas": "${name}" for it under "overrides".`,
  }
}
