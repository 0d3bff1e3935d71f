import { createServerModuleRunner } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { eventually, openForEditing, serve, styleOf, textOf } from '../support/vite.js'
import { APP } from './core.js'

const counter = (script: string, text: string, rest = '') =>
  `<script setup lang="ts">import { ref } from 'vue'\n${script}\nconst n = ref(0)</script><template><button @click="n++">${text} {{ n }}</button></template>${rest}`

browserTest('comments and layout in a script keep the state', async ({ page }) => {
  const { edit, updates } = await openForEditing(page, APP)
  await page.click('button')
  await edit('App.vue', "from 'vue'", 'from   "vue"; // a note')
  await eventually(() => updates).toEqual(['/App.vue'])
  await textOf(page, 'button').toBe('count 1')
})

browserTest(
  'an import that the template starts to use reloads, and one that it drops does not',
  async ({ page }) => {
    const { edit } = await openForEditing(page, {
      'App.vue': counter("import { word } from './word'", 'plain'),
      'word.ts': "export const word = 'hi'",
    })
    await page.click('button')
    await edit('App.vue', 'plain', '{{ word }}')
    await textOf(page, 'button').toBe('hi 0')
    await page.click('button')
    await edit('App.vue', '{{ word }}', 'bye')
    await textOf(page, 'button').toBe('bye 1')
  },
)

browserTest(
  'an edit of an imported module reloads, also after a style or template edit',
  async ({ page }) => {
    const files = {
      'App.vue': counter(
        "import { word } from './word'",
        'a {{ word }}',
        '<style>button { top: 1px }</style>',
      ),
      'word.ts': "export const word = 'one'",
    }
    const { edit } = await openForEditing(page, files)
    await edit('App.vue', 'a {{', 'b {{')
    await textOf(page, 'button').toBe('b one 0')
    await edit('App.vue', '1px', '2px')
    await styleOf(page, 'button', 'top').toBe('2px')
    await edit('word.ts', 'one', 'two')
    await textOf(page, 'button').toBe('b two 0')
  },
)

browserTest('styles may be added, scoped, bound, made modules and removed', async ({ page }) => {
  const { edit } = await openForEditing(page, {
    'App.vue': counter(
      "const gap = '2px'",
      '<i :class="$options.__cssModules?.$style.a" />',
      '<!--styles-->',
    ),
  })
  await edit('App.vue', '<!--styles-->', '<style>button, body { top: 1px }</style>')
  await styleOf(page, 'body', 'top').toBe('1px')
  await edit('App.vue', '<style>', '<style scoped>')
  await styleOf(page, 'body', 'top').toBe('auto')
  await edit('App.vue', '1px', 'v-bind(gap)')
  await styleOf(page, 'button', 'top').toBe('2px')
  await edit(
    'App.vue',
    '<style scoped>button, body { top: v-bind(gap) }',
    '<style module>.a { top: 3px }',
  )
  await styleOf(page, 'i', 'top').toBe('3px')
  await styleOf(page, 'button', 'top').toBe('auto')
  await edit('App.vue', '3px', '4px')
  await styleOf(page, 'i', 'top').toBe('4px')
})

browserTest('blocks in files of their own, and custom blocks, update', async ({ page }) => {
  const { edit } = await openForEditing(page, {
    'App.vue': `<script setup>import { ref } from 'vue'; const n = ref(0)</script><template src="./view.html" /><style scoped src="./look.css" />
<note lang="js">export default (component) => { component.note = 'first' }</note>`,
    'view.html': '<button @click="n++">a {{ n }} {{ $options.note }}</button>',
    'look.css': 'button { top: 1px }',
  })
  await page.click('button')
  await edit('view.html', '>a', '>b')
  await edit('look.css', '1px', '2px')
  await styleOf(page, 'button', 'top').toBe('2px')
  await textOf(page, 'button').toBe('b 1 first')
  await edit('App.vue', 'first', 'second')
  await textOf(page, 'button').toBe('b 0 second')
  await edit('App.vue', 'const n = ref(0)', "const props = defineProps({ n: { default: 'prop' } })")
  await textOf(page, 'button').toBe('b prop second')
})

browserTest(
  'a class component, and one that is imported under two queries, keep their state',
  async ({ page }) => {
    const { edit } = await openForEditing(page, {
      'App.vue': `<script setup>import A from './Card.vue?a'; import B from './Card.vue?page=2'</script><template><A id="a" /><B id="b" /></template>`,
      'Card.vue': `<script>export default class Card { static __vccOpts = { data: () => ({ n: 0 }) } }</script>
<template><button @click="n++">first {{ n }}</button></template>`,
    })
    await page.click('#b')
    await edit('Card.vue', 'first', 'second')
    await textOf(page, '#a').toBe('second 0')
    await textOf(page, '#b').toBe('second 1')
  },
)

