import { type FormatOptions, formatSfc } from 'vivace'
import { expect, test } from 'vitest'
import { componentsOf, PACKAGES } from '../../scripts/corpus.js'
import { programOf } from './program.js'

const OPTIONS: FormatOptions[] = [
  {},
  { directiveForm: 'long', sameNameBindings: 'long', layout: 'inline' },
  { sameNameBindings: 'short' },
  { preset: 'vue-style-guide' },
]

test.each(PACKAGES)(
  'the components of %s stay the same programs, and need formatting only once',
  { timeout: 120_000 },
  (spec) => {
    let compared = 0
    for (const [index, { filename, source }] of componentsOf(spec).entries()) {
      const options = OPTIONS[index % OPTIONS.length]
      const { code } = formatSfc(source, options)
      expect(formatSfc(code, options).code === code, filename).toBe(true)
      const before = code === source ? undefined : programOf(source, filename)
      if (before === undefined) continue
      expect(programOf(code, filename) === before, filename).toBe(true)
      compared++
    }
    expect(compared).toBeGreaterThan(10)
  },
)

test.each([
  ['style="top: 0"', ':style="a"'],
  ['id="a"', 'v-bind="b"'],
  ['@click="a"', '@click.stop="b"'],
  ['v-a', 'v-b'],
])('the comparison notices when %s and %s change places', (first, second) => {
  const program = (attributes: string) =>
    programOf(`<template><p ${attributes} /></template>`, 'A.vue')
  expect(program(`${first} ${second}`)).not.toBe(program(`${second} ${first}`))
})
