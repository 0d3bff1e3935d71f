import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { COUNTER, expectText, open, payloadOf, render, using } from './browser.js'
import { ask, component, repository, writeFolder } from './support.js'

const withCounter = (template, script = '') => ({
  'App.vue': using(['Counter'], template, script),
  'Counter.vue': COUNTER,
})
const toggle = (content) =>
  component(
    `import { ref } from 'vue'; const props = defineProps({ open: Boolean }); const shown = ref(props.open)`,
    `<div><button class="toggle" @click="shown = !shown" />${content}</div>`,
  )

describe('what is sent', () => {
  test('a page without handlers or state has no script', () => {
    const { html } = render({
      'App.vue': component(
        `import { computed } from 'vue'; import { twice } from './tools'; const n = computed(() => twice(2))`,
        '<p>{{ n }}</p>',
      ),
      'tools.ts': `import { reactive } from 'vue'
        export const store = reactive({}); export const twice = (n: number) => n * 2`,
    })
    expect(html).toContain('<body><p>4</p></body>')
    expect(html).not.toContain('<script')
  })

  test('a page with a counter is under 25 KB gzipped', () => {
    const { html } = render(withCounter('<Counter />'))
    expect(html).toContain('<script>')
    expect(gzipSync(html).length).toBeLessThan(25_000)
  })

  test('`interactive: false` leaves no script and no marker', () => {
    const { html } = render(withCounter('<Counter />'), { interactive: false })
    expect(html).toContain('<body><button class="count">0</button></body>')
  })

  test('only the props, data and code that an island reads', () => {
    const response = render(
      {
        'App.vue': using(['Like'], '<Like :post="post" :unused="token" /><i v-if="token">in</i>'),
        'Like.vue': component(
          `import { label } from './shared'; const props = defineProps(['post', 'unused'])
           const send = () => {
             // SECRET-comment
             console.log(props.post.id) }`,
          '<b @click="send">{{ label }} {{ post.title }} {{ user.name.trim() }}</b>',
        ),
        'shared.js': `export const label = 'Like', key = 'SECRET-key'`,
      },
      {
        data: {
          post: { id: 7, title: 'T', draft: 'SECRET-draft' },
          user: { name: 'Ada', hash: 'SECRET-hash' },
          token: 'SECRET-token',
        },
      },
    )
    expect(payloadOf(response)).toEqual({
      data: { user: { name: 'Ada' } },
      islands: [{ component: 0, props: { post: { id: 7, title: 'T' } } }],
    })
    expect(response.html).not.toContain('SECRET')
  })

  test('numbers are sent as they were given', () => {
    const data_json = '{ "n": 2.2250738585072011e-308, "big": 1e400 }'
    const { html } = render(component('', '<b @click="n + big" />'), { data: undefined, data_json })
    expect(html).toContain('{"big":1e400,"n":2.2250738585072011e-308}')
  })

  test('an entry with handlers that is no .vue file is an error', () => {
    const files = {
      'a.js': `import { h } from 'vue'; export default () => h('b', { onClick() {} })`,
    }
    expect(ask({ entry_path: 'a.js', files, data: {} }).error).toContain(
      'a.js has handlers or state',
    )
  })

  test('what cannot run in a browser is an error that names it', () => {
    const files = {
      'App.vue': component(`import { n } from './late.js'`, '<b @click="n" />'),
      'late.js': 'export const n = await 1',
    }
    expect(ask({ entry_path: 'App.vue', files, data: {} }).error).toBe(
      'late.js: an island cannot import it, as it has an `await` outside any function',
    )
  })
})