browserTest(
  'a component that has no instance during an edit comes back as it is now',
  async ({ page }) => {
    const { edit, updates } = await openForEditing(page, {
      'App.vue': counter(
        "import Card from './Card.vue'\nconst version = 1",
        '<Card v-if="n" />{{ version }}',
      ),
      'Card.vue': '<template><b>one</b></template>',
    })
    // The page now has two definitions of the card, and the app holds the second.
    await edit('Card.vue', 'one', 'two')
    await edit('App.vue', 'version = 1', 'version = 2')
    await textOf(page, 'button').toBe('2 0')
    await edit('Card.vue', 'two', 'three')
    await eventually(() => updates).toEqual(['/Card.vue', '/App.vue', '/Card.vue'])
    await page.click('button')
    await textOf(page, 'b').toBe('three')
  },
)

browserTest(
  'a lazy component that was broken when it was first asked for comes up once it is fixed',
  async ({ page, problems }) => {
    const script = `import { defineAsyncComponent } from 'vue'
const Lazy = defineAsyncComponent(() => import('./Lazy.vue'))
const wasShown = sessionStorage.shown`
    const { url, edit } = await serve({
      'App.vue': counter(script, 'a <Lazy v-if="n || wasShown" />'),
      'Lazy.vue': '<template><b>lazy</template>',
    })
    await page.goto(url, { waitUntil: 'networkidle' })
    await edit('App.vue', '>a ', '>b ')
    await textOf(page, 'button').toContain('b')
    await page.evaluate(() => (sessionStorage.shown = true))
    await page.click('button')
    await textOf(page, 'vite-error-overlay .file').toContain('Lazy.vue')
    await edit('Lazy.vue', 'lazy', 'lazy</b>')
    await textOf(page, '#app b').toBe('lazy')
    expect(
      problems
        .splice(0)
        .filter((problem) => !/500|Failed to fetch|async component loader/.test(problem)),
    ).toEqual([])
  },
)

browserTest(
  'a broken component that the page has left alone raises no overlay again',
  async ({ page, problems }) => {
    const script =
      "import { defineAsyncComponent } from 'vue'\nconst Lazy = defineAsyncComponent(() => import('./Lazy.vue'))"
    const { edit } = await openForEditing(page, {
      'App.vue': counter(script, 'a <Lazy v-if="!n" />'),
      'Lazy.vue': '<template><b>lazy</b></template>',
    })
    await page.click('b')
    await edit('Lazy.vue', '</b>', '</i>')
    await textOf(page, 'vite-error-overlay .file').toContain('Lazy.vue')
    await edit('App.vue', '>a ', '>b ')
    await textOf(page, '#app button').toMatch(/^b\s+1$/)
    await edit('App.vue', '>b ', '>c ')
    await textOf(page, '#app button').toMatch(/^c\s+1$/)
    expect(await page.locator('vite-error-overlay').count()).toBe(0)
    expect(
      problems.splice(0).filter((problem) => problem.includes('Failed to reload')),
    ).toHaveLength(1)
  },
)

browserTest(
  'a query that another plugin makes something else of is left out of updates',
  async ({ page }) => {
    const meta = {
      name: 'meta',
      enforce: 'post' as const,
      transform: (_: string, id: string) =>
        id.endsWith('?meta') ? 'export default {}' : undefined,
    }
    const main =
      "import { createApp } from 'vue'; import App from './App.vue'; import './App.vue?meta'; createApp(App).mount('#app')"
    const { edit } = await openForEditing(
      page,
      { ...APP, 'main.js': main },
      { plugins: (vue) => [vue, meta] },
    )
    await page.click('button')
    await edit('App.vue', '>count', '>total')
    await textOf(page, 'button').toBe('total 1')
  },
)

browserTest.for(['filepath-source', () => 'same'] as const)(
  'ids that change or collide do no harm',
  async (componentIdGenerator, { page }) => {
    const { edit } = await openForEditing(page, APP, {
      options: { features: { componentIdGenerator } },
    })
    await textOf(page, 'b').toBe('label')
    await textOf(page, 'button').toBe('count 0')
    if (typeof componentIdGenerator === 'function') return
    await edit('App.vue', '>count', '>total')
    await textOf(page, 'button').toBe('total 0')
    await styleOf(page, 'button', 'top').toBe('1px')
  },
)

browserTest.for(['Card.vue', 'Card é.vue'])(
  '%s, which is also imported by its URL, stays when its other import goes',
  async (name, { page }) => {
    const script = `import { defineAsyncComponent } from 'vue'\nimport Card from './${name}'
const url = '/${name}', ByUrl = defineAsyncComponent(() => import(/* @vite-ignore */ url))`
    const { edit } = await openForEditing(page, {
      'App.vue': counter(script, 'a <Card /><ByUrl />'),
      [name]: '<template><b>one</b></template><style>b { top: 1px }</style>',
    })
    await eventually(() => page.locator('b').count()).toBe(2)
    await edit('App.vue', '<Card />', '')
    await eventually(() => page.locator('b').count()).toBe(1)
    await edit(name, 'one', 'two')
    await textOf(page, 'b').toBe('two')
    await styleOf(page, 'b', 'top').toBe('1px')
  },
)

