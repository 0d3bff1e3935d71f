// The members of Vue's component instances that its public types leave out.
import { type ComponentInternalInstance, getCurrentInstance, type SetupContext } from 'vue'
import type { Push } from './buffer.js'

export type ServerRender = (context: unknown, push: Push, ...rest: unknown[]) => void

export interface Definition {
  __file?: string
  __scopeId?: string
  __direct?: boolean
  setup?: (props: object, context: SetupContext) => unknown
  ssrRender?: ServerRender
}

export type Instance = Omit<ComponentInternalInstance, 'parent' | 'type'> & {
  type: Definition
  parent: Instance | null
  /** `ctx` is the component whose template holds this one. */
  vnode: { ctx: Instance | null }
  provides: object
  /** The prefix and the counters of `useId()`. */
  ids: [string, number, number]
}

/** Calls `hook` for each instance of a component, before the component's own code runs. */
export function beforeSetup(component: Definition, hook: (instance: Instance) => void): void {
  const { setup } = component
  if (component.__direct) component.__direct = false
  component.setup = (props, context) => {
    hook(getCurrentInstance() as unknown as Instance)
    return setup?.(props, context)
  }
}

/** Whether it is from a file of the project. A package may leave a `__file` of its own build. */
export const isCompiled = (component: Definition): boolean =>
  '__direct' in component && !!component.__file

/** The file of this component, or of the nearest one around it if it has none. */
export function nearestFile(instance: Instance | null): string | undefined {
  while (instance && !isCompiled(instance.type)) instance = instance.parent
  return instance?.type.__file
}

/** The nearest ancestor that has called `provide()`. */
export function nearestProvider({ parent }: Instance): Instance | null {
  while (parent?.parent && parent.provides === parent.parent.provides) parent = parent.parent
  return parent && Reflect.ownKeys(parent.provides).length > 0 ? parent : null
}
