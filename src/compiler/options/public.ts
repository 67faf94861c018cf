// Made from table.ts by "npm run options", so that an editor can show what each option does. Change it there.
import type { Given } from './table.js'

/** Options as users give them. `null` puts one back to its default. */
export type Options = {
  /**
   * Choose a level of an LDtk project, or a map of a Tiled world. With all, every one stands at its place.
   * It takes the name of a level.
   * @default unset
   * @example { level: "Cave" }
   */
  level?: Given<'level'>
  /**
   * Draw only these layers or groups of an Aseprite file or a map, hidden ones too.
   * It takes names of layers or groups, such as body,hat, or none.
   * @default none
   * @example { layers: ["body","hat"] }
   */
  layers?: Given<'layers'>
  /**
   * Take the numbered files beside it as frames.
   * It takes true or false.
   * @default false
   */
  series?: Given<'series'>
  /**
   * Take frames, tags and durations from an atlas: JSON, Starling's XML or libGDX's .atlas.
   * It takes the path of an atlas, or nothing for the one of the image's name, or none.
   * @default none
   * @example { atlas: "hero.json" }
   */
  atlas?: Given<'atlas'>
  /**
   * Cut frames from only this part of the image.
   * It takes x,y,w,h in whole numbers, with w and h above 0, or none.
   * @default none
   * @example { sheet: "0,32,64,16" }
   */
  sheet?: Given<'sheet'>
  /**
   * Skip this many pixels before the first frame of a sheet.
   * It takes a size as WxH, such as 1 or 2x1, or none.
   * @default none
   * @example { margin: 1 }
   */
  margin?: Given<'margin'>
  /**
   * Skip this many pixels between the frames of a sheet.
   * It takes a size as WxH, such as 1 or 2x1, or none.
   * @default none
   */
  spacing?: Given<'spacing'>
  /**
   * Cut a sheet into frames of this size, row by row.
   * It takes a size as WxH, such as 16x22, or none.
   * @default none
   * @example { frame: "16x22" }
   */
  frame?: Given<'frame'>
  /**
   * Keep only the frames with these numbers.
   * It takes frame numbers from 0, such as 2, 0-3 or 0,2,4, or all.
   * @default all
   * @example { frames: "0-3" }
   */
  frames?: Given<'frames'>
  /**
   * Name animations by the numbers of their frames. A + or a space joins frames and ranges.
   * It takes names with their frames, such as idle:0-3,down:0+4+8, or none.
   * @default none
   * @example { tags: {"idle":"0-3","down":[0,4,8]} }
   */
  tags?: Given<'tags'>
  /**
   * Keep only the animation with this name, in playing order.
   * It takes the name of a tag.
   * @default unset
   * @example { tag: "run" }
   */
  tag?: Given<'tag'>
  /**
   * Show each frame for this many milliseconds. Auto takes the file's times, or else 100.
   * It takes a whole number from 0 up, or auto.
   * @default auto
   */
  delay?: Given<'delay'>
  /**
   * Keep the rectangle of this Aseprite slice.
   * It takes the name of a slice.
   * @default unset
   */
  slice?: Given<'slice'>
  /**
   * Mark the point to hold the sprite by, in source pixels. Auto takes it from a slice or the atlas.
   * It takes x,y in whole numbers, or auto.
   * @default auto
   * @example { pivot: "8,22" }
   */
  pivot?: Given<'pivot'>
  /**
   * Keep this part of each frame, in source pixels.
   * It takes x,y,w,h in whole numbers, with w and h above 0, or none.
   * @default none
   * @example { crop: "0,0,16,16" }
   */
  crop?: Given<'crop'>
  /**
   * Keep this edge at its size when a stage stretches the frame, in source pixels. Auto takes an Aseprite slice's centre.
   * It takes one whole number, or four as left,top,right,bottom, or auto.
   * @default auto
   * @example { border: 4 }
   */
  border?: Given<'border'>
  /**
   * Treat this colour as transparent. Edge hides the background that touches the border, and corner the colour of the top left pixel.
   * It takes a colour as rrggbb or rgb, such as ff00ff, edge, corner, or none.
   * @default none
   * @example { key: "ff00ff" }
   */
  key?: Given<'key'>
  /**
   * Also hide colours this near to the key. Without it, key=edge allows for the noise of a JPEG by itself.
   * It takes a number from 0 to 765.
   * @default 0
   */
  keyRange?: Given<'keyRange'>
  /**
   * Swap exact colours of the image for others.
   * It takes pairs of colours, such as ff0000:0000ff,fff:000, or none.
   * @default none
   * @example { recolor: {"ff0000":"0000ff"} }
   */
  recolor?: Given<'recolor'>
  /**
   * Make a font whose frames are these characters, or keep only these of a font file. Ascii means all from space to ~.
   * It takes a character for each frame, or ascii, or none.
   * @default none
   * @example { font: "0123456789" }
   */
  font?: Given<'font'>
  /**
   * Draw a TTF, OTF, WOFF or BDF font with this many pixels to the em. A pixel font has its own size by default.
   * It takes a number from 2 to 512.
   * @default unset
   * @example { fontSize: 16 }
   */
  fontSize?: Given<'fontSize'>
  /**
   * Make one sprite of these words, in the font.
   * It takes some text.
   * @default unset
   * @example { text: "GAME OVER" }
   */
  text?: Given<'text'>
  /**
   * Cut away the border that is transparent in every frame.
   * It takes true or false.
   * @default false
   */
  trim?: Given<'trim'>
  /**
   * Resize to this many pixels across. Auto keeps the proportions.
   * It takes a whole number from 1 up, auto or source.
   * @default source
   * @example { width: 17 }
   */
  width?: Given<'width'>
  /**
   * Resize to this many pixels down. Auto keeps the proportions.
   * It takes a whole number from 1 up, auto or source.
   * @default source
   */
  height?: Given<'height'>
  /**
   * Choose how to resize. Auto smooths photos, but not pixel art. Sprite shrinks any picture to a few colours and a short string.
   * It takes auto, nearest, smooth or sprite.
   * @default auto
   */
  kernel?: Given<'kernel'>
  /**
   * Keep this part of the resized image.
   * It takes x,y,w,h in whole numbers, with w and h above 0, or none.
   * @default none
   * @example { area: "0,0,8,8" }
   */
  area?: Given<'area'>
  /**
   * Repeat each pixel. 2x1 gives square pixels in a tall font.
   * It takes a size as WxH, such as 2 or 2x1.
   * @default 1
   * @example { scale: "2x1" }
   */
  scale?: Given<'scale'>
  /**
   * Mirror left to right (x), top to bottom (y) or both.
   * It takes none, x, y or xy.
   * @default none
   */
  flip?: Given<'flip'>
  /**
   * Draw only the pixels that are at least this opaque.
   * It takes a whole number from 0 to 255.
   * @default 1
   */
  alpha?: Given<'alpha'>
  /**
   * Blend partly transparent pixels with this colour.
   * It takes a colour as rrggbb or rgb, such as ff00ff, or none.
   * @default none
   * @example { matte: "000000" }
   */
  matte?: Given<'matte'>
  /**
   * Change the colours: greyscale, sepia, invert, or several in turn.
   * It takes none, greyscale, sepia, invert, a function, or a list of these.
   * @default none
   * @example { filter: ["greyscale","invert"] }
   */
  filter?: Given<'filter'>
  /**
   * Keep to the colours of such a terminal. None prints only characters.
   * It takes truecolor, 256, 16, 8 or none.
   * @default truecolor
   */
  colors?: Given<'colors'>
  /**
   * Use one of the 16 basic colours wherever it is this near.
   * It takes a number from 0 to 765, or off.
   * @default off
   */
  snap?: Given<'snap'>
  /**
   * Say what the terminal's 16 basic colours look like.
   * It takes campbell, xterm or a list of 16 colours.
   * @default campbell
   */
  palette?: Given<'palette'>
  /**
   * Let each colour change by up to this much, so that similar colours merge.
   * It takes a number from 0 to 765.
   * @default 0
   * @example { threshold: 20 }
   */
  threshold?: Given<'threshold'>
  /**
   * Raise the threshold until each frame fits in this many characters.
   * It takes a whole number from 1 up, or none.
   * @default none
   * @example { maxChars: 7900 }
   */
  maxChars?: Given<'maxChars'>
  /**
   * Show each pixel as a cell's background, as its character, as half a cell, or as a real pixel.
   * It takes bg, fg, half or sixel.
   * @default bg
   */
  mode?: Given<'mode'>
  /**
   * Draw with these characters. The default is a space for bg and █ for fg.
   * It takes characters that are each one cell wide, or the set blocks or ascii.
   * @default unset
   * @example { chars: " ░▒▓█" }
   */
  chars?: Given<'chars'>
  /**
   * Choose which of the characters each cell gets.
   * It takes first, bright, random or a function.
   * @default first
   */
  pick?: Given<'pick'>
  /**
   * Another number gives another pattern for pick=random.
   * It takes a whole number from 0 up.
   * @default 0
   */
  seed?: Given<'seed'>
  /**
   * Give the characters a style, such as bold,underline.
   * It takes none, or a list of bold, faint, italic, underline, double-underline, overline, blink, invert, conceal, strike or SGR numbers.
   * @default none
   * @example { style: ["bold","underline"] }
   */
  style?: Given<'style'>
  /**
   * With save, a string may overwrite the terminal's saved cursor position. With relative it never does.
   * It takes save or relative.
   * @default save
   */
  cursor?: Given<'cursor'>
  /**
   * Choose which escape sequences may be used. Auto is conhost for a .txt or .bat, and otherwise portable.
   * It takes auto, portable, conhost, basic or rows.
   * @default auto
   */
  dialect?: Given<'dialect'>
  /**
   * Choose where the cursor ends. Last is just after the last painted cell, and origin is where it began.
   * It takes last, origin or any.
   * @default last
   */
  end?: Given<'end'>
  /**
   * Start from, and go back to, the default colours and style.
   * It takes true or false.
   * @default true
   */
  reset?: Given<'reset'>
  /**
   * Make room with newlines first, and end on a fresh line below.
   * It takes true or false.
   * @default false
   */
  block?: Given<'block'>
  /**
   * Aim for the fewest bytes or the least console time. Speed may paint with █, which some fonts show with a seam.
   * It takes size or speed.
   * @default size
   */
  optimize?: Given<'optimize'>
  /**
   * Choose how long to search for a short string.
   * It takes normal, fast or max.
   * @default normal
   */
  effort?: Given<'effort'>
  /**
   * Give the string itself, art for a stage, or a file for a Batch game.
   * It takes string, stage, txt or bat.
   * @default string
   */
  as?: Given<'as'>
  /**
   * Name the file and its variable. The default is the image's name.
   * It takes a file name with no folder in it.
   * @default unset
   */
  name?: Given<'name'>
  /**
   * Choose what a .bat sets besides frames. Auto is deltas,delays,erase for animations.
   * It takes auto, none, or a list of deltas, delays, erase or shape.
   * @default auto
   * @example { extras: ["erase","shape"] }
   */
  extras?: Given<'extras'>
  /**
   * With lean, a .bat sets each string only once, which keeps SET quick.
   * It takes all or lean.
   * @default all
   */
  variables?: Given<'variables'>
  /**
   * Another name for `width`. Resize to this many pixels across. Auto keeps the proportions.
   * @default source
   */
  w?: Given<'width'>
  /**
   * Another name for `height`. Resize to this many pixels down. Auto keeps the proportions.
   * @default source
   */
  h?: Given<'height'>
  /**
   * Another name for `colors`. Keep to the colours of such a terminal. None prints only characters.
   * @default truecolor
   */
  colours?: Given<'colors'>
  /**
   * Another name for `optimize`. Aim for the fewest bytes or the least console time. Speed may paint with █, which some fonts show with a seam.
   * @default size
   */
  optimise?: Given<'optimize'>
  /**
   * Another name for `recolor`. Swap exact colours of the image for others.
   * @default none
   */
  recolour?: Given<'recolor'>
}
