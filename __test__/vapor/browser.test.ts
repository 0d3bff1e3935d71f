// Whole apps in Chromium, through the plugin. Its options and hot updates are in
// ../vite/vapor.test.ts.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'
import {
  buildIn,
  createApp,
  eventually,
  open,
  openForEditing,
  preview,
  STAGES,
  styleOf,
  textOf,
} from '../support/vite.js'

const vue = 'vue-vapor'
const allVapor = { vue, options: { vapor: true } }
const main = (create: string) =>
  `import { ${create} } from 'vue'; import App from './App.vue'; ${create}(App).mount('#app')`

const APP = {
  'main.js': main('createVaporApp'),
  'App.vue': `<script setup>
import { ref } from 'vue'
import Panel from './Panel.vue'
import Rows from './Rows.vue'
import Settings from './Settings.vue'
const hasFooter = ref(false)
</script>
<template>
  <Panel title="Rows">
    <template #header="{ title }"><h1>{{ title }}!</h1></template>
    <Rows />
    <template v-if="hasFooter" #footer>given</template>
  </Panel>
  <Settings />
  <button id="footer" @click="hasFooter = !hasFooter">footer</button>
</template>`,
  'Panel.vue': `<script setup>defineProps(['title'])</script>
<template><section><slot name="header" :title /><slot /><footer><slot name="footer">fallback</slot></footer></section></template>`,
  'Rows.vue': `<script setup lang="ts">
import { ref } from 'vue'
let next = 3
const rows = ref([{ id: 1, label: 'row 1' }, { id: 2, label: 'row 2' }]), selected = ref<number>(), color = ref('rgb(255, 0, 0)')
const create = () => rows.value.push({ id: next, label: 'row ' + next++ })
</script>
<template>
  <button id="create" @click="create">create</button>
  <button id="update" @click="rows[0]!.label += '*'">update</button>
  <button id="swap" @click="[rows[0], rows[2]] = [rows[2], rows[0]]">swap</button>
  <table><tbody>
    <tr v-for="(row, index) in rows" :key="row.id" :id="'row' + row.id" :class="{ selected: row.id === selected }">
      <th @click.delegate="selected = row.id">{{ row.label }}</th>
      <td><button @click="rows.splice(index, 1)">remove</button></td>
    </tr>
  </tbody></table>
</template>
<style scoped>.selected { color: v-bind(color) }</style>`,
  'Settings.vue': `<script setup>
import { reactive, ref } from 'vue'
const form = reactive({ name: 'a', age: 1, tags: [], size: 's', pet: 'cat', note: '' }), sent = ref('')
</script>
<template>
  <form @submit.prevent="sent = JSON.stringify(form)">
    <input id="name" v-model.trim="form.name"><input id="age" v-model.number="form.age">
    <input v-for="tag in ['x', 'y']" :id="tag" type="checkbox" :value="tag" v-model="form.tags">
    <input type="radio" value="s" v-model="form.size"><input id="large" type="radio" value="l" v-model="form.size">
    <select v-model="form.pet"><option>cat</option><option :value="2">two</option></select>
    <textarea v-model="form.note" />
    <button id="send">send</button><output v-show="sent">{{ sent }}</output>
  </form>
</template>`,
}

async function useApp(page: Page) {
  const labels = () => eventually(() => page.locator('th').allTextContents())
  await textOf(page, 'h1').toBe('Rows!')
  await page.click('#create')
  await page.click('#update')
  await labels().toEqual(['row 1*', 'row 2', 'row 3'])
  const first = await page.locator('#row1').elementHandle()
  await page.click('#swap')
  await labels().toEqual(['row 3', 'row 2', 'row 1*'])
  expect(await first!.evaluate((row) => row.matches('tr:last-of-type') && row.isConnected)).toBe(
    true,
  )
  for (const id of [2, 3]) await page.click(`#row${id} th`)
  await textOf(page, '.selected th').toBe('row 3')
  await styleOf(page, '.selected', 'color').toBe('rgb(255, 0, 0)')
  await page.click('#row2 button')
  await labels().toEqual(['row 3', 'row 1*'])

  await textOf(page, 'footer').toBe('fallback')
  await page.click('#footer')
  await textOf(page, 'footer').toBe('given')

  await styleOf(page, 'output', 'display').toBe('none')
  await page.fill('#name', ' Ada ')
  await page.fill('#age', '36')
  await page.fill('textarea', 'hi')
  await page.selectOption('select', { label: 'two' })
  for (const id of ['#y', '#large', '#send']) await page.click(id)
  await textOf(page, 'output').toBe(
    '{"name":"Ada","age":36,"tags":["y"],"size":"l","pet":2,"note":"hi"}',
  )
}

