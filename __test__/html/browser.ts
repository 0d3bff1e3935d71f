// Opens what vivace-html renders in Chromium.
import { expect } from 'vitest'
import { ask } from './support.js'

/** The response for a whole page whose entry is `App.vue`. */
export function render(files, more = {}) {
  const all = typeof files === 'string' ? { 'App.vue': files } : files
  const response = ask({ entry_path: 'App.vue', files: all ?? undefined, data: {}, ...more })
  expect(response.error).toBeUndefined()
  return response
}

/** Serves a response from memory. The `page` fixture fails a test on a hydration mismatch. */
export async function open(page, { html, assets = {} }) {
  await page.route('**/*', (route) => {
    const { pathname } = new URL(route.request().url())
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: html })
    const types = { css: 'text/css', js: 'text/javascript', svg: 'image/svg+xml' }
    if (!(pathname in assets)) return route.fulfill({ status: 404 })
    return route.fulfill({ contentType: types[pathname.split('.').at(-1)], body: assets[pathname] })
  })
  await page.goto('http://localhost/')
}

export const payloadOf = ({ html }) =>
  JSON.parse(/<script type="application\/json">(.*?)<\/script>/s.exec(html)[1])

export const expectText = (page, selector, text) =>
  expect
    .poll(async () => (await page.locator(selector).allTextContents()).join('|'), {
      timeout: 20_000,
    })
    .toBe(text)

export const COUNTER = `<script setup>
import { ref } from 'vue'
const props = defineProps({ start: { default: 0 } })
const count = ref(props.start)
</script>
<template><button class="count" @click="count++">{{ count }}</button></template>`

/** A component that imports each of `names` from the file beside it. */
export const using = (names, template, script = '') =>
  `<script setup>
${names.map((name) => `import ${name} from './${name}.vue'`).join('\n')}
${script}
</script>
<template>${template}</template>`
