// The plugin's part of Vapor mode, under Vue 3.6.
import { expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { open, openForEditing, serve, STAGES, styleOf, textOf } from '../support/vite.js'

const vue = 'vue-vapor'
const counter = (name: string, children = '', imports = '') =>
  `<script setup>import { ref } from 'vue'\n${imports}\nconst step = 1, n = ref(0)</script>
<template><div><button id="${name}" @click="n += step">count {{ n }}</button>${children}</div></template><style scoped>button { top: 1px }</style>`
const VAPOR_MAIN =
  "import { createVaporApp } from 'vue'; import App from './App.vue'; createVaporApp(App).mount('#app')"

test.for([{ vapor: true }, { features: { vapor: true } }])(
  '%j converts all but components with only a plain script',
  async (options) => {
    const files = {
      'Setup.vue': counter('a'),
      'Bare.vue': '<template><p/></template>',
      'Plain.vue': '<script>export default {}</script><template><p/></template>',
    }
    const { get } = await serve(files, { vue, options })
    const isVapor = await Promise.all(
      Object.keys(files).map(async (name) => (await get(`/${name}`)).includes('__vapor')),
    )
    expect(isVapor).toEqual([true, true, false])
  },
)

test('under Vue 3.5 a vapor attribute warns', async () => {
  const { get, logs } = await serve({ 'App.vue': '<template vapor><p/></template>' })
  await get('/App.vue')
  expect(logs.join()).toContain('Vue 3.5 has no Vapor mode')
})

browserTest.for(STAGES)(
  '%s: include and exclude mix the two kinds of component in both directions',
  async (stage, { page }) => {
    const files = {
      'main.js':
        "import { createApp, vaporInteropPlugin } from 'vue'; import App from './App.vue'; createApp(App).use(vaporInteropPlugin).mount('#app')",
      'App.vue': counter(
        'outer',
        '<Middle /><p>{{ [Middle, Inner].map((one) => !!one.__vapor).join() }}</p>',
        "import Middle from './fast/Middle.vue'; import Inner from './fast/Inner.vue'",
      ),
      'fast/Middle.vue': counter('middle', '<Inner />', "import Inner from './Inner.vue'"),
      'fast/Inner.vue': counter('inner'),
    }
    await open(page, stage, files, {
      vue,
      options: { vapor: { include: '**/fast/**', exclude: /Inner/ } },
    })
    await textOf(page, 'p').toBe('true,false')
    for (const id of ['#outer', '#middle', '#inner']) {
      await page.click(id)
      await textOf(page, id).toBe('count 1')
      await styleOf(page, id, 'top').toBe('1px')
    }
  },
)

browserTest('hot updates work', async ({ page }) => {
  const files = {
    'main.js': VAPOR_MAIN,
    'App.vue': counter('outer', '<Child />', "import Child from './Child.vue'"),
    'Child.vue': counter('child'),
  }
  const { edit } = await openForEditing(page, files, { vue, options: { vapor: true } })
  for (const id of ['#outer', '#child']) await page.click(id)
  await edit('Child.vue', '>count', '>total')
  await textOf(page, '#child').toBe('total 1')
  await edit('Child.vue', '1px', '2px')
  await styleOf(page, '#child', 'top').toBe('2px')
  await edit('Child.vue', 'step = 1', 'step = 5')
  await textOf(page, '#child').toBe('total 0')
  await page.click('#child')
  await textOf(page, '#child').toBe('total 5')
  await textOf(page, '#outer').toBe('count 1')
})
