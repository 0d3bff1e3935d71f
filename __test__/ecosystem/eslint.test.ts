// The formatter's preset beside the real `vue/attributes-order`.
import { Linter } from 'eslint'
import vue from 'eslint-plugin-vue'
import { formatSfc } from 'vivace'
import { expect, test } from 'vitest'
import parser from 'vue-eslint-parser'

const linter = new Linter()
const config: Linter.Config = {
  languageOptions: { parser },
  plugins: { vue },
  rules: { 'vue/attributes-order': 'error' },
}
const complaints = (source: string) => linter.verify(source, config).map(({ message }) => message)

/** ESLint stops after ten passes, and the rule moves one attribute in each. */
function fix(source: string): Linter.FixReport {
  const report = linter.verifyAndFix(source, config)
  return report.messages.some((message) => message.fix) ? fix(report.output) : report
}

function format(source: string): string {
  const { code, errors } = formatSfc(source, { preset: 'vue-style-guide' })
  expect(errors).toEqual([])
  return code
}

/** No two of them depend on their order. */
const INDEPENDENT = [
  ':is="a"',
  'v-for="item in list"',
  'v-if="a"',
  'v-show="a"',
  'v-cloak',
  'v-once',
  'id="a"',
  'ref="a"',
  ':key="a"',
  'slot="a"',
  'v-model="a"',
  'v-model:open="a"',
  'v-memo="[a]"',
  'title="a"',
  ':label="a"',
  '.size="a"',
  'disabled',
  'class="a"',
  '@click="a"',
  '@close.once="a"',
  'v-text="a"',
]
const DEPENDENT = [
  'v-bind="a"',
  'v-on="a"',
  ':[a]="a"',
  '@[a]="a"',
  'v-focus',
  '@input="a"',
  ':style="a"',
  'type="a"',
  ':value="a"',
  ':class="a"',
]

function components(attributes: string[], count: number, always: string[] = []): string[] {
  let seed = 1
  const random = () => (seed = (seed * 48_271) % 2_147_483_647)
  const shuffle = (list: string[]) =>
    list
      .map((text) => ({ text, place: random() }))
      .toSorted((a, b) => a.place - b.place)
      .map(({ text }) => text)
  return Array.from(
    { length: count },
    () =>
      `<template><Field ${shuffle([...always, ...shuffle(attributes).slice(0, 2 + (random() % 7))]).join(' ')} /></template>`,
  )
}

test('what the preset writes passes the rule, and is what its fix writes', () => {
  const sources = components(INDEPENDENT, 400)
  expect(sources.filter((source) => complaints(source).length > 0).length).toBeGreaterThan(300)
  for (const source of sources) {
    expect(complaints(format(source)), source).toEqual([])
    expect(format(source)).toBe(fix(source).output)
  }
})

test.each([
  ['v-bind="a"', ['v-for="item in list"', 'v-if="a"', 'v-once', 'v-focus', '#default']],
  [
    'v-on="a"',
    [
      'v-if="a"',
      'id="a"',
      'ref="a"',
      'class="a"',
      ':class="a"',
      'v-focus',
      '@click="a"',
      'v-text="a"',
    ],
  ],
])('%s is in the way of nothing that it cannot override', (object, others) => {
  for (const source of components(others, 100, [object]))
    expect(complaints(format(source)), source).toEqual([])
})

test('the preset leaves alone whatever the rule accepts, so the two never undo each other', () => {
  const fixed = components([...INDEPENDENT, ...DEPENDENT], 1000).map((source) => {
    expect(format(format(source))).toBe(format(source))
    return fix(format(source))
  })
  const accepted = fixed.filter(({ messages }) => messages.length === 0).map(({ output }) => output)
  expect(accepted.length).toBeGreaterThan(800)
  expect(accepted.filter((source) => format(source) !== source)).toEqual([])
  for (const { output } of fixed) expect(fix(format(output)).output).toBe(format(output))
})
