import fs from 'node:fs'
import { expect, test } from 'vitest'
import { createApp } from '../support/vite.js'
import { from, run } from './support.js'

const COUNTER = `<script setup lang="ts">
import { ref } from 'vue'
const n = ref<number>(0)
function add(): void {
  n.value++
}
function reset(): void {
  n.value = 0
}
</script>
<template><button @click="add" @keyup="reset">{{ n }}</button></template>
<style scoped>button { top: 0 }</style>`

test('Vitest mounts components, renders them on the server, and measures their coverage', async () => {
  const root = createApp(
    {
      'vitest.config.js':
        "import vue from 'vivace/vite'; export default { plugins: [vue()], test: { coverage: { reporter: 'json', include: ['*.vue'] } } }",
      'Counter.vue': COUNTER,
      'client.test.js': `// @vitest-${'environment'} happy-dom
import { mount } from '@vue/test-utils'; import { expect, test } from 'vitest'; import Counter from './Counter.vue'
test('counts', async () => { const counter = mount(Counter); await counter.trigger('click'); expect(counter.text()).toBe('1') })`,
      'server.test.js': `import { renderToString } from '@vue/test-utils'; import { expect, test } from 'vitest'; import Counter from './Counter.vue'
test('renders', async () => expect(await renderToString(Counter)).toMatch(/>0<\\/button>/))`,
    },
    { from },
  )
  const output = await run(root, 'node_modules/vitest/vitest.mjs', ['run', '--coverage'])
  expect(output).toContain('2 passed')
  expect(output).not.toContain('pre-compiled')

  const {
    statementMap,
    s: hits,
    branchMap,
  } = JSON.parse(fs.readFileSync(`${root}/coverage/coverage-final.json`, 'utf8'))[
    `${root}/Counter.vue`
  ]
  const lines = (ran: boolean) => [
    ...new Set(
      Object.keys(hits)
        .filter((key) => hits[key] > 0 === ran)
        .map((key) => statementMap[key].start.line),
    ),
  ]
  expect(lines(true)).toEqual(expect.arrayContaining([3, 5]))
  expect(lines(false)).toEqual([8])
  expect(branchMap).toEqual({})
})
