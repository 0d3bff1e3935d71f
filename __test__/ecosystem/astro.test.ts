import fs from 'node:fs'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'
import { createApp, preview, styleOf, textOf } from '../support/vite.js'
import { freePort, from, htmlWhenReady, run, start } from './support.js'

const ASTRO = 'node_modules/astro/bin/astro.mjs'
const OFFLINE = { ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' }
const FILES = {
  // Astro bundles the integrations that it finds here.
  'package.json': JSON.stringify({
    type: 'module',
    dependencies: { astro: '*', '@astrojs/vue': '*', vue: '*' },
  }),
  'astro.config.js': `import vue from '@astrojs/vue'
import { replacePluginVue } from 'vivace/vite'
export default {
  integrations: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag === 'my-badge' } } })],
  devToolbar: { enabled: false },
  vite: { plugins: [replacePluginVue()], server: { fs: { strict: false } } },
}`,
  'src/pages/index.astro': `---
import Card from '../Card.vue'
import Counter from '../Counter.vue'
---
<html><head><title>Islands</title></head><body><Card>static</Card><Counter step={2} client:load /></body></html>`,
  'src/Card.vue':
    '<template><h1><slot /><my-badge /></h1></template><style scoped>h1 { left: 3px }</style>',
  // The official compiler refuses this type, so the site only works with Vivace.
  'src/Counter.vue': `<script setup lang="ts">
import { ref } from 'vue'
type Props<T> = T extends number ? { step: T } : never
defineProps<Props<number>>()
const n = ref(0)
</script>
<template><button @click="n += step">count {{ n }}</button></template>
<style scoped>button { top: 1px }</style>`,
}

async function expectWorkingPage(page: Page, url: string): Promise<void> {
  const html = await (await page.goto(url))!.text()
  expect(html).toMatch(/<my-badge data-v-\w+>.*>count 0</s)
  await page.locator('astro-island:not([ssr])').waitFor({ state: 'attached', timeout: 60_000 })
  await page.click('button')
  await textOf(page, 'button').toBe('count 2')
  await styleOf(page, 'button', 'top').toBe('1px')
  await styleOf(page, 'h1', 'left').toBe('3px')
}

browserTest('Astro builds a page with a static component and an island', async ({ page }) => {
  const root = createApp(FILES, { from })
  await run(root, ASTRO, ['build'], OFFLINE)
  await expectWorkingPage(page, await preview(root))
})

browserTest(
  'Astro’s dev server updates an island in place, and renders the edit on the next load',
  async ({ page }) => {
    const [root, port] = [createApp(FILES, { from }), await freePort()]
    // With a lock, Astro may move itself to the background, where it would outlive the test.
    const { output } = start(
      root,
      ASTRO,
      ['dev', '--ignore-lock', '--host', '127.0.0.1', '--port', port],
      OFFLINE,
    )
    const url = `http://127.0.0.1:${port}/`
    await htmlWhenReady(url, output)
    await expectWorkingPage(page, url)
    await page.evaluate('window.sameLoad = true')
    fs.writeFileSync(
      `${root}/src/Counter.vue`,
      FILES['src/Counter.vue'].replace('>count', '>total').replace('1px', '2px'),
    )
    await textOf(page, 'button').toBe('total 2')
    await styleOf(page, 'button', 'top').toBe('2px')
    expect(await page.evaluate('window.sameLoad')).toBe(true)
    expect(await htmlWhenReady(url, output)).toContain('>total 0<')
  },
)
