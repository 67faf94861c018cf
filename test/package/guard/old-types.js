// Compares a release's types with today's.
import fs from 'node:fs'
import ts from 'typescript'

const OPTIONS = {
  strict: true,
  noEmit: true,
  allowJs: true,
  checkJs: true,
  noImplicitAny: false,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  target: ts.ScriptTarget.ES2023,
  types: ['node'],
}

/** The libraries' types are parsed once for all programs. */
const parsed = new Map()

function programOf(folder, paths) {
  const options = { ...OPTIONS, typeRoots: [folder.path('node_modules/@types')] }
  const host = ts.createCompilerHost(options)
  const { getSourceFile } = host
  host.getSourceFile = (path, ...rest) => {
    if (!parsed.has(path)) parsed.set(path, getSourceFile(path, ...rest))
    return parsed.get(path)
  }
  return ts.createProgram(paths, options, host)
}

/** By the name under which a user imports it, the path of each entry's types. */
function entriesOf(folder) {
  const { exports } = JSON.parse(folder.read('package.json'))
  const typed = Object.entries(exports).filter(([, { types }]) => types?.includes('/dist/'))
  return typed.map(([name, { types }]) => [`tsprite${name.slice(1)}`, types])
}

/** Finds where one type no longer takes all that another did. */
class Comparison {
  found = new Set()
  #seen = new Map()

  constructor(checker) {
    this.checker = checker
  }

  /** Notes each place where a value of the type `from` does not fit `to`. */
  compare(given, wanted, path) {
    const { checker } = this
    const [from, to] = [given, wanted].map((type) => checker.getBaseConstraintOfType(type) ?? type)
    if (checker.isTypeAssignableTo(from, to) || !this.#isNew(from, to)) return
    if (from.isUnion()) return from.types.forEach((each) => this.compare(each, to, path))
    const target = this.#counterpart(from, to)
    if (!target) return void this.found.add(`${path} cannot be ${checker.typeToString(from)}`)
    // A class is never built by hand, and its members are compared as an export's.
    if (from.symbol?.flags & ts.SymbolFlags.Class) return
    if (checker.isArrayLikeType(from))
      return this.compare(from.getNumberIndexType(), target.getNumberIndexType(), `${path}[]`)
    this.compareSignatures(target.getCallSignatures(), from.getCallSignatures(), path)
    // A named type is reported under its name, wherever it is met.
    const name = [from.aliasSymbol, from.symbol].map((each) => each?.name).find((each) => /^[A-Z]/.test(each))
    const owner = name && !/^(Promise|Omit|Pick|Partial|Record)$/.test(name) ? name : path
    if (name === 'Promise')
      return this.compare(checker.getAwaitedType(from), checker.getAwaitedType(target), path)
    for (const property of target.getProperties()) {
      const own = from.getProperty(property.name)
      const isOptional = (symbol) => symbol.flags & ts.SymbolFlags.Optional
      if (!own && !isOptional(property)) this.found.add(`${owner}.${property.name} is required`)
      if (own)
        this.compare(
          checker.getTypeOfSymbol(own),
          checker.getTypeOfSymbol(property),
          `${owner}.${property.name}`,
        )
    }
  }

  /** Each call that `olds` took must be taken by one of `news`, with a result that fits. */
  compareSignatures(olds, news, path) {
    for (const old of olds) {
      const trials = news.map((signature) => {
        const trial = new Comparison(this.checker)
        const least = (each) =>
          each.parameters.filter(
            ({ valueDeclaration }) => !this.checker.isOptionalParameter(valueDeclaration),
          ).length
        if (least(signature) > least(old) || signature.parameters.length < old.parameters.length)
          trial.found.add(`${path} takes other arguments`).add(`${path} has no such overload`)
        else {
          old.parameters.forEach(({ name }, i) =>
            trial.compare(
              old.getTypeParameterAtPosition(i),
              signature.getTypeParameterAtPosition(i),
              `${path}(${name})`,
            ),
          )
          trial.compare(signature.getReturnType(), old.getReturnType(), `${path}()`)
        }
        return trial.found
      })
      const [nearest = [`${path} cannot be called`]] = trials.sort((a, b) => a.size - b.size)
      for (const each of nearest) this.found.add(each)
    }
  }

  /** What a user could read of an exported type, or call, is still there. */
  compareMembers(old, now, path) {
    const { checker } = this
    for (const property of old.flags & ts.TypeFlags.StructuredType && !old.isUnion()
      ? old.getProperties()
      : []) {
      const isPrivate =
        property.name.startsWith('#') ||
        ts.getCombinedModifierFlags(property.valueDeclaration ?? {}) & ts.ModifierFlags.Private
      if (isPrivate) continue
      const kept = now.getProperty(property.name)
      if (!kept) this.found.add(`${path}.${property.name} is gone`)
      else if (old.symbol?.flags & ts.SymbolFlags.Class)
        this.compare(
          checker.getTypeOfSymbol(kept),
          checker.getTypeOfSymbol(property),
          `${path}.${property.name}`,
        )
      else if (kept.flags & ~property.flags & ts.SymbolFlags.Optional)
        this.found.add(`${path}.${property.name} may be missing`)
    }
  }

  /** The part of `to` that an object is nearest to. */
  #counterpart(from, to) {
    const isObject = (type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
    const isList = (type) => this.checker.isArrayLikeType(type)
    const shared = (type) => type.getProperties().filter(({ name }) => from.getProperty(name)).length
    const parts = (to.isUnion() ? to.types : [to]).filter(
      (each) => isObject(each) && isList(each) === isList(from),
    )
    return isObject(from) ? parts.sort((a, b) => shared(b) - shared(a))[0] : undefined
  }

  #isNew(from, to) {
    const targets = this.#seen.get(from) ?? new Set()
    this.#seen.set(from, targets)
    return !targets.has(to) && targets.add(to)
  }
}

