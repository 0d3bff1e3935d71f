// Turns the decision on a hot update into the nodes of Vite's module graph that pages must run
// again.
import type { EnvironmentModuleNode as ModuleNode, HotUpdateOptions } from 'vite'
import { decideUpdate, type Update, wholeFileIds } from '../../bundler/hot/update.js'
import { isMainRequest, parseVueRequest, type VueQuery } from '../../bundler/request.js'
import type { Store } from '../../bundler/store.js'
import type { ViteProject } from '../project.js'
import { Backpressure } from './backpressure.js'
import type { Environment } from './environment.js'
import { Reachability } from './reachability.js'
import type { EditNotice, FailureNotice } from './runtime.js'

export type FileEvent = Pick<HotUpdateOptions, 'type' | 'file' | 'timestamp' | 'modules'> & {
  read(): unknown
}

const queryOf = (module: ModuleNode): VueQuery => parseVueRequest(module.id ?? module.url).query

/**
 * The modules that an update of `modules` runs again: their importers, up to those that accept it.
 */
function reachedFrom(modules: ModuleNode[]): Set<ModuleNode> {
  const reached = new Set(modules)
  for (const module of reached)
    if (!module.isSelfAccepting) module.importers.forEach((next) => reached.add(next))
  return reached
}

/** One for each environment. */
export class Updater {
  #project: ViteProject
  #environment: Environment
  #store: Store
  #backpressure: Backpressure
  #reachability = new Reachability()
  #queue: Promise<unknown> = Promise.resolve()
  #lastEdit: EditNotice = { timestamp: 0, ids: [] }

  constructor(project: ViteProject, environment: Environment, store: Store) {
    this.#project = project
    this.#environment = environment
    this.#store = store
    this.#backpressure = new Backpressure(environment.hot)
    environment.hot.on('vivace:failed', (failure: FailureNotice) => this.#retry(failure))
  }

  /**
   * The modules to update. Events are taken in turn, so that a slow one cannot overtake the next.
   */
  plan(event: FileEvent): Promise<ModuleNode[]> {
    const planned = this.#queue.then(() => this.#plan(event))
    this.#queue = planned.catch(() => undefined)
    return planned
  }

  /** Keeps the component that a page has requested at `path` in use, whatever the graph says. */
  async noteEntry(path: string, base: string): Promise<void> {
    const find = async (): Promise<ModuleNode | undefined> =>
      this.#environment.moduleGraph.getModuleByUrl(decodeURI(path.replace(base, '/')))
    // A URL that is malformed or leads nowhere is Vite's to answer.
    const module = await find().catch(() => undefined)
    if (module) this.#reachability.noteEntry(module)
  }

  async #plan({ type, file, timestamp, modules, read }: FileEvent): Promise<ModuleNode[]> {
    const dependants = this.#store.dependantsOf(file)
    const concernsCode =
      type === 'create' || dependants.length > 0 || modules.some((module) => module.type === 'js')
    if (!concernsCode) return modules

    await this.#backpressure.whenIdle()
    this.#pruneUnreachable()
    const edited = this.#wholeFileNodes(file).length > 0 ? [file] : []
    // This waits for editors that empty a file before they write it.
    if (edited.length > 0) await Promise.resolve(read()).catch(() => undefined)
    const update = await decideUpdate(this.#store, file, (filenames) => this.#recompile(filenames))
    const planned = [
      ...new Set([
        ...this.#nodesToSend(update),
        ...this.#passedOn(modules, edited),
        ...dependants.flatMap(this.#untracked),
      ]),
    ]
    // Vite skips a module that it has never analysed, though a page that failed on it waits for an
    // update.
    for (const module of planned)
      if (this.#isAwaited(module)) module.isSelfAccepting ??= !queryOf(module).vue
    this.#announce(timestamp, planned, update.readers.flatMap(this.#mains))
    if (planned.some((module) => module.isSelfAccepting !== undefined))
      this.#backpressure.noteUpdate()
    return planned
  }

  #nodesToSend({ outdated, failed }: Update): ModuleNode[] {
    // The page's own request for such a module brings up the overlay.
    const failing = failed.flatMap(this.#mains)
    // An import that cannot be resolved makes Vite forget that the module accepts its updates.
    for (const main of failing) main.isSelfAccepting = true
    return [...this.#nodes(outdated).filter((module) => !this.#isTakenOver(module)), ...failing]
  }

  /**
   * Those of Vite's choice that stay. Of an edited component that is only its text, and the node
   * through which a tool such as Tailwind watches it: other plugins that import it with queries of
   * their own update those themselves.
   */
  #passedOn(modules: ModuleNode[], edited: string[]): ModuleNode[] {
    return modules.filter(
      (module) => !edited.includes(module.file!) || module.type !== 'js' || queryOf(module).raw,
    )
  }

  #nodes(ids: Iterable<string>): ModuleNode[] {
    return [...ids].flatMap((id) => this.#environment.moduleGraph.getModuleById(id) ?? [])
  }

  #wholeFileNodes(filename: string): ModuleNode[] {
    return this.#nodes(wholeFileIds(this.#store, filename))
  }

  #mains = (filename: string): ModuleNode[] =>
    this.#wholeFileNodes(filename).filter(
      (module) => this.#isMain(module) && !this.#isTakenOver(module),
    )

  #isMain(module: ModuleNode): boolean {
    return isMainRequest(queryOf(module), this.#project.options)
  }

  /**
   * Whether a later plugin has made something else of it, as of `App.vue?meta` beside `App.vue`.
   */
  #isTakenOver(module: ModuleNode): boolean {
    const isPlainer = (other: ModuleNode): boolean =>
      this.#isMain(other) && other.url.length < module.url.length
    return (
      this.#isMain(module) &&
      module.isSelfAccepting === false &&
      this.#wholeFileNodes(module.file!).some(isPlainer)
    )
  }

