/** For each option, a value that is not its default and is awkward to write. */
// prettier-ignore
export const EVERY_OPTION = {
  level: 'A & B', layers: ['far away', '50%'], series: true, atlas: 'a b.json', sheet: '1,2,3,4', margin: '1x2', spacing: 1,
  frame: '16x22', frames: '0-3,7,5-4', tags: { idle: '0-3', 'go on': [0, 4, 8, 9] }, tag: "it's", delay: 50, slice: '#1',
  pivot: '1,2', crop: '4,3,2,1', border: '1,2,3,4', key: '0000ff', keyRange: 2.5, recolor: { f00: '00f', fff: '000' },
  font: 'a+b c&', fontSize: 9, text: '1 + 1\n"two"?', trim: true, width: 3, height: 'auto', kernel: 'smooth',
  area: '0,0,1,1', scale: '2x1', flip: 'x', alpha: 9, matte: '000', filter: 'sepia,invert', colors: 16, snap: 3,
  palette: 'xterm', threshold: 5, maxChars: 99, mode: 'fg', chars: ' +#', pick: 'random', seed: 2, style: 'bold,strike',
  cursor: 'relative', dialect: 'conhost', end: 'any', reset: false, block: true, optimize: 'speed', effort: 'fast',
  as: 'bat', name: 'é', extras: 'none', variables: 'lean',
}
