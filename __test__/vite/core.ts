// What must work under every version of Vite and Vue. The ecosystem suite runs it under the older
// ones.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import {
  build,
  eventually,
  open,
  openForEditing,
  serve,
  type Setup,
  STAGES,
  styleOf,
  textOf,
} from '../support/vite.js'

export const COUNTER = `<script setup lang="ts">
import { ref } from 'vue'
import Badge from './Badge.vue'
const step: number = 1
const count = ref(0)
</script>
<template><button @click="count += step">count {{ count }}</button><Badge label="new" size="2" /></template>
<style scoped>button { top: 1px }</style>`

export const APP = {
  'App.vue': COUNTER,
  'Badge.vue': `<script setup lang="ts">import type { Props } from './props'; const props = defineProps<Props>()</script>
<template><b>{{ Object.keys(props).join() }}</b></template>`,
  'props.ts': 'export interface Props { label: string }',
}

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>'

const BLOCKS = {
  'App.vue': `<script setup>
import { defineAsyncComponent } from 'vue'
import Split from './split/Split.vue'
const Lazy = defineAsyncComponent(() => import('./Lazy.vue'))
const offset = '3px'
</script>
<template><p :class="[$style.a, named.b]">{{ $options.note }}</p><img src="./logo.svg"><Split /><Lazy /></template>
<style module>.a { top: 1px }</style>
<style module="named">.b { left: 2px }</style>
<style>p { right: v-bind(offset) }</style>
<note lang="js">export default (component) => { component.note = 'noted' }</note>`,
  'Lazy.vue': '<template><u>lazy</u></template><style scoped>u, p { bottom: 4px }</style>',
  'split/Split.vue':
    '<template src="./parts/view.html" /><script src="./parts/logic.ts" /><style scoped src="./parts/look.css" /><note src="./parts/note.js" lang="js" />',
  'split/parts/view.html': '<h1>{{ word }} {{ $options.note }}<img src="./icon.svg"></h1>',
  'split/parts/logic.ts': "export default { data: (): object => ({ word: 'split' }) }",
  'split/parts/look.css': 'h1, p { bottom: 5px }',
  'split/parts/note.js': "export default (component) => { component.note = 'too' }",
  'split/parts/icon.svg': LOGO,
  'logo.svg': LOGO,
}

