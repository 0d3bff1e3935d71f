import path from 'node:path'
import { compileSfc } from 'vivace'
import { describe, expect, test } from 'vitest'
import { official, temporaryFolder } from '../support/index.js'
import { checkFiles } from './checker.js'
import { BUNDLER, emitsOf, propsOf, setup } from './support.js'

const BASE =
  'interface Base { id: number; label?: string; open: boolean; onPick(id: number): void; tags: string[] }\n'

const CASES: Record<string, string> = {
  Record: `type Props = Record<'a' | 'b', number | null>`,
  'Record over an enum': `enum Side { Top = 'top', End = 'end' }\ntype Props = Partial<Record<Side, boolean>>`,
  'enum members': `enum E { A, B, C = 'c' }\ntype Props = Record<E.C | keyof typeof E, E.A> & Record<'all', E>`,
  'a string is no member of an enum': `enum E { Id = 'id' }\ntype Props = Pick<Base, Exclude<keyof Base, E>> & Record<E extends 'id' ? 'yes' : 'no', 1>`,
  keyof: `type Props = { [K in keyof Base]: Base[K] }`,
  'adding and removing ?': `type Props = { [K in keyof Base]-?: Base[K] } & { [K in keyof { z: 1 }]+?: Date }`,
  'renamed keys': 'type Props = { [K in keyof Base as `my${Capitalize<K>}`]: Base[K] }',
  'keys filtered by their value': `type Props = { [K in keyof Base as Base[K] extends Function ? never : K]: Base[K] }`,
  'keys filtered by an index': `type Flags<T> = { [K in keyof T]-?: T[K] extends boolean ? K : never }[keyof T]\ntype Props = Pick<Base, Flags<Base>>`,
  'keys that are optional': `type Loose<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? K : never }[keyof T]\ntype Props = Pick<Base, Loose<Base>>`,
  'two keys renamed to one': `type Props = { [K in keyof Base as K extends 'id' ? K : 'rest']: Base[K] }`,
  'template keys': "type Props = Record<`${'m' | 'p'}-${1 | 2}`, `${number}px`>",
  'keys matched by a template': 'type Props = Omit<Base, Extract<keyof Base, `on${string}`>>',
  'keys cut by infer':
    'type Props = { [K in keyof Base as K extends `on${infer Name}` ? Uncapitalize<Name> : never]: Base[K] }',
  'a recursive template':
    'type Camel<S> = S extends `${infer A}-${infer B}` ? `${A}${Capitalize<Camel<B>>}` : S\ntype Props = Record<Camel<"a-bc-d" | "e">, 1n>',
  'Omit with keyof': `type Props = Omit<Base, keyof { id: 1; tags: 2 }>`,
  'Pick keeps modifiers': `type Props = Pick<Base, Exclude<keyof Base, 'id'>>`,
  'Required drops undefined': `type Props = Required<Pick<Base, keyof Base>> & { either: string | undefined }`,
  NonNullable: `type Props = NonNullable<Base | null | undefined>`,
  'Extract from objects': `type Props = Extract<{ kind: 'a'; x: 1 } | { kind: 'b'; y: '' }, { kind: 'b' }>`,
  'a discriminant in an intersection': `type Props = ({ kind: 'a'; x: 1 } | { kind: 'b'; y: '' }) & Record<'kind', 'a'>`,
  'a conditional with a default': `type Sized<T = 'big'> = T extends 'big' ? { px: number } : { em: string }\ntype Props = Sized`,
  distribution: `type Boxed<T> = T extends string ? { text: T; both: T } : { value: T; both: T }\ntype Props = Boxed<'a' | 2>`,
  'no distribution in brackets': `type Boxed<T> = [T] extends [string] ? { text: T } : { value: T }\ntype Props = Boxed<'a' | 2>`,
  'distribution over boolean and never': `type Is<T> = T extends true ? string : number\ntype Props = Record<'a', Is<boolean>> & Record<'b', Is<never> | Date>`,
  'any takes both branches': `type Props = Record<'a', any extends string ? 1 : ''>`,
  'infer from a property': `type Of<T> = T extends { props: infer P } ? P : never\ntype Props = Of<{ props: Base }>`,
  'infer from an interface': `interface Box<T> { value: T }\ntype Open<T> = T extends Box<infer U> ? U : T\ntype Props = Open<Box<Base>> & Open<{ z: 1 }>`,
  'infer from arrays and promises': `type Item<T> = T extends (infer U)[] ? U : never\ntype Props = Item<Awaited<Promise<Base[]>>>`,
  'infer with a constraint': `type Head<T> = T extends [infer H extends string, ...unknown[]] ? H : 'none'\ntype Props = Record<Head<['a', 1]> | Head<[1]>, true>`,
  'recursion over a tuple': `type All<T> = T extends [infer H, ...infer R] ? H & All<R> : {}\ntype Props = All<[{ a: 1 }, { b?: '' }, Base]>`,
  'the last of a tuple': `type Last<T> = T extends [...unknown[], infer L] ? L : never\ntype Props = Last<[1, 2, Base]>`,
  'a union made an intersection': `type Both<U> = (U extends unknown ? (u: U) => void : never) extends (i: infer I) => void ? I : never\ntype Props = Both<{ a: 1 } | { b: '' }>`,
  'a read-only array is no array': `type Props = Record<readonly 1[] extends 1[] ? 'yes' : 'no', ReadonlyArray<1>>`,
  'optional properties must overlap': `type Props = Record<{ a: 1 } extends { b?: 1 } ? 'yes' : 'no', ReadonlySet<1>>`,
  'an interface has no index signature': `type Is<T> = T extends Record<string, unknown> ? 'yes' : 'no'\ntype Props = Record<Is<Base>, 1> & Record<Is<{ a: 1 }>, ''>`,
  'recursive types are compared': `interface A { next?: A; n: 1 }\ninterface B { next?: B; n: number }\ntype Props = Record<A extends B ? 'ab' : never, 1> & Record<B extends A ? 'ba' : never, 1>`,
  'parameters are contravariant': `type Is<F> = F extends (a: string) => void ? 'yes' : 'no'\ntype Props = Record<Is<(a: 'x') => 1>, 1> & Record<Is<(a: unknown) => 1>, ''>`,
  'a deep mapped type': `type Deep<T> = T extends Function ? T : { [K in keyof T]?: Deep<T[K]> }\ntype Props = Deep<Base & { inner: Base }>`,
  'only heirs match a class with private members': `class A { private a?: 1 }\nclass B extends A {}\nclass C { constructor(protected c = 1) {} }\ntype Props = Record<Base extends A ? 'base' : B & Base extends A ? 'heir' : 'none', 1> & Record<B extends C ? 'yes' : 'no', 1>`,
  'refs that are unwrapped': `import type { Ref, UnwrapRef } from 'vue'\ntype Props = UnwrapRef<{ open: Ref<boolean>; id: number }>`,
  'a member of export =': `import type { Options } from './old'\ntype Props = Options`,
  'export = as a whole': `import type Old from './old'\nimport type * as All from './old'\ntype Props = Pick<Old.Options, 'delay'> & Record<'list', All.Options['group']> & Old`,
  'import = require': `import type Old = require('./old')\ntype Props = Old.Options & Old`,
  'import = of a name': `namespace A { export namespace B { export interface C { c: 1 } } }\nimport B = A.B\nimport Short = B.C\ntype Props = Short`,
  'values read from a template':
    'type Read<S> = S extends `${infer V extends number | boolean | null}` ? V : S\ntype Props = Record<"a", Read<"1">> & Record<"b", Read<"true">> & Record<"c", Read<"x">>',
  'a string outside a template is no number': `type Props = Record<['1'] extends [infer N extends number] ? 'yes' : 'no', 1>`,
  'a position in the rest of a tuple': `type Props = Record<'a', [1, '', ...boolean[]][5]>`,
  'unknown is anything or nothing': `type Props = Record<unknown extends {} | null | undefined ? 'yes' : 'no', 1> & Record<unknown extends {} | null ? 'too' : 'not', 1>`,
  'the parameters of methods go both ways': `type Props = Record<{ f(a: 'x'): void } extends { f(a: string): void } ? 'yes' : 'no', 1>`,
  'each case of a discriminant matches by itself': `type Is<K> = { k: K } extends { k: 'a' } | { k: 'b' } ? 'yes' : 'no'\ntype Props = Record<Is<'a' | 'b'>, 1> & Record<Is<'a' | 'c'>, ''>`,
  'a flattened intersection': `type Flat<T> = { [K in keyof T]: T[K] } & {}\ntype Props = Flat<Base & { label: string; id: 1 | 'x' }>`,
  'a generic interface with defaults': `interface Field<T = string, L = T[]> extends Record<'list', L> { value: T }\ninterface Props extends Field { own?: symbol }`,
  'an interface in two parts': `interface Props extends Record<'a', 1> { b: '' }\ninterface Props extends Base { c: true }`,
  Parameters: `function make(first: Base, second?: { z: Map<1, 2> }) {}\ntype Props = Parameters<typeof make>[0] & NonNullable<Parameters<typeof make>[1]>`,
  'ReturnType of a declared result': `const make = (): Base => null!\ntype Props = ReturnType<typeof make>`,
  'ReturnType of one expression': `function make(size = 1) { return { size, name: 'a', when: new Date() } }\ntype Props = ReturnType<typeof make>`,
  'ReturnType of the last overload': `declare function make(a: 1): { one: 1 }\ndeclare function make(): Base\ntype Props = Pick<ReturnType<typeof make>, keyof Base>`,
  'typeof an object': `const base = { on: true }\nconst all = { ...base, n: -1, s: \`a\`, list: [1], none: null, re: /a/, run() {}, sum: 1 + 2 }\ntype Props = typeof all`,
  'typeof a constant list': `const sizes = ['s', 'm'] as const\ntype Props = Record<(typeof sizes)[number], (typeof sizes)['length']>`,
  'typeof a member': `const theme = { colors: { red: 1, blue: 2 } } as const\ntype Props = Record<keyof typeof theme.colors, string>`,
  'computed keys': `const KEY = 'a'\nconst secret = Symbol()\nenum E { B = 'b' }\ntype Props = { [KEY]: 1; [E.B]?: ''; ['c']: true; [secret]: 1 }`,
  'a class': `class Parent { up = 1 }\nclass Props extends Parent { a?: string; private b = 1; static c = 1; get d() { return true } e() {} constructor(public f: Date) { super() } }`,
  InstanceType: `class Model { a = '' }\ntype Props = InstanceType<typeof Model>`,
  'a mixin constructor': `type Props = InstanceType<(new (...all: any[]) => Base) & (new () => { z: 1 })>`,
  "a declared component's props": `import type { DefineComponent } from 'vue'\ndeclare const Button: DefineComponent<Base> & (new () => { $slots: {} })\ntype Props = Pick<InstanceType<typeof Button>['$props'], keyof Base>`,
  'branded and open strings': `type Props = Record<'a', string & { brand: 1 }> & Record<'b', 'x' | (string & {})> & Record<'c', (() => void) & { z: 1 }>`,
  'a namespace import': `import type * as kit from './kit'\ntype Props = kit.Button & kit.inner.Deep`,
  'a namespace export': `import type { all, Renamed } from './index'\ntype Props = all.Button & Renamed`,
  'typeof an import': `import { defaults } from './index'\ntype Props = Partial<typeof defaults> & typeof import('./kit').more`,
  "a library's interface": `import type { ButtonHTMLAttributes } from 'vue'\ninterface Props extends ButtonHTMLAttributes { own: HTMLDivElement | File }`,
  'a getter beside a setter': `interface A { get a(): boolean; set a(value: unknown); set b(value: unknown); get b(): string; set c(value: number) }\nclass B { get d(): number { return 1 } set d(value: number | string) {} }\ntype Props = Record<never, 1> & A & B`,
  'keys that are symbols': `declare const tag: unique symbol\ninterface Tagged { [tag]: true; a: 1; b: 2 }\ntype Is<T> = T extends { [tag]: true } ? boolean : string\ntype Props = Omit<Tagged, 'a'> & { c: Is<Readonly<Tagged>>; d: Is<Omit<Tagged, 'a'>>; e: Is<Pick<Tagged, 'a'>>; f: keyof Tagged } & { [K in keyof Tagged as \`my\${K & string}\`]: 1 }`,
  'standard objects': `type Props = Record<never, 1> & { a: URL; b: FormData | null; c: Intl.DateTimeFormatOptions }`,
  ...Object.fromEntries(
    ['ShallowUnwrapRef', 'UnwrapRef', 'UnwrapNestedRefs', 'Reactive'].map((unwrap) => [
      unwrap,
      `import type * as vue from 'vue'\ntype Props = vue.${unwrap}<{ a?: vue.ComputedRef<boolean>; b: vue.Ref<string>; c: vue.ShallowRef<number[]>; d: vue.WritableComputedRef<boolean, string>; e: vue.MaybeRef<boolean>; f: boolean; g: vue.ModelRef<boolean>; h: Readonly<vue.Ref<boolean>>; i: Date; j(): void; k: vue.Ref<{ x: 1 } | null> }>`,
    ]),
  ),
  'the values of refs': `import type { DeepReadonly, Ref, ToRefs, UnwrapRef } from 'vue'\ntype Props = DeepReadonly<Base> & { a: Ref<boolean, string>['value']; b: UnwrapRef<ToRefs<Base>['open']> }`,
  "all of a library's interface": `import type { TransitionProps } from 'vue'\ntype Props = { [K in keyof TransitionProps]: TransitionProps[K] }`,
  ...Object.fromEntries(
    ['ExtractPropTypes', 'ExtractPublicPropTypes'].flatMap((extract) => {
      const of = (options: string) =>
        `import type { ComponentObjectPropsOptions, ${extract}, PropType } from 'vue'\n${options}\ntype Props = ${extract}<typeof options>`
      return [
        [
          `${extract} of constructors`,
          of(
            `const options = { a: String, b: Boolean, c: [String, Number], d: Date, e: Function, f: Object, g: Array, h: null }`,
          ),
        ],
        [
          `${extract} of options`,
          of(
            `const options = { a: { type: Number, required: true }, b: { type: String as PropType<'x' | 'y'>, default: 'x' }, c: { type: Boolean, default: undefined }, d: { type: Object as () => Base }, e: { default: 1 } } as const`,
          ),
        ],
        [
          `${extract} as a declaration file spells it`,
          of(
            `declare const options: Record<never, 1> & { a: { type: (() => Date) | ((() => Date) | null)[] }; b: { type: PropType<string>; default: keyof HTMLElementTagNameMap } }`,
          ),
        ],
        [
          `${extract} with a widened required`,
          of(`const options = { a: { type: Number, required: true } }`),
        ],
        [
          `${extract} with satisfies`,
          of(
            `const options = { a: { type: Number, required: true } } satisfies ComponentObjectPropsOptions`,
          ),
        ],
        [
          `${extract} of helpers`,
          of(
            `const text = <T>(value: T) => ({ type: String as unknown as PropType<T>, default: value })\nfunction needed<T>(type: T) { return { type, required: true as const } }\nconst options = { a: text<'x'>('x'), b: text(''), c: needed([Number, String]) }`,
          ),
        ],
      ]
    }),
  ),
}

