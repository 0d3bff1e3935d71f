// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { convert, parse } from './support.js'
import { click, expectSameAsVue, type Scenario } from './side-by-side.js'

const sfc = (script: string, template: string, attributes = 'lang="ts"') =>
  `<script setup ${attributes}>\nimport { computed, h, ref, useAttrs, watch } from 'vue'\n${script}\n</script><template>${template}</template>`
const KID = `import Kid from './Kid.vue'\n`
const twice = [click('b'), click('b')]
const reactive = (source: string, options = {}) => convert(source, { form: 'reactive', ...options })

const CASES: Record<string, Scenario> = {
  'withDefaults, with a factory, a method and a boolean': {
    app: sfc(KID, '<Kid /><Kid :size="2" on />'),
    modules: {
      './Kid.vue': sfc(
        `interface Props { size?: number, tags?: string[], on?: boolean, format?: (n: number) => string }
         const own = withDefaults(defineProps<Props>(), { size: 1, tags: () => ['a'], format(n) { return '#' + n } })`,
        '<p>{{ own.format(size) }} {{ tags[0] }} {{ on }};</p>',
      ),
    },
    text: '#1 a false;#2 a true;',
  },
  'destructured props stay reactive, and each instance gets its own default': {
    app: sfc(`${KID}const n = ref(1)`, '<b @click="n++" /><Kid :a="n" :c="n" /><Kid />'),
    modules: {
      './Kid.vue': sfc(
        `const { a: first = 0, list = [], make = () => 'made', ...rest } = defineProps<{ a?: number, c?: number, list?: number[], make?: string | (() => string) }>()
         const a = 'own'
         list.push(1)
         const pair = computed(() => ({ first }))`,
        '<p>{{ first }}{{ pair.first }} {{ a }} {{ list.length }} {{ typeof make }} {{ rest.c }};</p>',
      ),
    },
    steps: [click('b')],
    text: '22 own 1 function 2;00 own 1 function ;',
  },
  'runtime props with destructured defaults, beside a model': {
    app: sfc(KID, '<Kid />'),
    modules: {
      './Kid.vue': sfc(
        `const { a = { n: 1 }, f = () => 2 } = defineProps(['a', 'f'])
         const emit = defineEmits(['x']), value = defineModel({ default: 3 })`,
        '<b @click="value++">{{ a.n }}{{ f() }}{{ value }}</b>',
        '',
      ),
    },
    steps: twice,
    text: '125',
  },
  'models with names, modifiers and accessors': {
    app: sfc(
      `${KID}const text = ref('a')\nconst n = ref(1)`,
      '<Kid v-model.loud="text" v-model:step-size="n" />{{ text }}{{ n }}',
    ),
    modules: {
      './Kid.vue': sfc(
        `const [text, modifiers] = defineModel<string, 'loud'>({required:true,set: (it) => modifiers.loud ? it.toUpperCase() : it})
         const size = defineModel<number>('stepSize', { default: 0 })`,
        `<b @click="text += 'b'; size++" />`,
      ),
    },
    steps: twice,
    text: 'ABB3',
  },
  'what is exposed, and nothing else': {
    app: sfc(
      `${KID}const kid = ref()`,
      '<Kid ref="kid" /><b @click="kid.add()">{{ kid?.n }} {{ typeof kid?.secret }}</b>',
    ),
    modules: {
      './Kid.vue': sfc(
        'const n = ref(0)\nconst secret = ref(1)\ndefineExpose({ n, add: () => n.value++ })',
        '<i :id="secret" />',
      ),
    },
    steps: twice,
    text: '2 undefined',
  },
  'options and slots': {
    app: sfc(KID, '<Kid title="t"><template #head>h</template></Kid>'),
    modules: {
      './Kid.vue': sfc(
        'defineOptions({ inheritAttrs: false })\nconst slots = defineSlots<{ head(): any }>()\nconst attrs = useAttrs()',
        '<p>{{ attrs.title }} {{ Object.keys(slots).includes("head") }} <slot name="head" /></p>',
      ),
    },
    text: 't true h',
  },
  'a plain script runs once, and its options apply': {
    app: sfc(KID, '<Kid /><Kid />'),
    modules: {
      './Kid.vue': `<script lang="ts">
        import { ref } from 'vue'
        let made = 0
        const shared = ref(0)
        export default { created() { shared.value += 10 } }
        </script>${sfc('const id = ++made', '<b @click="shared++">{{ id }}:{{ shared }};</b>')}`,
    },
    steps: [click('b')],
    text: '1:21;2:21;',
  },
  'a variable that both sides assign to': {
    app: sfc(
      'let value = 0\nconst seen = ref(0)\nconst look = () => { seen.value = ++value }',
      '<b @click="value += 10; look()">{{ seen }} {{ value }}</b>',
    ),
    steps: twice,
    text: '22 22',
  },
  'the instance is still current after a top-level await': {
    app: sfc(KID, '<Suspense><Kid /></Suspense>'),
    modules: {
      './Kid.vue': sfc(
        `import { onMounted } from 'vue'
         const text = ref(await Promise.resolve('a') + await 'b')
         await null
         onMounted(() => text.value += 'c')`,
        '<p>{{ text }}</p>',
      ),
    },
    text: 'abc',
  },
  'names that generated code would like for itself': {
    app: sfc(
      `const setup = 1, component = 2, useSetup = 3, App = 4
       const vm = ref(5), props = ref(6), expose = ref(7), display = ref(8), useModel = ref(9)
       const model = defineModel()
       defineExpose({})`,
      '<p v-for="vm2 in 1">{{ [setup, component, useSetup, App, vm, props, expose, display, useModel, vm2].join("") }}</p>',
    ),
    text: '1234567891',
  },
  'text in literals, statements without semicolons, and assertions': {
    app: sfc(
      'let a = <number>1, b = 2\n;[a, b] = [b, a]\nconst same = <T>(it: T) => it\n' +
        "const text = same(`x\n\ty ${a}\n`) + 'p\\\n q'",
      '<pre>{{ text }}</pre>',
    ),
    text: 'x\n\ty 2\np q',
  },
  'the Options API with a mixin': {
    app: `<script>
      const counts = { data: () => ({ n: 0 }) }
      const options = 2
      export default { mixins: [counts], computed: { big() { return this.n * options } }, methods: { add() { this.n++ } } }
      </script><template><b @click="add">{{ big }}</b></template>`,
    steps: twice,
    text: '4',
  },
  'setup() in an export that has a name': {
    app: `<script>
      import { defineComponent, ref } from 'vue'
      const App = defineComponent({ setup: () => ({ n: ref(1) }) })
      export default App
      </script><template><b @click="n++">{{ n }}</b></template>`,
    steps: twice,
    text: '3',
  },
  'a render function': {
    app: `<script>
      import { h } from 'vue'
      export default { data: () => ({ n: 0 }), render() { return h('b', { onClick: () => this.n++ }, this.n) } }
      </script>`,
    steps: twice,
    text: '2',
  },
  'no script, and no template': {
    app: sfc(`${KID}import Empty from './Empty.vue'`, '<Kid id="a">b</Kid><Empty />'),
    modules: {
      './Kid.vue': '<template><p>{{ $attrs.id }}<slot /></p></template>',
      './Empty.vue': '<script setup>const a = 1</script>',
    },
    text: 'ab',
  },
}