browserTest.for(STAGES)('%s: a keyed table, a form and slots work', async (stage, { page }) => {
  await open(page, stage, APP, allVapor)
  await useApp(page)
})

browserTest('a page from the server hydrates in place, and then works', async ({ page }) => {
  const root = createApp(
    {
      ...APP,
      'main.js': `window.served = [...document.querySelectorAll('#app *')]\n${main('createVaporSSRApp')}`,
      'server.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import App from './App.vue'
        export const render = () => renderToString(createSSRApp(App))`,
    },
    allVapor,
  )
  await buildIn(root, { ...allVapor, config: { build: { ssr: 'server.js', outDir: 'server' } } })
  await buildIn(root, {
    vue,
    options: { vapor: true, features: { prodHydrationMismatchDetails: true } },
  })
  const html = await (
    await import(pathToFileURL(path.join(root, 'server/server.js')).href)
  ).render()
  expect(html).toContain('row 2')
  const index = path.join(root, 'dist/index.html')
  fs.writeFileSync(
    index,
    fs.readFileSync(index, 'utf8').replace('<div id="app">', (tag) => tag + html),
  )

  await page.goto(await preview(root))
  expect(
    await page.evaluate('served.length > 20 && served.every((element) => element.isConnected)'),
  ).toBe(true)
  await useApp(page)
})

const layer = (
  name: string,
  vapor: boolean,
  inner?: string,
) => `<script setup${vapor ? ' vapor' : ''}>
${inner ? `import Inner from './${inner}.vue'` : ''}
const count = defineModel({ default: 0 })
</script>
<template>
  <div>
    <button id="${name}" @click="count++">{{ count }}</button><slot :double="count * 2" />
    ${inner ? `<Inner v-model="count" #="{ double }"><i id="${name}-slot">{{ double }}</i></Inner>` : ''}
  </div>
</template>`

const mixed = (startsWithVapor: boolean) => {
  const create = startsWithVapor ? 'createVaporApp' : 'createApp'
  return {
    'main.js': `import { ${create}, vaporInteropPlugin } from 'vue'; import App from './App.vue'; ${create}(App).use(vaporInteropPlugin).mount('#app')`,
    'App.vue': layer('outer', startsWithVapor, 'Middle'),
    'Middle.vue': layer('middle', !startsWithVapor, 'Leaf'),
    'Leaf.vue': layer('leaf', startsWithVapor),
  }
}

browserTest.for(
  STAGES.flatMap((stage) => [
    { stage, root: 'Vapor' },
    { stage, root: 'virtual' },
  ]),
)(
  '$stage: models and scoped slots cross between the two kinds under a $root root',
  async ({ stage, root }, { page }) => {
    await open(page, stage, mixed(root === 'Vapor'), { vue })
    for (const id of ['#outer', '#middle', '#leaf']) await page.click(id)
    await eventually(() => page.locator('button, i').allTextContents()).toEqual([
      '3',
      '3',
      '6',
      '3',
      '6',
    ])
  },
)

browserTest('a hot update of a template with a loop keeps its state', async ({ page }) => {
  const { edit } = await openForEditing(page, APP, allVapor)
  await page.click('#create')
  await edit('Rows.vue', '{{ row.label }}', '{{ index }}: {{ row.label }}')
  await eventually(() => page.locator('th').allTextContents()).toEqual([
    '0: row 1',
    '1: row 2',
    '2: row 3',
  ])
})
