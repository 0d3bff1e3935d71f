import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from 'vitest'
import { browserTest } from '../support/browser.js'
import { buildIn, createApp, preview, serve, styleOf, textOf } from '../support/vite.js'

const FILES = {
  'main.js': `import { createSSRApp } from 'vue'; import App from './App.vue'
    window.rendered = [...document.querySelectorAll('#app *')]
    createSSRApp(App).mount('#app')
    document.body.dataset.hydrated = ''`,
  'server.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import App from './App.vue'
    export const render = () => renderToString(createSSRApp(App))`,
  'Panel.vue': `<template><section><slot name="title" :level="2">untitled</slot><slot/></section></template>
    <style scoped>:slotted(h2) { color: rgb(1, 2, 3) }</style>`,
  'App.vue': `<script setup lang="ts">
    import { ref } from 'vue'
    import Panel from './Panel.vue'
    const name = ref('<Ada & "Bo">'), size = ref('m'), rows = ref([1, 2]), width = ref('40px')
    </script>
    <template>
      <Panel class="main">
        <template #title="{ level }"><h2 :title="name">{{ name }} {{ level }} {{ 1 + 1 }}</h2></template>
        <input v-model="name">
        <select v-model="size"><option value="s">S</option><option value="m">M</option></select>
        <TransitionGroup tag="ul"><li v-for="row in rows" :key="row">{{ row }}</li></TransitionGroup>
        <template v-for="row in rows">{{ row }}<hr></template>
        <Transition><p v-if="rows.length > 2" id="many">many</p></Transition>
        <Suspense><b v-show="size === 's'">small</b></Suspense>
      </Panel>
      <button @click="rows.push(rows.length + 1)">add</button>
      <footer><p class="a">1</p><p class="a">2</p><p class="a">3</p><p class="a">4</p><p class="a">5</p></footer>
    </template>
    <style scoped>button { width: v-bind(width) }</style>`,
}

function fill(file: string, html: string) {
  fs.writeFileSync(
    file,
    fs.readFileSync(file, 'utf8').replace('<div id="app">', (opening) => opening + html),
  )
}

const STAGES = {
  async dev() {
    const { root, server, url } = await serve(FILES)
    fill(path.join(root, 'index.html'), await (await server.ssrLoadModule('/server.js')).render())
    return url
  },
  async build() {
    const root = createApp(FILES)
    await buildIn(root, { options: { features: { prodHydrationMismatchDetails: true } } })
    await buildIn(root, { config: { build: { ssr: 'server.js', outDir: 'server' } } })
    const { render } = await import(pathToFileURL(path.join(root, 'server/server.js')).href)
    fill(path.join(root, 'dist/index.html'), await render())
    return preview(root)
  },
}

browserTest.for(Object.entries(STAGES))(
  'a page from the %s server hydrates in place, and its events work',
  async ([, start], { page }) => {
    await page.goto(await start())
    await page.waitForSelector('body[data-hydrated]')
    expect(
      await page.evaluate(
        'rendered.length > 15 && rendered.every((element) => element.isConnected)',
      ),
    ).toBe(true)
    await textOf(page, 'h2').toBe('<Ada & "Bo"> 2 2')
    await styleOf(page, 'h2', 'color').toBe('rgb(1, 2, 3)')
    await styleOf(page, 'button', 'width').toBe('40px')
    expect(await page.inputValue('select')).toBe('m')

    await page.fill('input', 'Cy')
    await page.selectOption('select', 's')
    await page.click('button')
    await textOf(page, 'h2').toBe('Cy 2 2')
    await textOf(page, 'ul').toBe('123')
    await textOf(page, '#many').toBe('many')
    await styleOf(page, 'b', 'display').toBe('inline')
  },
)
