// Where the official compiler reads a type, its reading is ours, oddities included.
import { describe, test } from 'vitest'
import { expectSameAsOfficial } from '../support/index.js'
import { setup } from './support.js'

const DECLARATIONS = `
interface Shape { a: string; b?: number; 1: boolean; go(): Date }
interface Callable { (): void; size: number }
interface Broken extends Missing { own: boolean }
interface Dictionary { [key: number]: string }
enum Mixed { A = 'a', B = 1, C }
enum Counted { A, B = 1 << 2 }
class Thing {}
type Same<T> = T
type Copy<T> = { [K in keyof T]: T[K] }
type Pair<A, B = A[]> = A | B
type Keys = 'a' | 'b'
type List = [string, label?: number, ...boolean[]]
namespace Outer { export namespace Inner { export type Flag = boolean } type Hidden = string }
declare namespace Open { type Text = string }
declare const value: number
declare function make(): { made: string }
const plain = 1
`

// Vue 3.6, which Vapor needs, reads generic types in another way.
const same = (code: string) =>
  expectSameAsOfficial(setup(DECLARATIONS + code), ['dev', 'prod', 'vapor-dev'])

test.each([
  [
    'keywords',
    [
      'string',
      'number',
      'boolean',
      'symbol',
      'object',
      'null',
      'bigint',
      'undefined',
      'any',
      'unknown',
      'never',
    ],
  ],
  ['literals', [`'a'`, '1', '-1', '1n', 'true', '`a`', '`a${string}`']],
  [
    'objects and functions',
    ['{}', 'Shape', 'Callable', '{ new (): 1 }', 'new () => 1', '() => void', 'Thing', 'Broken'],
  ],
  [
    'lists',
    [
      'string[]',
      'readonly string[]',
      '[1]',
      'Array<1>',
      'ReadonlyArray<1>',
      'List[number]',
      'Array<Date>[number]',
    ],
  ],
  [
    'classes',
    [
      'Date',
      'Error',
      'RegExp',
      'Promise<1>',
      'ReadonlyMap<1, 1>',
      'WeakSet<{}>',
      'String',
      'HTMLElement',
    ],
  ],
  [
    'unions in order',
    ['string | boolean', 'boolean | string', '(1 | 2) | null', 'string | undefined'],
  ],
  [
    'unknown members',
    [
      'Missing | string',
      'Missing | boolean',
      'Missing | (() => 1) | string',
      'Missing & string',
      'Missing & Gone',
    ],
  ],
  ['enums', ['Mixed', 'Counted', 'Mixed.A']],
  [
    'generic aliases',
    [
      'Same<boolean>',
      'Same<Same<1>>',
      'Same',
      'Pair<string>',
      'Copy<Date>',
      'Copy<1 | true>',
      '{ [K in Keys]: 1 }',
    ],
  ],
  [
    'utilities',
    [
      'Partial<Shape>',
      'Record<1, 1>',
      'Uppercase<Keys>',
      'Parameters<1>',
      'NonNullable<1 | null>',
      'NonNullable<null>',
      'Extract<1, true>',
      `Exclude<1 | 'a', 1>`,
      'ReturnType<() => 1>',
    ],
  ],
  ['refs', ['Ref<1>', 'MaybeRef<string>', 'MaybeRefOrGetter<boolean>', 'ComputedRef']],
  [
    'keyof',
    [
      'keyof Shape',
      'keyof Dictionary',
      'keyof any',
      'keyof {}',
      'keyof Array<1>',
      'keyof 1[]',
      'keyof Record<Keys, 1>',
      'keyof Pick<Shape, 1>',
      'keyof Date',
      'keyof Same<Shape>',
      'keyof Mixed',
      'keyof typeof Mixed',
    ],
  ],
  [
    'indexed access',
    [
      `Shape['a']`,
      'Shape[Keys]',
      'Shape[string]',
      `Shape['go']`,
      `Shape['none']`,
      'Shape[keyof Shape]',
      `Broken['own']`,
      `(Shape & { a: 1 })['a']`,
      'List[0]',
    ],
  ],
  ['namespaces', ['Outer.Inner.Flag', 'Outer.Hidden', 'Open.Text', 'Outer']],
  ['typeof', ['typeof value', 'typeof plain', 'typeof make']],
  ['conditional types', ['1 extends 1 ? boolean : never']],
  [
    '@vue-ignore',
    [
      '/* @vue-ignore */ boolean',
      'string | /* @vue-ignore */ boolean',
      '/* @vue-ignore */ /* why */ string | boolean',
    ],
  ],
])('the runtime types of %s', (_, types) => {
  same(`defineProps<{\n${types.map((type, index) => `p${index}: ${type}`).join('\n')}\n}>()`)
  same(types.map((type, index) => `defineModel<${type}>('m${index}')`).join('\n'))
})

