// What Vue and other code see in place of the instance of a component that is called directly.
import { hasOwn } from '@vue/shared'
import type { AppContext } from 'vue'
import { host } from './native.js'

export type Values = Record<string, unknown>
export type Render = (context: object, push: Push, parent: StandIn, attrs?: Values) => void
export type Push = (item: unknown) => void

export interface CompiledComponent {
  /** Whether `src/module/direct.rs` found no need for an instance. */
  __direct?: boolean
  __file: string
  __scopeId?: string
  __cssModules?: Values
  inheritAttrs?: boolean
  setup?: (props: Values, context?: object) => Render
  ssrRender?: Render
}

const NO_SLOTS = {}

/** The fields of an instance that cost nothing to get right. */
export class StandIn {
  declare type: CompiledComponent
  declare parent: StandIn
  declare root: StandIn
  declare appContext: AppContext
  declare provides: object
  declare ids: unknown
  declare props: Values
  declare attrs: Values
  declare slots: Values

  constructor(type: CompiledComponent, parent: StandIn, slots: Values | null) {
    this.type = type
    this.parent = parent
    this.root = parent.root
    this.appContext = parent.appContext
    this.provides = parent.provides
    this.ids = parent.ids
    this.props = {}
    this.attrs = {}
    this.slots = slots ? Object.defineProperty({ ...slots }, '_', { enumerable: false }) : NO_SLOTS
  }
}

/** Gives up this attempt at the request. In the next, the component has its instance. */
export function needInstance({ type }: StandIn): never {
  host('needsInstance', type.__file)
  throw new Error('The component needs its instance.')
}

// Any field that a stand-in lacks ends up here.
const missingFields: ProxyHandler<object> = {
  get: (_, __, standIn: StandIn) => needInstance(standIn),
  set: (_, __, ___, standIn: StandIn) => needInstance(standIn),
  has() {
    host('needsAllInstances')
    return false
  },
}
Object.setPrototypeOf(StandIn.prototype, new Proxy({}, missingFields))

// These keep the constructor's assignments from reaching that trap.
for (const name of 'type parent root appContext provides ids props attrs slots'.split(' '))
  Object.defineProperty(StandIn.prototype, name, { writable: true })

// Vue reads these of a parent. They are empty until something sets them.
const EMPTY_FIELDS = { subTree: null, ec: null, components: null, directives: null, ce: undefined }
for (const [name, value] of Object.entries(EMPTY_FIELDS)) {
  Object.defineProperty(StandIn.prototype, name, {
    get: () => value,
    set(this: StandIn) {
      needInstance(this)
    },
  })
}

/** Turns a stand-in into the `_ctx` of its template. */
export const templateContext: ProxyHandler<StandIn> = {
  get(standIn, name) {
    if (name === '$slots') return standIn.slots
    if (name === '$attrs') return standIn.attrs
    if (name === '$props') return standIn.props
    if (typeof name !== 'string' || name === '$emit' || name[0] === '_') needInstance(standIn)
    if (hasOwn(standIn.props, name)) return standIn.props[name]
    const classes = standIn.type.__cssModules?.[name]
    if (classes) return classes
    const names: Values = standIn.appContext.config.globalProperties
    if (hasOwn(names, name)) return names[name]
    return name[0] === '$' ? needInstance(standIn) : undefined
  },
  set: needInstance,
  has: needInstance,
}
