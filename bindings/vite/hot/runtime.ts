// The half of hot updates that runs in the page. It knows what the page runs, so it decides what
// keeps its state.
import type { ViteHotContext } from 'vite/types/hot.js'

export const RUNTIME_ID = 'virtual:vivace-hot'

/** What a component's module says of itself. */
export interface Version {
  /** Instances can stay while this does. */
  state: string
  /** The imports that `setup()` hands to the template. A running instance has no others. */
  imports: string[]
  /** Anything that changes with the template. */
  template: unknown
}

/**
 * The server sends it ahead of an update. These components are in it only for what their version
 * tells.
 */
export interface Edit {
  timestamp: number
  /** The ids of their modules, as everywhere here. */
  ids: string[]
}

/** The page could not run the component's module in that update. */
export interface Failure {
  timestamp: number
  id: string
}

type Definition = Record<string, unknown> & { __vccOpts?: Definition }

interface Known {
  /** Vue's name for it. It stays, even if the component's id depends on its source. */
  hmrId: string
  version: Version
  /** One for each time that its module ran. Importers hold any of them. */
  definitions: Definition[]
  needs?: 'render' | 'reload'
  hasFailed?: boolean
}

interface Runtime {
  register(id: string, component: Definition, version: Version): void
  accept(id: string, hasRun: boolean): void
}

interface Page {
  __VUE_HMR_RUNTIME__?: Record<
    'createRecord' | 'rerender' | 'reload',
    (id: string, value: unknown) => void
  >
  location?: { reload(): void }
}

/** Its text is sent to the page, so it can use nothing from outside. */
function createRuntime(hot: ViteHotContext | undefined, page: Page): Runtime {
  const components = new Map<string, Known>()
  const edits = new Map<number, string[]>()
  /** The timestamps of the updates under way. Only Vite 5 runs several at once. */
  const updates = new Set<number>()
  const filesWithErrors = new Set<string | undefined>()
  const fileOf = (id?: string): string | undefined => id?.split('?')[0]

  hot?.on('vivace:edit', ({ timestamp, ids }: Edit) => {
    // Each instance of the plugin sends its own.
    edits.set(timestamp, [...(edits.get(timestamp) ?? []), ...ids])
    // A browser never tries a failed `import()` again, so a lazy component that was broken needs a
    // new page. One that a failed update imports comes with the next attempt at that update.
    const isMissing = ids.some((id) => !components.has(id) && filesWithErrors.has(fileOf(id)))
    if (isMissing && ![...components.values()].some(({ hasFailed }) => hasFailed))
      page.location?.reload()
  })
  hot?.on('vite:error', ({ err }) => void filesWithErrors.add(fileOf(err.id)))
  hot?.on('vite:beforeUpdate', (payload) =>
    payload.updates.forEach(({ timestamp }) => updates.add(timestamp)),
  )
  hot?.on('vite:afterUpdate', (payload) => {
    for (const { timestamp } of payload.updates) {
      updates.delete(timestamp)
      edits.delete(timestamp)
    }
    hot.send('vivace:idle')
  })
  hot?.send('vivace:idle')

  function apply(known: Known): void {
    const { hmrId, needs, definitions } = known
    const latest = definitions.at(-1)!
    known.needs = undefined
    // Vue patches only the first definition, and those that have instances now.
    if (needs === 'render') {
      for (const definition of definitions) definition.render = latest.render
      page.__VUE_HMR_RUNTIME__?.rerender(hmrId, latest.render)
    } else if (needs === 'reload') {
      for (const definition of definitions.slice(0, -1)) {
        for (const key of Object.keys(definition))
          if (!(key in latest)) Reflect.deleteProperty(definition, key)
        Object.assign(definition, latest)
      }
      page.__VUE_HMR_RUNTIME__?.reload(hmrId, latest)
    }
  }

  return {
    // A module runs again in its own update, but also when an importer's update finds that it has
    // changed.
    register(id, component, version) {
      const definition = component.__vccOpts ?? component
      const known = components.get(id)
      const hmrId = known?.hmrId ?? (component.__hmrId as string)
      definition.__hmrId = hmrId
      if (!known) {
        components.set(id, { hmrId, version, definitions: [definition] })
        page.__VUE_HMR_RUNTIME__?.createRecord(hmrId, definition)
        return
      }
      const { state, imports, template } = known.version
      if (version.state !== state || !version.imports.every((name) => imports.includes(name)))
        known.needs = 'reload'
      else if (version.template !== template) known.needs ??= 'render'
      known.version = version
      known.definitions.push(definition)
      // Other plugins append code that has yet to run.
      queueMicrotask(() => apply(known))
    },

    accept(id, hasRun) {
      const known = components.get(id)!
      // Without an edit of its own, the component is here because something that it imports has
      // changed.
      const isEdit =
        updates.size > 0 && [...updates].every((timestamp) => edits.get(timestamp)?.includes(id))
      if (!isEdit) known.needs = 'reload'
      known.hasFailed = !hasRun
      if (hasRun) apply(known)
      else hot?.send('vivace:failed', { id, timestamp: Math.min(...updates) } satisfies Failure)
    },
  }
}

export const runtimeModule = (): string =>
  `export default (${createRuntime})(import.meta.hot, globalThis)\n`
