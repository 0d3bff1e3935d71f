// The last compilation of each component, which its blocks are served from.
// The targets never share one: the server may read files that must not reach a browser.
import { nextVersion } from './changes.js'
import type { Body, Component } from './component.js'
import type { Settings } from './project.js'

export interface Entry {
  /** The last compilation that had no errors. */
  component?: Component
  /** The compilation that open pages were last told about. */
  announced?: Component
  /** Whether the file has changed, or failed to compile, since `component` was made. */
  stale: boolean
  failed: boolean
  hasNewTypes: boolean
  dependencies: string[]
}

export class Store {
  #client = new Map<string, Entry>()
  #server = new Map<string, Entry>()

  get(filename: string, ssr: boolean): Entry | undefined {
    return (ssr ? this.#server : this.#client).get(filename)
  }

  withId(id: string, ssr: boolean): Component | undefined {
    for (const { component } of (ssr ? this.#server : this.#client).values()) {
      if (component?.settings.scopeId === id) return component
    }
    return undefined
  }

  /** Returns nothing if `body` has errors. */
  record(source: string, settings: Settings, body: Body, ssr: boolean, hasHmr: boolean): Component | undefined {
    const entry = this.get(settings.filename, ssr) ?? {
      stale: true,
      failed: false,
      hasNewTypes: false,
      dependencies: [],
    }
    ;(ssr ? this.#server : this.#client).set(settings.filename, entry)
    const recovers = entry.failed
    entry.failed = entry.stale = body.errors.length > 0
    entry.dependencies = body.dependencies
    if (entry.failed) return undefined

    const compiled = { source, settings, body }
    const { edits, reloads } = nextVersion(hasHmr && !ssr ? entry.component : undefined, compiled)
    // Undoing a mistake restores the old text, but the page still needs an update to close the error overlay.
    const version = { edits: edits + Number(recovers), reloads: reloads + Number(entry.hasNewTypes) }
    entry.component = { version, ...compiled }
    entry.hasNewTypes = false
    entry.announced ??= entry.component
    return entry.component
  }

  markStale(filename: string, cause: 'source' | 'types'): void {
    for (const entry of [this.get(filename, false), this.get(filename, true)]) {
      if (!entry) continue
      entry.stale = true
      entry.hasNewTypes ||= cause === 'types'
    }
  }

  delete(filename: string): void {
    this.#client.delete(filename)
    this.#server.delete(filename)
  }

  /** The components that read types from a file. One that failed may have been looking for it. */
  dependantsOf(file: string): Set<string> {
    const mayHoldTypes = /\.([cm]?tsx?|vue|json)$/.test(file)
    const entries = [...this.#client, ...this.#server]
    const found = entries.filter(
      ([name, { failed, dependencies }]) => name !== file && (dependencies.includes(file) || (failed && mayHoldTypes)),
    )
    return new Set(found.map(([name]) => name))
  }
}
