// The half of hot updates that runs in the page. It knows what the page runs, so it decides what
// keeps its state.

/** What a component's module says of itself. */
export interface Version {
  /** Instances can stay while this does. */
  state: string
  /** The imports that `setup()` hands to the template. A running instance has no others. */
  imports: string[]
  /** Anything that changes with the template. */
  template: unknown
}

type Definition = Record<string, unknown> & { __vccOpts?: Definition }

interface Registered {
  /** Vue's name for it. It stays, even if the component's id depends on its source. */
  hmrId: string
  version: Version
  /** One for each time that its module ran. Importers hold any of them. */
  definitions: Definition[]
  needs?: 'render' | 'reload'
}

/** The components that a page has run, by the ids of their modules. */
export interface Registry {
  has(id: string): boolean
  /** A module calls it each time that it runs. What has changed is applied in a microtask. */
  register(id: string, component: Definition, version: Version): void
  /** Has the component reload, for a change that its version does not show. */
  requireReload(id: string): void
  /** Applies what has changed now. */
  flush(id: string): void
}

export interface VueGlobals {
  __VUE_HMR_RUNTIME__?: Record<
    'createRecord' | 'rerender' | 'reload',
    (id: string, value: unknown) => void
  >
}

/** Its text is sent to the page, so it can use nothing from outside. */
export function createRegistry(globals: VueGlobals): Registry {
  const components = new Map<string, Registered>()

  function flush(id: string): void {
    const registered = components.get(id)!
    const { hmrId, needs, definitions } = registered
    const latest = definitions.at(-1)!
    registered.needs = undefined
    // Vue patches only the first definition, and those that have instances now.
    if (needs === 'render') {
      for (const definition of definitions) definition.render = latest.render
      globals.__VUE_HMR_RUNTIME__?.rerender(hmrId, latest.render)
    } else if (needs === 'reload') {
      for (const definition of definitions.slice(0, -1)) {
        for (const key of Object.keys(definition))
          if (!(key in latest)) Reflect.deleteProperty(definition, key)
        Object.assign(definition, latest)
      }
      globals.__VUE_HMR_RUNTIME__?.reload(hmrId, latest)
    }
  }

  return {
    flush,
    has: (id) => components.has(id),

    requireReload(id) {
      components.get(id)!.needs = 'reload'
    },

    // A module runs again in its own update, but also when an importer's update finds that it has
    // changed.
    register(id, component, version) {
      const definition = component.__vccOpts ?? component
      const registered = components.get(id)
      const hmrId = registered?.hmrId ?? (component.__hmrId as string)
      definition.__hmrId = hmrId
      if (!registered) {
        components.set(id, { hmrId, version, definitions: [definition] })
        globals.__VUE_HMR_RUNTIME__?.createRecord(hmrId, definition)
        return
      }
      const { state, imports, template } = registered.version
      if (version.state !== state || !version.imports.every((name) => imports.includes(name)))
        registered.needs = 'reload'
      else if (version.template !== template) registered.needs ??= 'render'
      registered.version = version
      registered.definitions.push(definition)
      // Other plugins append code that has yet to run.
      queueMicrotask(() => flush(id))
    },
  }
}
