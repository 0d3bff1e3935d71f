// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { compile, load, mount, type RunOptions, VAPOR_MODES, vueFor } from '../support/index.js'
import { withState } from './sources.js'

describe.each(VAPOR_MODES)('in %s', (mode) => {
  function start<T extends object>(
    values: T,
    template: string,
    { script, ...options }: RunOptions & { script?: string } = {},
  ) {
    const state: T = vueFor({ mode }).reactive(values)
    const app = mount(withState(Object.keys(values).join(), template, script), {
      mode,
      props: { state: () => state },
      ...options,
    })
    const html = async () => (await app.nextTick(), app.html().replace(/<!--.*?-->/g, ''))
    return { ...app, state, html }
  }

  test('text, attributes, classes and styles follow their state', async () => {
    const { state, html } = start(
      { a: 1, on: false },
      '<div><i /><p :id="a" class="x" :class="{ on }" :style="{ top: a + `px` }">n: {{ a }}</p></div>',
    )
    expect(await html()).toBe('<div><i></i><p id="1" class="x" style="top: 1px;">n: 1</p></div>')
    Object.assign(state, { a: 2, on: true })
    expect(await html()).toBe('<div><i></i><p id="2" class="x on" style="top: 2px;">n: 2</p></div>')
  })

  test('a condition keeps its place among its siblings', async () => {
    const { state, html } = start(
      { a: 0 },
      '<div>x<b v-if="a === 0" /><template v-else-if="a === 1">{{ a }}<i /></template>y<u v-if="a" /></div>',
    )
    expect(await html()).toBe('<div>x<b></b>y</div>')
    state.a = 1
    expect(await html()).toBe('<div>x1<i></i>y<u></u></div>')
  })

  test('keyed rows are moved, selected and destructured', async () => {
    const template = `<ul><li v-for="({ id, name = '?' }, index) in rows" :key="id" :class="id === chosen ? 'on' : ''">{{ index }}{{ name }}</li></ul>`
    const { state, html, find } = start(
      { rows: [{ id: 1, name: 'a' }, { id: 2 }], chosen: 1 },
      template,
    )
    const first = find('li')
    expect(first.className).toBe('on')
    state.rows.reverse()
    state.chosen = 2
    expect((await html()).replace(' class=""', '')).toBe(
      '<ul><li class="on">0?</li><li>1a</li></ul>',
    )
    expect(find('li:last-child')).toBe(first)
  })

  test('handlers run with their modifiers, directly and delegated', () => {
    const template =
      '<div @click="log.push(`outer`)"><a @click.stop.once="log.push(`a`)" /><b @click.delegate="log.push($event.type)" /></div>'
    const { state, find } = start({ log: [] }, template)
    for (const tag of ['a', 'a', 'b']) find(tag).click()
    expect([...state.log]).toEqual(['a', 'outer', 'outer', 'click'])
  })

  test('a component gets props, a model and scoped slots, and falls back while a slot is empty', async () => {
    const Child = `<script setup>defineProps(['label']); const model = defineModel()</script>
      <template><button @click="model++"><slot :text="label + model">none</slot></button></template>`
    const template =
      '<Child v-model="a" label="n" #="{ text }"><b v-if="a < 2">{{ text }}</b></Child>'
    const { find, html } = start({ a: 1 }, template, {
      script: "import Child from './Child.vue'",
      modules: { './Child.vue': Child },
    })
    expect(await html()).toBe('<button><b>n1</b></button>')
    find('button').click()
    expect(await html()).toBe('<button>none</button>')
  })

  test('refs and custom directives get their elements, and v-once renders once', async () => {
    const script = `import { onMounted, ref } from 'vue'
      const box = ref(), vMark = (element, value) => { element.title = value() + element.textContent }
      onMounted(() => { box.value.id = 'found' })`
    const { state, html } = start({ a: 1 }, '<p ref="box" v-mark="a"><b v-once>{{ a }}</b></p>', {
      script,
    })
    state.a = 2
    expect(await html()).toBe('<p title="11" id="found"><b>1</b></p>')
  })

  test("the author's variables may be named like the generated ones", async () => {
    const script = 'const n0 = "a", t0 = "b", x1 = "c", _txt = "d", _a = "e"'
    const { html } = start({ a: '!' }, '<p>{{ n0 + t0 + x1 + a + a }}</p>', { script })
    expect(await html()).toBe('<p>abc!!</p>')
  })

  test('a variable with a default can be assigned to', async () => {
    const { html } = start(
      { rows: [{}] },
      '<p v-for="{ a = 1 } in rows" @click="a = 2">{{ a }}</p>',
    )
    expect(await html()).toBe('<p>1</p>')
  })

  test('defaults that build on each other stay right, and do not multiply the output', async () => {
    const loop = (length: number) => {
      const defaults = Array.from({ length }, (_, index) => `a${index + 1} = a${index} + a${index}`)
      return `<p v-for="{ a0, ${defaults.join()} } in rows">{{ a${length} }}</p>`
    }
    expect(await start({ rows: [{ a0: 1 }] }, loop(12)).html()).toBe('<p>4096</p>')
    expect(compile(withState('rows', loop(100)), mode).code.length).toBeLessThan(100_000)
  })
})

test('inlined, a keyword that names nothing is undefined', () => {
  expect(
    mount('<script setup>const a = 1</script><template><p :new>{{ a }}</p></template>', {
      mode: 'vapor-prod',
    }).html(),
  ).toBe('<p>1</p>')
})

test.each(VAPOR_MODES)('a component without a template is a module that loads in %s', (mode) => {
  expect(load('<script setup>defineProps(["a"])</script>', { mode })).toMatchObject({
    __vapor: true,
    props: ['a'],
  })
})
