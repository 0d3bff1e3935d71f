import {
  compileSfc,
  compileSfcBatch,
  compileStyle,
  compileTemplate,
  parseSfc,
  type SfcOptions,
} from 'vivace'
import { describe, expect, test } from 'vitest'
import { compile, temporaryFolder } from '../support/index.js'

const template = (markup: string, options?: SfcOptions) =>
  compile(`<template>${markup}</template>`, 'dev', options).code
const setup = (script: string) => `<script setup lang="ts">${script}</script>`

describe('a bad option throws a TypeError that names it', () => {
  test.each<[string, unknown]>([
    ['filename', 1],
    ['scopeId', 'a"]{'],
    ['scopeId', 'data-v-'],
    ['isProduction', 'yes'],
    ['vueVersion', '2.7'],
    ['vueVersion', '3.4.38'],
    ['whitespace', 'keep'],
    ['delimiters', ['', '}']],
    ['isCustomElement', /^x-/],
    ['transformAssetUrls', { bass: '/' }],
    ['hoistStatic', { scripts: true }],
    ['globalTypeFiles', 'a.d.ts'],
    ['isProd', true],
    ['constructor', true],
  ])('%s: %j', (name, value) => {
    const call = () => compileSfc('<template/>', { [name]: value })
    expect(call).toThrow(TypeError)
    expect(call).toThrow(`"${name}"`)
  })

  test('in every function', async () => {
    expect(() => parseSfc('', { ssr: true } as never)).toThrow('"ssr"')
    expect(() => compileStyle('', { scoped: 1 } as never)).toThrow('"scoped"')
    expect(() => compileTemplate('', { component: 'x' } as never)).toThrow('"component"')
    expect(() => compileSfc('', { vapor: true, vueVersion: '3.5' })).toThrow(
      '"vapor" needs Vue 3.6',
    )
    expect(() => compileSfc(Buffer.from('x') as never)).toThrow(
      'The source must be a string, not a buffer.',
    )
    await expect(compileSfcBatch([], { threads: 0 })).rejects.toThrow('"threads"')
    await expect(compileSfcBatch(['a.vue', {} as never])).rejects.toThrow('files[1]')
  })
})

test('the scope id has its prefix either way, and defaults to a hash of the file name', () => {
  const scopeId = (options: SfcOptions) => compileSfc('<template><p/></template>', options).scopeId
  expect([scopeId({ scopeId: 'abc' }), scopeId({ scopeId: 'data-v-abc' })]).toEqual([
    'data-v-abc',
    'data-v-abc',
  ])
  // The first digits of the SHA-256 of "abc".
  expect(scopeId({ filename: 'abc' })).toBe('data-v-ba7816bf')
})

test('an option may hold half of a surrogate pair, or text that looks like its escape', () => {
  expect(template('\ufffda\\ud800', { delimiters: ['\ud800', '\\ud800'] })).toContain(
    '_toDisplayString(_ctx.a)',
  )
})

test('templates are inlined in production unless told otherwise', () => {
  const isInlined = (options: SfcOptions) =>
    !compileSfc(`${setup('const a = 1')}<template>{{ a }}</template>`, options).code.includes(
      '_sfc_render',
    )
  const all = [
    {},
    { isProduction: true },
    { isProduction: true, inlineTemplate: false },
    { inlineTemplate: true },
  ]
  expect(all.map(isInlined)).toEqual([false, true, false, true])
})

test('whitespace, comments and delimiters change how markup is read', () => {
  expect(template('<p>a   b</p>', { whitespace: 'preserve' })).toContain('"a   b"')
  expect(template('<p><!--note--></p>')).toContain('"note"')
  expect(template('<p><!--note--></p>', { comments: false })).not.toContain('"note"')
  expect(template('<p><!--note--></p>', { isProduction: true, comments: true })).toContain('"note"')
  expect(template('[[ a ]] {{ b }}', { delimiters: ['[[', ']]'] })).toContain(
    '_toDisplayString(_ctx.a) + " {{ b }}"',
  )
})

