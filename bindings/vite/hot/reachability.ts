// Finds the modules that the app has stopped using. Vite keeps them in its graph, and would go on
// updating them.
import type { EnvironmentModuleNode as ModuleNode } from 'vite'
import type { Graph } from './environment.js'

export class Reachability {
  /**
   * The graph does not say which modules are entries, and having no importer does not tell: an
   * unused module has none, and `main.js` has one in `import { bus } from './main'`. But an entry
   * is in the graph before all of its importers.
   */
  #imported = new WeakSet<ModuleNode>()
  #inUse = new Set<ModuleNode>()
  #loadedByUrl = new WeakSet<ModuleNode>()

  /** For a module that a page has imported behind the graph's back. */
  noteEntry(module: ModuleNode): void {
    this.#loadedByUrl.add(module)
  }

  /** The modules that an entry led to at the last call, and that none leads to now. */
  takeUnreachable(graph: Graph): ModuleNode[] {
    const seen = new Set<ModuleNode>()
    const inUse = new Set<ModuleNode>()
    for (const module of graph.idToModuleMap.values()) {
      seen.add(module)
      if (!this.#imported.has(module) || this.#loadedByUrl.has(module)) inUse.add(module)
      for (const imported of module.importedModules)
        if (!seen.has(imported)) this.#imported.add(imported)
    }
    // A set's iterator also visits what is added on the way.
    for (const module of inUse) for (const imported of module.importedModules) inUse.add(imported)
    const dropped = [...this.#inUse].filter((module) => !inUse.has(module))
    this.#inUse = inUse
    return dropped
  }
}