const SERVER = {
  ...APP,
  'server.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import App from './App.vue'
export async function render() {
  const context = {}
  return { html: await renderToString(createSSRApp(App), context), modules: [...context.modules] }
}`,
}

export function testBlocks(setup: Setup): void {
  browserTest.for(STAGES)(
    '%s: every kind of block works, under a base',
    async (stage, { page }) => {
      await open(page, stage, BLOCKS, {
        ...setup,
        config: { base: '/shop/', build: { assetsInlineLimit: 0 } },
      })
      await textOf(page, 'p').toBe('noted')
      await textOf(page, 'h1').toBe('split too')
      for (const [side, value] of Object.entries({
        top: '1px',
        left: '2px',
        right: '3px',
        bottom: 'auto',
      }))
        await styleOf(page, 'p', side).toBe(value)
      await styleOf(page, 'u', 'bottom').toBe('4px')
      await styleOf(page, 'h1', 'bottom').toBe('5px')
      await eventually(() =>
        page.evaluate(() => [...document.images].map((image) => image.naturalWidth)),
      ).toEqual([7, 7])
    },
  )
}

export function testHotUpdates(setup: Setup): void {
  browserTest('each kind of edit updates no more than it must', async ({ page, problems }) => {
    const { edit, updates } = await openForEditing(page, APP, setup)
    await page.click('button')

    await edit('App.vue', 'top: 1px', 'top: 2px')
    await styleOf(page, 'button', 'top').toBe('2px')
    await eventually(() => updates).toEqual([expect.stringContaining('type=style')])

    await edit('App.vue', '>count', '>total')
    await textOf(page, 'button').toBe('total 1')

    await textOf(page, 'b').toBe('label')
    await edit('props.ts', 'label: string', 'label: string; size?: string')
    await textOf(page, 'b').toBe('label,size')
    await textOf(page, 'button').toBe('total 1')

    await edit('App.vue', '</button>', '</buton>')
    const overlay = page.locator('vite-error-overlay')
    await textOf(page, 'vite-error-overlay .file').toMatch(/App\.vue:7:\d+/)
    await textOf(page, 'vite-error-overlay .frame').toContain('</buton>')
    await edit('App.vue', '</buton>', '</button>')
    await eventually(() => overlay.count()).toBe(0)
    await page.click('button')
    await textOf(page, 'button').toBe('total 2')
    expect(problems.splice(0).filter((problem) => !/500|Failed to reload/.test(problem))).toEqual(
      [],
    )

    await edit('App.vue', 'number = 1', 'number = 5')
    await textOf(page, 'button').toBe('total 0')
    await page.click('button')
    await textOf(page, 'button').toBe('total 5')
  })

  browserTest('a type file and a component may go and come back', async ({ page, problems }) => {
    const { save } = await openForEditing(page, APP, setup)
    await textOf(page, 'b').toBe('label')
    await save('props.ts', null)
    await textOf(page, 'vite-error-overlay .file').toContain('Badge.vue')
    await save('props.ts', 'export interface Props { size: string }')
    await textOf(page, 'b').toBe('size')
    expect(await page.locator('vite-error-overlay').count()).toBe(0)

    await save('Badge.vue', null)
    await save(
      'Badge.vue',
      '<script setup>const word = String(1)</script><template><b>{{ word }}</b></template>',
    )
    await textOf(page, 'b').toBe('1')
    expect(
      problems.splice(0).filter((problem) => !/500|404|Failed to (reload|load)/.test(problem)),
    ).toEqual([])
  })
}

export function testServerRendering(setup: Setup): void {
  const expected = {
    html: expect.stringMatching(
      /<button data-v-\w{8}>count 0<\/button><b size="2" data-v-\w{8}>label<\/b>/,
    ),
    modules: ['App.vue', 'Badge.vue'],
  }

  test('the dev server renders on the server', async () => {
    const { server } = await serve(SERVER, setup)
    expect(await (await server.ssrLoadModule('/server.js')).render()).toEqual(expected)
  })

  test('a server build lists the modules that the SSR manifest knows', async () => {
    const { root } = await build(SERVER, { ...setup, config: { build: { ssr: 'server.js' } } })
    expect(
      await (await import(pathToFileURL(path.join(root, 'dist/server.js')).href)).render(),
    ).toEqual(expected)
    const client = await build(SERVER, { ...setup, config: { build: { ssrManifest: 'ssr.json' } } })
    expect(
      JSON.parse(fs.readFileSync(path.join(client.root, 'dist/ssr.json'), 'utf8')),
    ).toHaveProperty(['App.vue'])
  })
}

export function testFileRules(setup: Setup): void {
  test('no request serves a file that server.fs denies', async () => {
    const secret =
      '<template><p>hunter2</p></template><style>.hunter2 {}</style><note>hunter2</note>'
    const files = {
      'site/Leak.vue': '<template src="./.env" /><style src="./.env" />',
      'site/Open.vue': '<template><p/></template><style>.public {}</style>',
      'site/.env': 'hunter2',
      'site/private/Secret.vue': secret,
      'Outside.vue': secret,
    }
    const plugins: Setup['plugins'] = (vue, root) => [
      vue,
      {
        name: 'site',
        config: () => ({
          root: `${root}/site`,
          server: { fs: { allow: [`${root}/site`], deny: ['.env', '**/private/**'] } },
        }),
      },
    ]
    const { root, server, get } = await serve(files, { ...setup, plugins })
    // Before version 8, Vite itself lets browsers read whatever the server has imported.
    if (!setup.vite) await server.transformRequest(`/@fs${root}/Outside.vue`, { ssr: true })
    expect(await get('/Open.vue?vue&type=style&index=0&lang.css')).toContain('.public')
    const own = [...(await get('/Leak.vue')).matchAll(/"(\/\.env\?[^"]+)"/g)].map(
      (match) => match[1],
    )
    expect(own).toHaveLength(2)
    const queries = [
      'type=style&index=0&lang.css',
      'type=note&index=0&lang.js',
      'type=script&lang.js',
      'type=template&lang.js',
      'type=style&index=0&src=true&inline&lang.css',
    ]
    const crafted = ['/.env', '/private/Secret.vue', `/@fs${root}/Outside.vue`].flatMap((file) =>
      queries.map((query) => `${file}?vue&${query}`),
    )
    for (const request of [...own, ...crafted])
      expect(await get(request), request).not.toContain('hunter2')
  })
}

export function testCore(setup: Setup): void {
  for (const group of [testBlocks, testHotUpdates, testServerRendering, testFileRules]) group(setup)
}
