import { expect, test } from 'vitest'
import { component, fragment, startDaemon } from './support.js'
import { renderInNode } from './vue.js'

/** Each prints the results of some expressions. */
const printing = (...expressions) => ({
  files: {
    'App.vue': component(
      `const results = [${expressions.map((expression) => `() => (${expression})`).join(',\n')}]
        .map((run) => { try { return run() } catch (error) { return error.name } })`,
      '<p v-for="result in results">{{ JSON.stringify(result) }}</p>',
    ),
  },
})

const APPS = {
  'data as props, and as names in any template': {
    data: { title: '<b>"{{ secret }}"</b>', secret: 'x', shop: { name: "Ann's & é😀" }, n: 5 },
    files: {
      'App.vue': component(
        `import Footer from './Footer.vue'; defineProps({ title: String, absent: { default: 3 } })`,
        '<main :title="title">{{ title }} {{ absent }} {{ n > 1 }} {{ shop }}<Footer /></main>',
      ),
      'Footer.vue': '<template><footer>{{ shop.name }} {{ unknown }}</footer></template>',
    },
  },
  'slots, attributes and scoped styles': {
    files: {
      'App.vue':
        component(
          `import Card from './Card.vue'`,
          `<Card class="a" :class="{ b: true }" :style="[{ color: 'red' }]" id="c" wide>
            <template #title="{ level }">T{{ level }}</template><Card><!-- empty --></Card></Card>`,
        ) + '<style scoped>a { color: red }</style>',
      'Card.vue':
        component(
          `defineProps({ wide: Boolean }); const tone = 'blue'`,
          '<div :class="{ wide }"><slot name="title" :level="2">none</slot><slot>fallback</slot></div>',
        ) + '<style scoped>:slotted(a) { color: red }</style>',
    },
  },
  'the Options API, render functions, directives and template options': {
    data: { word: 'hi' },
    files: {
      'App.vue': `<script>
        import { h } from 'vue'
        export default {
          mixins: [{ data: () => ({ base: 2 }) }],
          props: ['word'],
          components: {
            Tag: (props, { slots }) => h('em', slots.default()),
            Inline: { props: ['n'], template: '<u v-for="i in n" :title="i">{{ i }}<slot /></u>' },
          },
          directives: { mark: { getSSRProps: ({ value }) => ({ 'data-mark': value }) } },
          data: () => ({ loaded: false }),
          computed: { double() { return this.base * 2 } },
          async serverPrefetch() { this.loaded = await Promise.resolve(true) },
        }</script>
        <template><p v-mark="double"><Tag>{{ word }} {{ loaded }}</Tag><Inline :n="2">!</Inline></p></template>`,
    },
  },
  'async setup, timers, lazy components and ids': {
    files: {
      'App.vue': component(
        `import { defineAsyncComponent, useId } from 'vue'
        import Field from './Field.vue'
        const Lazy = defineAsyncComponent(() => import('./Lazy.vue'))
        const id = useId(), order = []
        setTimeout(() => order.push('late'), 8); setTimeout(() => order.push('early'), 1)
        await new Promise((resolve) => setTimeout(resolve, 20))`,
        '<Suspense><div :id>{{ order.join() }}<Field /><Lazy /><Field /></div></Suspense>',
      ),
      'Lazy.vue': component(`import Field from './Field.vue'; await 0`, '<Field />'),
      'Field.vue': component(`import { useId } from 'vue'; const id = useId()`, '<input :id>'),
    },
  },
  'TypeScript, JSON and imported types': {
    data: { size: 'l' },
    files: {
      'App.vue': `<script setup lang="ts">
        import { Box, type Props, Tone } from './lib'
        import settings, { name } from './settings.json'
        const { size, open } = defineProps<Props>()
        </script>
        <template>{{ size }} {{ open }} {{ Tone.Dark }} {{ new Box(4).n }} {{ name }} {{ settings.list }}</template>`,
      'lib/index.ts': `export interface Props { size: string; open?: boolean }
        export enum Tone { Light, Dark }
        export { Box } from './box.js'`,
      'lib/box.ts': 'export class Box { constructor(public n: number) {} }',
      'settings.json': '{ "name": "shop", "list": [1, 2] }',
    },
  },
  'vue-router': {
    files: {
      'App.vue': component(
        `import { getCurrentInstance } from 'vue'
        import { createMemoryHistory, createRouter } from 'vue-router'
        import Shell from './Shell.vue'
        const routes = [{ path: '/users/:id', component: () => import('./User.vue'), props: true }]
        const router = createRouter({ history: createMemoryHistory(), routes })
        getCurrentInstance().appContext.app.use(router)
        await router.push('/users/7?tab=a')`,
        '<Shell />',
      ),
      'Shell.vue': '<template><RouterLink to="/users/7">me</RouterLink><RouterView /></template>',
      'User.vue': component(
        `import { useRoute } from 'vue-router'; defineProps(['id']); const route = useRoute()`,
        '<p>{{ id }} {{ route.query.tab }} {{ $route.path }}</p>',
      ),
    },
  },
  'Pinia, vue-i18n and VueUse': {
    files: {
      'App.vue': component(
        `import { getCurrentInstance } from 'vue'
        import { createPinia } from 'pinia'
        import { createI18n } from 'vue-i18n'
        import Cart from './Cart.vue'
        const messages = { de: { items: 'nichts | ein Ding | {n} Dinge' } }
        getCurrentInstance().appContext.app.use(createPinia()).use(createI18n({ legacy: false, locale: 'de', messages }))`,
        '<Cart /><Cart />',
      ),
      'Cart.vue': component(
        `import { useCounter, useWindowSize } from '@vueuse/core'
        import { useI18n } from 'vue-i18n'
        import { useCart } from './store.js'
        const cart = useCart(), { t } = useI18n(), { count } = useCounter(3), { width } = useWindowSize()
        cart.add()`,
        `<p>{{ t('items', cart.n) }} {{ $t('items', cart.double) }} {{ count }} {{ width }}</p>`,
      ),
      'store.js': `import { defineStore } from 'pinia'
        export const useCart = defineStore('cart', {
          state: () => ({ n: 0 }), getters: { double: (state) => state.n * 2 }, actions: { add() { this.n++ } },
        })`,
    },
  },
  'a CommonJS package': {
    files: {
      'App.vue': component(
        `import React from 'react'; const { type, props } = React.createElement('a', { href: '/' })`,
        '<p>{{ type }} {{ props }}</p>',
      ),
    },
  },
  URLs: printing(
    `new URL('../a b?x=1#é', 'https://ü.example:443/one/two')`,
    `new URL('nowhere')`,
    `[URL.canParse('a:b'), URL.canParse('/a')]`,
    `Object.assign(new URL('http://a.example/'), { port: 81, pathname: 'p q', hash: 'h' }).href`,
    `((url) => (url.searchParams.append('q', 'a&b é'), url.searchParams.delete('x'), url.href))(new URL('http://a.example/?x=1&y=2'))`,
    `((url, params = url.searchParams) => ((url.search = 'n=1'), [...params]))(new URL('http://a.example/?x'))`,
    `[...new URLSearchParams('?a=1+2&a=%zz&&b')]`,
    `((params) => (params.set('b', '*~'), params.sort(), params + ''))(new URLSearchParams([['b', 1], ['a', 2], ['b', 3]]))`,
    `new URLSearchParams({ a: [1, 2], b: null }).toString()`,
  ),
  'text encoding and cloning': printing(
    `[...new TextEncoder().encode('aé😀\\ud800')]`,
    `new TextEncoder().encodeInto('aé😀', new Uint8Array(4))`,
    `new TextDecoder().decode(new Uint8Array([0xef, 0xbb, 0xbf, 0xc3, 0xa9, 0xff]))`,
    `structuredClone({ a: [1, { b: new Date(0) }], c: new Map([[1, 2]]) })`,
    `[typeof window, typeof document, typeof localStorage, process.env.NODE_ENV]`,
  ),
  'the last digits of Math': printing(
    `[1, 2, 3, 4, 5].map((n) => ((Math.PI * 2) / 6) * n).flatMap((x) => [Math.sin(x), Math.cos(x)])`,
    ...'tan asin acos atan atan2 exp expm1 log1p log2'
      .split(' ')
      .map(
        (name) =>
          `Array.from({ length: 300 }, (_, n) => Math.${name}((n - 40) * Math.PI / (n % 2 ? 6 : 900), 3))`,
      ),
  ),
  locales: printing(
    `['z', 'Ä', 'a', 'B', 'ä'].sort((a, b) => a.localeCompare(b, 'de'))`,
    `['z', 'ä', 'a'].sort(new Intl.Collator('sv').compare)`,
    `['a10', 'a9'].sort(Intl.Collator('en', { numeric: true }).compare)`,
    `'a'.localeCompare('Á', 'en', { sensitivity: 'base' })`,
    `[0, -0, 1234567.8915, -0.0004, 1e21, 1.5e-7, NaN, -Infinity, 12345n].map((n) => n.toLocaleString('en-US'))`,
    `[1.005, 2.5, 1000].map((n) => n.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 2, useGrouping: false }))`,
    `['USD', 'eur', 'JPY'].map((currency) => new Intl.NumberFormat('en-US', { style: 'currency', currency }).format(-1234.565))`,
    `(0.12345).toLocaleString('en', { style: 'percent', maximumFractionDigits: 1 })`,
    `[1000, null, 2000].toLocaleString('en')`,
    `new Date(2020, 0, 2).toLocaleDateString('en-US')`,
    `'straße'.toLocaleUpperCase('de')`,
  ),
}

