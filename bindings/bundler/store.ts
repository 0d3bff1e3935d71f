// All that is remembered: each file's last compilation, and what pages were served of it.
// Environments never share a store: the server may read files that must not reach a browser.
import type { Component } from './component.js'
import { fingerprint } from './hot/fingerprint.js'
import type { VueRequest } from './request.js'

export interface StoredFile {
  /** The last compilation that had no errors. The file's blocks are served from it. */
  component?: Component
  /**
   * Whether the file or one that it read has changed, or it has failed to compile, since
   * `component` was made.
   */
  isStale: boolean
  hasErrors: boolean
  /** The files that its last compilation read. */
  dependencies: string[]
  /**
   * By the id of each module that was made from the component: the fingerprint of what every open
   * page has of it. It is undefined when that is not known, because pages were served different
   * things or could not run what they got.
   */
  served: Map<string, string | undefined>
}

/** An entry outlives its file, because a page keeps running a component that was deleted. */
export class Store {
  #entries = new Map<string, StoredFile>()

  get(filename: string): StoredFile | undefined {
    return this.#entries.get(filename)
  }

  entry(filename: string): StoredFile {
    let entry = this.#entries.get(filename)
    if (!entry) {
      entry = { isStale: true, hasErrors: false, dependencies: [], served: new Map() }
      this.#entries.set(filename, entry)
    }
    return entry
  }

  /** The component that a block belongs to. A block in a file of its own names it by its id. */
  ownerOf({ filename, query }: VueRequest): Component | undefined {
    if (query.src === undefined) return this.get(filename)?.component
    for (const { component } of this.#entries.values())
      if (component?.settings.scopeId === query.src) return component
    return undefined
  }

  /**
   * Returns the components that must be compiled again: the file itself, and those that read it.
   */
  markStale(file: string): string[] {
    const stale = [...(this.#entries.has(file) ? [file] : []), ...this.dependantsOf(file)]
    for (const filename of stale) this.entry(filename).isStale = true
    return stale
  }

  /** The components that read a file. One with errors may have been looking for it. */
  dependantsOf(file: string): string[] {
    const mayHoldTypes = /\.([cm]?tsx?|vue|json)$/.test(file)
    return this.#filenames(
      ({ hasErrors, dependencies }) => dependencies.includes(file) || (hasErrors && mayHoldTypes),
    ).filter((filename) => filename !== file)
  }

  /** Those of `dependantsOf` that are known to have read it. */
  readersOf(file: string): string[] {
    return this.dependantsOf(file).filter((filename) =>
      this.entry(filename).dependencies.includes(file),
    )
  }

  /** Notes that the module `id` is being served from `component`. */
  noteServed(id: string, component: Component): void {
    const { served } = this.entry(component.settings.filename)
    const current = fingerprint(component, id)
    served.set(id, served.has(id) && served.get(id) !== current ? undefined : current)
  }

  /** Notes that some page may lack the module `id`, whatever it was served. */
  noteUnknown(id: string, filename: string): void {
    this.entry(filename).served.set(id, undefined)
  }

  /** The components of which some page may lack a module. */
  withUnknownModules(): string[] {
    return this.#filenames(({ served }) => [...served.values()].includes(undefined))
  }

  /** The modules of a component that some page has in another form. The caller must update them. */
  takeOutdated(filename: string): string[] {
    const { served, component } = this.entry(filename)
    if (!component) return []
    const outdated = [...served.keys()].filter(
      (id) => served.get(id) !== fingerprint(component, id),
    )
    for (const id of outdated) served.set(id, fingerprint(component, id))
    return outdated
  }

  /** Returns whether the module was known. */
  forgetServed(id: string): boolean {
    return [...this.#entries.values()].some(({ served }) => served.delete(id))
  }

  #filenames(matches: (entry: StoredFile) => boolean): string[] {
    return [...this.#entries].flatMap(([filename, entry]) => (matches(entry) ? [filename] : []))
  }
}
