// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { convert } from './support.js'
import { click, enter, expectSameAsVue, type Scenario } from './side-by-side.js'

const sfc = (script: string, template: string, lang = 'js') =>
  `<script setup lang="${lang}">\nimport { computed, nextTick, reactive, ref, watch } from 'vue'\n${script}\n</script><template>${template}</template>`
const KID = `import Kid from './Kid.vue'\n`
const twice = [click('b'), click('b')]
const emitsTwice = sfc(
  `const emit = defineEmits(['more'])\nfunction both() { emit('more', 1); emit('more', 2) }`,
  '<b @click="both" />',
)

const PLAIN: Record<string, Scenario> = {
  'state, derived values and constants': {
    app: sfc(
      `const units = ['mm', 'cm']
       const count = ref(1)
       const doubled = computed(() => count.value * 2)
       const label = computed(() => {
         if (doubled.value > 4) return units[1]
         return units[0]
       })
       const add = (by) => { count.value += by }`,
      '<b @click="add(1)">{{ count }} {{ doubled }} {{ label }}</b>',
    ),
    steps: twice,
    text: '3 6 cm',
  },
  'two updates in one handler': {
    app: sfc(
      'const n = ref(1)\nfunction go() { n.value++; n.value *= 1 + 2 }',
      '<b @click="go">{{ n }}</b><i @click="n--; n = n * 2" />',
    ),
    steps: [click('b'), click('i')],
    text: '10',
  },
  'an event that bubbles through two updates': {
    app: sfc('const n = ref(0)', '<p @click="n += 10"><b @click="n++">{{ n }}</b></p>'),
    steps: twice,
    text: '22',
  },
  'a child that emits twice at once': {
    app: sfc(`${KID}const n = ref(0)`, '<Kid @more="n++" />{{ n }}'),
    modules: { './Kid.vue': emitsTwice },
    steps: twice,
    text: '4',
  },
  'a write in one branch and a read in the other': {
    app: sfc(
      `const n = ref(0)
       const last = ref('')
       function go() {
         if (n.value > 0) {
           n.value = 0
           return
         }
         last.value = 'was ' + n.value
         n.value = 5
       }`,
      '<b @click="go">{{ n }} {{ last }}</b>',
    ),
    steps: twice,
    text: '0 was 0',
  },
  'a parameter that every call gives a primitive': {
    app: sfc(
      `const tabs = ['a', 'b']\nconst tab = ref('a')\nfunction pick(name) { tab.value = name }`,
      '<b v-for="name in tabs" :id="name" @click="pick(name)" />{{ tab }}',
    ),
    steps: [click('#b')],
    text: 'b',
  },
  'state that changes its type': {
    app: sfc(`const n = ref('1')`, '<b @click="n++">{{ n }}</b><i @click="n = true" />'),
    steps: [click('b'), click('i')],
    text: 'true',
  },
  'defaults, booleans and fall-through attributes': {
    app: sfc(KID, '<Kid id="a" class="x" /><Kid :size="3" readonly :tags="[1]" title="t" />'),
    modules: {
      './Kid.vue': sfc(
        `const props = defineProps({ size: { type: Number, default: 1 }, readonly: Boolean, tags: { type: Array, default: () => [] } })`,
        '<p class="own" title="own">{{ props.size }} {{ readonly }} {{ tags.length }};</p>',
      ),
    },
    text: '1 false 0;3 true 1;',
  },
  'props whose names are taken': {
    app: sfc(KID, '<Kid title="t" :item="1" default="d" :attrs="2" />'),
    modules: {
      './Kid.vue': sfc(
        `const props = defineProps<{ title: string, item: number, default: string, attrs: number }>()
         const both = (title: string) => props.title + title`,
        `<p>{{ both('u') }} <i v-for="item in 2">{{ props.item }}{{ item }}</i> {{ props.default }}{{ attrs }}</p>`,
        'ts',
      ),
    },
    text: 'tu 1112 d2',
  },
  'props with the names of generated parameters': {
    app: sfc(KID, '<Kid :index="7" event="e" />'),
    modules: {
      './Kid.vue': sfc(
        `const props = defineProps({ index: Number, event: String })\nconst seen = ref('')`,
        `<b v-for="c in ['x']" @click.prevent="seen = props.event">{{ c }}{{ props.index }}{{ seen }}</b>`,
      ),
    },
    steps: [click('b')],
    text: 'x7e',
  },
  'a typed model on a child, and an event that is not declared': {
    app: sfc(`${KID}const text = ref('a')`, '<Kid v-model:text="text" />{{ text }}', 'ts'),
    modules: {
      './Kid.vue': `<script>export default { props: ['text'] }</script>
        <template><b @click="$emit('update:text', text + 'b')" /></template>`,
    },
    steps: twice,
    text: 'abb',
  },
  'a slot that is given but shows nothing': {
    app: sfc(`${KID}const on = ref(false)`, '<Kid><i v-if="on" /></Kid><Kid />'),
    modules: {
      './Kid.vue': `<template><p>{{ $slots.default ? 'yes' : 'no' }}<slot /></p></template>`,
    },
    text: 'yesno',
  },
  'text that is typed and then sent': {
    app: sfc(
      `const text = ref('')\nconst sent = ref('')\nfunction send() { sent.value = text.value.trim(); text.value = '' }`,
      '<input v-model="text" /><b @click="send">{{ sent }}</b>',
    ),
    steps: [enter('input', ' hi '), click('b')],
    text: 'hi',
  },
}