describe('the reactive form behaves as Vue does', () => {
  test.each(Object.entries(CASES))('%s', async (_, scenario) => {
    await expectSameAsVue(scenario, { form: 'reactive' })
  })
})

test('the script keeps its comments, blank lines and habits', () => {
  const source = `<script setup>
\t// Vue.
\timport { ref, defineEmits } from "vue";

\t// What it takes.
\tconst props = defineProps({
\t\t// Where to begin.
\t\tstart: Number,
\t});
\tconst emit = defineEmits(["done"]);

\t/**
\t * The clicks.
\t */
\tconst count = ref(props.start); // so far
\tfunction add() {
\t\tcount.value++;

\t\temit("done");
\t}
\t// The end.
</script>
<template><b @click="add" /></template>`
  const expected = `// Vue.
import { ref } from "vue";
import { component, useSetup } from "#adapter";

// What it takes.
function setup(props, { emit }) {
  /**
   * The clicks.
   */
  const count = ref(props.start); // so far
  function add() {
    count.value++;

    emit("done");
  }
  // The end.

  return { add };
}

function Demo(props) {
  const vm = useSetup(setup, props);
  return <b onClick={vm.add} />;
}

export default component(Demo, {
  name: "Demo",
  props: {
    // Where to begin.
    start: Number,
  },
  emits: ["done"],
});
`
  expect(reactive(source).code).toBe(expected)
  expect(reactive(source.replaceAll('\n', '\r\n')).code).toBe(expected)
})

