// @vitest-environment happy-dom Where the official output is broken. Each test runs both, so that
// it fails once Vue has fixed the fault.
import { expect, test } from 'vitest'
import { type Mode, mount, vueFor } from '../support/index.js'
import { withState } from './sources.js'

interface Case {
  template: string
  state?: () => any
  script?: string
  mode?: Mode
  act?: (state: any, element: HTMLElement) => unknown
  shows: string
}

const COUNTER = `<script setup>import { ref } from 'vue'; const n = ref(0)</script><template><b @click="n++">{{ n }}</b></template>`

const CASES: Record<string, Case> = {
  'text that looks like HTML stays text at the root of a block': {
    template: '<template v-if="true">&lt;b&gt;a</template>',
    shows: '&lt;b&gt;a',
  },
  'an attribute is decoded once': {
    template: '<p title="&amp;lt;" />',
    act: (_, element) => element.append(element.querySelector('p')!.title),
    shows: '<p title="&amp;lt;"></p>&amp;lt;',
  },
  'spaces between branches do not shift later nodes': {
    template: '<div><a v-if="n" /> <b v-else-if="n" /> <i v-else /><p :id="n" /></div>',
    state: () => ({ n: 0 }),
    shows: '<div><i></i>  <p id="0"></p></div>',
  },
  'a condition can be the condition of a class': {
    template: '<p :class="{ a: false, b: n ? n : 0 }" />',
    state: () => ({ n: 1 }),
    shows: '<p class="b"></p>',
  },
  'the shorthand :key keys a loop': {
    template: '<p v-for="key in rows" :key><Counter /></p>',
    state: () => ({ rows: [1, 2] }),
    act: (state, element) => (element.querySelector('b')!.click(), state.rows.shift()),
    shows: '<p><b>0</b></p>',
  },
  'the shorthand :type decides the kind of v-model': {
    template: '<input :type v-model="on">',
    state: () => ({ type: 'checkbox', on: true }),
    act: (_, element) => element.append(String(element.querySelector('input')!.checked)),
    shows: '<input type="checkbox">true',
  },
  'v-model assigns to a property of a call': {
    template: '<input v-model="get().a">{{ box.a }}',
    state: () => ({ box: { a: 'old' } }),
    script: 'const get = () => box.value',
    act: (_, element) =>
      Object.assign(element.querySelector('input')!, { value: 'new' }).dispatchEvent(
        new Event('input'),
      ),
    shows: '<input>new',
  },
  'a default applies before the pattern inside it': {
    template: '<p v-for="{ a: { b } = { b: 1 } } in rows">{{ b }}</p>',
    state: () => ({ rows: [{}] }),
    shows: '<p>1</p>',
  },
  'keep-alive is the built-in': {
    template: '<keep-alive><Counter /></keep-alive>',
    shows: '<b>0</b>',
  },
  'a tag can name a member of a ref': {
    template: '<Kit.Counter />',
    script: "import { computed } from 'vue'; const Kit = computed(() => ({ Counter }))",
    shows: '<b>0</b>',
  },
  'new takes a class that may be in a ref': {
    template: '{{ new Box(1).getTime() }}',
    state: () => ({ Box: Date }),
    shows: '1',
  },
  'a variable named ctx can be shared': {
    template: '<p :id="ctx" :title="ctx" />',
    state: () => ({ ctx: 1 }),
    mode: 'vapor-dev',
    shows: '<p id="1" title="1"></p>',
  },
  'a handler can be a method of a variable named e': {
    template: '<a @click="e.add">{{ e.n }}</a>',
    state: () => ({
      e: {
        n: 0,
        add() {
          this.n++
        },
      },
    }),
    act: (_, element) => element.querySelector('a')!.click(),
    shows: '<a>1</a>',
  },
}

async function run(
  { template, state: values = () => ({}), script = '', mode = 'vapor-prod', act }: Case,
  official: boolean,
) {
  const state = vueFor({ mode }).reactive(values())
  const source = withState(
    Object.keys(state).join(),
    template,
    `import Counter from './Counter.vue'\n${script}`,
  )
  const { app, element, nextTick, html } = mount(source, {
    mode,
    official,
    props: { state: () => state },
    modules: { './Counter.vue': COUNTER },
  })
  app.config.errorHandler = () => element.append('(failed)')
  act?.(state, element)
  await nextTick()
  return html().replace(/<!--.*?-->/g, '')
}

test.each(Object.entries(CASES))('%s', async (_, example) => {
  expect(await run(example, false)).toBe(example.shows)
  expect(await run(example, true).catch(String)).not.toBe(example.shows)
})