test('isCustomElement may be a list or a function, in a batch too', async () => {
  const source = '<template><x-a><y-b/></x-a></template>'
  const expected = compileSfc(source, { isCustomElement: ['x-a'] }).code
  expect(expected.match(/_resolveComponent\(".*"\)/g)).toEqual(['_resolveComponent("y-b")'])
  const isCustomElement = (tag: string) => tag.startsWith('x-')
  expect(compileSfc(source, { isCustomElement }).code).toBe(expected)
  const [fromDisk] = await compileSfcBatch([`${temporaryFolder({ 'A.vue': source })}/A.vue`], {
    isCustomElement,
  })
  expect(fromDisk.code).toBe(expected)
  expect(compileTemplate('<x-a/>', { isCustomElement }).code).not.toContain('resolveComponent')
})

test('transformAssetUrls takes a switch, a tag map or its full form', () => {
  const markup = '<p><img src="./a.png"><img src="/b.png"><x-pic file="./c.png"/></p>'
  const imports = (transformAssetUrls?: SfcOptions['transformAssetUrls']) =>
    template(markup, { transformAssetUrls }).match(/(?<=from ["'])[./\w]+png/g)
  expect(imports()).toEqual(['./a.png'])
  expect(imports(false)).toBeNull()
  expect(imports({ includeAbsolute: true })).toEqual(['./a.png', '/b.png'])
  expect(imports({ 'x-pic': ['file'] })).toEqual(['./c.png'])
  expect(template(markup, { transformAssetUrls: { base: '/static/' } })).toContain(
    '"/static/a.png"',
  )
})

test('hoistStatic and cacheHandlers switch their optimisations off', () => {
  const source = `${setup('const limit = 1')}<template><p><b>fixed</b><a @click="go()"/></p></template>`
  const code = (options?: SfcOptions) => compile(source, 'dev', options).code
  const hoistsConstant = (text: string) =>
    text.indexOf('const limit') < text.indexOf('const _sfc_main')
  const slots = (text: string) => new Set(text.match(/_cache\[\d+\]/g)).size
  expect([hoistsConstant(code()), slots(code())]).toEqual([true, 2])
  expect([
    hoistsConstant(code({ hoistStatic: false })),
    slots(code({ hoistStatic: false })),
  ]).toEqual([false, 1])
  expect(hoistsConstant(code({ hoistStatic: { template: false } }))).toBe(true)
  expect(slots(code({ cacheHandlers: false }))).toBe(1)
})

test('customElement keeps prop types in production', () => {
  const source = setup('defineProps<{ size: number }>()')
  expect(compile(source, 'prod').code).not.toContain('Number')
  expect(compile(source, 'prod', { customElement: true }).code).toContain('Number')
})

test('propsDestructure can be switched off or forbidden', () => {
  const source = setup("const { a } = defineProps(['a']); use(a)")
  expect(compile(source).code).toContain('use(__props.a)')
  expect(compile(source, 'dev', { propsDestructure: false }).code).toContain('use(a)')
  expect(compileSfc(source, { propsDestructure: 'error' }).errors).toHaveLength(1)
})

test('globalTypeFiles supply types, and are listed as dependencies', () => {
  const file = `${temporaryFolder({ 'global.d.ts': 'interface Shared { size: number }' })}/global.d.ts`
  const { code, dependencies } = compile(setup('defineProps<Shared>()'), 'dev', {
    globalTypeFiles: [file],
  })
  expect(code).toContain('size: { type: Number, required: true }')
  expect(dependencies).toEqual([file])
})

test('a vapor attribute selects Vue 3.6, and only warns under 3.5', () => {
  const source = '<template vapor><p/></template>'
  expect(compileSfc(source).code).toContain('__vapor: true')
  const { code, warnings } = compileSfc(source, { vueVersion: '3.5.20' })
  expect(code).not.toContain('__vapor')
  expect(warnings).toMatchObject([{ loc: { start: { line: 1, column: 11 } } }])
})