test("imports of the project's components follow, wherever they stand", () => {
  const { code, imports } = reactive(`<script lang="ts">
    export { default as A } from './A.vue'
    export * from '@/B.vue'
    export type C = typeof import('./C.vue')
    const name = './D.vue'
    </script><script setup lang="ts">
    import E from 'kit/E.vue'
    const load = () => import("../F.vue")
    </script>`)
  expect(code.match(/[^'"]+\/[A-F][^'"]*/g)).toEqual([
    'kit/E.vue',
    './A',
    '@/B',
    './C',
    './D.vue',
    '../F',
  ])
  expect(imports.filter((it) => it.dynamic).map((it) => it.specifier)).toEqual(['../F.vue'])
})

test.each([
  ['export default class Card {}', 'class Card {}', 'Card'],
  ['const card = {}\nexport { card as default, card }', 'export { card }', 'card'],
  [`export { default } from './card'`, `import options from './card'`, 'options'],
])('the default export becomes a variable: %s', (script, kept, variable) => {
  const { code } = reactive(`<script>${script}</script><template><p /></template>`)
  expect(code).toContain(kept)
  expect(code).toContain(`useOptions(${variable}, props)`)
  expect(parse(code).body.filter((it) => it.type === 'ExportDefaultDeclaration')).toHaveLength(1)
})

test('a name that nothing declares is imported if its origin is known, and noted otherwise', () => {
  const source = `<script setup>
    const n = ref(window.innerWidth), { x } = useMouse(), route = useRoute()
    </script><template>{{ isDark }} {{ shout(n) }} {{ $t('a') }}</template>`
  const autoImports = {
    useMouse: { from: '@vueuse/core', name: 'useMouse' },
    isDark: { from: '@/dark', name: 'isDark' },
  }
  const { code, notes } = reactive(source, { autoImports })
  expect(code).toContain(`import { ref } from 'vue'`)
  expect(code).toContain(`import { useMouse } from '@vueuse/core'`)
  expect(code).toContain(`import { isDark } from '@/dark'`)
  expect(code).toContain('return { isDark, n }')
  const place = ({ loc }: (typeof notes)[0]) => source.slice(loc!.start.offset, loc!.end.offset)
  expect(notes.map((note) => [note.kind, note.subject, place(note)])).toEqual([
    ['auto-import', 'useRoute', 'useRoute'],
    ['auto-import', 'shout', 'shout'],
  ])
})

test('without <script setup> the template gets its auto-imports too, but its own names win', () => {
  const names = ['add', 'total', 'open', 'own']
  const autoImports = Object.fromEntries(names.map((name) => [name, { from: './store', name }]))
  const template = '<template><b @click="add(); open = true">{{ total }}{{ own }}</b></template>'
  const script = '<script>export default { data: () => ({ own: 1 }) }</script>'
  const { code } = reactive(script + template, { autoImports })
  expect(code).toContain(`import { add, open, total } from './store'`)
  expect(code).toContain('open.value = true')
  expect(code).toMatch(/display\(unref\(total\)\)}\s*{display\(vm\.own\)/)
  expect(reactive(template, { autoImports }).code).toContain('display(unref(own))')

  const mixed = '<script>export default { mixins: [{}] }</script>'
  expect(reactive(mixed + template, { autoImports }).notes).toHaveLength(4)
})

test.each([
  ['<script setup lang="jsx">const icon = <i class="a" /></script>', 'written for Vue'],
  ['<script setup lang="ts" generic="1 +">let a</script>', 'not a list of type parameters'],
])('what cannot be carried over has a note: %s', (source, message) => {
  expect(reactive(source).notes).toMatchObject([
    { kind: 'unsupported', message: expect.stringContaining(message) },
  ])
})
