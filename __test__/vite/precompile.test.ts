import { hash } from 'node:crypto'
import fs from 'node:fs'
import type { Plugin } from 'vite'
import vivace, { type Options } from 'vivace/vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { native } from '../../bindings/native.js'
import { build, eventually, type Files, serve, type Setup } from '../support/vite.js'
import { APP } from './core.js'

const says = (text: string) => `<template><p>${text}</p></template>`

/**
 * A dev server that has finished pre-compiling, and a count of the files that it then compiles on
 * demand.
 */
async function precompiled(files: Files, setup?: Setup) {
  const app = await serve(files, setup)
  await eventually(() => app.logs.join()).toContain('pre-compiled')
  const run = vi.spyOn(native, 'run')
  onTestFinished(() => run.mockRestore())
  return { ...app, compiledOnDemand: () => run.mock.calls.length }
}

test('it logs one line, and serves from memory', async () => {
  const { logs, get, compiledOnDemand } = await precompiled({
    'A.vue': says('a'),
    'src/B.vue': says('b'),
    'dist/C.vue': '',
    'src/node_modules/D.vue': '',
  })
  expect(logs.filter((line) => line.includes('vivace'))).toEqual([
    expect.stringMatching(/^\[vivace\] pre-compiled 2 files in \d+ ms on \d+ threads?$/),
  ])
  expect(await get('/src/B.vue')).toContain('"b"')
  expect(compiledOnDemand()).toBe(0)
})

test('a build that comes after the threads compiles nothing on demand', async () => {
  const logged = vi.fn()
  const slow: Plugin = {
    name: 'slow',
    configResolved: ({ logger }) => void (logger.info = logged),
    load: () =>
      eventually(() => logged.mock.calls.join())
        .toContain('pre-compiled 2 files')
        .then(() => undefined),
  }
  const run = vi.spyOn(native, 'run')
  onTestFinished(() => run.mockRestore())
  const files = { ...APP, 'App.vue': APP['App.vue'].replace(/<style.*/, '') }
  const { js } = await build(files, { plugins: (vue) => [slow, vue] })
  expect(js).toContain('count')
  expect(run).not.toHaveBeenCalled()
})

test.each([
  ['filepath' as const, () => 'A.vue'],
  ['filepath-source' as const, (text: string) => `A.vue${text}`],
  [(path, source, _, hash) => hash(source + path), (text: string) => `${text}A.vue`],
])('a pre-compiled file has the id of the generator %s', async (componentIdGenerator, hashed) => {
  const text = `${says('é')}<style scoped>p {}</style>`
  const options = { features: { componentIdGenerator } }
  const { get, compiledOnDemand } = await precompiled({ 'A.vue': text }, { options })
  expect(await get('/A.vue')).toContain(`data-v-${hash('sha256', hashed(text)).slice(0, 8)}`)
  expect(compiledOnDemand()).toBe(0)
})

test('an isCustomElement function has the last word', async () => {
  const options = {
    template: { compilerOptions: { isCustomElement: (tag: string) => tag === 'x-own' } },
  }
  const files = { 'Own.vue': says('<x-own />'), 'Other.vue': says('<x-other />') }
  const { get } = await precompiled(files, { options })
  expect(await get('/Own.vue')).not.toContain('resolveComponent')
  expect(await get('/Other.vue')).toContain('_resolveComponent("x-other")')
})

const TREE = [
  'A.vue',
  'src/B.vue',
  'src/old/C.vue',
  'src/(a #b)/[é].vue',
  'lib/D.vue',
  '.site/E.vue',
]

test.each<[Options, string[]]>([
  [{}, TREE.slice(0, 5)],
  [
    { scanPatterns: ['src/**/*.vue'], ignorePatterns: ['**/old/**'] },
    ['src/B.vue', 'src/(a #b)/[é].vue'],
  ],
  [{ scanPatterns: ['./{src,lib}/*.vue', 'lib/D.vue'] }, ['src/B.vue', 'lib/D.vue']],
  [{ scanPatterns: ['**/*.vue', '!src', '!**/D.vue'] }, ['A.vue']],
  [
    { scanPatterns: ['src/old/*.vue', '.site/*.vue', 'nowhere/*.vue'], ignorePatterns: ['src/**'] },
    ['.site/E.vue'],
  ],
  [
    { scanPatterns: ['{lib,src/old}/*.vue', 'src/{', 'src/[', 'src\\', ''] },
    ['lib/D.vue', 'src/old/C.vue'],
  ],
  [{ root: 'src', scanPatterns: ['../lib/*.vue'] }, ['../lib/D.vue']],
])('the scan follows %j', async (options, expected) => {
  const found: string[] = []
  const features = { componentIdGenerator: (path: string) => `id${found.push(path)}` }
  await precompiled(Object.fromEntries(TREE.map((name) => [name, says('a')])), {
    options: { ...options, features },
  })
  expect(found.toSorted()).toEqual(expected.toSorted())
})

