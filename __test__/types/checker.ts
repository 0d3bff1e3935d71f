// TypeScript's own checker, as the oracle for the types that the official compiler refuses.
import ts from 'typescript-5'

const CLASSES = ['Date', 'Error', 'Promise', 'Map', 'Set', 'WeakMap', 'WeakSet', 'Function']

function runtimeTypes(checker: ts.TypeChecker, declared: ts.Type): string[] {
  const type =
    declared.flags & ts.TypeFlags.Instantiable
      ? (checker.getBaseConstraintOfType(declared) ?? declared)
      : declared
  const is = (flags: ts.TypeFlags) => (type.flags & flags) !== 0
  if (type.isUnion()) return type.types.flatMap((member) => runtimeTypes(checker, member))
  if (type.isIntersection()) {
    const parts = type.types.flatMap((part) => runtimeTypes(checker, part))
    return [parts.find((part) => part !== 'Object') ?? 'Object']
  }
  if (is(ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never)) return []
  if (is(ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Null | ts.TypeFlags.TypeParameter))
    return ['null']
  if (is(ts.TypeFlags.StringLike)) return ['String']
  if (is(ts.TypeFlags.NumberLike)) return ['Number']
  if (is(ts.TypeFlags.BooleanLike)) return ['Boolean']
  if (is(ts.TypeFlags.BigIntLike)) return ['BigInt']
  if (is(ts.TypeFlags.ESSymbolLike)) return ['Symbol']
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    return ['Function']
  if (checker.isArrayLikeType(type)) return ['Array']
  return [CLASSES.find((name) => type.symbol?.name.replace('Readonly', '') === name) ?? 'Object']
}

/**
 * The props of a type in the notation of `propsOf`, with the runtime types sorted. A union has
 * those of all its members.
 */
export function checkedProps(checker: ts.TypeChecker, type: ts.Type): Record<string, string> {
  const alternatives = (type.isUnion() ? type.types : [type]).filter(
    (each) => checker.typeToString(each) !== 'never',
  )
  const isPublic = ({ valueDeclaration }: ts.Symbol) =>
    !valueDeclaration ||
    !(
      ts.getCombinedModifierFlags(valueDeclaration) &
      ts.ModifierFlags.NonPublicAccessibilityModifier
    )
  const symbols = alternatives.flatMap((each) => checker.getPropertiesOfType(each)).filter(isPublic)
  const names = new Set(symbols.map(({ name }) => name).filter((name) => !name.startsWith('__@')))
  const entries = [...names].map((name) => {
    const found = symbols.filter((symbol) => symbol.name === name)
    const optional =
      found.length < alternatives.length ||
      found.some(({ flags }) => flags & ts.SymbolFlags.Optional)
    const types = new Set(
      found.flatMap((symbol) => runtimeTypes(checker, checker.getTypeOfSymbol(symbol))),
    )
    return [optional ? `${name}?` : name, [...types].toSorted().join('|') || 'null']
  })
  return Object.fromEntries(entries)
}

/** Checks files that each declare `type Props`. One that TypeScript finds fault with throws. */
export function checkFiles(files: string[]): (file: string) => Record<string, string> {
  const program = ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
    lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
    types: [],
  })
  const checker = program.getTypeChecker()
  return (file) => {
    const source = program.getSourceFile(file)!
    const [fault] = program.getSemanticDiagnostics(source)
    if (fault) throw new Error(ts.flattenDiagnosticMessageText(fault.messageText, '\n'))
    const symbol = checker.resolveName('Props', source.endOfFileToken, ts.SymbolFlags.Type, false)!
    return checkedProps(checker, checker.getDeclaredTypeOfSymbol(symbol))
  }
}