describe('the members of', () => {
  test.each([
    [
      'keys of every spelling',
      "{ z: 1; 'a-b'?: 1; 10: 1; 2: 1; 1.5: 1; [`t`]: 1; get g(): string; untyped; [key: string]: unknown }",
    ],
    ['a property after @vue-ignore', '{\n// @vue-ignore\na: boolean }'],
    ['a union', '{ a: 1; b: true } | { a?: string; c: 1 }'],
    ['an intersection', '{ a: Missing; b: 1 } & { a: string; b?: true } & { a: boolean }'],
    ['an ignored first part', '/* @vue-ignore */ Missing & Shape'],
    ['an ignored later part', 'Shape & /* @vue-ignore */ Missing<1>'],
    ['Partial and Required', 'Partial<Shape> & Required<{ z?: 1 }> & Readonly<{ y: 1 }>'],
    ['Pick, in the order of its keys', `Pick<Shape, 'b' | 'a'>`],
    ['Pick of a missing key', `Partial<Pick<Shape, 'none'>>`],
    ['Omit', `Omit<Shape, Exclude<Keys, 'b'> | Extract<1, 'go'>>`],
    [
      'a mapped type',
      '{ [K in Keys]?: K } & { [K in `x${Capitalize<Keys>}${Uppercase<Keys>}`]: Shape[K] }',
    ],
    ['a mapped type with -?', `{ [K in Keys]-?: Shape[K] }`],
    ['a mapped type with as', '{ [K in Keys as `on${K}`]: Shape[K] }'],
    ['an indexed type', `{ inner: Shape; other: { z: 1 } }['inner' | 'other']`],
    ['an element type', 'Shape[][number]'],
    ['a generic alias', 'Same<Pair<{ a: 1 }, Shape>>'],
    ['ReturnType', 'ReturnType<typeof make> & ReturnType<() => Shape>'],
  ])('%s', (_, type) => same(`defineProps<${type}>()`))

  test.each([
    [
      'an interface before its bases',
      'interface P extends Shape, /* @vue-ignore */ Missing { z: 1; a?: true }',
    ],
    [
      'a merged interface, with only the first bases',
      'interface P extends Callable { z: 1 }\ninterface P extends Shape { y: 1 }',
    ],
    [
      'a generic interface',
      'interface G<T, U = T> { t: T; u: U }\ninterface P extends G<boolean> { own: G<1> }',
    ],
    [
      'merged namespaces',
      'namespace N { export type A = { a: 1 } }\nnamespace N.M { export type B = A }\ntype P = N.M.B',
    ],
    ['a global block', 'declare global { interface P { a: 1 } }'],
    [
      'declared prop options',
      `import type { ExtractPropTypes } from 'vue'
      declare const options: { a: StringConstructor; b: { type: PropType<boolean>; required: true }; c: Wrapped<{ type: DateConstructor }>; d: ErrorConstructor; e: 1 }
      type P = ExtractPropTypes<typeof options>`,
    ],
  ])('%s', (_, code) => same(`${code}\ndefineProps<P>()`))

  test('a type in the other script', () => {
    expectSameAsOfficial(
      `<script lang="ts">export interface P extends /* @vue-ignore */ X { a: Q }</script>${setup('type Q = boolean\ndefineProps<P>()')}`,
    )
  })
})

test.each([
  `(event: 'a' | 'b') => void`,
  `{ (event: 'a'): void; (event: Keys | 'c' | 1 | -1 | true, id: 1): void; (event: string): void; (...all: ['d']): void }`,
  `{ b: []; 'a:b': [id: 1]; 3: [] }`,
  `((event: 'a') => void) & ((event: 'b') => void)`,
  `Pick<{ a: [] }, 'a' | 'b'>`,
  `Same<{ (event: Same<'a'>): void; (event: 'b'): void }>`,
])('the events of %s', (type) => same(`defineEmits<${type}>()`))
