// Where today's package is known to differ from a release, by the reason. A test is given by how its name starts.
// Nothing may be added for a program that worked and no longer does, unless a later release needs it so.

const SAME_PICTURE =
  'Another string draws the same: since 0.2, only assets and the command use the dialect of Conhost'
const READ_LATER = 'Programs for a later release read these members, so they cannot be optional'
const WORDING = 'A message has other words, or lists more choices'
const NOW_TAKEN = 'What was refused is now taken'
const SCRIPT_TEXT = "A script's own lines have changed, and not what it sets"

export const DIFFERENCES = {
  '5d66454': {
    tests: {
      [SAME_PICTURE]: [
        'tsprite -f hero.png --a',
        'tsprite --f hero.png --a',
        'tsprite -f hero.png --ct',
        'tsprite -f hero.png --e',
        '--out replaces, --append adds',
        "at a prompt with the C tool's -f",
        "doing no more than it must the command's shortcut",
        '500 rapid saves',
        'a delta holds only what changes',
        'by the documented rules an animation carries deltas',
        'by the documented rules a .txt has one frame a line',
        'an app build drops unused exports',
        'assets a library in',
      ],
      'Since 0.2, a picture at a prompt is drawn in half blocks': ['at a prompt it makes room'],
      'Since 0.2, _show.bat first asks for a taller window': ['under Wine _show.bat draws each frame'],
      'It starts a program that imports what is not public': ['faults builds that run at once'],
      [SCRIPT_TEXT]: [
        'faults a build killed at any point',
        'by the documented rules a .bat sets the documented',
      ],
      [NOW_TAKEN]: ['refuses the blend mode Multiply'],
      [WORDING]: ['errors { zzz: 5 }', "errors { mode: 'hlaf' }"],
    },
    defaults: { [SAME_PICTURE]: ['dialect'] },
    types: {
      [READ_LATER]: ['boxes', 'pivot', 'pivots', 'pixels'].map((name) => `Sprite.${name} is required`),
    },
  },
  e4f80e8: {
    tests: {
      [WORDING]: [
        'tsprite hero.png --mode big',
        './hero.png?tsprite&mode=big',
        "errors { mode: 'hlaf' }",
        'an Aseprite file refuses what it lacks: 2',
        'does no harm with a mistake, which is named',
        'macros take the longest strings',
      ],
      [NOW_TAKEN]: ['an atlas that is damaged is refused: 3', 'refuses by name: 3'],
      [SCRIPT_TEXT]: ['by the documented rules a .bat sets the documented'],
      'They have gained functions, which a bundler drops if they are not used': [
        'the runtime imports nothing and is under',
        'the stage imports nothing and is under',
      ],
    },
    types: { [READ_LATER]: ['boxes', 'pivots', 'pixels'].map((name) => `Sprite.${name} is required`) },
  },
  ed835fc: {
    tests: {
      [NOW_TAKEN]: ['what makes no font is refused: 7'],
      [WORDING]: ['a level is found by its name'],
      'An object has gained fields, and a text is no longer warned of': ['XML', 'JSON'].flatMap((form) => [
        `as ${form} objects count from their top left`,
        `as ${form} tile objects are scaled, turned and sorted`,
      ]),
    },
    types: {
      [READ_LATER]: [
        ...['mouse', 'output'].map((name) => `Frame.${name}`),
        ...['knowsReleases', 'repeated', 'typed'].map((name) => `Keys.${name}`),
        ...['height', 'layerProperties', 'rooms', 'width'].map((name) => `Level.${name}`),
        ...['room', 'rotation', 'shape', 'tags', 'visible'].map((name) => `LevelObject.${name}`),
      ].map((member) => `${member} is required`),
    },
  },
  2639841: {
    tests: {
      'One specifier is one module, so it has its deltas whoever imports it, and the bundler drops them': [
        'deltas are planned only once an import names them',
        'deltas and the eraser are planned only for an importer',
      ],
    },
  },
}
