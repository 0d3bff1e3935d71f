// The global types that need no native support, and the three that stand in for Vue's own.

export type PropertyKey = string | number | symbol
export type NoInfer<Type> = Type
export type NonNullable<Type> = Type & {}
export type Exclude<Union, Unwanted> = Union extends Unwanted ? never : Union
export type Extract<Union, Wanted> = Union extends Wanted ? Union : never
export type Awaited<Type> = Type extends Promise<infer Value> ? Awaited<Value> : Type

export type Readonly<Type> = { [Key in keyof Type]: Type[Key] }
export type Partial<Type> = { [Key in keyof Type]+?: Type[Key] }
export type Required<Type> = { [Key in keyof Type]-?: Type[Key] }
export type Record<Keys extends PropertyKey, Value> = { [Key in Keys]: Value }
export type Pick<Type, Keys extends keyof Type> = { [Key in Keys]: Type[Key] }
export type Omit<Type, Keys> = Pick<Type, Exclude<keyof Type, Keys>>
export type ThisType<_This> = {}

export type Parameters<Callee> = Callee extends (...list: infer List) => unknown ? List : never
export type ReturnType<Callee> = Callee extends (...list: never) => infer Result ? Result : any
export type ConstructorParameters<Class> = Class extends new (...list: infer List) => unknown
  ? List
  : never
export type InstanceType<Class> = Class extends new (...list: never) => infer Instance
  ? Instance
  : any

// The constructors that prop options name. Each yields what a prop of that type holds.
type Constructor<Name, Value> = { new (...list: any[]): Value; constructs: Name }
export type StringConstructor = Constructor<'String', string>
export type NumberConstructor = Constructor<'Number', number>
export type BooleanConstructor = Constructor<'Boolean', boolean>
export type BigIntConstructor = Constructor<'BigInt', bigint>
export type SymbolConstructor = Constructor<'Symbol', symbol>
export type ObjectConstructor = Constructor<'Object', Record<string, any>> & {
  freeze<const Type>(value: Type): Type
}
export type ArrayConstructor = Constructor<'Array', unknown[]>
export type FunctionConstructor = Constructor<'Function', Function>
export type DateConstructor = Constructor<'Date', Date>
export type ErrorConstructor = Constructor<'Error', Error>
export type RegExpConstructor = Constructor<'RegExp', RegExp>
export type PromiseConstructor = Constructor<'Promise', Promise<unknown>>
export type MapConstructor = Constructor<'Map', Map<unknown, unknown>>
export type SetConstructor = Constructor<'Set', Set<unknown>>
export type WeakMapConstructor = Constructor<'WeakMap', WeakMap<object, unknown>>
export type WeakSetConstructor = Constructor<'WeakSet', WeakSet<object>>

export declare namespace vue {
  type PropType<Value = any> = () => Value
  type ExtractPropTypes<Options> = Props<Options, KeysWithValue<Options>>
  type ExtractPublicPropTypes<Options> = Props<Options, KeysToPass<Options>>
}

type Props<Options, Present> = {
  [Key in keyof Options as Key extends Present ? Key : never]-?: PropValue<Options[Key]>
} & {
  [Key in keyof Options as Key extends Present ? never : Key]?: PropValue<Options[Key]>
}

type KeysToPass<Options> = {
  [Key in keyof Options]-?: Options[Key] extends { required: true } ? Key : never
}[keyof Options]

type KeysWithValue<Options> = {
  [Key in keyof Options]-?: Options[Key] extends { default: undefined | (() => undefined) }
    ? never
    : Options[Key] extends
          | { required: true }
          | { default: any }
          | BooleanConstructor
          | { type: BooleanConstructor }
      ? Key
      : never
}[keyof Options]

type PropValue<Option> = [Option] extends [{ type: infer Type }]
  ? Constructed<Type>
  : [Option] extends [{ default: infer Default }]
    ? Default extends () => infer Result
      ? Result
      : Default
    : Constructed<Option>

// Declaration files spell `PropType` out, as a constructor or a list of them. The list adds nothing
// then.
type Constructed<Type> = [Type] extends [readonly (infer Member)[]]
  ? Made<Exclude<Member, null>> | Extract<Member, null>
  : Made<Exclude<Type, readonly unknown[]>>

type Made<Maker> = Maker extends (...list: never) => infer Value
  ? Value
  : Maker extends new (...list: never) => infer Value
    ? Value
    : any
