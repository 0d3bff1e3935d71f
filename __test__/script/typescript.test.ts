import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { compileSfc } from 'vivace'
import { compile, expectSameAsOfficial, load, temporaryFolder } from '../support/index.js'
import { plainTs, setupTs, setupTsx } from './sources.js'

const sameAsOfficial = (cases: Record<string, string>) =>
  test.each(Object.entries(cases))('%s', (_, source) => expectSameAsOfficial(source))

describe('an import survives only if it is used as a value', () => {
  sameAsOfficial({
    'in the script': setupTs(
      `import A, { b, type C, D, e } from './a'\nimport * as f from './f'\nimport G from './g'\nlet x: D<typeof e> = b(A)`,
      '<i />',
    ),
    'in the template': setupTs(
      `import { A, b, vC, d, E } from './a'`,
      '<A v-c :x="b as E" ref="d" />',
    ),
    'not where an inner name hides it': setupTs(
      `import { a, b } from './a'\nconst f = (a: 1) => a + b`,
      '<i />',
    ),
    'not where setup hides it':
      plainTs(`import { a } from './a'`) + setupTs(`const a = f()\nuse(a)`, '{{ a }}'),
    'by the other block':
      plainTs(`import { a, b } from './a'\nuse(c)`) +
      setupTs(`import { c, d } from './c'\nuse(a)`, '<i />'),
    'by an export': plainTs(`import { a, b } from './a'\nexport { a }\nexport type { b }`),
    'by JSX': setupTsx(
      `import { A, b, c } from './a'\nimport React from 'react'\nconst x = <A<T>><b.c /><c /></A>`,
      '<i />',
    ),
    'or has no names': setupTs(
      `import './a'\nimport {} from './b'\nimport type {} from './c'`,
      '<i />',
    ),
    'or there is no template to tell': setupTs(`import { a } from './a'`),
    'with its attributes': setupTs(
      `import a, { type B } from './a.json' with { type: 'json' }\nuse(a)`,
      '<i />',
    ),
  })
})

describe('types are erased', () => {
  sameAsOfficial({
    'in declarations':
      setupTs(`export interface A {}\nexport type B = 1\ndeclare const c: 1\ndeclare global { let d: 1 }
      function f(a: 1): void\nfunction f(this: A, a?: unknown, ...b: B[]): asserts a {}\nlet e!: A`),
    'in classes': setupTs(`abstract class A<T> extends B<T> implements C {
      declare a: 1; abstract b(): void; private static readonly c?: 1 = 1; d!: 1\n protected override async *e<U>() {} [k: string]: 1
      public get f(): 1 { return 1 } constructor(); constructor(a?: 1) { super() } }`),
    'in export lists': plainTs(
      `import type { A } from './a'\ninterface B {}\ntype c = 1\nconst c = 1\nexport { A, B, c }\nexport { type D } from './d'\nexport type * from './e'`,
    ),
    'from an abstract default export': plainTs(`export default abstract class A { abstract b: 1 }`),
    'with an alias that names a type': setupTs(`import A = B.C\nlet a: A`),
    'with the respellings of the official toolchain': setupTs(
      `if (a) for (;;) if (b) f(/c/ig, 0xFFn)`,
    ),
    'with a generic attribute': `<script setup lang="ts" generic="T extends string, U">defineProps<{ a: T; b: U[] }>()</script>`,
  })
})

describe('TypeScript that has a value is lowered', () => {
  sameAsOfficial({
    enums: setupTs(
      `enum A { a, b = 4, c }\nconst enum B { a = 'x' }\nenum C { a = A.b | 1, b = B.a, c = f() }`,
      '{{ A.a }} {{ C.a }}',
    ),
    'merged and exported enums': plainTs(
      `export enum A { a }\nexport enum A { b = 1 }\nfunction f() { enum B { a } }`,
    ),
    namespaces: plainTs(
      `namespace A.B { export const c: 1 = 1; export type D = 1 }\nimport e = A.B.c\nuse(e)`,
    ),
    'a namespace in setup': setupTs(`namespace A { export function b() {} }\nA.b()`),
    'parameter properties': setupTs(
      `const { p } = defineProps(['p'])\nclass A extends B { c = p; constructor(private a: 1, readonly b = 2) { super() } }`,
    ),
  })
})

describe('a namespace that oxc would get wrong is an error', () => {
  test.each([
    ['namespace A { export const b = 1 }\nnamespace A { export const c = b }', 'A.b'],
    ['namespace A.B { export const c = 1 }\nnamespace A { f(B.c) }', 'A.B'],
    ['namespace A { export enum B { c } }\nnamespace A { export enum B { d = c } }', 'B.c'],
    ['declare namespace A { const b: 1 }\nnamespace A { f(b) }', 'A.b'],
    ['namespace A { export let b = 0\nexport const add = () => b++ }', 'A.b'],
    ['namespace A { export let b = 0\nexport const get = () => b }; A.b = 1', 'A.b'],
  ])('%s', (script, cure) => {
    expect(compileSfc(plainTs(script)).errors).toMatchObject([
      {
        message: expect.stringContaining('namespace'),
        help: expect.stringContaining(`\`${cure}\``),
        loc: { start: { line: 3 } },
      },
    ])
  })

  test('but not when names are qualified, hidden or only types', () => {
    const source = plainTs(`namespace A { export let b = 1; export const c = 2; export type D = 1 }
      namespace A { const c: D = 10; export const sum = A.b++ + c + A.c }\nexport default { ...A }`)
    expect(load(source)).toEqual({ b: 2, c: 2, sum: 13 })
  })

  test('nor for a variable that never changes, or for private namespaces of one name', () => {
    const source =
      plainTs(`const d = 5\nnamespace A { export let b = 1; export const c = b + 1; namespace P { export const d = 1 } }
      namespace A { namespace P { export const e = d }\nexport const { e } = P }\nexport default { ...A }`)
    expect(load(source)).toEqual({ b: 1, c: 2, e: 5 })
  })
})

