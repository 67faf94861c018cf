import { FolderBuilder } from '../../modules/src/compiler/folder/builder.js'
import { placeFolder, readFolder } from '../../modules/src/compiler/folder/config.js'

/** Builds `in` to `out`, with a new builder each time, as a new run would have. */
export const build = (folder, config = {}, cache) =>
  new FolderBuilder(
    placeFolder(readFolder({ from: 'in', to: 'out', ...config }), folder.root, '.'),
    cache,
  ).build()

export const messages = (report) => report.errors.map((error) => error.message)
