// @vitest-environment happy-dom
// Random handlers over a little state. Whichever form the proof chooses must follow Vue.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convert } from './support.js'
import { click, expectSameAsVue } from './side-by-side.js'

// `$a` is a ref: `a.value` in the script, and `a` in the template.
const state = fc.constantFrom('$a', '$b', '$c')
const operand = fc.oneof(fc.constantFrom('1', '2', '3'), state, fc.constantFrom('$sum', 'read()'))
const value = fc.oneof(
  operand,
  fc.tuple(operand, fc.constantFrom('+', '-'), operand).map((parts) => parts.join(' ')),
)
const write = fc.oneof(
  state.map((name) => `${name}++`),
  fc.tuple(state, fc.constantFrom('=', '+=', '*=', '||='), value).map((parts) => parts.join(' ')),
)
const statement = fc.oneof(
  { weight: 4, arbitrary: write },
  fc.tuple(operand, write).map(([test, then]) => `if (${test} > 1) { ${then}; return }`),
  fc.tuple(operand, write, write).map(([test, a, b]) => `${test} > 1 ? (${a}) : (${b})`),
)
const body = fc.array(statement, { minLength: 1, maxLength: 2 }).map((list) => list.join('; '))
const handler = fc.oneof(fc.constantFrom('go', 'go(); go()', 'read()'), write)

const KID = `<script setup>
  const emit = defineEmits(['more'])
  function both() { emit('more'); emit('more') }
  </script><template><u @click="both" /></template>`

const component = fc.tuple(body, handler, handler, handler).map(([go, outer, inner, more]) => {
  const script = `import { computed, ref } from 'vue'
    import Kid from './Kid.vue'
    const a = ref(0), b = ref(1), c = ref(2)
    const sum = computed(() => $a + $b)
    const read = () => $c
    function go() { ${go} }`
  const template = `<p @click="${outer}"><b @click="${inner}" /></p><Kid @more="${more}" />`
  return `<script setup>${script.replace(/\$(\w+)/g, '$1.value')}</script>
    <template>${template.replaceAll('$', '')}<i :title="[a, b, c].join()">.</i></template>`
})

test('a component that comes out plain behaves as in Vue', { timeout: 300_000 }, async () => {
  const seed = Number(process.env.SEED ?? 1)
  const all = fc.sample(component, { seed, numRuns: Number(process.env.RUNS ?? 400) })
  const plain = all.filter((app) => convert(app).form === 'plain')
  expect(plain.length).toBeGreaterThan(all.length / 20)
  const steps = ['b', 'u', 'p', 'u', 'b'].map(click)
  for (const app of plain) {
    await expectSameAsVue({ app, modules: { './Kid.vue': KID }, steps, text: '.' }).catch(
      (cause) => {
        throw new Error(app, { cause })
      },
    )
  }
})