test('the HTML is that of Vue in Node, byte for byte, the first time and the second', async () => {
  const apps = Object.entries(APPS)
  const expected = await renderInNode(apps.map(([, app]) => app))
  const daemon = startDaemon(['--timeout-ms', '60000'])
  for (const [index, [name, { data = {} }]] of apps.entries()) {
    const { html, root } = expected[index]
    for (const _ of ['first', 'second'])
      expect
        .soft(await daemon.ask(fragment({}, { files: undefined, root, data })), name)
        .toMatchObject({ ok: true, html })
  }
})

test.for([
  `(1.5).toLocaleString('de')`,
  `(1.5).toLocaleString('en', { notation: 'compact' })`,
  `[1.5].toLocaleString('fr')`,
  `new Date(0).toLocaleDateString('de')`,
  `new Date(0).toLocaleDateString('en', { month: 'long' })`,
  `new Date(0).toLocaleString()`,
  `new Date(0).toLocaleTimeString()`,
  `'i'.toLocaleUpperCase('tr')`,
  `new Intl.DateTimeFormat('en')`,
  `new Intl.PluralRules('pl')`,
])('a locale is never ignored: %s is an error', async (expression) => {
  const response = await startDaemon().ask(fragment(component(expression)))
  expect(response).toMatchObject({ ok: false, file: 'App.vue', line: 2 })
  expect(response.error).toContain('is not available in vivace-html')
})
