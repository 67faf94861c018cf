// The file names that Windows cannot have. Assets are made for it, wherever they are built.

const DEVICE = /^(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]|conin\$|conout\$)(?= *(\.|$))/i
const FORBIDDEN = /[<>:"|?*\\\p{Cc}]|[. ]$/gu

/** Why Windows cannot have a file or folder called `name`, if it cannot. */
export function windowsFault(name: string): string | undefined {
  const [device, character] = [DEVICE.exec(name)?.[0], name.match(FORBIDDEN)?.[0]]
  if (device) return `Windows takes "${device}" for a device`
  if (character === undefined) return undefined
  return '. '.includes(character)
    ? 'Windows drops a dot or space at the end of a name'
    : `Windows forbids ${JSON.stringify(character)} in a name`
}

/** The nearest name that Windows can have. */
export const windowsName = (name: string): string => name.replace(FORBIDDEN, '_').replace(DEVICE, '$&_')
