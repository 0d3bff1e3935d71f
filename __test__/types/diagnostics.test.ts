import path from 'node:path'
import { compileSfc } from 'vivace'
import { describe, expect, test } from 'vitest'
import { expectSameAsOfficial, expectSameErrorAsOfficial } from '../support/index.js'
import { type Files, project, propsOf, setup } from './support.js'

const USE = `import type { P } from './p'\ndefineProps<P>()`
const ALIASED = `import type { P } from '~'\ndefineProps<P>()`

describe('an error points at its cause', () => {
  test.each<[string, string, Files, string, string]>([
    [
      'an unknown type',
      'defineProps<{ a: 1 } & Missing<1>>()',
      {},
      'src/App.vue:2:24',
      'The type `Missing` cannot be found.',
    ],
    ['a missing file', USE, {}, 'src/App.vue:2:24', 'No file is found for the import `./p`.'],
    [
      'a missing export',
      USE,
      { 'src/p.ts': 'export {}' },
      'src/App.vue:2:24',
      '`./p` exports no type or typed value named `P`.',
    ],
    [
      'an unknown base in another file',
      USE,
      { 'src/p.ts': '// 😀\nexport interface P extends Gone {}' },
      'src/p.ts:2:28',
      '`Gone`',
    ],
    [
      'an unknown base in another component',
      USE.replace('./p', './P.vue'),
      { 'src/P.vue': `<template><p /></template>\n${setup('export type P = Gone')}` },
      'src/P.vue:3:17',
      '`Gone`',
    ],
    [
      'a syntax error in another file',
      USE,
      { 'src/p.ts': 'export interface P {}\nconst = 1' },
      'src/p.ts:2:7',
      'Unexpected token',
    ],
    [
      'a star that leads nowhere',
      USE,
      { 'src/p.ts': `\nexport * from './gone'` },
      'src/p.ts:2:15',
      '`./gone`',
    ],
    [
      'bytes that are not UTF-8',
      `import type { P } from './p'\ndefineProps<{ a: P }>()`,
      { 'src/p.ts': Buffer.from('\n// caf\xE9', 'latin1') },
      'src/p.ts:2:7',
      'Line 2 holds bytes that are not valid UTF-8.',
    ],
    [
      'a missing base of the tsconfig',
      ALIASED,
      { 'tsconfig.json': '{\n"extends": "./gone" }' },
      'tsconfig.json:2:13',
      '`./gone`, which it extends, cannot be found',
    ],
    [
      'a tsconfig that extends itself',
      ALIASED,
      { 'tsconfig.json': '{ "extends": "./tsconfig" }' },
      'tsconfig.json:1:15',
      'never comes to an end',
    ],
    [
      'a tsconfig that is not JSON',
      ALIASED,
      { 'tsconfig.json': '{ /* é */\n  "a" 1 }' },
      'tsconfig.json:2:7',
      'not valid JSON',
    ],
    [
      "a component's own type",
      `import B from './B.vue'\ndefineProps<InstanceType<typeof B>['$props']>()`,
      { 'src/B.vue': setup('const a = 1') },
      'src/App.vue:2:15',
      'the component in `./B.vue`',
    ],
    [
      'a circular alias',
      'type A = B\ntype B = A & {}\ndefineProps<A>()',
      {},
      'src/App.vue:3:10',
      '`A` is defined in terms of itself.',
    ],
    [
      'a circular interface',
      'interface A extends B {}\ninterface B extends A {}\ndefineProps<A>()',
      {},
      'src/App.vue:4:13',
      '`A` is defined in terms of itself.',
    ],
    [
      'a circular export',
      USE,
      { 'src/p.ts': `export { P } from './p'` },
      'src/p.ts:1:19',
      'never declared',
    ],
    [
      'a key that does not exist',
      `defineProps<Pick<{ a: 1 }, 'b'>>()`,
      {},
      'src/App.vue:2:13',
      'the property `b`, which does not exist',
    ],
    [
      'no object',
      'defineProps<string[]>()',
      {},
      'src/App.vue:2:13',
      '`string[]` is not an object type',
    ],
    ['any', 'defineProps<any>()', {}, 'src/App.vue:2:13', '`any` is not an object type'],
    ['no names', 'defineProps<Record<string, 1>>()', {}, 'src/App.vue:2:13', 'allows any key'],
    [
      'a result that must be inferred',
      'function f() { const a = {}; return a }\ndefineProps<ReturnType<typeof f>>()',
      {},
      'src/App.vue:2:1',
      'Only a type checker can work out `function f()',
    ],
    [
      "the members of JavaScript's classes",
      'defineProps<Record<keyof Date, 1>>()',
      {},
      'src/App.vue:2:20',
      '`keyof Date`',
    ],
    [
      'a condition on an unknown type',
      'defineProps<Elsewhere extends { id: string } ? { a: 1 } : {}>()',
      {},
      'src/App.vue:2:13',
      '`Elsewhere`',
    ],
    [
      'an event that is not known',
      'defineEmits<Record<never, 1> & ((event: Gone) => void)>()',
      {},
      'src/App.vue:2:41',
      '`Gone`',
    ],
  ])('%s', (_, code, files, place, message) => {
    const { root, compile } = project(files)
    const { errors } = compile(code)
    expect(
      errors.map(
        ({ filename, loc }) =>
          `${path.relative(root, filename!)}:${loc!.start.line}:${loc!.start.column}`,
      ),
    ).toEqual([path.normalize(place)])
    expect(errors[0]!.message).toContain(message)
    expect(errors[0]!.help).toBeTruthy()
  })

  test.each(['T', 'Partial<T>', 'T extends { a: 2 } ? { a: 1 } : { b: 1 }'])(
    'props that depend on a type parameter: %s',
    (type) => {
      const [error] = compileSfc(
        setup(`defineProps<${type}>()`, 'U, T extends { a: number }'),
      ).errors
      expect(error!.message).toContain('the type parameter `T`')
      expect(error!.loc!.start).toMatchObject({ line: 1, column: 37 })
    },
  )
})

