import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { build, serve } from '../support/vite.js'

const SOURCE =
  '<template><p /></template>\n<style scoped>\np { top: 0 }\np :deep(b) { left: 0 }\n</style>'

test('a style’s map in the dev server leads back to the component', async () => {
  const { server } = await serve({ 'App.vue': SOURCE }, { config: { css: { devSourcemap: true } } })
  const { code, map } = (await server.transformRequest(
    '/App.vue?direct&vue&type=style&index=0&scoped=x&lang.css',
  ))!
  const lines = code.slice(0, code.indexOf('left')).split('\n')
  const place = originalPositionFor(new TraceMap(map as never), {
    line: lines.length,
    column: lines.at(-1)!.length,
  })
  expect(place).toMatchObject({ source: expect.stringMatching(/App\.vue$/), line: 4, column: 13 })
})

test('Lightning CSS may see :deep() first, and does not warn of it', async () => {
  const { css, logs } = await build(
    { 'App.vue': SOURCE },
    { config: { css: { transformer: 'lightningcss' } } },
  )
  expect(css).toMatch(/p\[data-v-\w+\] b\{left:0\}/)
  expect(logs.join()).not.toContain('deep')
})

test('a library that was compiled elsewhere may ask for its styles by id', async () => {
  const main = "import './a.css?vue&type=style&index=0&id=1a2b3c4d&src=true&scoped=true&lang.css'"
  expect((await build({ 'main.js': main, 'a.css': 'p { top: 0 }' })).css).toContain(
    'p[data-v-1a2b3c4d]',
  )
})

test('two components scope one file each to themselves', async () => {
  const user = (text: string) =>
    `<template><p>${text}</p></template><style scoped src="./shared.css" />`
  const main = "import A from './A.vue'; import B from './B.vue'; console.log(A, B)"
  const { js, css } = await build({
    'main.js': main,
    'A.vue': user('a'),
    'B.vue': user('b'),
    'shared.css': 'p{top:0}',
  })
  const ids = (text: string) => new Set(text.match(/data-v-\w{8}/g))
  expect(ids(css).size).toBe(2)
  expect(ids(css)).toEqual(ids(js))
})

test('a custom element refuses a CSS module', async () => {
  const files = { 'App.vue': '<template><p /></template><style module>.a {}</style>' }
  await expect(build(files, { options: { features: { customElement: true } } })).rejects.toThrow(
    '<style module>',
  )
})
