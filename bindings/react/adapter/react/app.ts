import { isFunction, isString } from '@vue/shared'
import type { ReactNode } from 'react'
import { createRoot, hydrateRoot, type Root } from 'react-dom/client'
import { jsx } from 'react/jsx-runtime'
import { createAppContext } from '../core/app-context'
import { callWithAsyncErrorHandling } from '../core/errors'
import { runWithApp } from '../core/inject'
import { commit, flushPostJobs } from '../core/scheduler'
import { REF } from '../tree/keys'
import { toReactProps } from '../tree/props'
import type { App, Plugin } from '../types/app'
import type { Component, Data } from '../types/component'
import { typeFor } from './define'
import { ParentContext } from './shell'

/** The release of Vue whose behaviour this follows. Libraries choose their code by it. */
export const version = '3.5.0'

/** Gives a React tree the plugins, global components and provided values of `app`. */
export function AppProvider({ app, children }: { app: App; children?: ReactNode }): ReactNode {
  return jsx(ParentContext.Provider, { value: app._context, children })
}

function findContainer(target: string | Element): Element {
  const container = isString(target) ? document.querySelector(target) : target
  if (!container) throw new Error(`Cannot mount the app: nothing matches "${target}".`)
  return container
}

function makeApp(rootComponent: Component, rootProps: Data | null, start: typeof hydrateRoot): App {
  const context = createAppContext()
  const plugins = new Set<Plugin>()
  const cleanups: (() => void)[] = []
  let root: Root | undefined
  const register = (registry: Data) => (name: string, value?: unknown) => {
    if (!value) return registry[name]
    registry[name] = value
    return app
  }
  const app: App = {
    version,
    config: context.config,
    _context: context,
    _component: rootComponent,
    _container: null,
    _instance: null,
    component: register(context.components),
    directive: register(context.directives),
    use(plugin, ...options) {
      if (plugins.has(plugin)) return app
      plugins.add(plugin)
      if (isFunction(plugin.install)) plugin.install(app, ...options)
      else if (isFunction(plugin)) plugin(app, ...options)
      return app
    },
    mixin(mixin) {
      if (!context.mixins.includes(mixin)) context.mixins.push(mixin)
      return app
    },
    provide(key, value) {
      context.provides[key] = value
      return app
    },
    runWithContext: (run) => runWithApp(context, run),
    onUnmount: (cleanup) => void cleanups.push(cleanup),
    mount(target) {
      const container = (app._container = findContainer(target))
      let vm: any
      const props = toReactProps(rootProps)
      props[REF] = { i: null, r: (value: any) => (app._instance = (vm = value)?.$ ?? null) }
      const children = jsx(typeFor(rootComponent), props)
      commit(() => (root = start(container, jsx(AppProvider, { app, children }))))
      container.removeAttribute('v-cloak')
      container.setAttribute('data-v-app', '')
      flushPostJobs()
      return vm
    },
    unmount() {
      callWithAsyncErrorHandling(cleanups, app._instance, 'app unmount cleanup function')
      commit(() => root?.unmount())
      flushPostJobs()
    },
  }
  context.app = app
  return app
}

export function createApp(rootComponent: Component, rootProps: Data | null = null): App {
  return makeApp(rootComponent, rootProps, (container, children) => {
    const root = createRoot(container as Element)
    root.render(children)
    return root
  })
}

/** Its `mount` takes over what React's `renderToString` has rendered. */
export function createSSRApp(rootComponent: Component, rootProps: Data | null = null): App {
  return makeApp(rootComponent, rootProps, hydrateRoot)
}
