// Aseprite lays the frames of several files, layers or tags one after another, and only their names tell where each
// begins. Such a stretch is called a take here.

/** Frames side by side whose names differ only in a number that goes up. */
export interface Take {
  /** What their names share. */
  stem: string
  /** The place in the atlas of the first. */
  start: number
  /** The number in each name. Where names have none, they count from 0. */
  numbers: number[]
}

/** Which of a name's numbers may be the frame's: the last, the first, or one near the end. */
const PLACES = [-1, 0, -2, -3]

/** Finds the takes, whatever the format of the names. The frame's number is the one that gives the fewest. */
export function findTakes(names: string[]): Take[] {
  const bare = names.map((name) => name.replace(/\.[a-z][a-z\d]{1,7}$/i, ''))
  const ways = PLACES.map((place) => takesBy(bare, place))
  return ways.reduce((best, each) => (each.length < best.length ? each : best))
}

function takesBy(names: string[], place: number): Take[] {
  const takes: Take[] = []
  names.forEach((name, start) => {
    const digits = [...name.matchAll(/\d{1,9}/g)].at(place)
    const stem = digits ? name.slice(0, digits.index) + name.slice(digits.index + digits[0].length) : name
    const last = takes.at(-1)
    const previous = last?.stem === stem ? last.numbers[last.numbers.length - 1] : undefined
    const number = digits ? Number(digits[0]) : (previous ?? -1) + 1
    if (last && previous !== undefined && number > previous) last.numbers.push(number)
    else takes.push({ stem, start, numbers: [number] })
  })
  return takes
}

/** The longest of `words` that `text` holds with no letter joined on to it. */
export function wordIn(text: string, words: string[]): string | undefined {
  const isLetter = (character = ''): boolean => /\p{L}/u.test(character)
  const holds = (word: string): boolean => {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
      if (!isLetter(text[at - 1]) && !isLetter(text[at + word.length])) return true
    return false
  }
  return words.filter((word) => word !== '' && holds(word)).sort((a, b) => b.length - a.length)[0]
}
