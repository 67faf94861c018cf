// The files that an asset folder gets for itself.

/**
 * It holds every sprite's lines itself: CALL would expand `%` and double `^` in their paths, and is slow.
 */
export const LOADER = '_load.bat'
/** Shows the sprites on a double click. */
export const VIEWER = '_show.bat'
/** Stores strings in the console. */
export const MACROS = '_macros.bat'
/** Asks the console what it can do. */
export const CONSOLE = '_console.bat'
/** Shows a level with sprites on it. */
export const SCENE = '_scene.bat'
/** Runs a game in real time. */
export const PLAY = '_play.bat'
/** The folder of the levels, and of all else that a scene reads. */
export const SCENE_FILES = '_scenes'
/** The names that no sprite's script may have. */
export const FOLDER_SCRIPTS = [LOADER, VIEWER, MACROS]

/** With `-text`, Git stores and hands out the very bytes: in a clone, a ZIP and a raw download. */
export const ATTRIBUTES = '.gitattributes'
/** What that file holds. */
export const ATTRIBUTES_TEXT =
  '# Made by tsprite: cmd.exe needs CRLF.\n*.bat -text\n*.txt -text\n.gitattributes -text\n'
