// Components that need no instance are called directly. That must never show in the HTML.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { component, fragment, startDaemon } from './support.js'
import { renderInNode } from './vue.js'

/** With a global mixin, every component gets its instance. */
const entry = (imports, template) =>
  component(
    `import { getCurrentInstance, provide } from 'vue'
    import Count from './Count.vue'
    ${imports}
    const { withInstances } = defineProps(['withInstances'])
    if (withInstances) getCurrentInstance().appContext.app.mixin({})
    provide('theme', 'root')`,
    `<main>${template}<Count /></main>`,
  )

/** Vue numbers its instances, so this tells how many there have been. */
const COUNT = component(
  `import { getCurrentInstance } from 'vue'; const { uid } = getCurrentInstance()`,
  '<output>{{ uid }}</output>',
)

function split({ html, error }) {
  expect(error).toBeUndefined()
  const [, before, count, after] = html.match(/^(.*<output[^>]*>)(\d+)(.*)$/s)
  return { html: before + after, instances: Number(count) }
}

const some = (...choices) => fc.subarray(choices).map((chosen) => chosen.join(' '))

const PROPS = fc.constantFrom(
  'const props = {}',
  `const props = defineProps(['label', 'is-on'])`,
  'const props = defineProps({ isOn: Boolean, label: String })',
  `const props = defineProps({ label: { default: 'none' }, isOn: [String, Boolean], class: null })`,
  `const props = defineProps({ isOn: { type: [Boolean, String], default: undefined }, size: { default: (given) => [given.label] }, label: null })`,
  'defineProps({ label: { type: Function, default: () => 1 }, style: null }); const props = {}',
  `const { label = 'short', ...props } = defineProps(['label', 'size'])`,
)

const STATEMENTS = fc.subarray([
  `const emit = defineEmits(['pick', 'pick-one'])`,
  'defineOptions({ inheritAttrs: false })',
  'defineExpose({ props })',
  `provide('theme', theme + '+')`,
  'watchEffect(() => note.value++)',
  'onMounted(() => note.value--)',
  'note.value += useId()',
])

/** Each leads to an instance, in the open or where the compiler cannot see it. */
const NEEDS_INSTANCE = fc.constantFrom(
  'await 0',
  'note.value += Object.keys(useAttrs())',
  'note.value += hidden.attributes()',
  'note.value += hidden.parentProps()',
  'note.value += hidden.hasScope()',
  'hidden.prefetch(() => note.value++)',
)

const ATTRIBUTES = some(
  'label="a&lt;"',
  'is-on',
  ':size="undefined"',
  'class="x"',
  `:class="['y', { z: true }]"`,
  `:style="[{ color: 'red' }, 'top: 0']"`,
  'id="i"',
  'key="k"',
  '@pick="() => {}"',
  '@pick-one.once="() => {}"',
  '@click="() => {}"',
  `v-bind="{ isOn: 'is-on', title: 't' }"`,
  'v-for="n in 2"',
)

const CONTENT = fc.constantFrom(
  '',
  'text',
  '<b>bold</b><slot />',
  '<!-- nothing -->',
  '<template #side="{ n }">side {{ n }}</template>',
  '<template v-for="(_, name) in $slots" #[name]="given"><slot :name v-bind="given" /></template>',
  '<template v-if="false" #default>never</template>',
)

/** A use of one of the components after the `index`th, so that there is no cycle. */
function child(index, count) {
  if (index + 1 === count) return fc.constant('<i>leaf</i>')
  const name = fc.integer({ min: index + 1, max: count - 1 }).map((number) => `C${number}`)
  const content = fc.oneof(
    CONTENT,
    name.map((inner) => `<${inner} label="inner" />`),
  )
  return fc.tuple(name, ATTRIBUTES, content, fc.nat(5)).map(([tag, attributes, inside, form]) => {
    if (form === 0) return `<component :is="${tag}" ${attributes}>${inside}</component>`
    const use = `<${tag} ${attributes}>${inside}</${tag}>`
    return form === 1 ? `<Wrap>${use}</Wrap>` : use
  })
}

const importsAfter = (index, count) =>
  Array.from({ length: count - index - 1 }, (_, offset) => index + 1 + offset)
    .map((number) => `import C${number} from './C${number}.vue'`)
    .concat(`import * as hidden from './hidden.js'; import { Wrap } from './hidden.js'`)
    .join('\n')

const STYLE = fc.constantFrom(
  '',
  '<style scoped>a { top: 0 }</style>',
  '<style scoped>:slotted(a) { top: 0 }</style>',
)

const SHOWN =
  '{{ props }} {{ Object.keys(props) }} {{ Object.keys($attrs) }} {{ Object.keys($slots) }} {{ shown }} {{ shop }}'