/** Each way in which the types in the folder `today` refuse what those of `release` took, or give less. */
export function narrowings(release, today) {
  const todays = new Map(entriesOf(today))
  const pairs = entriesOf(release).map(([name, types]) => [
    name,
    release.path(types),
    today.path(todays.get(name) ?? 'gone'),
  ])
  const program = programOf(
    release,
    pairs.flatMap(([, ...paths]) => paths),
  )
  const checker = program.getTypeChecker()
  const exportsOf = (path) => {
    const module = program.getSourceFile(path)?.symbol
    const resolved = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    return new Map(
      (module ? checker.getExportsOfModule(module) : []).map((each) => [each.name, resolved(each)]),
    )
  }
  const comparison = new Comparison(checker)
  for (const [entry, oldPath, newPath] of pairs) {
    const news = exportsOf(newPath)
    for (const [name, old] of exportsOf(oldPath)) {
      const now = news.get(name)
      if (!now) comparison.found.add(`${entry} has no ${name}`)
      if (now && old.flags & ts.SymbolFlags.Value) {
        const [before, after] = [old, now].map((each) => checker.getTypeOfSymbol(each))
        comparison.compareSignatures(before.getCallSignatures(), after.getCallSignatures(), name)
        comparison.compareSignatures(before.getConstructSignatures(), after.getConstructSignatures(), name)
      }
      if (now && old.flags & ts.SymbolFlags.Type) {
        const [before, after] = [old, now].map((each) => checker.getDeclaredTypeOfSymbol(each))
        if (before.flags & ts.TypeFlags.Conditional) continue
        comparison.compare(before, after, name)
        comparison.compareMembers(before, after, name)
      }
    }
  }
  return [...comparison.found].sort()
}

/** TypeScript's errors in some of a folder's files, by their file and line. `declarations` are the text of its tsprite-env.d.ts. */
export function typeErrors(folder, names, declarations) {
  fs.writeFileSync(folder.path('tsprite-env.d.ts'), declarations)
  const paths = ['client.d.ts', 'tsprite-env.d.ts', ...names].map((name) => folder.path(name))
  const program = programOf(folder, paths)
  const errors = names.flatMap((name) => {
    const file = program.getSourceFile(folder.path(name))
    return program
      .getSemanticDiagnostics(file)
      .map(({ start, messageText }) => [
        `${name}:${file.getLineAndCharacterOfPosition(start).line + 1}`,
        ts.flattenDiagnosticMessageText(messageText, ' '),
      ])
  })
  return new Map(errors)
}
