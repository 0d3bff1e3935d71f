import { describe, expect, test } from 'vitest'
import { compileSfc, compileSfcBatch, type SfcOptions } from 'vivace'
import { compile, evaluate } from '../support/index.js'
import { plain, plainTs, setup, setupTs } from '../script/sources.js'

const ON = { pageMeta: true }
const route = (lang: string, content: string) =>
  `<template><i /></template>\n<route${lang && ` lang="${lang}"`}>\n${content}\n</route>`

function pageOf(source: string, modules: Record<string, unknown> = {}, options?: SfcOptions) {
  return evaluate(compile(source, 'dev', { ...ON, ...options }).page!.code, (specifier) => {
    expect(Object.keys(modules)).toContain(specifier)
    return modules[specifier]
  })
}

function errorsOf(source: string) {
  const { errors, page } = compileSfc(source, ON)
  expect(page).toBeUndefined()
  return errors.map(({ message, loc }) => `${loc!.start.line}:${loc!.start.column} ${message}`)
}

describe('definePage', () => {
  test.each([plain, setup, plainTs, setupTs])(
    'leaves the component for a module of its own (%#)',
    (block) => {
      const source = block(`before()\ndefinePage({ name: 'home' });\n[after].at(0)`, '<i />')
      expect(pageOf(source)).toEqual({ name: 'home' })
      expect(compile(source, 'dev', ON).code).toMatch(/before\(\)\s*;\s*\[after\]/)
    },
  )

  test('takes a function or an async function', async () => {
    expect(pageOf(setupTs('definePage((a: number): object => ({ a }))'))(1)).toEqual({ a: 1 })
    const source = setup('definePage(async function () { return { a: await 1 } })')
    expect(await pageOf(source)()).toEqual({ a: 1 })
    expect(compile(source, 'dev', ON).code).not.toContain('async')
  })

  test('brings only the imports that it uses, from either block', () => {
    const source =
      plainTs(`import * as a from './a'\nimport './effect'`) +
      setupTs(
        `import b, { c, d, type E } from './b'\nimport f from './f'\ndefinePage({ a, b, g: (f: E) => c + f } satisfies E)\nuse(d, f, b)`,
        '<i />',
      )
    const { page, code } = compile(source, 'dev', ON)
    expect(page!.code.match(/^import.*/gm)).toEqual([
      `import b, { c } from './b'`,
      `import * as a from './a'`,
    ])
    expect(code.match(/^import.*'\.\/.*/gm)).toEqual([
      `import b, { d } from './b'`,
      `import f from './f'`,
      `import './effect'`,
    ])
  })

  test('repeats the literal constants of the plain script', () => {
    expect(
      pageOf(
        plainTs(`export const a = 1, b = f()\nenum C { d = 2 }`) +
          setupTs('definePage({ a, d: C.d })'),
      ),
    ).toEqual({ a: 1, d: 2 })
  })

  test('has a source map', () => {
    const source = setup('definePage({ a: 1 })')
    expect(compile(source, 'dev', { ...ON, sourceMap: true }).page!.map).toMatchObject({
      sourcesContent: [source],
      mappings: expect.stringMatching(/\w/),
    })
  })

  test("is the author's own function if the script declares one", () => {
    const { page, code } = compile(setup('function definePage() {}\ndefinePage({})'), 'dev', ON)
    expect([page, code]).toEqual([undefined, expect.stringContaining('definePage({})')])
  })

  test.each([
    [setup('const a = 1\ndefinePage({ b: () => a })'), '3:23 `definePage()` cannot use `a`'],
    [
      setup(`const { a } = defineProps(['a'])\ndefinePage({ a })`),
      '3:14 `definePage()` cannot use `a`',
    ],
    [plain('let a\ndefinePage(a)'), '3:12 `definePage()` cannot use `a`'],
    [setup('definePage({})') + plain('definePage({})'), '5:1 This file already declares'],
    [`${setup('definePage({})')}<route>{}</route>`, '4:1 This file already declares'],
    [setup('if (a) definePage({})'), '2:8 `definePage()` must be a statement'],
    [setup('definePage()'), '2:1 `definePage()` takes exactly one'],
    [setup('definePage(await f())'), '2:12 The argument of `definePage()` cannot wait'],
  ])('is refused with a place: %s', (source, expected) => {
    expect(errorsOf(source)).toEqual([expect.stringContaining(expected)])
  })
})