describe('in the browser', () => {
  browserTest('islands keep the nodes and the state that each was given', async ({ page }) => {
    const files = withCounter('<p>a<Counter :start="n" title="t" />b</p><Counter />')
    files['App.vue'] += '<style scoped>.count { color: rgb(1, 2, 3) }</style>'
    await open(page, render(files, { data: { n: 5 }, asset_prefix: '/static/' }))
    await page.click('p .count')
    await expectText(page, '.count', '6|0')
    expect(await page.$eval('.count', (it) => [it.title, getComputedStyle(it).color])).toEqual([
      't',
      'rgb(1, 2, 3)',
    ])
  })

  browserTest('data and code stay text', async ({ page }) => {
    const text = '</script><script>window.ran = 1</script><!--<script>{{{ 1 + 1 }}\u2028'
    const app = component(
      `import { ref } from 'vue'; import { own } from './own'; const n = ref(0)`,
      '<p @click="n++">{{ text }}{{ own }}{{ n }}</p>',
    )
    const files = { 'App.vue': app, 'own.js': `export const own = '<!--<script></SCRIPT>'` }
    await open(page, render(files, { data: { text } }))
    await page.click('p')
    await expectText(page, 'p', `${text}<!--<script></SCRIPT>1`)
    expect(await page.evaluate('window.ran')).toBeUndefined()
  })

  browserTest('static slots stay HTML, with their own islands', async ({ page }) => {
    const response = render(
      {
        'App.vue': using(
          ['Toggle', 'Counter'],
          `<Toggle id="a" open>one <Counter :start="1" /><i v-if="secret">!</i></Toggle>
           <Toggle id="b">two <Counter :start="2" /></Toggle>
           <Toggle id="c" open><template v-if="!secret">no</template></Toggle>`,
        ),
        'Toggle.vue': toggle('<slot v-if="shown">nothing</slot>'),
        'Counter.vue': COUNTER,
      },
      { data: { secret: 'SECRET' } },
    )
    expect(response.html).not.toContain('SECRET')
    await open(page, response)
    await page.click('#a .count')
    await expectText(page, 'div', 'one 2!||nothing')
    for (const id of ['a', 'b']) await page.click(`#${id} .toggle`)
    await page.click('#b .count')
    await expectText(page, 'div', '|two 3|nothing')
    await page.click('#a .toggle')
    await page.click('#a .count')
    await expectText(page, '#a', 'one 2!')
  })

  const NEEDS_PARENT = {
    'a scoped slot': ['<Child v-slot="{ n }">{{ n }}</Child>', '', '<slot :n="n" />'],
    'a hidden scoped slot': [
      '<Child v-slot="{ n }">{{ n }}</Child>',
      '',
      '<slot v-if="n" :n="n" />',
    ],
    'a function prop': ['<Child :show="(n) => n" />', '', '{{ show(n) }}'],
    'an injection': [
      '<Child />',
      `import { provide } from 'vue'; provide('show', (n) => n)`,
      '{{ injected(n) }}',
    ],
    'a slot in a Transition': [
      '<Child><i>1</i></Child>',
      '',
      '<Transition><slot v-if="n" /></Transition>',
    ],
    'a slot that injects': ['<Child><Reader /></Child>', '', '<slot />'],
  }
  for (const [name, [use, script, content]] of Object.entries(NEEDS_PARENT)) {
    browserTest(`the parent becomes the island for ${name}`, async ({ page }) => {
      const provides = name === 'a slot that injects' ? `provide('n', n)` : ''
      const injects = name === 'an injection' ? `const injected = inject('show')` : ''
      const response = render({
        'App.vue': using(['Parent'], '<h1>STATIC</h1><Parent />'),
        'Parent.vue': using(['Child', 'Reader'], use, script),
        'Child.vue': component(
          `import { inject, provide, ref } from 'vue'; defineProps(['show']); const n = ref(0); ${provides}; ${injects}`,
          `<p><button @click="n++" />${content}</p>`,
        ),
        'Reader.vue': component(`import { inject } from 'vue'; const n = inject('n')`, '{{ n }}'),
      })
      expect(response.html.match(/STATIC/g)).toHaveLength(1)
      await open(page, response)
      await page.click('button')
      await expectText(page, 'p', '1')
    })
  }

  browserTest('islands share modules of every kind', async ({ page }) => {
    const files = {
      'App.vue': using(['Add', 'Show'], '<Add /><Show />'),
      'Add.vue': component(
        `import { store, step } from './index'; import config from './config.json'
         const add = async () => (store.n += step + config.more + (await import('./lazy')).default)`,
        '<button @click="add" />',
      ),
      'Show.vue': `${component(`import * as all from './index'`, '<p :class="$style.big">{{ all.store.n }}</p>')}
        <style module>.big { font-size: 30px }</style>`,
      'index.ts': `export * from './store'; export { step } from './step.cjs'`,
      'store.ts': `import { reactive } from 'vue'; enum Start { At = 1 }
        export const store = reactive({ n: Start.At as number })`,
      'step.cjs': `exports.step = process.env.NODE_ENV === 'production' ? require('./ten.cjs') : 0`,
      'ten.cjs': 'module.exports = 10',
      'config.json': '{ "more": 100 }',
      'lazy.js': 'export default 1000',
    }
    await open(page, render(files))
    await page.click('button')
    await expectText(page, 'p', '1111')
    expect(await page.$eval('p', (it) => getComputedStyle(it).fontSize)).toBe('30px')
  })

  browserTest('dates, maps, ids, async setup and the Options API', async ({ page }) => {
    const files = {
      'App.vue': using(
        ['Rich', 'Old'],
        '<label :for="id" /><Rich :at="new Date(5)" :map="new Map([[1, NaN]])" /><Old />',
        `import { useId } from 'vue'; const id = useId()`,
      ),
      'Rich.vue': component(
        `import { ref, useId } from 'vue'; defineProps(['at', 'map']); const id = useId()
         const n = ref(await Promise.resolve(1))`,
        '<p :id @click="n++">{{ at.getTime() }} {{ map.get(1) }} {{ id }} {{ n }}</p>',
      ),
      'Old.vue': `<script>export default { data: () => ({ n: 0 }), methods: { add() { this.n += this.step } } }</script>
        <template><b @click="add">{{ n }}</b></template>`,
    }
    await open(page, render(files, { data: { step: 3 } }))
    await page.click('p')
    await page.click('b')
    await expectText(page, 'p, b', `5 NaN ${await page.getAttribute('p', 'id')} 2|3`)
  })

  browserTest('plugins from packages run on both sides', async ({ page }) => {
    const files = {
      'vivace.app.ts': `import { createPinia } from 'pinia'; import { createI18n } from 'vue-i18n'
        import Total from './Total.vue'
        export default (app, data) => app.use(createPinia()).component('Total', Total)
          .use(createI18n({ legacy: false, locale: data.locale, messages: { de: { add: 'Mehr' } } }))`,
      'store.js': `import { defineStore } from 'pinia'
        export const useCart = defineStore('cart', { state: () => ({ n: 0 }) })`,
      'App.vue': using(['Add'], '<Add /><Total />'),
      'Add.vue': component(
        `import { useCart } from './store'; const cart = useCart()`,
        `<button @click="cart.n++">{{ $t('add') }}</button>`,
      ),
      'Total.vue': component(
        `import { useCart } from './store'; const cart = useCart()`,
        '<p>{{ cart.n }}</p>',
      ),
    }
    const root = writeFolder(files, path.join(repository, '.cache'))
    const response = render(null, { root, data: { locale: 'de', token: 'x' } })
    expect(payloadOf(response).data).toEqual({ locale: 'de' })
    await open(page, response)
    await page.click('button')
    await expectText(page, 'button, p', 'Mehr|1')
  })

  browserTest('a plugin’s compiled component with a handler comes alive', async ({ page }) => {
    const files = {
      'vivace.app.js': `import { h, ref } from 'vue'
        const setup = () => { const n = ref(0); return () => h('button', { onClick: () => n.value++ }, n.value) }
        export default (app) => app.component('KitButton', { setup })`,
      'App.vue': '<template><kit-button /></template>',
    }
    await open(page, render(files))
    await page.click('button')
    await expectText(page, 'button', '1')
  })

  browserTest('so does a plugin’s functional component', async ({ page }) => {
    const files = {
      'vivace.app.js': `import { h } from 'vue'
        export default (app) => app.component('Kit', () => h('button', { onClick: (it) => it.target.append('!') }))`,
      'App.vue': '<template><Kit /></template>',
    }
    await open(page, render(files))
    await page.click('button')
    await expectText(page, 'button', '!')
  })

  browserTest('islands teleport beside static content', async ({ page }) => {
    const files = {
      'App.vue': using(['Modal'], '<Modal /><Teleport to="body"><p>static</p></Teleport><Modal />'),
      'Modal.vue': component(
        `import { ref } from 'vue'; const n = ref(0)`,
        `<button @click="n++" /><Teleport to="body"><p>{{ n }}</p></Teleport>
         <Teleport v-if="n" to="#later"><i>late</i></Teleport>`,
      ),
    }
    await open(page, render(files))
    await page.locator('button').last().click()
    await expectText(page, 'p, #later', 'static|0|1|late')
  })

  browserTest('an island may render the whole document', async ({ page }) => {
    const files = {
      'App.vue': using(
        ['Layout'],
        '<Layout :title="`n${n}`"><button @click="n++">{{ n }}</button><Teleport to="body"><p>{{ n }}</p></Teleport></Layout>',
        `import { ref } from 'vue'; const n = ref(0)`,
      ),
      'Layout.vue': `${component(`defineProps(['title'])`, '<html><head><script>window.ran = window.ran ? 2 : 1</script><style>p { top: 0 }</style><title>{{ title }}</title></head><body><slot /></body></html>')}
        <style>button { width: 77px }</style>`,
    }
    await open(page, render(files))
    await page.click('button')
    await expectText(page, 'title, button, p', 'n1|1|1')
    expect(await page.evaluate('window.ran')).toBe(1)
    expect(await page.$eval('button', (it) => it.offsetWidth)).toBe(77)
  })

  browserTest('several fragments share a document', async ({ page }) => {
    const [a, b] = [1, 5].map((n) =>
      render(withCounter('<Counter :start="n" />'), {
        data: { n },
        fragment: true,
        asset_prefix: '/a',
      }),
    )
    await open(page, { html: `<!DOCTYPE html><body>${a.html}${b.html}`, assets: a.assets })
    for (const button of await page.locator('.count').all()) await button.click()
    await expectText(page, '.count', '2|6')
  })

  browserTest('without data, an island keeps what the host filled in', async ({ page }) => {
    const app = component(
      `import { ref } from 'vue'; const n = ref(0)`,
      '<p @click="n++">{{ user.name }} {{ n }}<i v-if="n">{{ later }}</i></p>',
    )
    const { html } = render(app, { data: undefined })
    const filled = html.replaceAll('{{ user.name }}', 'A&amp;B').replaceAll('{{ later }}', '!')
    expect(filled).not.toContain('{{')
    await open(page, { html: filled })
    await page.click('p')
    await expectText(page, 'p', 'A&B 1!')
  })
})
