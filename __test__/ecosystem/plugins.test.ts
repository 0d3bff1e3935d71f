import i18n from '@intlify/unplugin-vue-i18n/vite'
import tailwind from '@tailwindcss/vite'
import autoImport from 'unplugin-auto-import/vite'
import components from 'unplugin-vue-components/vite'
import devtools from 'vite-plugin-vue-devtools'
import vuetify, { transformAssetUrls } from 'vite-plugin-vuetify'
import { expect } from 'vitest'
import router from 'vue-router/vite'
import { browserTest } from '../support/browser.js'
import {
  eventually,
  open,
  openForEditing,
  type Setup,
  STAGES,
  styleOf,
  textOf,
} from '../support/vite.js'
import { from } from './support.js'

const main = (imports: string, plugin: string) =>
  `import { createApp } from 'vue'; import App from './App.vue'; ${imports}; createApp(App).use(${plugin}).mount('#app')`
const using = (packages: string[], plugins?: Setup['plugins']): Setup => ({
  from,
  plugins,
  config: { optimizeDeps: { include: packages } },
})

browserTest.for(STAGES)('%s: vue-router with file-based routes', async (stage, { page }) => {
  const files = {
    'main.js': main(
      "import { createRouter, createWebHashHistory } from 'vue-router'; import { routes } from 'vue-router/auto-routes'",
      'createRouter({ history: createWebHashHistory(), routes })',
    ),
    'App.vue': '<template><h1>{{ $route.meta.title }}</h1><RouterView /></template>',
    'src/pages/index.vue':
      '<route>{ "meta": { "title": "Home" } }</route><template><RouterLink to="/users/7">go</RouterLink></template>',
    'src/pages/users/[id].vue': `<script setup lang="ts">definePage({ meta: { title: 'User' } })</script><template><p>user {{ $route.params.id }}</p></template>`,
  }
  await open(
    page,
    stage,
    files,
    using(['vue-router'], (vue, root) => [router({ root, dts: false }), vue]),
  )
  await textOf(page, 'h1').toBe('Home')
  await page.click('a')
  await textOf(page, 'p').toBe('user 7')
  await textOf(page, 'h1').toBe('User')
})

browserTest.for(STAGES)(
  '%s: Pinia, with components, directives and functions imported automatically',
  async (stage, { page }) => {
    const files = {
      'main.js': main("import { createPinia } from 'pinia'", 'createPinia()'),
      'App.vue':
        '<script setup lang="ts">const cart = useCart(), step = ref(2)</script><template><add-button v-mark @click="cart.items += step" /><p>{{ price(cart.items) }}</p></template>',
      'src/components/AddButton.vue': '<template><button>add</button></template>',
      'src/auto/cart.js':
        "import { defineStore } from 'pinia'\nexport const useCart = defineStore('cart', { state: () => ({ items: 0 }) })\nexport const price = (items) => `$${items}`",
      'mark.js': "export default (element) => { element.title = 'marked' }",
    }
    const plugins: Setup['plugins'] = (vue, root) => [
      vue,
      components({
        dts: false,
        resolvers: [{ type: 'directive', resolve: () => `${root}/mark.js` }],
      }),
      autoImport({ dts: false, imports: ['vue'], dirs: [`${root}/src/auto`], vueTemplate: true }),
    ]
    await open(page, stage, files, using(['pinia'], plugins))
    await page.click('button[title=marked]')
    await textOf(page, 'p').toBe('$2')
  },
)

const TAILWIND = {
  'App.vue': `<script setup>import { ref } from 'vue'; import './app.css'; const n = ref(0)</script>
<template><button class="top-[1px]" @click="n++">{{ n }}</button></template>
<style scoped>@reference './app.css'; button, body { @apply left-[2px] }</style>`,
  'app.css': "@import 'tailwindcss' source(none); @source './*.vue';",
}
const withTailwind = using([], (vue) => [vue, tailwind()])

browserTest('build: Tailwind', async ({ page }) => {
  await open(page, 'build', TAILWIND, withTailwind)
  await styleOf(page, 'button', 'top').toBe('1px')
  await styleOf(page, 'button', 'left').toBe('2px')
  await styleOf(page, 'body', 'left').toBe('auto')
})

browserTest('dev: Tailwind picks up a new class without a reload', async ({ page }) => {
  const { edit } = await openForEditing(page, TAILWIND, withTailwind)
  await styleOf(page, 'button', 'left').toBe('2px')
  await page.click('button')
  await edit('App.vue', 'top-[1px]', 'top-[3px]')
  await styleOf(page, 'button', 'top').toBe('3px')
  await textOf(page, 'button').toBe('1')
})

browserTest.for(STAGES)('%s: i18n blocks', async (stage, { page }) => {
  const files = {
    'main.js': main(
      "import { createI18n } from 'vue-i18n'",
      "createI18n({ legacy: false, locale: 'fr' })",
    ),
    'App.vue': `<script setup>import { useI18n } from 'vue-i18n'; const { t } = useI18n()</script><template><p>{{ t('hello') }} {{ t('world') }}</p></template>
<i18n>{ "fr": { "hello": "Bonjour" } }</i18n>
<i18n lang="yaml" locale="fr">world: le monde</i18n>`,
  }
  await open(
    page,
    stage,
    files,
    using(['vue-i18n'], (vue) => [vue, i18n({})]),
  )
  await textOf(page, 'p').toBe('Bonjour le monde')
})

browserTest.for(STAGES)('%s: Vuetify', async (stage, { page }) => {
  const files = {
    'main.js': main("import { createVuetify } from 'vuetify'", 'createVuetify()'),
    'App.vue': `<script setup lang="ts">import { ref } from 'vue'; const n = ref(0)</script>
<template><v-btn v-ripple @click="n++">count {{ n }}</v-btn><v-img src="./logo.svg" eager /></template>`,
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  }
  const packages = [
    'vuetify',
    'vuetify/components/VBtn',
    'vuetify/components/VImg',
    'vuetify/directives',
  ]
  await open(page, stage, files, {
    ...using(packages, (vue) => [vue, vuetify()]),
    options: { template: { transformAssetUrls } },
  })
  await page.click('.v-btn')
  await textOf(page, '.v-btn').toBe('count 1')
  await eventually(() => page.evaluate(() => document.images[0]?.naturalWidth)).toBe(7)
})

browserTest(
  'dev: the devtools load, and their inspector knows where an element was written',
  async ({ page }) => {
    const files = {
      'App.vue':
        '<script setup>import { ref } from \'vue\'; const n = ref(0)</script>\n<template>\n  <button id="own" @click="n++">count {{ n }}</button>\n</template>',
    }
    const setup = using([], (vue) => [vue, devtools()])
    const { edit } = await openForEditing(page, files, {
      ...setup,
      config: { server: { fs: { strict: false } } },
    })
    await page.locator('.vue-devtools__anchor').waitFor({ state: 'attached' })
    expect(
      await page.locator('#own').evaluate((element: any) => element.__vnode.props.__v_inspector),
    ).toMatch(/App\.vue:3:3$/)
    await page.click('#own')
    await edit('App.vue', '>count', '>total')
    await textOf(page, '#own').toBe('total 1')
  },
)