describe('<route>', () => {
  const value = { name: 'a"`${b}\u2028', meta: { list: [1, -2.5, true, null] } }

  test.each([
    ['json', JSON.stringify(value)],
    [
      '',
      `// JSON5\n{ name: 'a"\`\${b}\\u2028', meta: { list: [0x1, -2.5, true, null,], }, } // end`,
    ],
    ['yaml', 'name: "a\\"`${b}\\L"\nmeta:\n  list: [1, -2.5, true, ~] # end'],
  ])('in %j gives its value and is no custom block', (lang, content) => {
    expect(pageOf(route(lang, content))).toEqual(value)
    expect(compile(`${route(lang, content)}<docs>a</docs>`, 'dev', ON).customBlocks).toMatchObject([
      { type: 'docs' },
    ])
  })

  test.each(['json', 'json5', 'yaml'])('keeps __proto__ as a key in %s', (lang) => {
    expect(Object.keys(pageOf(route(lang, '{ "__proto__": { "a": 1 } }')))).toEqual(['__proto__'])
  })

  test('YAML scalars follow the core schema', () => {
    expect(
      pageOf(
        route(
          'yaml',
          `[010, 0o10, 0x10, 1e3, .5, -.inf, 1.2.3, no, inf, '1', !!str 1, 2024-01-01, TRUE, Null]`,
        ),
      ),
    ).toEqual([
      10,
      8,
      16,
      1000,
      0.5,
      -Infinity,
      '1.2.3',
      'no',
      'inf',
      '1',
      '1',
      '2024-01-01',
      true,
      null,
    ])
  })

  test('YAML may be indented, and may merge and repeat values', () => {
    const content =
      '  a: &a { x: 1, y: 1 }\n  b: &b { y: 2, z: 2 }\n  c:\n    x: 3\n    <<: [*a, *b]\n  d: |\n    text\n  e:'
    expect(pageOf(route('yaml', content))).toMatchObject({
      c: { x: 3, y: 1, z: 2 },
      d: 'text\n',
      e: null,
    })
  })

  test('YAML aliases of aliases stay small', () => {
    const levels = Array.from(
      { length: 60 },
      (_, level) => `- &a${level + 1} [*a${level}, *a${level}]`,
    )
    expect(
      compile(route('yaml', ['- &a0 1', ...levels].join('\n')), 'dev', ON).page!.code.length,
    ).toBeLessThan(4000)
  })

  test.each([
    [route('json', '{\n  "é": 1,\n}'), '5:1 This `<route>` block is not valid JSON: '],
    [route('', '{ a: alert(1) }'), '3:6 This `<route>` block is not valid JSON5'],
    [route('', '{ a: 010 }'), '3:6 This `<route>` block is not valid JSON5'],
    [route('', '{ a: 1 b }'), '3:8 This `<route>` block is not valid JSON5'],
    [
      route('yaml', 'é: 1\né: 2'),
      '4:1 This `<route>` block is not valid YAML: the key `é` is repeated',
    ],
    [route('yaml', 'a: b: c'), '3:5 This `<route>` block is not valid YAML'],
    [route('yaml', '&a [*a]'), 'holds itself'],
    [route('yaml', 'a\n---\nb'), 'more than one document'],
    [route('yaml', '!thing a'), 'is unknown'],
    [route('yaml', `${'- '.repeat(5000)}a`), 'levels deep'],
    [route('toml', 'a = 1'), '2:8 A `<route>` block cannot be written in `toml`'],
    ['<template><i /></template><route src="./a.json" />', 'through `src`'],
  ])('is refused with a place (%#)', (source, expected) => {
    expect(errorsOf(source)).toEqual([expect.stringContaining(expected)])
  })
})

test('both are left to other tools unless pageMeta is on', () => {
  const result = compile(`${setup('definePage({})')}<route>{}</route>`)
  expect(result.page).toBeUndefined()
  expect(result.code).toContain('definePage({})')
  expect(result.customBlocks).toMatchObject([{ type: 'route' }])
})

test('a batch returns it too, and a file without any has none', async () => {
  const files = [setup('definePage({})'), setup('f()')].map((source) => ({
    filename: 'A.vue',
    source,
  }))
  expect((await compileSfcBatch(files, ON)).map((result) => result.page?.code)).toEqual([
    'export default ({})\n',
    undefined,
  ])
})
