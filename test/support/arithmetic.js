// A model of SET /A, by its documented rules: 32-bit numbers, C's precedence, and 0 for a variable that is not set.

/** From the loosest to the tightest. */
const LEVELS = [
  { '|': (a, b) => a | b },
  { '&': (a, b) => a & b },
  { '>>': (a, b) => a >> b },
  { '+': (a, b) => (a + b) | 0, '-': (a, b) => (a - b) | 0 },
  { '*': Math.imul, '/': (a, b) => (a / b) | 0 },
]

function evaluate(text, variables) {
  const tokens = text.match(/>>|[\w.[\]]+|\S/g)
  function operand() {
    const token = tokens.shift()
    if (token === '~') return ~operand()
    if (token === '-') return -operand()
    if (token !== '(') return Number(/^\d/.test(token) ? token : (variables[token] ?? 0))
    const value = expression(0)
    tokens.shift()
    return value
  }
  function expression(level) {
    if (level === LEVELS.length) return operand()
    let value = expression(level + 1)
    while (Object.hasOwn(LEVELS[level], tokens[0]))
      value = LEVELS[level][tokens.shift()](value, expression(level + 1))
    return value
  }
  const value = expression(0)
  if (tokens.length > 0) throw new Error(`"${tokens.join(' ')}" is left over in ${text}`)
  return value
}

/** Runs each SET /A of a command on `variables`, with delayed expansion on. */
export function compute(command, variables) {
  for (const [, assignments] of command.matchAll(/set \/a "([^"]*)"/g)) {
    const expanded = assignments.replace(/!([^!]+)!/g, (_, name) => variables[name] ?? '')
    for (const assignment of expanded.split(',')) {
      const [, name, operator, text] = /^(.*?)([|&+]?)=(.*)$/.exec(assignment)
      variables[name] = evaluate(operator ? `${name}${operator}(${text})` : text, variables)
    }
  }
  return variables
}
