import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { ROOT } from '../support/index.js'
import { build, createApp, open, openForEditing, serve, STAGES, textOf } from '../support/vite.js'

const setup = { options: { pageMeta: true } }
const FILES = {
  'App.vue': `<script setup>
import Home from './Home.vue'
import home from './Home.vue?page'
import about from './About.vue?page'
import plain from './Plain.vue?page'
</script>
<template><h1>{{ home.title }} {{ about.title }} {{ typeof plain }}</h1><Home /></template>`,
  'Home.vue': `<script setup lang="ts">
import { ref } from 'vue'
import { site } from './site'
definePage({ title: \`\${site}:home\` as string })
const n = ref(0)
</script>
<template><button @click="n++">count {{ n }}</button></template>`,
  'About.vue': '<route lang="yaml">title: about</route><template><p>about-text</p></template>',
  'Plain.vue': '<template><p /></template>',
  'site.ts': "export const site = 'shop'",
}

browserTest.for(STAGES)('%s: ?page gives the metadata', async (stage, { page }) => {
  await open(page, stage, FILES, setup)
  await textOf(page, 'h1').toBe('shop:home about undefined')
  await textOf(page, 'button').toBe('count 0')
})

test('importing the metadata does not bundle the component', async () => {
  const { js } = await build(FILES, setup)
  expect(js).toContain('about')
  expect(js).not.toContain('about-text')
})

browserTest(
  'an edit of the metadata updates its importers, and other edits leave them alone',
  async ({ page }) => {
    const { edit, updates } = await openForEditing(page, FILES, setup)
    await page.click('button')
    await edit('About.vue', 'about-text', 'other-text')
    await edit('Home.vue', '>count', '>total')
    await textOf(page, 'button').toBe('total 1')
    expect(updates).not.toContain('/App.vue')
    await edit('About.vue', 'title: about', 'title: team')
    await textOf(page, 'h1').toBe('shop:home team undefined')
    await edit('Home.vue', ':home', ':start')
    await textOf(page, 'h1').toBe('shop:start team undefined')
  },
)

test('without the option, ?page is a query like any other', async () => {
  const { get } = await serve({ 'Plain.vue': FILES['Plain.vue'] })
  for (const query of ['page', 'page=2'])
    expect(await get(`/Plain.vue?${query}`)).toContain('_sfc_render')
})

test('vivace/client types the import and the macro', () => {
  const root = createApp({
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, noEmit: true, module: 'preserve', types: ['vivace/client'] },
      files: ['main.ts'],
    }),
    'main.ts': `import page from './Home.vue?page'
declare global { interface VivacePage { title: string } }
definePage({ title: page.title.trim() })
definePage(async () => ({}))
definePage({ title: 1 })`,
  })
  const { stdout } = spawnSync(
    process.execPath,
    [path.join(ROOT, 'node_modules/typescript/bin/tsc')],
    {
      cwd: root,
      encoding: 'utf8',
    },
  )
  expect(stdout.match(/^\S+(?=: error)/gm)).toEqual(['main.ts(5,14)'])
})
