// Decides on a hot update from the store: the modules that some page has in another form than the
// files now give.
import { isMainRequest, parseVueRequest, type VueQuery } from '../request.js'
import type { Store } from '../store.js'

export interface Update {
  /** The ids of the modules to send. From now on, the store takes pages to have them. */
  outdated: string[]
  /**
   * The components that the change concerns and that do not compile. Older errors are left out,
   * since a page may have no more need of those components.
   */
  failed: string[]
  /** The components that read the file, as for its types. Their instances cannot stay. */
  readers: string[]
}

/**
 * Has the bundler compile the components into the store, as a page's request will, and resolves to
 * those that fail. Reading the files here would bypass the plugins that rewrite them.
 */
export type Recompile = (filenames: string[]) => Promise<string[]>

function servedIds(store: Store, filename: string, test: (query: VueQuery) => boolean): string[] {
  const ids = store.get(filename)?.served.keys() ?? []
  return [...ids].filter((id) => test(parseVueRequest(id).query))
}

/** The served modules that compile the whole file, which may be imported under several queries. */
export const wholeFileIds = (store: Store, filename: string): string[] =>
  servedIds(store, filename, (query) => !query.vue)

function mainIds(store: Store, filename: string): string[] {
  const settings = store.get(filename)?.component?.settings ?? {}
  return servedIds(store, filename, (query) => isMainRequest(query, settings))
}

/** Styles and custom blocks have an index. */
const scriptAndTemplateIds = (store: Store, filename: string): string[] =>
  servedIds(store, filename, (query) => query.vue === true && query.index === undefined)

/** What to send after `file` has changed. Calls for one store must not overlap. */
export async function decideUpdate(
  store: Store,
  file: string,
  recompile: Recompile,
): Promise<Update> {
  const readers = store.readersOf(file)
  // What a component read changes its code, though its own text, and so its fingerprint, does not.
  for (const reader of readers) {
    for (const id of [...mainIds(store, reader), ...scriptAndTemplateIds(store, reader)])
      store.noteUnknown(id, reader)
  }
  const changed = wholeFileIds(store, file).length > 0 ? [file, ...readers] : readers
  const andUnknown = (filenames: string[]): string[] => [
    ...new Set([...filenames, ...store.withUnknownModules()]),
  ]

  const attempted = andUnknown(changed)
  const broken = await recompile(attempted)
  for (const filename of broken)
    for (const id of mainIds(store, filename)) store.noteUnknown(id, filename)
  // Pages may have reported more failures meanwhile.
  const compiled = andUnknown(attempted).filter((filename) => !broken.includes(filename))
  return {
    outdated: compiled.flatMap((filename) => store.takeOutdated(filename)),
    failed: broken.filter((filename) => changed.includes(filename)),
    readers,
  }
}
