import { createRequire } from 'node:module'
import {
  compileSfc,
  compileStyle,
  compileTemplate,
  ErrorCodes,
  generateCodeFrame,
  parseSfc,
  PatchFlags,
} from 'vivace'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { compile, load, SCOPE_ID, temporaryFolder } from '../support/index.js'

test('plain CSS is compiled and joined, and other blocks come back as written', () => {
  const result = compile(`<template><p/></template>
<style scoped>p{top:0}</style><style module="m">.a{top:1px}</style>
<style lang="scss" scoped>p{ b{top:0} }</style><style src="./a.css"></style>
<i18n lang="json" global>{"a":"😀"}</i18n>`)
  expect(result.styles).toEqual([
    { code: `p[${SCOPE_ID}]{top:0}`, scoped: true },
    { code: '.a{top:1px}', scoped: false, module: 'm' },
    { code: 'p{ b{top:0} }', scoped: true, lang: 'scss' },
    { code: '', scoped: false, src: './a.css' },
  ])
  expect(result.css).toBe(`p[${SCOPE_ID}]{top:0}\n.a{top:1px}`)
  expect(result.customBlocks).toEqual([
    { type: 'i18n', content: '{"a":"😀"}', attrs: { lang: 'json', global: true } },
  ])
})

test('parseSfc gives each block with its place in UTF-16 units', () => {
  const { template, scriptSetup, script, errors } = parseSfc(
    '<template>😀</template>\n<script setup lang="ts">a</script>',
  )
  expect([template?.content, script, errors]).toEqual(['😀', undefined, []])
  expect(scriptSetup).toMatchObject({
    content: 'a',
    lang: 'ts',
    attrs: { setup: true },
    loc: { start: { line: 2, column: 25, offset: 48 } },
  })
})

test('compileStyle scopes CSS and rewrites v-bind()', () => {
  expect(compileStyle('a{top:v-bind(y)}', { scopeId: 'abc', scoped: true }).code).toBe(
    'a[data-v-abc]{top:var(--abc-y)}',
  )
})

test('a template in another language warns, and compileTemplate compiles it with its component’s bindings', () => {
  const source = '<script setup>const a = f()</script><template lang="pug">p {{ a }}</template>'
  expect(compileSfc(source).warnings.map(String).join()).toContain('no render function')
  const { code } = compileTemplate('<p>{{ a }}</p>', { component: { source } })
  expect(code).toContain('$setup.a')
  expect(code).toContain('export { _sfc_render as render }')
  expect(compileTemplate('<p/>', { ssr: true }).code).toContain('as ssrRender }')
})

test('a script in another file is imported, and one in an unknown language is refused', () => {
  expect(compile('<script src="./a.js"></script><template><p/></template>').code).toContain(
    'import _sfc_main from "./a.js"\nexport * from "./a.js"',
  )
  expect(compileSfc('<script lang="coffee">a -> 1</script>').errors).toMatchObject([
    { message: expect.stringContaining('coffee') },
  ])
})

test('a class component gets its render function among its options', () => {
  const component = load(
    '<script>export default class { static __vccOpts = {} }</script><template><p/></template>',
  )
  expect(component.__vccOpts.render).toBeTypeOf('function')
})

test('a diagnostic has Vue’s number and a UTF-16 place, and prints with its frame', () => {
  const { code, errors } = compileSfc('<template>\r\n\t😀<p v-else/>\r\n</template>', {
    filename: 'A.vue',
  })
  expect(code).toBe('')
  expect(errors).toMatchObject([
    {
      code: ErrorCodes.X_V_ELSE_NO_ADJACENT_IF,
      filename: 'A.vue',
      loc: { start: { line: 2, column: 4, offset: 15 } },
    },
  ])
  const [{ message, frame, help }] = errors
  expect(String(errors[0])).toBe(`A.vue:2:4: ${message}\n${frame}\n${help}`)
  expect(frame).toContain('2 |   😀<p v-else/>\n  |     ^^^')
})

test('one run reports the errors of every block, in reading order', () => {
  const source =
    '<style scoped>a{</style>\n<template><p a a v-for="x"/></template>\n<script>let 1</script>'
  expect(compileSfc(source).errors.map((error) => error.loc?.start.line)).toEqual([1, 2, 2, 3])
})

test('an error in an imported type file points into that file', () => {
  const folder = temporaryFolder({ 'props.ts': '// 😀\nexport interface P { a: }' })
  const { errors } = compileSfc(
    '<script setup lang="ts">import type { P } from "./props"\ndefineProps<P>()</script>',
    {
      filename: `${folder}/A.vue`,
    },
  )
  expect(errors).toContainEqual(
    expect.objectContaining({
      filename: `${folder}/props.ts`,
      frame: expect.stringContaining('2 | export interface P'),
    }),
  )
})

test('generateCodeFrame takes UTF-16 offsets', () => {
  expect(generateCodeFrame('😀\nab cd', 6, 8)).toBe('1 | 😀\n2 | ab cd\n  |    ^^')
})

test('ErrorCodes and PatchFlags have Vue’s numbers', () => {
  const require = createRequire(import.meta.url)
  const dom = require('@vue/compiler-dom')
  const named = (...enums: object[]) =>
    Object.fromEntries(enums.flatMap(Object.entries).filter(([name]) => /^[A-Z]/.test(name)))
  expect(ErrorCodes).toMatchObject(named(dom.ErrorCodes, dom.DOMErrorCodes))
  expect(PatchFlags).toEqual(named(require('@vue/shared').PatchFlags))
})

test.each([
  ['<script setup lang="ts">defineProps<{ a: 1 }>()</script>', true],
  ['<script setup>const a = f()</script>', false],
  ['<script>export default { name: "A" }</script>', true],
  ['', true],
])('a bundler drops an unused component: %s', async (script, inlineTemplate) => {
  const module = (text: string) =>
    compile(
      `${script}<template><p class="x" :id="a">${text}</p></template><style scoped>p{}</style>`,
      'prod',
      {
        inlineTemplate,
      },
    ).code
  const root = temporaryFolder({
    'a.js': module('kept'),
    'b.js': module('dropped'),
    'main.js': 'import "./b.js"; export { default } from "./a.js"',
  })
  const [{ output }] = (await build({
    root,
    logLevel: 'silent',
    build: {
      write: false,
      lib: { entry: 'main.js', formats: ['es'], fileName: 'out' },
      rolldownOptions: { external: ['vue'] },
    },
  })) as any
  expect(output[0].code.match(/kept|dropped/g)).toEqual(['kept'])
})
