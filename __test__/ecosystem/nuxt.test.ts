import fs from 'node:fs'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'
import { createApp, styleOf, textOf } from '../support/vite.js'
import { freePort, from, htmlWhenReady, run, start } from './support.js'

const NUXT = 'node_modules/nuxt/bin/nuxt.mjs'
const FILES = {
  'nuxt.config.ts':
    "export default defineNuxtConfig({ modules: ['vivace/nuxt'], devtools: { enabled: false }, compatibilityDate: '2026-01-01', sourcemap: false })",
  'app/app.vue': '<template><NuxtLayout><NuxtPage /></NuxtLayout></template>',
  'app/layouts/wide.vue': '<template><main class="wide"><slot /></main></template>',
  'app/pages/index.vue': `<script setup lang="ts">
definePageMeta({ layout: 'wide' })
const { data } = await useAsyncData('word', async () => 'fetched')
</script>
<template><div><h1>{{ data }}</h1><CountButton :step="2" /><NuxtLink to="/about">about</NuxtLink></div></template>`,
  'app/pages/about.vue': '<template><h1>About</h1></template>',
  // The official compiler refuses this type, so the app only works with Vivace.
  'app/components/CountButton.vue': `<script setup lang="ts">
type Props<T> = T extends number ? { step: T } : never
const { step } = defineProps<Props<number>>()
const n = ref(0)
</script>
<template><button @click="n += step">count {{ n }}</button></template>
<style scoped>button { top: 1px }</style>`,
}

async function expectWorkingPage(page: Page, url: string, output: () => string): Promise<string> {
  const html = await htmlWhenReady(url, output)
  expect(html).toMatch(/<main class="wide">.*<h1>fetched<\/h1><button data-v-\w+>count 0<\/button>/)
  await page.goto(url)
  await page.waitForFunction('window.useNuxtApp?.().isHydrating === false', undefined, {
    timeout: 60_000,
  })
  await page.click('button')
  await textOf(page, 'button').toBe('count 2')
  await styleOf(page, 'button', 'top').toBe('1px')
  return html
}

browserTest(
  'Nuxt builds, renders with inlined styles, hydrates and navigates',
  async ({ page }) => {
    const [root, port] = [createApp(FILES, { from }), await freePort()]
    await run(root, NUXT, ['build'])
    const { output } = start(root, '.output/server/index.mjs', [], {
      HOST: '127.0.0.1',
      PORT: port,
    })
    expect(await expectWorkingPage(page, `http://127.0.0.1:${port}/`, output)).toMatch(
      /<style>button\[data-v-\w+\]/,
    )
    await page.click('a')
    await textOf(page, 'h1').toBe('About')
  },
)

browserTest('Nuxt’s dev server renders, hydrates and updates in place', async ({ page }) => {
  const [root, port] = [createApp(FILES, { from }), await freePort()]
  const { output } = start(root, NUXT, ['dev', '--no-fork', '--host', '127.0.0.1', '--port', port])
  const url = `http://127.0.0.1:${port}/`
  await expectWorkingPage(page, url, output)
  const file = 'app/components/CountButton.vue'
  fs.writeFileSync(`${root}/${file}`, FILES[file].replace('>count', '>total').replace('1px', '2px'))
  await textOf(page, 'button').toBe('total 2')
  await styleOf(page, 'button', 'top').toBe('2px')
  expect(await htmlWhenReady(url, output)).toContain('total 0')
})