function generated(index, count) {
  const rarely = fc.oneof(
    { weight: 4, arbitrary: fc.constant('') },
    { weight: 1, arbitrary: NEEDS_INSTANCE },
  )
  return fc
    .tuple(PROPS, STATEMENTS, rarely, child(index, count), fc.nat(5), STYLE)
    .map(([props, statements, rare, use, root, style]) => {
      const slots = '<slot>empty</slot><slot name="side" :n="1" />'
      const template = [
        `<div class="own" style="left: 0">${SHOWN}${slots}${use}</div>`,
        `<p>${SHOWN}</p>${slots}<p v-bind="$attrs">${use}</p>`,
        use,
        '<slot />',
        `<p :class="[' a ', { b: shown }]">${use}</p>`,
        '<p v-if="false" />',
      ][root]
      const names = 'computed, inject, onMounted, provide, ref, useId, watchEffect'
      const script = [
        `import { ${names}${rare.includes('useAttrs') ? ', useAttrs' : ''} } from 'vue'`,
        importsAfter(index, count),
        props,
        `const theme = inject('theme'), note = ref(0), shown = computed(() => theme + note.value)`,
        ...statements,
        rare,
      ]
      return component(script.join(';\n'), template) + style
    })
}

const HIDDEN = `import { getCurrentInstance, getCurrentScope, h, onServerPrefetch, useAttrs } from 'vue'
  export const attributes = () => Object.keys(useAttrs())
  export const parentProps = () => Object.keys(getCurrentInstance().proxy.$parent.$props)
  export const hasScope = () => Boolean(getCurrentScope())
  export const prefetch = onServerPrefetch
  export const Wrap = { setup: (_, { slots }) => () => h('section', slots.default()) }`

const COMPONENTS = 4

const APP = fc
  .tuple(
    fc.array(child(-1, COMPONENTS), { minLength: 2, maxLength: 4 }),
    STYLE,
    ...Array.from({ length: COMPONENTS }, (_, index) => generated(index, COMPONENTS)),
  )
  .map(([uses, style, ...components]) => ({
    'App.vue': entry(importsAfter(-1, COMPONENTS), uses.join('')) + style,
    'Count.vue': COUNT,
    'hidden.js': HIDDEN,
    ...Object.fromEntries(components.map((source, index) => [`C${index}.vue`, source])),
  }))

const seed = Number(process.env.SEED ?? 1)
const numRuns = Number(process.env.RUNS ?? 150)

test('any tree of components gives the same HTML with and without instances', async () => {
  const daemon = startDaemon()
  let spared = 0
  await fc.assert(
    fc.asyncProperty(APP, async (files) => {
      const ask = async (withInstances) =>
        split(await daemon.ask(fragment(files, { data: { withInstances, shop: 'S' } })))
      const [direct, full] = [await ask(false), await ask(true)]
      expect(direct.html).toBe(full.html)
      if (direct.instances < full.instances) spared++
    }),
    { seed, numRuns },
  )
  expect(spared).toBeGreaterThan(numRuns / 4)
}, 600_000)

test('and that is the HTML of Vue in Node', async () => {
  const apps = fc.sample(APP, { seed, numRuns: Math.ceil(numRuns / 10) })
  const data = { shop: 'S' }
  const expected = await renderInNode(apps.map((files) => ({ files, data })))
  const daemon = startDaemon()
  for (const [index, files] of apps.entries())
    expect(split(await daemon.ask(fragment(files, { data }))).html).toBe(
      split(expected[index]).html,
    )
})

const rows = (row, more = {}) =>
  fragment({
    'App.vue': entry(`import Row from './Row.vue'`, '<Row v-for="n in 50" :n />'),
    'Count.vue': COUNT,
    'Row.vue': row,
    ...more,
  })

test('a row with props, a computed value and an imported helper gets no instance', async () => {
  const row = component(
    `import { computed } from 'vue'; import { money } from './money.js'
    const props = defineProps(['n']), total = computed(() => money(props.n))`,
    '<p>{{ total }}</p>',
  )
  const request = rows(row, { 'money.js': 'export const money = (n) => n.toFixed(2)' })
  const { html, instances } = split(await startDaemon().ask(request))
  expect(html).toContain('<p>50.00</p>')
  expect(instances).toBeLessThan(5)
})

test('an attempt that is given up leaves no state and no log behind', async () => {
  const row = component(`import { next } from './next.js'; const n = next()`, '<p>{{ n }}</p>')
  const next = `import { getCurrentInstance } from 'vue'
    let count = 0
    export function next() { if (++count === 1) console.log('first'); return count + getCurrentInstance().vnode.props.n }`
  const daemon = startDaemon()
  const { html } = split(await daemon.ask(rows(row, { 'next.js': next })))
  expect(html).toMatch(/<!--\[--><p n="1">2<\/p>.*<p n="50">100<\/p>/)
  daemon.child.stdin.end()
  await new Promise((resolve) => daemon.child.on('close', resolve))
  expect(daemon.log).toBe('first\n')
})

test('an ancestor can capture what a component without an instance throws', async () => {
  const files = {
    'App.vue': component(
      `import { onErrorCaptured } from 'vue'; import Bad from './Bad.vue'; onErrorCaptured(() => false)`,
      '<div><Bad />after</div>',
    ),
    'Bad.vue': '<template><p>{{ missing.name }}</p></template>',
  }
  const [{ html }] = await renderInNode([{ files }])
  expect(await startDaemon().ask(fragment(files))).toMatchObject({ ok: true, html })
})
