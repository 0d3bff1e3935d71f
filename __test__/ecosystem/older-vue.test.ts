// Helpers of the runtime gained parameters during 3.5, and the output for an older release must do without them.
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { compileSfc } from 'vivace'
import { evaluate } from '../support/runtime.js'

const require = createRequire(import.meta.url)
const vue = require('vue-oldest')

function load(source: string, ssr: boolean) {
  const { code } = compileSfc(source, { vueVersion: vue.version, scopeId: 'a', ssr })
  return evaluate(code, (specifier) => require(specifier.replace('vue', 'vue-oldest')))
}

const render = (component: unknown) => require('vue-oldest/server-renderer').renderToString(vue.createSSRApp(component))

test('slots in different branches get different keys', async () => {
  const component = load('<template><slot v-if="$attrs.on">a</slot><slot v-else>b</slot></template>', false)
  const keys: unknown[] = []
  const recording = {
    inheritAttrs: false,
    render(...args: unknown[]) {
      const node = component.render(...args)
      keys.push(node.key)
      return node
    },
  }
  await render(() => [vue.h(recording, { on: true }), vue.h(recording)])
  expect(new Set(keys).size).toBe(2)
})

test('the server writes the variables of v-bind() in CSS', async () => {
  const source = '<script setup>const ink = "red"</script><template><p/></template><style>p { color: v-bind(ink) }</style>'
  expect(await render(load(source, true))).toBe('<p style="--a-ink:red;"></p>')
})

test('the server checks a box only for its true-value', async () => {
  const box = '<input type="checkbox" v-model="answer" true-value="VALUE">'
  const source = `<script setup>let answer = 'no'</script><template><p>${box.replace('VALUE', 'yes')}${box.replace('VALUE', 'no')}</p></template>`
  expect(await render(load(source, true))).toBe('<p><input type="checkbox"><input type="checkbox" checked></p>')
})
