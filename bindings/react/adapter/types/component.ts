import type { AllHTMLAttributes, Component as ClassComponent, Ref } from 'react'
import type { Instance } from '../core/instance'
import type { WatchOptions } from '../core/watch'
import type { VNode } from '../tree/vnode'

export type Data = Record<string, any>
export type AnyFunction = (...args: any[]) => any

export type Slot<Scope = any> = (scope?: Scope, ...rest: any[]) => VNode[]
export type Slots = Record<string, Slot | undefined>
export type SlotsType<T = Data> = { readonly slots?: T }

/** Vue's options, and a few of the adapter's own. */
export interface ComponentOptions {
  /** The names of the slots, which tells a slot's content from an attribute among React's props. */
  slots?: any
  /** The attribute of the component's scoped styles, and whether they use `:slotted()`. */
  scopeId?: string
  slotted?: boolean
  cssModules?: Record<string, Record<string, string>>
  /** The function that `component()` was given. */
  view?: AnyFunction
  /** The React component that this one stands in for. */
  foreign?: unknown
  /** The app's mixins do not apply. */
  isInternal?: boolean
  /** `$parent` skips it. */
  isTransparent?: boolean
  /** A template ref goes to what it renders. */
  forwardsRef?: boolean
  /** Picks the attributes that fall through. */
  inherits?: (attrs: Data) => Data
  [option: string]: any
}

export type Component<_Props = any> = ComponentOptions | AnyFunction
export type FunctionalComponent<Props = {}, Emits = any> = ((
  props: Props,
  context: Omit<SetupContext<Emits>, 'expose'>,
) => any) & { props?: any; emits?: any; inheritAttrs?: boolean; displayName?: string }

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never
type EmitArguments<T> = T extends unknown[] ? T : T extends (...args: infer A) => any ? A : any[]

/** From either form of the type argument of `defineEmits`, or from the `emits` option. */
export type EmitFn<Emits = any> = 0 extends 1 & Emits
  ? (event: string, ...args: any[]) => void
  : Emits extends AnyFunction
    ? Emits
    : Emits extends readonly (infer Name)[]
      ? (event: Name, ...args: any[]) => void
      : Intersection<
          {
            [Name in keyof Emits]-?: (event: Name, ...args: EmitArguments<Emits[Name]>) => void
          }[keyof Emits]
        >

/** The arguments of one event. Of several call signatures, TypeScript only reveals the last. */
export type EventArguments<Emits, Name extends string> = Emits extends AnyFunction
  ? Emits extends (event: Name, ...args: infer Args) => unknown
    ? Args
    : any[]
  : Name extends keyof Emits
    ? EmitArguments<Emits[Name]>
    : any[]

/** What `setup` receives: every declared prop is there, and those with a default have a value. */
export type ResolvedProps<Props, Defaulted extends keyof Props = never> = Props extends unknown
  ? { readonly [Name in keyof Props & string]: Props[Name] } & Required<Pick<Props, Defaulted>>
  : never

export interface SetupContext<Emits = any, _Slots = any> {
  attrs: Data
  slots: Slots
  emit: EmitFn<Emits>
  expose<Exposed extends Data = Data>(exposed?: Exposed): void
}

// A ref does not make an element reactive, so its type stays as it is.
declare module '@vue/reactivity' {
  interface RefUnwrapBailTypes {
    dom: Node | Window
  }
}

// Plugins add to these four by declaration merging.
export interface ComponentCustomProperties {}
export interface ComponentCustomOptions {}
export interface ComponentCustomProps {}
export interface GlobalComponents {}

export interface ComponentPublicInstance<Props = Data> extends ComponentCustomProperties {
  $: Instance
  $el: any
  $data: Data
  $props: Props
  $attrs: Data
  $slots: Slots
  $refs: Data
  $parent: (ComponentPublicInstance & Data) | null
  $root: (ComponentPublicInstance & Data) | null
  $options: ComponentOptions
  $emit(event: string, ...args: any[]): void
  $forceUpdate(): void
  $nextTick(callback?: () => unknown): Promise<void>
  $watch(source: string | AnyFunction, callback: AnyFunction, options?: WatchOptions): () => void
}

/** A component's own props, and what falls through: Vue takes any attribute. */
export type WithAttributes<Props> = Props &
  Omit<AllHTMLAttributes<HTMLElement> & { ref?: Ref<any> }, keyof Props> & {
    [undeclared: string]: unknown
  }

/** It is typed as a class so that `InstanceType<typeof X>` goes on working for template refs. */
export type ReactComponent<Props = {}> = new (
  props: WithAttributes<Props>,
) => ClassComponent<WithAttributes<Props>> & Data

export type StyleValue = false | null | undefined | string | Data | StyleValue[]
