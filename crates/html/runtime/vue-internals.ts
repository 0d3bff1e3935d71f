// The parts of Vue that its server renderer uses, and that have no public types.
import * as vue from 'vue'

/** A prop's options after Vue has normalized them. */
export interface PropOptions {
  type?: unknown
  default?: unknown
  skipFactory?: boolean
  /** Whether it is a Boolean, which is false when absent. */
  0?: boolean
  /** Whether an empty string then means true. */
  1?: boolean
}

interface Declarations {
  /** All props, and the names of those that have a default or are Booleans. */
  propsOptions: [all?: Record<string, PropOptions>, cast?: string[]]
  emitsOptions: Record<string, unknown> | null
}

interface SsrUtils {
  createComponentInstance: (vnode: vue.VNode, parent: object, suspense: null) => Declarations
  /** Gives the one before. */
  setCurrentRenderingInstance: (instance: object | null) => { type: { __scopeId?: string } } | null
}

export const { createComponentInstance, setCurrentRenderingInstance } = Reflect.get(
  vue,
  'ssrUtils',
) as SsrUtils

// Vue publishes these so that several copies of it can share their state.
export const [setCurrentInstance] = Reflect.get(globalThis, '__VUE_INSTANCE_SETTERS__') as [
  (instance: object | null) => void,
]
export const [setInServerSetup] = Reflect.get(globalThis, '__VUE_SSR_SETTERS__') as [
  (isInSetup: boolean) => void,
]
