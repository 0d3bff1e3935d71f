import { expect, test } from 'vitest'
import { compileSfc, compileSfcBatch } from 'vivace'
import { readShapes } from '../../scripts/shapes.js'
import { compile, optionsFor } from '../support/index.js'

const MB = 1 << 20
const filled = (part: string, size: number) => part.repeat(Math.ceil(size / part.length))

test.each(
  [
    [
      'template',
      `<template><div>${filled('<p :title="a">Some text, and then {{ b }} more of it.</p>\n', 16 * MB)}<i id="last" /></div></template>`,
    ],
    [
      'script',
      `<script setup lang="ts">${filled('record("some text", { at: 1 as number })\n', 16 * MB)}last()</script>`,
    ],
    [
      'style',
      `<template><p /></template><style scoped>${filled('.a > .b { margin: 0 auto }\n', 16 * MB)}.last {}</style>`,
    ],
  ].map(([block, source]) => ({ block, source: source! })),
)('a $block of 16 MB compiles to its end', ({ source }) => {
  const { code, css = '' } = compile(source, 'dev')
  expect(code.includes('last') || css.includes('.last[data-v-')).toBe(true)
})

test('a file beyond the limit is refused, and the rest of its batch compiles', async () => {
  const huge = `<template>${'a'.repeat(65 * MB)}</template>`
  expect(compileSfc(huge).errors.map(({ message }) => message)).toEqual([
    'The file is larger than 64 MB.',
  ])
  const results = await compileSfcBatch(
    [huge, '<template>a</template>'].map((source) => ({ filename: 'A.vue', source })),
  )
  expect(results.map(({ errors }) => errors.length)).toEqual([1, 0])
})

// Memory is counted in crates/checks and time is measured in the benchmarks. At this size quadratic
// work is a hang.
test.each(readShapes())('50,000 $name get an answer', ({ source, fails }) => {
  const text = source(50_000)
  for (const mode of ['dev', 'ssr-prod', 'vapor-prod'] as const) {
    const { errors } = compileSfc(text, optionsFor(mode, { sourceMap: true }))
    expect(errors[0]?.message ?? 'none').toMatch(fails ? /^(?!none$|Vivace failed)/ : /^none$/)
  }
})

test('slots that would repeat gigabytes on the server are refused', () => {
  const source = `<template>${'<Child>'.repeat(1000)}${'a'.repeat(8 * MB)}${'</Child>'.repeat(1000)}</template>`
  expect(compileSfc(source, { ssr: true }).errors).toMatchObject([
    { message: expect.stringContaining('more than 256 MB'), loc: { start: { line: 1 } } },
  ])
})