test('it follows the links to the packages of a workspace that the app depends on', async () => {
  const files = {
    'app/package.json': '{ "dependencies": { "ui": "*", "vue": "*", "gone": "*" } }',
    'app/A.vue': says('a'),
    'ui/package.json':
      '\ufeff{ "dependencies": { "icons": "*" }, "devDependencies": { "docs": "*" } }',
    'ui/src/B.vue': says('b'),
    'ui/dist/B.vue': says('b'),
    'icons/package.json': '{ "dependencies": { "ui": "*" } }',
    'icons/C.vue': says('c'),
    'docs/D.vue': says('d'),
  }
  const plugins: Setup['plugins'] = (vue, root) => {
    for (const name of ['ui', 'icons', 'docs'])
      fs.symlinkSync(`${root}/${name}`, `${root}/node_modules/${name}`, 'junction')
    return [
      vue,
      { name: 'app', config: () => ({ root: `${root}/app`, server: { fs: { allow: [root] } } }) },
    ]
  }
  const { root, logs, server, compiledOnDemand } = await precompiled(files, { plugins })
  expect(logs.join()).toContain('pre-compiled 3 files')
  expect((await server.transformRequest(`/@fs${root}/icons/C.vue`))?.code).toContain('"c"')
  expect(compiledOnDemand()).toBe(0)
})

test('a bad option is an error, and not a pre-compiled result', async () => {
  const options = { template: { compilerOptions: { whitespace: 'keep' as never } } }
  await expect(build({ 'App.vue': says('a') }, { options })).rejects.toThrow('"whitespace" must be')
})

test('a glob that the scan would misread is refused', () => {
  expect(() => vivace({ scanPatterns: ['@(src|lib)/*.vue'] })).toThrow('{a,b} in place of @(a|b)')
})

test('it is off under Vitest unless asked for', async () => {
  const background = vi.spyOn(native, 'findFiles')
  onTestFinished(() => background.mockRestore())
  const { get, server, logs } = await serve(
    { 'A.vue': says('a') },
    { options: { precompile: undefined } },
  )
  await get('/A.vue')
  await server.close()
  expect([background.mock.calls, logs.filter((line) => line.includes('vivace'))]).toEqual([[], []])
})

test('a result is not used for other text, another target or other options', async () => {
  let vue!: Plugin
  const rewrite: Plugin = {
    name: 'rewrite',
    enforce: 'pre',
    transform: (code) => code.replace('on disk', 'rewritten'),
  }
  const files = {
    'Text.vue': says('on disk'),
    'Target.vue': says('a'),
    'Options.vue': says('a   b'),
  }
  const { get, server } = await precompiled(files, {
    options: { template: { compilerOptions: {} } },
    plugins: (plugin) => [rewrite, (vue = plugin)],
  })
  expect(await get('/Text.vue')).toContain('"rewritten"')
  expect((await server.transformRequest('/Target.vue', { ssr: true }))?.code).toContain('ssrRender')
  vue.api.options.template.compilerOptions.whitespace = 'preserve'
  expect(await get('/Options.vue')).toContain('"a   b"')
})

test('files that are edited, created or replaced after the scan are served as they are now', async () => {
  const { get, save, edit } = await precompiled({
    ...APP,
    'A.vue': says('a'),
    'B.vue': `${says('b')}<style>.old {}</style>`,
  })
  await edit('A.vue', '>a', '>edited')
  await edit('props.ts', 'label', 'renamed')
  await save('C.vue', says('created'))
  expect(await get('/A.vue')).toContain('"edited"')
  expect(await get('/Badge.vue')).toContain('renamed:')
  expect(await get('/C.vue')).toContain('"created"')

  const style = '/B.vue?vue&type=style&index=0&lang.css'
  expect(await get(style)).toContain('.old')
  await save('B.vue', null)
  await save('B.vue', `${says('b')}<style>.new {}</style>`)
  await eventually(() => get(style)).toContain('.new')
})
