// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { click, enter, expectSameAsVue, press, type Scenario } from './side-by-side.js'

const sfc = (script: string, template: string) =>
  `<script setup>\nimport { reactive, ref } from 'vue'\n${script}\n</script><template>${template}</template>`
const KID = `import Kid from './Kid.vue'\n`

/** These come out plain, and are also run in the reactive form. */
const PLAIN: Record<string, Scenario> = {
  'text and white space': {
    app: sfc(
      '',
      '<p> a <!-- b --> c <b>d</b> <i>&lt;e&gt; {f}&nbsp;&amp;amp;</i>\n<u>g</u></p><pre>h\n  i</pre>',
    ),
    text: ' a c d <e> {f}\u00a0&amp;gh\n  i',
  },
  'values that React would show differently': {
    app: sfc(
      'const n = ref(0)\nconst on = ref(true)',
      '<p><b v-if="n">a</b>{{ n && "b" }} {{ on }} {{ null }} {{ [n] }} {{ { n } }} {{ new Set([1]) }} {{ new Map([[1, 2]]) }}</p>',
    ),
    text: '0 true  [\n  0\n] {\n  "n": 0\n} {\n  "Set(1)": [\n    1\n  ]\n} {\n  "Map(1)": {\n    "1 =>": 2\n  }\n}',
  },
  'loops over every kind of source': {
    app: sfc(
      'const n = ref(2)',
      `<p @click="n++"><b v-for="i in n">{{ i }}</b><i v-for="(v, k, i) in { a: 1, b: 2 }">{{ v }}{{ k }}{{ i }}</i><u v-for="c in 'xy'">{{ c }}</u><s v-for="v in new Set([7])">{{ v }}</s><a v-for="v in null" /></p>`,
    ),
    steps: [click('p')],
    text: '1231a02b1xy7',
  },
  'classes, styles and v-show': {
    app: sfc(
      'const on = ref(false)\nconst n = ref(3)',
      `<p class="a" :class="{ on, 'b c': !on }" style="display: flex" v-show="!on" @click="on = !on">a</p><b :class="[on && { d: n }, [n]]" :style="['top: 1px', { width: n, opacity: n / 10, 'font-size': n + 'px' }]" />`,
    ),
    steps: [click('p'), click('p')],
    text: 'a',
  },
  "a branch does not inherit another's state": {
    app: sfc(
      'const on = ref(true)',
      '<input v-if="on" /><input v-else /><b @click="on = !on">{{ on }}</b>',
    ),
    steps: [enter('input', 'typed'), click('b')],
    text: 'false',
  },
  'event modifiers': {
    app: sfc(
      'const outer = ref(0)\nconst inner = ref(0)',
      '<div @click="outer++"><b @click.stop.prevent="inner += 2" /><p @click.self="inner++"><i /></p><input @keyup.enter="inner *= 10" />{{ outer }} {{ inner }}</div>',
    ),
    steps: [click('b'), click('i'), click('p'), press('input', 'a'), press('input', 'Enter')],
    text: '2 30',
  },
  'v-model on text, a checkbox and radios': {
    app: sfc(
      `const text = ref('a')\nconst on = ref(false)\nconst side = ref('l')`,
      '<input id="t" v-model="text" /><input type="checkbox" v-model="on" /><input type="radio" value="l" v-model="side" /><input id="r" type="radio" value="r" v-model="side" />{{ text }} {{ on }} {{ side }}',
    ),
    steps: [enter('#t', 'b'), click('[type=checkbox]'), click('#r')],
    text: 'b true r',
  },
  'slots, events and fall-through': {
    app: sfc(
      `${KID}const n = ref(0)`,
      '<div><Kid class="b" style="top: 1px" title="t" @pick="n += 5"><template #head>h{{ n }}</template><template #row="{ at }">r{{ at }}</template><i v-if="n > 0">d</i></Kid></div>',
    ),
    modules: {
      './Kid.vue': sfc(
        `defineEmits(['pick'])`,
        `<p class="a" style="left: 2px" title="own" @click="$emit('pick', 5)"><slot name="head" /><slot name="row" :at="1" /><slot>none</slot><slot name="foot">f</slot></p>`,
      ),
    },
    steps: [click('p')],
    text: 'h5r1df',
  },
}

