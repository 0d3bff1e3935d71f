import fs from 'node:fs'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'
import { createApp, preview, styleOf, textOf } from '../support/vite.js'
import { freePort, from, htmlWhenReady, run, start } from './support.js'

const VITEPRESS = 'node_modules/vitepress/bin/vitepress.js'
const FILES = {
  'docs/.vitepress/config.js':
    "import { replacePluginVue } from 'vivace/vite'\nexport default { vite: { plugins: [replacePluginVue()] } }",
  // The official compiler refuses this type, so the site only works with Vivace.
  'docs/index.md': `<script setup lang="ts">
import { ref } from 'vue'
type Props<T> = T extends number ? { step?: T } : never
const { step = 2 } = defineProps<Props<number>>()
const n = ref(0)
</script>

# Guide

${'Static prose.\n\n'.repeat(30)}
<button id="own" @click="n += step">count {{ n }}</button>

<style scoped>#own { top: 1px }</style>`,
}

async function expectWorkingPage(page: Page, url: string): Promise<void> {
  await page.goto(url)
  await page.waitForFunction("document.querySelector('#app').__vue_app__", undefined, {
    timeout: 60_000,
  })
  await page.click('#own')
  await textOf(page, '#own').toBe('count 2')
  await styleOf(page, '#own', 'top').toBe('1px')
}

browserTest('VitePress builds a site with its default theme and lean pages', async ({ page }) => {
  const root = createApp(FILES, { from })
  await run(root, VITEPRESS, ['build', 'docs'])
  const outDir = `${root}/docs/.vitepress/dist`
  const asset = (pattern: RegExp) =>
    fs.readFileSync(
      `${outDir}/assets/${fs.readdirSync(`${outDir}/assets`).find((name) => pattern.test(name))}`,
      'utf8',
    )
  expect(asset(/^index\.md\.[^.]+\.js$/)).toContain('Static prose')
  expect(asset(/^index\.md\..*lean\.js$/)).not.toContain('Static prose')
  await expectWorkingPage(page, await preview(root, { outDir }))
})

browserTest('VitePress’s dev server updates Markdown in place', async ({ page }) => {
  const [root, port] = [createApp(FILES, { from }), await freePort()]
  const { output } = start(root, VITEPRESS, ['dev', 'docs', '--host', '127.0.0.1', '--port', port])
  const url = `http://127.0.0.1:${port}/`
  await htmlWhenReady(url, output)
  await expectWorkingPage(page, url)
  await page.evaluate('window.sameLoad = true')
  fs.writeFileSync(
    `${root}/docs/index.md`,
    FILES['docs/index.md'].replace('>count', '>total').replace('1px', '2px'),
  )
  await textOf(page, '#own').toBe('total 2')
  await styleOf(page, '#own', 'top').toBe('2px')
  expect(await page.evaluate('window.sameLoad')).toBe(true)
})