test.each(['{ "extends": "gone" }', '{ broken'])(
  'a tsconfig with %s does not stop a component that does not need it',
  (tsconfig) => {
    expect(
      propsOf(
        project({ 'tsconfig.json': tsconfig, 'src/p.ts': 'export type P = { a: 1 }' }).compile(USE),
      ),
    ).toEqual({ a: 'Number' })
  },
)

test('events cannot be both signatures and properties', () => {
  expectSameErrorAsOfficial(setup(`defineEmits<{ a: []; (event: 'b'): void }>()`))
})

describe('a warning comes with the same program', () => {
  const warnings = (source: string, filename?: string) => {
    expectSameAsOfficial(source, 'dev', filename ? { filename } : {})
    return compileSfc(source, { filename }).warnings.map(
      ({ message, loc }) => `${loc!.start.line}:${loc!.start.column} ${message}`,
    )
  }

  test.each([
    ['defineProps<{ a?: T }>()', 19],
    ['defineModel<T>()', 13],
    ['defineProps<P<T>>()\ninterface P<F> { a: F }', 15],
  ])('for a boolean type parameter that is not cast: %s', (code, column) => {
    expect(warnings(setup(code, 'T extends boolean = false'))).toEqual([
      expect.stringContaining(`2:${column} \`T\` can only be a boolean`),
    ])
  })

  test('but not for one that is cast, is in a list, or may be something else', () => {
    expect(
      warnings(
        setup(
          'defineProps<{ a: T & boolean; b: T[]; c: U }>()',
          'T extends boolean, U extends string | boolean',
        ),
      ),
    ).toEqual([])
  })

  test('for an event that Vue passes over', () => {
    const { filename } = project({
      'src/e.ts': `type Name = 'b'\nexport type E = { (event: 'a'): void; (event: Name): void }`,
    })
    expect(warnings(setup(`import type { E } from './e'\ndefineEmits<E>()`), filename)).toEqual([
      expect.stringContaining('the event `b`'),
    ])
    expect(warnings(setup('defineEmits<(event: string) => void>()'))).toEqual([])
  })
})
