// Infers the types of props and of `this` from a component's options.
import type { ShallowUnwrapRef, UnwrapNestedRefs } from '@vue/reactivity'
import type {
  AnyFunction,
  ComponentOptions,
  ComponentPublicInstance,
  Data,
  ReactComponent,
  SetupContext,
} from './component'

type Constructor<T> =
  | (new (...args: any[]) => T & {})
  | (() => T)
  | ([T] extends [AnyFunction | undefined] ? { new (): T; (): T; readonly prototype: any } : never)
export type PropType<T> = Constructor<T> | (Constructor<T> | null)[]

export interface PropOptions<T = any> {
  type?: PropType<T> | true | null
  required?: boolean
  default?: unknown
  validator?(value: any, props: Data): boolean
}
export type Prop<T = any> = PropOptions<T> | PropType<T>
export type ComponentObjectPropsOptions<Props = Data> = {
  [Name in keyof Props]: Prop<Props[Name]> | null
}

type TypeOf<P> = P extends { type: infer Type }
  ? TypeOf<Type>
  : P extends readonly (infer Each)[]
    ? TypeOf<Each>
    : P extends ObjectConstructor
      ? Data
      : P extends ArrayConstructor
        ? any[]
        : P extends DateConstructor
          ? Date
          : P extends FunctionConstructor
            ? AnyFunction
            : P extends () => infer T
              ? T
              : P extends new (...args: any[]) => infer T
                ? T
                : any
type AlwaysThere =
  | { required: true }
  | { default: unknown }
  | BooleanConstructor
  | { type: BooleanConstructor }

export type ExtractPropTypes<Props> = Props extends readonly (infer Name extends string)[]
  ? { [Key in Name]: any }
  : {
      -readonly [Name in keyof Props]:
        | TypeOf<Props[Name]>
        | (Props[Name] extends AlwaysThere ? never : undefined)
    }
export type ExtractPublicPropTypes<Props> = Partial<ExtractPropTypes<Props>>

type ComputedValues<Getters> = {
  [Name in keyof Getters]: Getters[Name] extends { get: (...args: any[]) => infer T }
    ? T
    : Getters[Name] extends (...args: any[]) => infer T
      ? T
      : never
}
type Bound<Bindings> = Bindings extends AnyFunction | void ? {} : ShallowUnwrapRef<Bindings>

/** What mixins and injections add is not inferred, so with those any name is allowed. */
type Model<Props, Bindings, State, Getters, Methods, Open> = Readonly<ExtractPropTypes<Props>> &
  Bound<Awaited<Bindings>> &
  UnwrapNestedRefs<State> &
  ComputedValues<Getters> &
  Methods &
  ComponentPublicInstance & { [name: `$${string}`]: any } & (unknown extends Open ? {} : Data)

export type DefineComponent<Props = any, _A = any, _B = any> = ReactComponent<Partial<Props> & Data>

export interface DefineComponentFunction {
  <
    const Props = {},
    Bindings = {},
    State = {},
    Getters extends Record<string, AnyFunction | { get: AnyFunction; set?: AnyFunction }> = {},
    Methods extends Record<string, AnyFunction> = {},
    Mixins = unknown,
    Base = unknown,
    Injected = unknown,
  >(
    options: {
      props?: Props
      setup?(this: void, props: Readonly<ExtractPropTypes<Props>>, context: SetupContext): Bindings
      data?(this: ExtractPropTypes<Props> & ComponentPublicInstance & Data, vm: any): State
      computed?: Getters
      methods?: Methods
      mixins?: Mixins
      extends?: Base
      inject?: Injected
      watch?: Record<string, string | AnyFunction | Data>
      [option: string]: unknown
    } & ThisType<Model<Props, Bindings, State, Getters, Methods, Mixins & Base & Injected>>,
  ): DefineComponent<ExtractPropTypes<Props>> & {
    /** Only a type, for `useOptions`. */
    readonly viewModel?: Model<Props, Bindings, State, Getters, Methods, Mixins & Base & Injected>
  }
  <Props extends Data>(
    setup: (props: Props, context: SetupContext) => AnyFunction | Promise<AnyFunction>,
    options?: ComponentOptions,
  ): DefineComponent<Props>
}
