import fs from 'node:fs'
import path from 'node:path'
import { compileSfc, compileSfcBatch } from 'vivace'
import { expect, test } from 'vitest'
import { temporaryFolder } from '../support/index.js'

const SOURCE =
  '<script setup>\nconst a = "é😀"\n</script>\n<template>\n  <p>{{ a }}</p>\n</template>\n'

test.each([1, 3, undefined])(
  'results equal single calls and keep their order on %s threads',
  async (threads) => {
    const files = Array.from({ length: 300 }, (_, index) => ({
      filename: `C${index}.vue`,
      source: `<template>${`<p :id="n${index}"/>`.repeat(index % 7 === 0 ? 200 : 1)}${index % 50 === 0 ? '<b>' : ''}</template>`,
    }))
    const singles = files.map(({ filename, source }) =>
      compileSfc(source, { filename, sourceMap: true }),
    )
    expect(await compileSfcBatch(files, { sourceMap: true, threads })).toEqual(singles)
  },
)

test('an empty batch resolves', async () => {
  expect(await compileSfcBatch([])).toEqual([])
})

test('the event loop turns while a batch runs', async () => {
  let turned = false
  setImmediate(() => (turned = true))
  await compileSfcBatch(Array.from({ length: 2000 }, () => ({ filename: 'A.vue', source: SOURCE })))
  expect(turned).toBe(true)
})

test('files as people save them give the same result as a clean one', async () => {
  const marked = `\ufeff${SOURCE}`
  const variants = {
    'bom/A.vue': marked,
    'utf-16le/A.vue': Buffer.from(marked, 'utf16le'),
    'utf-16be/A.vue': Buffer.from(marked, 'utf16le').swap16(),
    'no final newline #1/A.vue': SOURCE.trimEnd(),
    'crlf 中文/A.vue': SOURCE.replaceAll('\n', '\r\n'),
  }
  const folder = temporaryFolder(variants)
  const { code } = compileSfc(SOURCE, { filename: 'A.vue' })
  const results = await compileSfcBatch(
    Object.keys(variants).map((name) => path.join(folder, name)),
  )
  expect(results.map((result) => result.code.replaceAll('\r\n', '\n'))).toEqual(
    results.map(() => code),
  )
  expect(compileSfc(marked, { sourceMap: true })).toEqual(compileSfc(SOURCE, { sourceMap: true }))
})

test('a file that cannot be read fails alone', async () => {
  const folder = temporaryFolder({
    'Good.vue': SOURCE,
    'Latin.vue': Buffer.from('<template>\ncafé</template>', 'latin1'),
    'Folder.vue/x': '',
  })
  const results = await compileSfcBatch(
    ['Missing.vue', 'Latin.vue', 'Folder.vue', 'Good.vue'].map((name) => path.join(folder, name)),
  )
  expect(results.map(({ errors }) => errors.map((error) => error.message))).toEqual([
    [`Cannot read ${path.join(folder, 'Missing.vue')}: there is no such file.`],
    ['Line 2 holds bytes that are not valid UTF-8.'],
    [`Cannot read ${path.join(folder, 'Folder.vue')}: it is not a regular file.`],
    [],
  ])
  expect(results[1].errors[0].loc?.start).toMatchObject({ line: 2, column: 4 })
})

test('the next batch sees a changed type file', async () => {
  const folder = temporaryFolder({
    'props.ts': 'export interface P { before: string }',
    'A.vue': '<script setup lang="ts">import type { P } from "./props"; defineProps<P>()</script>',
  })
  const compile = async () => (await compileSfcBatch([path.join(folder, 'A.vue')]))[0].code
  expect(await compile()).toContain('before:')
  fs.writeFileSync(path.join(folder, 'props.ts'), 'export interface P { later: string }')
  expect(await compile()).toContain('later:')
})

test('an error thrown by isCustomElement rejects the batch', async () => {
  const isCustomElement = () => {
    throw new Error('no opinion')
  }
  await expect(
    compileSfcBatch([{ filename: 'A.vue', source: SOURCE }], { isCustomElement }),
  ).rejects.toThrow('no opinion')
})

test('files that cross together keep their own maps, errors and custom elements', async () => {
  const sources = [
    '<template><x-a /></template>',
    '<template><p></template>',
    '<template><x-b /></template>',
  ]
  const files = Array.from({ length: 60 }, (_, index) => ({
    filename: `${index}.vue`,
    source: sources[index % 3]!,
  }))
  const options = { sourceMap: true, isCustomElement: (tag: string) => tag === 'x-a' }
  const alone = files.map(({ filename, source }) => compileSfc(source, { ...options, filename }))
  expect(await compileSfcBatch(files, { ...options, threads: 1 })).toEqual(alone)
  expect(
    alone.slice(0, 3).map(({ code, errors }) => [code.includes('resolveComponent'), errors.length]),
  ).toEqual([
    [false, 0],
    [false, 1],
    [true, 0],
  ])
})
