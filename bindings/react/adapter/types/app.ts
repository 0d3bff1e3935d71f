import type { InjectionKey } from '../core/inject'
import type { Instance } from '../core/instance'
import type { Component, ComponentOptions, ComponentPublicInstance, Data } from './component'
import type { Directive } from './directive'

export type FunctionPlugin<Options = any[]> = (app: App, ...options: AsList<Options>) => unknown
export interface ObjectPlugin<Options = any[]> {
  install: FunctionPlugin<Options>
}
export type Plugin<Options = any[]> =
  | (FunctionPlugin<Options> & Partial<ObjectPlugin<Options>>)
  | ObjectPlugin<Options>
type AsList<Options> = Options extends unknown[] ? Options : [Options]

export interface AppConfig {
  globalProperties: Data
  optionMergeStrategies: Record<string, (base: any, own: any) => unknown>
  errorHandler?: (error: unknown, from: ComponentPublicInstance | null, info: string) => void
  throwUnhandledErrorInProduction?: boolean
  idPrefix?: string
  // These three are accepted, and have nothing to act on.
  warnHandler?: (message: string, from: ComponentPublicInstance | null, trace: string) => void
  compilerOptions: Data
  performance?: boolean
}

export interface AppContext {
  app: App | null
  config: AppConfig
  mixins: ComponentOptions[]
  components: Data
  directives: Data
  provides: Record<PropertyKey, any>
  optionsCache: WeakMap<ComponentOptions, ComponentOptions>
}

export interface App<Host = Element> {
  version: string
  config: AppConfig
  use(plugin: Plugin<any>, ...options: any[]): App<Host>
  mixin(mixin: ComponentOptions): App<Host>
  component(name: string): Component | undefined
  component(name: string, component: Component): App<Host>
  directive(name: string): Directive | undefined
  directive<Target = any, Value = any>(name: string, directive: Directive<Target, Value>): App<Host>
  provide<T>(key: InjectionKey<T> | string, value: T): App<Host>
  runWithContext<T>(run: () => T): T
  mount(container: string | Host): ComponentPublicInstance & Data
  unmount(): void
  onUnmount(cleanup: () => void): void
  _context: AppContext
  _component: Component
  _container: Element | null
  _instance: Instance | null
}
