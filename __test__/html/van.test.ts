import { expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { expectText, open, render } from './browser.js'
import { ask, component } from './support.js'

const van = (files, more = {}) => render(files, { entry_path: 'index.van', ...more })

browserTest('a `let` that handlers change is reactive', async ({ page }) => {
  const script = `import Label from './label.vue'
    let count: number = start, items = [] as string[], text
    const double = computed(() => ({ count }).count * 2)
    function add() { count += 10; items.push(text) }`
  const files = {
    'index.van': `<script setup lang="ts">${script}</script><template>
      <input v-model="text"><b @click="count++">+</b><i @click="add">+</i>
      <Label>{{ title }} {{ count }} {{ double }} {{ items.join() }}</Label></template>`,
    'label.vue': '<template><p><slot /></p></template>',
  }
  await open(page, van(files, { data: undefined, data_json: '{"title":"T","start":1}' }))
  await page.fill('input', 'x')
  await page.click('b')
  await page.click('i')
  await expectText(page, 'p', 'T 12 24 x')
})

test('a `let` that nothing changes needs no script', () => {
  const { html } = van(
    {
      'index.van': component(
        `import SayHello from './say-hello.van'\nlet who = user.name`,
        '<say-hello :name="who" />',
      ),
      'say-hello.van': component(
        'defineProps({ name: String })',
        '<p>{{ greeting }}, {{ name }}</p>',
      ),
    },
    { data: { user: { name: 'Ada' }, greeting: 'Hi' } },
  )
  expect(html).toContain('<body><p>Hi, Ada</p></body>')
})

test('an error keeps its line', () => {
  const files = { 'index.van': component('let n =\n  0\nnull.x', '<b @click="n++" />') }
  expect(ask({ entry_path: 'index.van', files, data: {} })).toMatchObject({
    ok: false,
    file: 'index.van',
    line: 4,
  })
})

test('a .vue file gets none of this', () => {
  const files = { 'App.vue': component('const who = user.name') }
  expect(ask({ entry_path: 'App.vue', files, data: { user: {} } }).error).toContain(
    'user is not defined',
  )
})
