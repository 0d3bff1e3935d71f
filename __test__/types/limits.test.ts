import { compileSfc } from 'vivace'
import { describe, expect, test } from 'vitest'
import { project, propsOf, setup } from './support.js'

const lines = (count: number, line: (index: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, index) => line(index)).join(separator)
const chain = (count: number, first: string, next: (previous: string) => string, parameters = '') =>
  `type T0${parameters} = ${first}\n${lines(count, (index) => `type T${index + 1}${parameters} = ${next(`T${index}`)}`)}\n`

// `Record` makes the official compiler's reading fail, so that the type is evaluated.
describe.each([
  ['read by its spelling', ''],
  ['evaluated', 'Record<never, 1> & '],
])('a type that is %s', (_, prefix) => {
  const compile = (declarations: string, type: string) =>
    compileSfc(setup(`${declarations}\ndefineProps<${prefix}${type}>()`))

  test('may be 500 levels deep', () => {
    expect(
      propsOf(
        compile(
          chain(500, '{ a: 1 }', (it) => `Partial<${it}> & {}`),
          'T500',
        ),
      ),
    ).toEqual({ 'a?': 'Number' })
    expect(propsOf(compile('', `${'Partial<'.repeat(500)}{ a: 1 }${'>'.repeat(500)}`))).toEqual({
      'a?': 'Number',
    })
    expect(
      propsOf(
        compile(
          `interface I0 { a: 1 }\n${lines(500, (index) => `interface I${index + 1} extends I${index} {}`)}`,
          'I500',
        ),
      ),
    ).toEqual({ a: 'Number' })
  })

  test.each([
    ['a long chain', chain(20_000, '{}', (it) => it), 'T20000'],
    ['a long chain in one prop', chain(20_000, '1', (it) => it), '{ a: T20000 }'],
    ['a generic type without end', 'type Grow<T> = Grow<T[]>', 'Grow<1>'],
  ])('is refused for %s', (_, declarations, type) => {
    expect(compile(declarations, type).errors.map(({ message }) => message)).toEqual([
      'This type is nested more than 1024 levels deep.',
    ])
  })

  test('is refused when its keys multiply', () => {
    const { errors } = compile(
      `type D = ${lines(10, (index) => `'${index}'`, '|')}`,
      `{ [K in \`${'${D}'.repeat(12)}\`]: 1 }`,
    )
    expect(errors.map(({ message }) => message)).toEqual([
      'This type expands to more than 1000000 types.',
    ])
  })

  test('may be reached along exponentially many paths', () => {
    expect(
      propsOf(
        compile(
          chain(100, 'string', (it) => `${it} | ${it}`),
          '{ a: T100 }',
        ),
      ),
    ).toEqual({ a: 'String' })
    expect(
      propsOf(
        compile(
          chain(100, '{ a: 1 }', (it) => `${it} & ${it}`),
          'T100',
        ),
      ),
    ).toEqual({ a: 'Number' })
    expect(
      propsOf(
        compile(
          chain(100, `'a'`, (it) => `${it} | ${it}`),
          '{ [K in T100]: 1 }',
        ),
      ),
    ).toEqual({ a: 'Number' })
  })

  test('comes to an end when its arguments double at every step', () => {
    const result = compile(
      chain(100, 'A', (it) => `${it}<A | A>`, '<A>'),
      '{ a: T100<string> }',
    )
    if (prefix) expect(propsOf(result)).toEqual({ a: 'String' })
    else
      expect(result.errors.map(({ message }) => message)).toEqual([
        'This type expands to more than 1000000 types.',
      ])
  })

  test('may refer to itself in a prop', () => {
    const declarations =
      'type Json = string | Json[] | { [key: string]: Json }\ntype Loop = Loop | boolean'
    expect(propsOf(compile(declarations, '{ a: Json; b: Loop }'))).toEqual({
      a: 'String|Array|Object',
      b: 'Boolean|…',
    })
  })

  test('may have many thousands of members and alternatives', () => {
    expect(
      Object.keys(propsOf(compile('', `{ ${lines(20_000, (index) => `p${index}: 1`)} }`))),
    ).toHaveLength(20_000)
    const big = `interface Big { ${lines(20_000, (index) => `p${index}: 1`)} }\ntype Keys = ${lines(19_999, (index) => `'p${index}'`, '|')}`
    expect(propsOf(compile(big, 'Omit<Big, Keys>'))).toEqual({ p19999: 'Number' })
    expect(propsOf(compile('', `(${lines(5000, (index) => `{ kind: ${index} }`, '|')})`))).toEqual({
      kind: 'Number',
    })
  })
})

test('a type may be passed on through 500 files', () => {
  const files = Array.from({ length: 500 }, (_, index) => [
    `src/f${index}.ts`,
    `export ${index % 2 ? '*' : '{ P }'} from './f${index + 1}'`,
  ])
  const { compile } = project({
    ...Object.fromEntries(files),
    'src/f500.ts': 'export type P = { a: 1 }',
  })
  expect(propsOf(compile(`import type { P } from './f0'\ndefineProps<P>()`))).toEqual({
    a: 'Number',
  })
})

test('an imported file that nests too deeply is refused in that file', () => {
  const { compile } = project({
    'src/p.ts': `export type P = ${'{ a: '.repeat(50_000)}1${'}'.repeat(50_000)}`,
  })
  expect(compile(`import type { P } from './p'\ndefineProps<P>()`).errors).toMatchObject([
    { filename: expect.stringMatching(/p\.ts$/) },
  ])
})
