import { describe, expect, test } from 'vitest'
import { compileSfc } from 'vivace'
import {
  compile,
  expectSameAsOfficial,
  expectSameErrorAsOfficial,
  renderToString,
  SSR_MODES,
} from '../support/index.js'

const MARKUP = '<b a="1">&\'`${x}\\'

const FRAME = `<template><section><slot name="head" :n="1">untitled</slot><slot/></section></template>
<style scoped>:slotted(p) { top: 0 }</style>`
// A render function asks its slots for virtual nodes, not for HTML.
const BY_HAND = `<script>import { h } from 'vue'
export default { render() { return h('aside', this.$slots.default({ n: 2 })) } }</script>`
const modules = { './Frame.vue': FRAME, './ByHand.vue': BY_HAND }

const page = (template: string, style = '') => `<script setup>
import { ref } from 'vue'
import Frame from './Frame.vue'
import ByHand from './ByHand.vue'
const text = ref(${JSON.stringify(MARKUP)}), on = ref(true), off = ref(false), picked = ref('b'), list = ref(['a', 'b'])
const vTitle = { getSSRProps: ({ value, arg }) => ({ [arg ?? 'title']: value }) }
</script><template>${template}</template>${style}`

const ESCAPED = '&lt;b a=&quot;1&quot;&gt;&amp;&#39;`${x}\\'

/** A template, and a part of the HTML that it must give. */
const PAGES: Record<string, [string, string]> = {
  'markup-like text and attributes': [
    '<p :title="text">{{ text }}</p><i/>',
    `<p title="${ESCAPED}">${ESCAPED}</p>`,
  ],
  'markup-like static text': [
    `<p title="${ESCAPED}">${ESCAPED}</p><i/>`,
    `<p title="${ESCAPED}">${ESCAPED}</p>`,
  ],
  'folded constants': ['<p>{{ "<" + 1 + "`$" }}{{ null }}</p>', '&lt;1`$'],
  'merged classes and styles': [
    '<p class="a" :class="{ b: on }" v-show="off" :style="{ top: 0 }" style="left: 0"/><i/>',
    '<p class="b a" style="top:0;left:0;display:none;">',
  ],
  'attributes that fall through': [
    '<p class="own" v-show="on"/>',
    '<p class="own given" style="">',
  ],
  'attributes that fall through a condition and a transition': [
    '<Transition><p v-if="on"/></Transition>',
    '<p class="given">',
  ],
  'boolean and renamed attributes': [
    '<label htmlFor="a" :hidden="on" :inert="off" :tabIndex="1"/><i/>',
    '<label for="a" hidden',
  ],
  'v-html and v-text': [
    '<p v-html="text"/><p v-text="text"/>',
    `<p>${MARKUP}</p><p>${ESCAPED}</p>`,
  ],
  'text controls': [
    '<input v-model="picked"><textarea v-model="text"/>',
    `<input value="b"><textarea>${ESCAPED}</textarea>`,
  ],
  'radio buttons and checkboxes': [
    '<input type="radio" value="b" v-model="picked"><input type="checkbox" value="a" v-model="list">',
    'value="b" checked><input type="checkbox" value="a" checked>',
  ],
  'a control of unknown type': ['<input v-bind="{ type: `checkbox` }" v-model="on">', ' checked>'],
  'a select': [
    '<select v-model="picked"><optgroup><option v-for="v in list" :value="v"/></optgroup></select>',
    '<option value="b" selected>',
  ],
  'a text area among merged props': [
    '<textarea v-bind="{ value: picked }">a</textarea>',
    '>b</textarea>',
  ],
  'custom directives': [
    '<p v-title="picked"/><p v-title:textContent="text"/>',
    `<p title="b"></p><p>${ESCAPED}</p>`,
  ],
  'fragments and empty conditions': [
    '<p><template v-for="v in list">{{ v }}</template><i v-if="off"/></p>',
    '<!--[--><!--[-->a<!--]--><!--[-->b<!--]--><!--]--><!---->',
  ],
  'slots with slotted ids': [
    '<Frame><template #head="{ n }">{{ n }}</template><p/></Frame>',
    '<!--[-->1<!--]--><!--[--><p data-v-Framevue-s>',
  ],
  'slots that are asked for virtual nodes': [
    '<ByHand v-slot="{ n }"><p v-for="v in list" :class="[v]">{{ n }}</p></ByHand>',
    '<p class="b">2</p>',
  ],
  'dynamic components': ['<component is="h1">a</component><component :is="Frame"/>', '<h1>a</h1>'],
  Teleport: [
    '<Teleport to="body" disabled><p/></Teleport><i/>',
    '<!--teleport start--><p></p><!--teleport end-->',
  ],
  Suspense: ['<Suspense><p/><template #fallback>wait</template></Suspense><i/>', '<p></p>'],
  TransitionGroup: [
    '<TransitionGroup tag="ul"><li v-for="v in list" :key="v"/><li v-if="off"/></TransitionGroup>',
    '<li></li><li></li></ul>',
  ],
}

describe.each(SSR_MODES)('in %s', (mode) => {
  test.each(Object.entries(PAGES))(
    '%s render as with the official compiler',
    async (_, [template, part]) => {
      const options = { mode, modules, props: template.endsWith('<i/>') ? {} : { class: 'given' } }
      const html = await renderToString(page(template), options)
      expect(html).toBe(await renderToString(page(template), { ...options, official: true }))
      expect(html).toContain(part)
      expectSameAsOfficial(page(template), mode)
    },
  )

  test('each outermost element gets the scope id and the variables of the styles', async () => {
    const source = page(
      '<p/><KeepAlive><b v-if="on"/></KeepAlive>',
      '<style scoped>p { top: v-bind("list[0]") }</style>',
    )
    const html = await renderToString(source, { mode, modules })
    expect(html).toBe(await renderToString(source, { mode, modules, official: true }))
    expect(html.match(/<[pb] style="--[^"]+:a;" data-v-\w+>/g)).toHaveLength(2)
  })
})

test('without a template, setup() keeps the variables of the styles', () => {
  expectSameAsOfficial(
    '<script setup>const n = 1</script><style>p { top: v-bind("n + `px`") }</style>',
    SSR_MODES,
  )
})

test('a folded interpolation leaves no call behind', () => {
  expect(compile('<template><p>{{ 1 + 1 }}</p></template>', 'ssr-prod').code).not.toContain(
    'ssrInterpolate',
  )
})

test.each([
  [65, '<p :a"b="1"/><i/>'],
  [66, '<Teleport>a</Teleport>'],
  [61, '<input value="a" v-model="b"><i/>'],
  [58, '<p v-model="a"/>'],
])('error %i stops %s', (code, template) => {
  const source = `<template>${template}</template>`
  expectSameErrorAsOfficial(source, SSR_MODES)
  expect(compileSfc(source, { ssr: true }).errors.map((error) => error.code)).toEqual([code])
})
