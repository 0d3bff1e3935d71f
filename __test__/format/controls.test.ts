// Generated form controls in Chromium, which fits a value to the attributes that a control has at
// that moment.
import { createRequire } from 'node:module'
import type { Page } from 'playwright-core'
import { type FormatOptions, formatSfc } from 'vivace'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'

const OPTIONS = '<option>a</option><option>b</option><option>c</option>'
/**
 * A tag, its attributes, and its content. Each control is read as it mounts, and again when `n` is
 * 1.
 */
const CONTROLS: [tag: string, attributes: string[], content?: string][] = [
  ['input', ['type="date"', ':valueAsDate="new Date(864e5 * (n + 9))"', 'min="1970-01-02"']],
  ['input', [`:type="n ? 'month' : 'date'"`, ':value-as-date.camel="new Date(864e5 * (n + 40))"']],
  ['input', ['type="number"', '.valueAsNumber="n + 7"', 'step="2"']],
  [
    'input',
    [
      'type="range"',
      'min="110"',
      ':max="200 + n * 200"',
      'step="0.5"',
      ':valueAsNumber="150.5 + n * 200"',
    ],
  ],
  [
    'input',
    ['type="range"', ':min="-50"', ':max="200 + n * 200"', 'step="7"', ':value="150 + n * 200"'],
  ],
  ['input', ['type="range"', 'min="20"', 'max="500"', ':step="30"']],
  ['input', ['type="range"', 'max="500"', ':defaultValue="300"', 'step="25"']],
  ['input', ['type="range"', ':max="500"', 'step="0.5"', 'v-model="model"']],
  ['input', ['type="email"', 'multiple', `.value="' a@b.c , d@e.f '"`]],
  ['input', ['type="checkbox"', ':checked="!n"', ':defaultChecked="true"', 'value="v"']],
  ['input', ['value="abcdef"', ':selectionStart="2 + n"', ':selectionEnd="4"']],
  ['select', ['multiple', ':selectedIndex="n + 1"', 'size="3"'], OPTIONS],
  ['select', [`v-html="'${OPTIONS}'"`, ':selectedIndex="n + 1"']],
  ['textarea', [`.value="'abcdef' + n"`, ':selectionStart="2"'], ''],
  ['progress', [':max="10 + n * 10"', ':value="5 + n * 10"'], ''],
  ['Field', ['type="date"', ':valueAsDate="new Date(864e5 * (n + 9))"'], ''],
  ['component', [`:is="'input'"`, 'type="range"', 'max="300"', ':valueAsNumber="250"'], ''],
]
const BYSTANDERS = ['id="i"', ':title="n"', '@blur="n"', 'v-if="true"', 'required']

function generate(rounds: number): string[] {
  let seed = 1
  const random = () => (seed = (seed * 48_271) % 2_147_483_647)
  return CONTROLS.flatMap(([tag, attributes, content]) =>
    Array.from({ length: rounds }, () => {
      const shuffled = [...attributes, ...BYSTANDERS]
        .map((text) => ({ text, place: random() }))
        .toSorted((a, b) => a.place - b.place)
      return `<${tag} ${shuffled.map(({ text }) => text).join(' ')}>${content === undefined ? '' : `${content}</${tag}>`}`
    }),
  )
}

async function shown(page: Page, templates: string[]): Promise<string[]> {
  // The production build, since Vue rightly warns of the orders that a browser refuses.
  await page.addScriptTag({
    path: createRequire(import.meta.url).resolve('vue/dist/vue.global.prod.js'),
  })
  return page.evaluate(async (all) => {
    const { createApp, nextTick } = (window as any).Vue
    const states: string[] = []
    for (const template of all) {
      const app = createApp({
        template,
        data: () => ({ n: 0, model: 250.5 }),
        components: { Field: { template: '<input>' } },
      })
      const instance = app.mount(document.body.appendChild(document.createElement('div')))
      const read = () =>
        ['value', 'checked', 'selectedIndex', 'selectionStart', 'selectionEnd'].map(
          (name) => instance.$el[name],
        )
      const mounted = read()
      instance.n = 1
      await nextTick()
      states.push(`${mounted} then ${read()}`)
      app.unmount()
    }
    return states
  }, templates)
}

browserTest.for<FormatOptions>([
  {},
  { directiveOrder: ['html', 'bind', 'model'] },
  { preset: 'vue-style-guide', sortAttributes: true },
])('controls show the same value after formatting with %o', async (options, { page }) => {
  const tags = generate(20)
  const formatted = tags.map((tag) =>
    formatSfc(`<template>${tag}</template>`, options).code.replace(/<\/?template>/g, ''),
  )
  const [before, after] = [await shown(page, tags), await shown(page, formatted)]
  expect(tags.filter((_, index) => before[index] !== after[index])).toEqual([])
  expect(tags.filter((tag, index) => tag !== formatted[index]).length).toBeGreaterThan(
    tags.length * 0.9,
  )
})

browserTest('the comparison notices a value that comes before its type', async ({ page }) => {
  const value = ':valueAsDate="new Date(0)"'
  const states = await shown(page, [`<input type="date" ${value}>`, `<input ${value} type="date">`])
  expect(states.map((state) => state.split(',')[0])).toEqual(['1970-01-01', ''])
})