describe('the nearest tsconfig', () => {
  const under = (compilerOptions: object, more = {}, name = 'A.vue') => ({
    filename: path.join(
      temporaryFolder({ 'tsconfig.json': JSON.stringify({ compilerOptions }), ...more }),
      name,
    ),
  })

  test('without a target, fields follow the defaults of the installed TypeScript', () => {
    const source = plainTs('class A { b!: 1 }\nexport default { ...new A() }')
    const installed = (version: string) => ({
      'node_modules/typescript/package.json': JSON.stringify({ version }),
    })
    expect(load(source, under({}))).toStrictEqual({})
    expect(load(source, under({}, installed('5.9.3')))).toStrictEqual({})
    expect(load(source, under({}, installed('6.0.2')))).toStrictEqual({ b: undefined })
    expect(load(source, under({ module: 'NodeNext' }))).toStrictEqual({ b: undefined })
  })

  test('it does not govern a package', () => {
    const options = under({ verbatimModuleSyntax: true }, {}, 'node_modules/ui/A.vue')
    expect(
      compile(setupTs(`import { A } from './a'`, '<i />'), 'prod', options).code,
    ).not.toContain('./a')
  })

  test('emitDecoratorMetadata tells the types, and keeps only the imports that it needs', () => {
    const options = under({ experimentalDecorators: true, emitDecoratorMetadata: true })
    const source = plainTs(`const seen: unknown[] = []
      const Reflect = { metadata: (key: string, type: unknown) => () => void seen.push(key, type) }
      class A { @(() => {}) b!: boolean; @(() => {}) c!: string | null }\nexport default { seen }`)
    expect(load(source, options)).toEqual({ seen: ['design:type', Boolean, 'design:type', String] })
    const imports = setupTs(
      `import { B } from './b'\nimport { C } from './c'\nlet c: C\nclass A { @f b!: B }`,
      '<i />',
    )
    expect(compile(imports, 'prod', options).code.match(/\.\/\w/g)).toEqual(['./b'])
  })

  test('verbatimModuleSyntax keeps the imports that are not marked as types', () => {
    const source = setupTs(
      `import { a, type B } from './a'\nimport { type C } from './c'\nimport type { D } from './d'`,
      '<i />',
    )
    const imports = (options: object) =>
      compile(source, 'prod', under(options)).code.match(/^import .*'\.\/.*/gm)
    expect(imports({ verbatimModuleSyntax: true })).toEqual([
      `import { a } from './a'`,
      `import './c'`,
    ])
    expect(imports({})).toBeNull()
  })

  test('useDefineForClassFields decides whether a field runs a setter', () => {
    const source = plainTs(
      `class A { set a(value: number) { this.b = value } }\nclass B extends A { a = 1; c?: string }\nexport default { ...new B() }`,
    )
    expect(load(source, under({ useDefineForClassFields: false }))).toStrictEqual({ b: 1 })
    expect(load(source, under({ useDefineForClassFields: true }))).toStrictEqual({
      a: 1,
      c: undefined,
    })
  })

  test('experimentalDecorators are applied in order, with no helper package', () => {
    const source = plainTs(`const log: string[] = []
      const note = (name: string) => (_: any, key?: string, more?: any) => { log.push([name, key, typeof more].join()) }
      const double = (_: any, __: string, { value }: any) => ({ value: () => value() * 2 })
      @((Class: any) => ({ log, result: new Class().m() })) @note('class')
      export default class A {
        @note('outer') @note('inner') declare field: string
        @double m(@note('parameter') a?: 1) { return 21 }
      }`)
    expect(load(source, under({ experimentalDecorators: true }))).toEqual({
      log: [
        'inner,field,undefined',
        'outer,field,undefined',
        'parameter,m,number',
        'class,,undefined',
      ],
      result: 42,
    })
  })

  test('without them a decorator on a parameter is an error', () => {
    const { errors } = compileSfc(plainTs('class A { m(@b c) {} }'), under({}))
    expect(errors).toMatchObject([
      {
        help: expect.stringContaining('experimentalDecorators'),
        loc: { start: { line: 2, column: 13 } },
      },
    ])
  })

  test('standard decorators are left for the bundler', () => {
    expect(
      compile(plainTs(`class A { @b c: 1 = 1 }`), 'dev', under({ target: 'esnext' })).code,
    ).toContain('@b c = 1')
  })

  test('or are an error on a field that becomes an assignment', () => {
    expect(
      compileSfc(plainTs(`class A { @b c = 1 }`), under({ target: 'es2020' })).errors,
    ).toMatchObject([
      {
        help: expect.stringContaining('useDefineForClassFields'),
        loc: { start: { line: 2, column: 11 } },
      },
    ])
  })
})

test("an enum's member is not a use of the import of that name", () => {
  expectSameAsOfficial(plainTs(`import { a } from 'a'\nenum B { a, c = a }`))
})