  /**
   * The modules of a component of which the store notes nothing, because this environment has no
   * pages.
   */
  #untracked = (filename: string): ModuleNode[] => {
    if (this.#store.entry(filename).served.size > 0) return []
    return [...(this.#environment.moduleGraph.getModulesByFile(filename) ?? [])].filter((it) =>
      this.#isMain(it),
    )
  }

  #isAwaited(module: ModuleNode): boolean {
    const isImported =
      queryOf(module).src !== undefined && [...module.importers].some((it) => it.isSelfAccepting)
    return isImported || this.#store.get(module.file!)?.served.has(module.id!) === true
  }

  /** Runs the files through all plugins, and returns those that fail. */
  async #recompile(filenames: string[]): Promise<string[]> {
    const compiles = async (filename: string): Promise<boolean> => {
      const requests = this.#wholeFileNodes(filename).map((module) =>
        this.#environment.transformRequest(module.url),
      )
      return (await Promise.allSettled(requests)).every(({ status }) => status === 'fulfilled')
    }
    const outcomes = await Promise.all(filenames.map(compiles))
    // The edit may have dropped an import.
    this.#pruneUnreachable()
    return filenames.filter((_, index) => !outcomes[index])
  }

  /**
   * Takes the components that nothing imports any longer out of updates, and their styles off the
   * page.
   */
  #pruneUnreachable(): void {
    // A framework may load any module by its URL, as Astro does its islands.
    if (this.#project.options.viteConfig?.appType === 'custom') return
    const { moduleGraph, hot } = this.#environment
    const unreachable = this.#reachability.takeUnreachable(moduleGraph)
    const pruned = unreachable.filter(
      (module) => this.#store.forgetServed(module.id!) || queryOf(module).vue,
    )
    for (const module of pruned) {
      // Under a new URL it runs again if it comes back. Until then it counts as not analysed, which
      // stops updates.
      moduleGraph.invalidateModule(module, new Set(), Date.now(), true)
      module.isSelfAccepting = undefined
    }
    const paths = pruned
      .filter((module) => queryOf(module).type === 'style')
      .map((module) => module.url)
    if (paths.length > 0) hot.send({ type: 'prune', paths })
  }

  /**
   * Tells pages which components run again only for their own code. All others lose their state.
   */
  #announce(timestamp: number, planned: ModuleNode[], typeReaders: ModuleNode[]): void {
    const isOwnCode = (module: ModuleNode): boolean => {
      const { type, src } = queryOf(module)
      return (
        type === 'template' ||
        (type === 'script' ? !src : this.#mains(module.file!).includes(module))
      )
    }
    const forImports = reachedFrom([
      ...planned.filter((module) => !isOwnCode(module)),
      ...typeReaders,
    ])
    const edited = [...reachedFrom(planned.filter(isOwnCode))].filter(
      (module) => !forImports.has(module),
    )
    const ids = edited.flatMap((module) => (this.#store.get(module.file!) ? [module.id!] : []))
    if (planned.length > 0) this.#lastEdit = { timestamp, ids }
    if (ids.length > 0) this.#environment.hot.send('vivace:edit', this.#lastEdit)
  }

  /**
   * The cause may be in any module that the component imports, so it joins the next update,
   * whatever that is for.
   */
  #retry({ id, timestamp }: FailureNotice): void {
    const main = this.#environment.moduleGraph.getModuleById(id)
    if (!main || !this.#store.get(main.file!)?.served.has(id)) return
    if (timestamp >= this.#lastEdit.timestamp) this.#store.noteUnknown(id, main.file!)
    // That update has gone out already.
    else if (!this.#lastEdit.ids.includes(id)) void this.#environment.reloadModule(main)
  }
}