const SHARED = {
  'tsconfig.json': JSON.stringify({ compilerOptions: BUNDLER }),
  'old.d.ts': `declare class Old { size: number }\ndeclare namespace Old { interface Options { delay?: number; group: string[] } }\nexport = Old`,
  'kit.ts': `export interface Button { size?: 's' | 'm' }\nexport namespace inner { export type Deep = { deep: 1 } }\nexport const defaults = { gap: 1 }\nexport const more = { wide: false }`,
  'index.ts': `import type { inner } from './kit'\ntype Deep = inner.Deep\nexport type { Deep as Renamed }\nexport * as all from './kit'\nexport * from './kit'`,
}

const sorted = (props: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(props).map(([name, types]) => [name, types.split('|').toSorted().join('|')]),
  )

test(
  'types that Vue refuses have the props that TypeScript gives them',
  { timeout: 120_000 },
  () => {
    const cases = Object.entries(CASES).map(([name, code], index) => ({
      name,
      code: BASE + code,
      file: `case${index}.ts`,
    }))
    const root = temporaryFolder(
      { ...SHARED, ...Object.fromEntries(cases.map(({ file, code }) => [file, code])) },
      { packages: true },
    )
    const checked = checkFiles(cases.map(({ file }) => path.join(root, file)))
    for (const { name, code, file } of cases) {
      const [source, options] = [
        setup(`${code}\ndefineProps<Props>()`),
        { filename: path.join(root, 'App.vue') },
      ]
      const result = compileSfc(source, options)
      expect.soft(official(source, 'dev', options).kind, `Vue refuses ${name}`).not.toBe('compiled')
      expect.soft(result.errors.map(String), name).toEqual([])
      if (result.errors.length === 0)
        expect.soft(sorted(propsOf(result)), name).toEqual(checked(path.join(root, file)))
    }
  },
)

