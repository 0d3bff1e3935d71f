// @vitest-environment happy-dom
import { type FormatOptions, formatSfc } from 'vivace'
import { expect, test } from 'vitest'
import { mount } from '../support/index.js'

const ATTRIBUTES = [
  'class="b a"',
  `:class="'c'"`,
  'style="color: red"',
  `:style="{ color: 'blue' }"`,
  'v-show="false"',
  'title="static"',
  `v-bind:title="'bound'"`,
  `:[name]="'dynamic'"`,
  'v-bind="object"',
  'disabled',
  'id="i"',
  `@input="note('first')"`,
  `v-on:input.stop="note('second')"`,
  `:onInput="() => note('prop')"`,
  `v-on="{ input: () => note('object') }"`,
  `@[event]="note('dynamic')"`,
  'v-model="text"',
  `@update:modelValue="note('update')"`,
  `v-note="'a'"`,
  `v-also="'b'"`,
  'v-if="true"',
]

const component = (tag: string) => `<script setup>
import { h, ref } from 'vue'
const { note: write } = defineProps(['note'])
const text = ref('before')
const note = (what) => write(what + ' sees ' + text.value)
const vNote = { mounted: (element, { value }) => note(value + element.value + element.style.display) }
const vAlso = vNote
const [name, event, object] = ['title', 'input', { title: 'object', style: 'color: green' }]
const Field = { emits: ['update:modelValue'], setup: (_, { emit }) => () => h('input', { onInput: () => emit('update:modelValue', 'after') }) }
</script><template><div>${tag}</div></template>`

/** What the page shows and what happens in it, in order. */
function observe(source: string) {
  const notes: string[] = []
  const { find } = mount(source, {
    official: true,
    mode: 'prod',
    props: { note: (what: string) => notes.push(what) },
  })
  const input = find<HTMLInputElement>('input')
  input.value = 'after'
  input.dispatchEvent(new Event('input'))
  const attributes = Object.fromEntries(
    [...input.attributes].map(({ name, value }) => [name, value]),
  )
  return { notes, ...attributes, class: [...input.classList].toSorted() }
}

test.each<FormatOptions>([
  {},
  { directiveOrder: ['note', 'show', 'bind', 'also', 'model', 'on'], directiveForm: 'long' },
  { preset: 'vue-style-guide' },
])(
  'tags with attributes in any order do the same after formatting with %o',
  { timeout: 60_000 },
  (options) => {
    let seed = 1
    const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647
    let changed = 0
    for (let round = 0; round < 150; round++) {
      const shuffled = ATTRIBUTES.map((text) => ({ text, place: random() })).toSorted(
        (a, b) => a.place - b.place,
      )
      const tag = `<${round % 2 ? 'input' : 'Field'} ${shuffled
        .slice(0, 7)
        .map(({ text }) => text)
        .join(' ')} />`
      const { code } = formatSfc(component(tag), options)
      changed += Number(code !== component(tag))
      expect(observe(code), tag).toEqual(observe(component(tag)))
    }
    expect(changed).toBeGreaterThan(100)
  },
)