browserTest(
  'a component that imports the entry may be dropped without harm to the rest',
  async ({ page }) => {
    const { edit } = await openForEditing(page, {
      'App.vue': counter(
        "import Card from './Card.vue'",
        'a <Card />',
        '<style>button { top: 1px }</style>',
      ),
      'Card.vue':
        "<script setup>import './main.js'</script><template><b /></template><style>button { left: 1px }</style>",
    })
    await styleOf(page, 'button', 'left').toBe('1px')
    await edit('App.vue', ' <Card />', '')
    await styleOf(page, 'button', 'left').toBe('auto')
    await styleOf(page, 'button', 'top').toBe('1px')
  },
)

browserTest('an error in a style points to its line in the file', async ({ page, problems }) => {
  const { edit } = await openForEditing(page, APP)
  await edit('App.vue', 'button { top: 1px }', '\nbutton { top: 1px')
  await textOf(page, 'vite-error-overlay .file').toContain('App.vue:9:')
  await edit('App.vue', '1px', '2px }')
  await styleOf(page, 'button', 'top').toBe('2px')
  expect(problems.splice(0).filter((problem) => !/500|Failed to reload/.test(problem))).toEqual([])
})

browserTest(
  'a page that was opened on a broken file comes up once it is fixed',
  async ({ page, problems }) => {
    const { url, edit } = await serve({ 'App.vue': '<template><p>hello</template>' })
    await page.goto(url)
    await textOf(page, 'vite-error-overlay .file').toContain('App.vue:1:11')
    await edit('App.vue', 'hello', 'hello</p>')
    await textOf(page, '#app p').toBe('hello')
    expect(problems.splice(0).filter((problem) => !problem.includes('500'))).toEqual([])
  },
)

browserTest('production code has no hot updates, so an edit reloads the page', async ({ page }) => {
  const { url, edit } = await serve(APP, { options: { isProduction: true } })
  await page.goto(url, { waitUntil: 'networkidle' })
  await edit('App.vue', '>count', '>total')
  await textOf(page, 'button').toBe('total 0')
})

browserTest(
  'names with spaces and other scripts, outside the root and under a base, update in place',
  async ({ page }) => {
    const files = {
      'site/index.html': '<div id="app"></div><script type="module" src="/main.js"></script>',
      'site/main.js':
        "import { createApp } from 'vue'; import App from '../共 用/App é.vue'; createApp(App).mount('#app')",
      '共 用/App é.vue': counter('', 'a', '<style scoped>button { top: 1px }</style>'),
    }
    const { edit } = await openForEditing(page, files, {
      plugins: (vue, root) => [
        vue,
        { name: 'site', config: () => ({ root: `${root}/site`, base: '/shop/' }) },
      ],
    })
    await page.click('button')
    await edit('共 用/App é.vue', '>a {{', '>b {{')
    await textOf(page, 'button').toBe('b 1')
    await edit('共 用/App é.vue', '1px', '2px')
    await styleOf(page, 'button', 'top').toBe('2px')
  },
)

browserTest('updates see what earlier plugins made of the file', async ({ page }) => {
  const rewrite = {
    name: 'rewrite',
    enforce: 'pre' as const,
    transform: (code: string, id: string) =>
      id.endsWith('.vue') ? code.replaceAll('px', '0px') : undefined,
  }
  const { edit } = await openForEditing(page, APP, { plugins: (vue) => [rewrite, vue] })
  await page.click('button')
  await edit('App.vue', '1px', '2px')
  await styleOf(page, 'button', 'top').toBe('20px')
  await textOf(page, 'button').toBe('count 1')
})

test('with ssr: false, a server environment gets the hot updates of a page', async () => {
  const { server, edit } = await serve(
    { 'App.vue': '<template><p>one</p></template><style>p { top: 1px }</style>' },
    { options: { ssr: false }, isServerOnly: true },
  )
  const updates: string[] = []
  const logger = {
    debug: (message: unknown) =>
      updates.push(...(String(message).match(/(?<=hot updated: )\S+/) ?? [])),
    error: (error: unknown) => updates.push(String(error)),
  }
  const runner = createServerModuleRunner(server.environments.ssr, { hmr: { logger } })
  onTestFinished(() => runner.close())
  expect((await runner.import('/App.vue')).default.render).toBeTypeOf('function')
  // A save that changes no block sends nothing.
  await edit('App.vue', '<style>', '\n<style>')
  await edit('App.vue', '1px', '2px')
  await edit('App.vue', 'one', 'two')
  await eventually(() => updates.at(-1)).toBe('/App.vue')
  expect(updates.filter((path) => !path.includes('type=style'))).toEqual(['/App.vue'])
})