describe('the plain form behaves as Vue does', () => {
  test.each(Object.entries(PLAIN))('%s', async (_, scenario) => {
    expect(new Set(await expectSameAsVue(scenario))).toEqual(new Set(['plain']))
    await expectSameAsVue(scenario, { form: 'reactive' })
  })
})

/** With `useState`, each of these would behave differently. */
const TRAPS: Record<string, Scenario & { rule: string; at: string }> = {
  'a read after a write': {
    app: sfc(
      'const a = ref(0)\nconst b = ref(0)\nfunction go() { a.value++; b.value = a.value * 10 }',
      '<b @click="go">{{ b }}</b>',
    ),
    steps: twice,
    text: '20',
    rule: 'stale-read',
    at: 'a.value',
  },
  'the same through a function and a computed': {
    app: sfc(
      `const a = ref(0)\nconst b = ref(0)\nconst next = computed(() => a.value + 1)\nconst copy = () => { b.value = next.value }`,
      '<b @click="a = 5; copy()">{{ b }}</b>',
    ),
    steps: [click('b')],
    text: '6',
    rule: 'stale-read',
    at: 'copy()',
  },
  'a read further up the same event': {
    app: sfc(
      'const a = ref(0)\nconst b = ref(0)',
      '<p @click="b = a"><b @click="a++">{{ b }}</b></p>',
    ),
    steps: twice,
    text: '2',
    rule: 'stale-read',
    at: '@click="b = a"',
  },
  'a read between two events of a child': {
    app: sfc(`${KID}const a = ref(0)\nconst b = ref(0)`, '<Kid @more="b = a; a = a + 1" />{{ b }}'),
    modules: { './Kid.vue': emitsTwice },
    steps: [click('b')],
    text: '1',
    rule: 'stale-read',
    at: '@more="b = a; a = a + 1"',
  },
  'a write in a loop': {
    app: sfc(
      'const n = ref(1)\nfunction go() { for (const by of [2, 3]) n.value *= by }',
      '<b @click="go">{{ n }}</b>',
    ),
    steps: [click('b')],
    text: '6',
    rule: 'stale-read',
    at: 'n.value *= by',
  },
  'a closure that outlives its render': {
    app: sfc(
      'const a = ref(0)\nconst b = ref(0)\nfunction go() { Promise.resolve().then(() => b.value = a.value); a.value = 7 }',
      '<b @click="go">{{ b }}</b>',
    ),
    steps: [click('b')],
    text: '7',
    rule: 'closure',
    at: '() => b.value = a.value',
  },
  'a wait for the next tick': {
    app: sfc(
      `const a = ref(0)\nconst seen = ref('')\nasync function go({ target }) { a.value++; await nextTick(); seen.value = target.textContent }`,
      '<b @click="go">{{ a }}</b>{{ seen }}',
    ),
    steps: [click('b')],
    text: '11',
    rule: 'closure',
    at: 'go',
  },
  'a variable': {
    app: sfc(
      'let id = 0\nconst n = ref(0)\nfunction go() { n.value = ++id }',
      '<b @click="go">{{ n }}</b>',
    ),
    steps: twice,
    text: '2',
    rule: 'setup-code',
    at: 'let id = 0',
  },
  'a constant that copies the first value': {
    app: sfc('const n = ref(1)\nconst first = n.value', '<b @click="n++">{{ first }}{{ n }}</b>'),
    steps: [click('b')],
    text: '12',
    rule: 'setup-code',
    at: 'n.value',
  },
  'a computed that is safe only where it is read': {
    app: sfc(
      'const name = ref(null)\nconst size = computed(() => name.value.length)',
      `<b @click="name = 'abc'">{{ name && size }}</b>`,
    ),
    steps: [click('b')],
    text: '3',
    rule: 'eager-computed',
    at: 'size',
  },
  'a computed above the state that it reads': {
    app: sfc('const next = computed(() => n.value + 1)\nconst n = ref(1)', '{{ next }}'),
    text: '2',
    rule: 'eager-computed',
    at: 'next',
  },
  'a function as state': {
    app: sfc('const held = ref(null)', '<b @click="held = () => 1">{{ typeof held }}</b>'),
    steps: [click('b')],
    text: 'function',
    rule: 'object-state',
    at: '() => 1',
  },
  'a constant that is changed in place': {
    app: sfc(
      'const seen = []\nconst n = ref(0)',
      '<b @click="seen.push(1); n++">{{ n }}{{ seen.length }}</b>',
    ),
    steps: twice,
    text: '22',
    rule: 'mutation',
    at: 'seen.push(1)',
  },
  'a derived array that a child watches': {
    app: sfc(
      `${KID}const a = ref(0)\nconst b = ref(0)\nconst list = computed(() => [a.value])`,
      '<b @click="b++">{{ b }}</b><Kid :list="list" />',
    ),
    modules: {
      './Kid.vue': sfc(
        `const props = defineProps(['list'])\nconst n = ref(0)\nwatch(() => props.list, () => n.value++)`,
        '{{ n }}',
      ),
    },
    steps: twice,
    text: '20',
    rule: 'identity',
    at: 'list',
  },
}