const REACTIVE: Record<string, Scenario> = {
  'v-model with modifiers, lists and a select': {
    app: sfc(
      `const form = reactive({ n: 1, lazy: '', list: [], pick: 2 })`,
      '<input id="n" v-model.number="form.n" /><input id="lazy" v-model.lazy.trim="form.lazy" /><input id="c" type="checkbox" :value="{ a: 1 }" v-model="form.list" /><select v-model="form.pick"><option :value="1" /><option :value="2" /></select>{{ form.n + 1 }}[{{ form.lazy }}]{{ form.list[0]?.a }}',
    ),
    steps: [enter('#n', '4'), enter('#lazy', ' a '), enter('#lazy', ' b ', 'change'), click('#c')],
    text: '5[b]1',
  },
  'merged, computed and unspellable props': {
    app: sfc(
      `const log = ref('')\nconst name = ref('title')\nconst more = { class: 'b', id: 'x', onClick: () => (log.value += 'm') }`,
      `<p id="a" class="a" @click="log += 'o'" v-bind="more" :[name]="log" v-on="{ click: () => (log += 'h') }" x.y="1" />{{ log }}`,
    ),
    steps: [click('p')],
    text: 'omh',
  },
  'a method keeps its object': {
    app: sfc(
      'const cart = reactive({ n: 0, add() { this.n++ } })',
      '<p @click="cart.add">{{ cart.n }}</p>',
    ),
    steps: [click('p')],
    text: '1',
  },
  'content waits until it is shown': {
    app: sfc(
      `${KID}const item = ref(null)`,
      `<b @click="item = { name: 'a' }" /><Kid :open="!!item">{{ item.name }}</Kid>`,
    ),
    modules: { './Kid.vue': sfc(`defineProps(['open'])`, '<p v-if="open"><slot /></p>') },
    steps: [click('b')],
    text: 'a',
  },
  'conditional, looped and computed slots': {
    app: sfc(
      `${KID}const on = ref(true)`,
      `<b @click="on = !on" /><Kid title="t"><template v-if="on" #a>1</template><template v-else #b>2</template><template v-for="name in ['c', 'key']" #[name]="{ at }">{{ name }}{{ at }}</template><template #title>3</template></Kid>`,
    ),
    modules: {
      './Kid.vue': sfc(
        '',
        `<p><slot v-for="(name, at) in ['a', 'b', 'c', 'key', 'title']" :name :at>-</slot></p>`,
      ),
    },
    steps: [click('b')],
    text: '-2c2key33',
  },
  'v-model on a component': {
    app: sfc(
      `${KID}const n = ref(1)\nconst seen = ref(0)`,
      '<Kid v-model:my-n.twice="n" @update:my-n="seen++" />{{ n }}{{ seen }}',
    ),
    modules: {
      './Kid.vue': sfc(
        `const [n, modifiers] = defineModel('myN')`,
        '<b @click="n *= modifiers.twice ? 2 : 1" />',
      ),
    },
    steps: [click('b')],
    text: '21',
  },
  'a constant prop is passed only once': {
    app: sfc(
      `${KID}const n = ref(0)`,
      '<b @click="n++">{{ n }}</b><Kid :options="{ a: [1] }" :n />',
    ),
    modules: {
      './Kid.vue': sfc(
        `import { watch } from 'vue'\nconst props = defineProps(['options', 'n'])\nconst fired = ref(0)\nwatch(() => props.options, () => fired.value++)`,
        '<i>{{ options.a[0] }}{{ fired }}</i>',
      ),
    },
    steps: [click('b'), click('b')],
    text: '210',
  },
  'v-once and v-memo': {
    app: sfc(
      'const n = ref(0)',
      '<p @click="n++"><b v-once>{{ n }}</b><i v-for="k in 2" :key="k" v-memo="[n >= k]">{{ n }}</i></p>',
    ),
    steps: [click('p'), click('p'), click('p')],
    text: '012',
  },
  'refs, directives and dynamic components': {
    app: sfc(
      `const items = ref([])\nconst tag = ref('i')\nconst vMark = (element, { arg, value, modifiers }) => (element.title = [arg, value, modifiers.m])`,
      `<component :is="tag" v-mark:a.m="tag" @click="tag = 'u'" /><b v-for="n in 2" ref="items" />{{ items.length }}`,
    ),
    steps: [click('i')],
    text: '2',
  },
}

describe.each(Object.entries(PLAIN))('%s', (_, scenario) => {
  test('in the plain form', async () => {
    expect(new Set(await expectSameAsVue(scenario))).toEqual(new Set(['plain']))
  })

  test('in the reactive form', async () => {
    expect(await expectSameAsVue(scenario, { form: 'reactive' })).not.toContain('plain')
  })
})

test.each(Object.entries(REACTIVE))('%s', async (_, scenario) => {
  expect(await expectSameAsVue(scenario)).toContain('reactive')
})
