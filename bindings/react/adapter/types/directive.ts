import type { Instance } from '../core/instance'
import type { VNode } from '../tree/vnode'
import type { AnyFunction, ComponentPublicInstance, Data } from './component'

export interface DirectiveBinding<Value = any, Modifier extends string = string, Arg = any> {
  instance: (ComponentPublicInstance & Data) | null
  value: Value
  oldValue: Value | null
  arg?: Arg
  modifiers: Partial<Record<Modifier, boolean>>
  dir: Directive
}

export type FunctionDirective<
  Host = any,
  Value = any,
  Modifier extends string = string,
  Arg = any,
> = (
  element: Host,
  binding: DirectiveBinding<Value, Modifier, Arg>,
  vnode: VNode,
  previous: VNode | null,
) => unknown

type HookName =
  | 'created'
  | 'beforeMount'
  | 'mounted'
  | 'beforeUpdate'
  | 'updated'
  | 'beforeUnmount'
  | 'unmounted'

export type ObjectDirective<
  Host = any,
  Value = any,
  Modifier extends string = string,
  Arg = any,
> = { [Name in HookName]?: FunctionDirective<Host, Value, Modifier, Arg> } & {
  getSSRProps?(binding: DirectiveBinding<Value, Modifier, Arg>, vnode: VNode): Data | undefined
  deep?: boolean
}

export type Directive<Host = any, Value = any, Modifier extends string = string, Arg = any> =
  | ObjectDirective<Host, Value, Modifier, Arg>
  | FunctionDirective<Host, Value, Modifier, Arg>

/** A directive as it stands on one tag. */
export interface DirectiveUse {
  dir: Directive
  value: unknown
  arg?: unknown
  modifiers: Data
  owner: Instance | null
  /** Where `v-model` writes to. */
  assign?: AnyFunction
}
