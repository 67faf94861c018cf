import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileError, withFileName } from '../compiler/errors.js'
import { inputPaths } from '../compiler/files/inputs.js'
import { checkFileSize } from '../compiler/files/read.js'
import { readSource, sourceInMemory } from '../compiler/frames/source.js'
import { readOptions, resolveOptions } from '../compiler/options/resolve.js'
import type { OptionLayer } from '../compiler/options/settings.js'
import { type Format, isFormat } from '../compiler/options/table.js'
import { checkArtOptions, checkLevelOptions, refuseArt } from '../compiler/options/targets.js'
import { compileFor, makeAsset } from '../compiler/output/asset.js'
import { defaultName, namingOf, resolveOptionsFor, resolveWithFileName } from '../compiler/output/naming.js'
import { Prompt } from '../compiler/output/prompt.js'
import { statsText } from '../compiler/output/stats.js'
import { bareLines } from '../compiler/output/txt.js'
import { notesOn } from '../compiler/sprite/warnings.js'
import { type Args, refuseFlags, usageError } from './args.js'
import { AS_IN_C, legacyOptions } from './legacy.js'
import { log } from './log.js'
import { saveModule, saveOutput } from './save.js'
import { NO_SIXEL, promptTerminal, reportsNoSixel } from './terminal.js'

/** `tsprite <image>` */
export async function imageCommand(args: Args): Promise<void> {
  const { flags, options } = args
  refuseFlags(args, ['watch', 'preview', 'macros', 'exclude'], 'goes with "tsprite build <folder>"')
  const out = flags.get('out')?.at(-1)
  if (out === undefined) refuseFlags(args, ['append'], 'needs --out FILE')
  const paths = [...args.paths, ...(flags.get('f')?.slice(-1) ?? [])]
  if (paths.length === 0) throw usageError('no image was named. Try "tsprite hero.png", or "tsprite --help".')
  if (paths.length > 1)
    throw usageError(
      `it takes one image, but got ${paths.join(', ')}. For many, use "tsprite build <folder>".`,
    )

  const file = paths[0] === '-' ? undefined : paths[0]
  const label = file ?? 'standard input'
  const warn = (message: string): void => log.warn(`${label}: ${message}`)
  try {
    const given = { ...readOptions(legacyOptions(flags)), ...readOptions(options) }
    const isModuleName = /\.m?js$/i.test(out ?? '') && !flags.has('append')
    if (!isModuleName) refuseArt(given.as, 'the command line', 'Add --out with a name that ends in .js.')
    if (given.as === 'js') refuseFlags(args, ['append'], 'cannot add to a module')
    if (flags.has('f') && (given.dialect ?? 'auto') === 'auto') given.dialect = 'conhost'
    // A shell completes paths from the working folder, and not from the image's.
    if (typeof given.atlas === 'string' && existsSync(given.atlas)) given.atlas = resolve(given.atlas)
    const byExtension = readOptions({ as: isModuleName ? 'js' : assetFormatOf(out, given) })
    const isModule = ['js', 'stage'].includes(given.as ?? byExtension.as ?? '')
    const resolveFor = isModule ? resolveWithFileName : resolveOptionsFor
    // Scripts for the C tool cut their sheets themselves.
    const settings = flags.has('f')
      ? resolveOptions(AS_IN_C, byExtension, given)
      : resolveFor(file ?? '', byExtension, given)
    const source =
      file === undefined
        ? await sourceInMemory(await readStandardInput(), settings)
        : await readSource(inputPaths(file, settings))

    if (isModule) {
      if (given.as === 'stage') checkArtOptions(given)
      if ('map' in source) checkLevelOptions(given)
      const { compileStandalone } = await import('../compiler/standalone.js')
      const module = await compileStandalone(source, settings, file)
      module.warnings.forEach(warn)
      if (out === undefined) process.stdout.write(module.code)
      else await saveModule(out, module, file)
      if (flags.has('stats') && module.drawing) process.stderr.write(statsText(module.drawing))
      return
    }
    if (given.as === undefined && /\.(cjs|[cm]?tsx?)$/i.test(out ?? ''))
      warn(`${out} gets the bare string, which is no code. For a module, end its name in .js.`)

    const naming = namingOf(settings.name ?? defaultName(file ?? out ?? 'sprite', settings))
    const drawing = await compileFor(source, settings, naming)
    for (const message of notesOn(drawing)) warn(message)

    // Scripts for the C tool place the cursor and then run it, so with -f the string stays as it is on a console.
    const isAtPrompt = out === undefined && process.stdout.isTTY && !flags.has('f')
    let text: string
    if (isFormat(settings.as)) {
      const asset = await makeAsset(drawing, settings.as, naming)
      asset.warnings.forEach(warn)
      text = asset.content
    } else if (isAtPrompt) {
      const prompt = new Prompt(drawing, promptTerminal(), given)
      const indexes = [...drawing.frames.keys()]
      if (given.block === false) {
        text = bareLines(await Promise.all(indexes.map((index) => prompt.bare(index))))
      } else if (settings.mode === 'sixel' && (await reportsNoSixel())) {
        warn(NO_SIXEL)
        text = ''
      } else {
        const { columns } = prompt
        if (drawing.width > columns)
          warn(
            `only ${columns} of its ${drawing.width} columns fit this terminal. Try --width ${columns} --height auto.`,
          )
        text = (await Promise.all(indexes.map((index) => prompt.block(index)))).join('')
      }
    } else {
      text = bareLines(drawing.frames)
    }

    if (out === undefined) process.stdout.write(text)
    else await saveOutput(out, text, flags.has('append'), file)
    if (flags.has('stats')) process.stderr.write(statsText(drawing))
  } catch (error) {
    throw withFileName(label, error)
  }
}

/** The kind of asset that the name after `--out` asks for, if any. */
function assetFormatOf(out = '', { block, dialect }: OptionLayer): Format | undefined {
  if (/\.(bat|cmd)$/i.test(out)) return 'bat'
  // A banner with line breaks in it cannot be an asset, whatever its file is called.
  return /\.txt$/i.test(out) && !block && dialect !== 'rows' ? 'txt' : undefined
}

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = []
  let total = 0
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      total += chunk.length
      checkFileSize(total)
      chunks.push(chunk)
    }
  } catch (error) {
    throw fileError('read', 'standard input', error)
  }
  return Buffer.concat(chunks)
}
