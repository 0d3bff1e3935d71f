import macros from 'vue-macros/vite'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'
import { open, openForEditing, type Setup, STAGES, textOf } from '../support/vite.js'
import { from } from './support.js'

const using = (features: object): Setup => ({
  from,
  plugins: (vue, root) => [macros({ root, ...features, plugins: { vue } })],
})
const handOvers = (logs: string[]) => logs.filter((line) => /node ?transform/i.test(line))

const FILES = {
  'Counter.vue': `<script setup lang="ts">
const { count } = defineModels<{ count: number }>()
const step = defineProp<number>('step')
</script>
<template><button @click="count += step">count {{ count }}</button></template>`,
  'App.vue': `<script setup lang="ts">
import Counter from './Counter.vue'
let total = $ref(1)
const twice = $computed(() => total * 2)
</script>
<template><Counter v-model:count="total" :step="2" /><p>{{ twice }}</p></template>`,
}

browserTest.for(STAGES)('%s: macros in scripts compile natively', async (stage, { page }) => {
  const { logs } = await open(page, stage, FILES, using({ shortVmodel: false }))
  await page.click('button')
  await textOf(page, 'p').toBe('6')
  expect(handOvers(logs)).toEqual([])
  expect(logs).toContainEqual(expect.stringContaining('pre-compiled'))
})

browserTest.for(STAGES)(
  '%s: `shortVmodel`, which is on by default, hands over to the official compiler',
  async (stage, { page }) => {
    const files = { ...FILES, 'App.vue': FILES['App.vue'].replace('v-model:count', '$count') }
    const { logs } = await open(page, stage, files, using({}))
    await page.click('button')
    await textOf(page, 'p').toBe('6')
    expect(handOvers(logs)).toEqual([
      expect.stringMatching(/@vue-macros\/short-vmodel added .*set "shortVmodel: false"/),
    ])
  },
)

browserTest('dev: an edit of a template beside macros keeps the state', async ({ page }) => {
  const { edit } = await openForEditing(page, FILES, using({ shortVmodel: false }))
  await page.click('button')
  await edit('App.vue', '<p>', '<p>twice ')
  await textOf(page, 'p').toBe('twice 6')
})