describe('what the plain form would get wrong stays reactive', () => {
  test.each(Object.entries(TRAPS))('%s', async (_, { rule, at, ...scenario }) => {
    const { form, reasons } = convert(scenario.app)
    const places = reasons.map(({ loc }) => scenario.app.slice(loc!.start.offset, loc!.end.offset))
    expect([form, reasons[0]!.rule, places[0]]).toEqual(['reactive', rule, at])
    await expectSameAsVue(scenario)
  })

  test.each([
    ['composable', 'const { t } = useI18n()'],
    ['watcher', 'watch(() => 1, () => {})'],
    ['lifecycle-hook', 'onMounted(() => {})'],
    ['provide-inject', `const theme = inject('theme')`],
    ['model', 'const value = defineModel()'],
    ['expose', 'defineExpose({})'],
    ['options-api', 'defineOptions({ inheritAttrs: false })'],
    ['setup-code', `console.log('once')`],
    ['setup-code', 'const started = new Date()'],
    ['impure-render', 'const roll = computed(() => Math.random())'],
    ['imported-value', `import { store } from './store'\nconst n = computed(() => store.n)`],
    ['props', 'defineProps({ open: [String, Boolean] })'],
    ['events', `const emit = defineEmits(['a'])\nfunction go() { emit('a', prompt()) }`],
    ['instance', 'const n = ref(0)\nfunction go() { console.log(n) }'],
  ])('%s: %s', (rule, script) => {
    expect(convert(sfc(script, '<p />')).reasons.map((reason) => reason.rule)).toEqual([rule])
  })
})

test('a plain child follows an object that its reactive parent changes in place', async () => {
  const forms = await expectSameAsVue({
    app: sfc(
      `${KID}const user = reactive({ name: 'a' })`,
      `<b @click="user.name += 'b'" /><Kid :user="user">{{ user.name }}</Kid>`,
    ),
    modules: {
      './Kid.vue': sfc(
        `const props = defineProps(['user'])\nconst loud = computed(() => props.user.name.toUpperCase())`,
        '<p>{{ loud }}<slot /></p>',
      ),
    },
    steps: twice,
    text: 'ABBabb',
  })
  expect(forms).toEqual(['reactive', 'plain'])
})

test('the plain form keeps names, comments and types, and needs only React', () => {
  const source = `<script setup lang="ts">
import { computed, ref } from 'vue'

const { step = 1 } = defineProps<{
  /** How far. */
  step?: number
}>()
const emit = defineEmits<{ change: [value: number] }>()

// The clicks so far.
const count = ref(0)
const doubled = computed<number>(() => /* twice */ count.value * 2)

function add() {
  count.value += step // not below zero
  emit('change', step)
}
</script>

<template><b @click="add" />{{ doubled }}</template>`
  expect(convert(source).code).toBe(`import { useState } from 'react'

export interface DemoProps {
  /** How far. */
  step?: number
  onChange?: (value: number) => void
}

export default function Demo({ step = 1, onChange }: DemoProps) {
  // The clicks so far.
  const [count, setCount] = useState(0)
  const doubled: number = /* twice */ count * 2

  function add() {
    setCount(count + step) // not below zero
    onChange?.(step)
  }

  return (
    <>
      <b onClick={add} />
      {doubled}
    </>
  )
}

Demo.displayName = 'Demo'
`)
})
