// Judges a shrunk picture against the plain means of its source. It shares no code with the kernels.

const TO_CONES = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
]
const TO_OKLAB = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
]
const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, each, i) => sum + each * vector[i], 0))

/** Times 100, so that a distance of about 2 can just be seen. */
export function oklab(channels) {
  const light = channels
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4))
  return times(TO_OKLAB, times(TO_CONES, light).map(Math.cbrt)).map((value) => 100 * value)
}

/** Along one axis, each source pixel under pixel `at`, and how much of it is. */
function overlaps(at, from, to) {
  const [start, end] = [(at * from) / to, ((at + 1) * from) / to]
  const found = []
  for (let i = Math.floor(start); i < end; i++) found.push([i, Math.min(i + 1, end) - Math.max(i, start)])
  return found
}

/** Each pixel's mean channels by area and alpha. It is undefined where under half is covered, by the highest alpha. */
export function plainMeans(source, { width, height }) {
  const highest = source.data.reduce((most, value, i) => (i % 4 === 3 ? Math.max(most, value) : most), 1)
  return Array.from({ length: width * height }, (_, at) => {
    const sums = [0, 0, 0]
    let [area, ink] = [0, 0]
    for (const [y, down] of overlaps(Math.floor(at / width), source.height, height)) {
      for (const [x, across] of overlaps(at % width, source.width, width)) {
        const start = 4 * (y * source.width + x)
        const weight = (across * down * source.data[start + 3]) / highest
        area += across * down
        ink += weight
        for (let i = 0; i < 3; i++) sums[i] += weight * source.data[start + i]
      }
    }
    return 2 * ink >= area ? sums.map((sum) => sum / ink) : undefined
  })
}

/** `error` is the root mean square distance in Oklab. `strays` counts the pixels that only one of the two draws. */
export function likeness(source, result) {
  const squares = []
  let strays = 0
  plainMeans(source, result).forEach((mean, at) => {
    const [r, g, b, a] = result.data.subarray(4 * at, 4 * at + 4)
    if (a > 0 !== Boolean(mean)) strays++
    else if (mean) {
      const [wanted, got] = [oklab(mean), oklab([r, g, b])]
      squares.push(wanted.reduce((sum, value, i) => sum + (value - got[i]) ** 2, 0))
    }
  })
  return { error: Math.sqrt(squares.reduce((sum, each) => sum + each, 0) / (squares.length || 1)), strays }
}