describe('beside a type that Vue refuses', () => {
  const props = (type: string, generic?: string) =>
    propsOf(compileSfc(setup(`defineProps<Record<never, 1> & ${type}>()`, generic)))

  test('runtime types keep their order, which decides Boolean casting', () => {
    expect(props('{ a: string | boolean; b: boolean | string }')).toEqual({
      a: 'String|Boolean',
      b: 'Boolean|String',
    })
  })

  test('a prop of an unknown type is declared but not checked', () => {
    expect(props('{ a: Missing; b?: Missing | boolean; c: Missing & { x: 1 } }')).toEqual({
      a: 'null',
      'b?': 'Boolean|…',
      c: 'null',
    })
  })

  test("a type parameter has its constraint's runtime types", () => {
    const type = `{ a: T; b: M extends true ? T[] : T; c: R['id']; d: U } & Pick<R, 'id'>`
    expect(props(type, 'T extends string, M extends boolean, R extends { id: number }, U')).toEqual(
      {
        a: 'String',
        b: 'Array|String',
        c: 'Number',
        d: 'null',
        id: 'Number',
      },
    )
  })

  test('@vue-ignore still leaves a base out', () => {
    const code = `interface P extends /* @vue-ignore */ Missing, Record<'a', 1> {}\ndefineProps</* @vue-ignore */ Gone & P & /* @vue-ignore */ Lost>()`
    expect(propsOf(compileSfc(setup(code)))).toEqual({ a: 'Number' })
  })

  test('nothing is picked from a type that is not known', () => {
    const code = `const made = make()\ndefineProps<Record<never, 1> & Pick<InstanceType<typeof made>, 'a'>>()`
    expect(compileSfc(setup(code)).errors).toMatchObject([
      { message: expect.stringContaining('`make`') },
    ])
  })

  test('an index signature beside named props is left out', () => {
    expect(props('{ a: 1 } & Record<string, unknown>')).toEqual({ a: 'Number' })
  })
})

test.each([
  ['Record<`update:${keyof { a: 1; b: 2 }}`, [value: string]>', ['update:a', 'update:b']],
  [
    `true extends boolean ? { (event: 'a' | Exclude<'b' | 'c', 'c'>): void; (...all: ['d', 1]): void } : never`,
    ['a', 'b', 'd'],
  ],
])('the events of %s', (type, events) => {
  expect(emitsOf(compileSfc(setup(`defineEmits<${type}>()`)))).toEqual(events)
})
