// Runs the modules that `src/site/bundle` has turned into functions.
type Exports = Record<string, unknown>
type Getters = Record<string, () => unknown>

/** Takes the position of a module among the importer's imports. */
type Load = (position: number, asCommonJs?: true) => unknown

type Factory = (load: Load, module: Module, define: (getters: Getters) => void) => void

interface Module {
  exports: Exports
  isEsm?: true
}

/** Runs the first of `definitions`, each of which lists its imports by their indexes. */
export function run(definitions: [Factory, number[]][]): void {
  const modules: Module[] = []
  const evaluate = (index: number): Module => {
    if (modules[index]) return modules[index]
    if (index < 0) throw new Error('Cannot find a module that only Node has')
    const module: Module = (modules[index] = { exports: {} })
    const [factory, imports] = definitions[index]!
    const load: Load = (position, asCommonJs) => {
      const { exports, isEsm } = evaluate(imports[position]!)
      return isEsm || asCommonJs || exports?.__esModule ? exports : { ...exports, default: exports }
    }
    factory(load, module, (getters) => {
      module.isEsm = true
      for (const name in getters) {
        Object.defineProperty(module.exports, name, { get: getters[name]!, enumerable: true })
      }
    })
    return module
  }
  evaluate(0)
}
