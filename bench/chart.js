const [LEFT, FULL, ROW] = [130, 520, 30]

/** An SVG bar for each set of options, against the peer's full width. */
export function sizeChart(results) {
  const bars = results.map(({ name, ratio }, i) => {
    const y = 44 + i * ROW
    const width = Math.round(FULL * ratio)
    return `
  <text x="${LEFT - 10}" y="${y + 15}" text-anchor="end">${name}</text>
  <rect x="${LEFT}" y="${y}" width="${FULL}" height="21" rx="3" fill="#393d57"/>
  <rect x="${LEFT}" y="${y}" width="${width}" height="21" rx="3" fill="#ffcd45"/>
  <text x="${LEFT + width + 8}" y="${y + 15}">${ratio.toFixed(3)}</text>
  <text x="${LEFT + FULL - 8}" y="${y + 15}" text-anchor="end" fill="#a3a8c3">${name === 'mode=half' ? 'chafa' : 'the C tool'}</text>`
  })
  const [width, height] = [LEFT + FULL + 20, 56 + results.length * ROW]
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="13" fill="#e8e9f3">
  <rect width="${width}" height="${height}" rx="8" fill="#1d1f2e"/>
  <text x="${LEFT}" y="27" font-weight="bold">Bytes of the portable dialect, as a share of the peer's</text>${bars.join('')}
</svg>
`
}
