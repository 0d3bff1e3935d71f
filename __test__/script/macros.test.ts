import { describe, test } from 'vitest'
import { ALL_MODES, CLIENT_MODES, expectSameAsOfficial } from '../support/index.js'
import { setup, setupTs } from './sources.js'

const VERSIONS = ['3.5', '3.6']
const sameAsOfficial = (cases: Record<string, string>) =>
  test.each(Object.entries(cases))('%s', (_, source) => {
    for (const vueVersion of VERSIONS)
      expectSameAsOfficial(`${source}<template><i /></template>`, CLIENT_MODES, { vueVersion })
  })

describe('defineProps', () => {
  sameAsOfficial({
    'a runtime declaration moves to the options': setup(
      `const props = defineProps({ a: String, 'b-c': [Number] })`,
    ),
    'a call whose result is unused leaves nothing': setup(`before();\ndefineProps(['a'])\nafter()`),
    'it may be wrapped in parentheses and assertions': setupTs(
      `const p = (defineProps({ a: Object as X })! as any)`,
    ),
    'it may use imports and literal constants': setup(
      `import { shared } from './x'\nconst size = 2\ndefineProps({ ...shared, a: { default: size } })`,
    ),
    'a type gives runtime types': setupTs(
      `defineProps<{ a: string; b?: boolean | number; 'c-d': () => void; e: Unknown | boolean }>()`,
    ),
    'an empty type gives no props': setupTs(`defineProps<{}>()`),
  })

  test.each(VERSIONS)('a custom element keeps its types in production, in Vue %s', (vueVersion) => {
    const source = setupTs(
      `withDefaults(defineProps<{ a: number; b?: string }>(), { b: 'x' })\ndefineModel<number>()`,
      '<i />',
    )
    expectSameAsOfficial(source, 'prod', { customElement: true, vueVersion })
  })
})

describe('withDefaults', () => {
  const props = `defineProps<{ a?: number; b?: () => void; c?: string[]; d?: () => void; 1?: string }>()`
  sameAsOfficial({
    'values, methods and getters go beside their props': setupTs(
      `withDefaults(${props}, { ['a']: 1, async b<T>(x: T, y = 2): Promise<void> {}, get c() { return [] }, 1: 'x' })`,
    ),
    'a shorthand default': setupTs(`import { a } from './x'\nwithDefaults(${props}, { a })`),
    'defaults with unknown keys are merged at run time': setupTs(
      `import { x } from './x'\nconst p = withDefaults(${props}, { ...x })`,
    ),
    'an asserted object is merged at run time': setupTs(
      `withDefaults(${props}, { a: 1 } as const)`,
    ),
    'a default for no prop is dropped with its import': setupTs(
      `import { x } from './x'\nwithDefaults(${props}, { z: x })`,
    ),
    'its result destructures into plain constants': setupTs(
      `const { a, c: [d] } = withDefaults(${props}, {})\nuse(a, d)`,
    ),
  })
})

describe('destructured props', () => {
  sameAsOfficial({
    'each use reads the prop': setup(
      `const { a, 'b-c': b, d: e } = defineProps(['a', 'b-c', 'd'])\nuse(a, b, { a, e }, a.a, new a(), \`\${e}\`)`,
    ),
    'a rest element is a proxy': setup(
      `const x = f(), { a, b: c, ...rest } = defineProps(['a', 'b', 'c'])\nuse(rest, c)`,
    ),
    'the first declarator can go': setup(`const { a } = defineProps(['a']), b = f(a)`),
    'a middle declarator can go': setup(`const b = f(), { a } = defineProps(['a']), c = f(a)`),
    'the last declarator can go': setup(`const b = f(), { a } = defineProps(['a'])`),
    'runtime defaults are merged': setup(
      `import { x } from './x'\nconst { a = 1, b = [], c = () => 1, d = x, e = \`t\`, f = -1 } = defineProps(x)`,
    ),
    'typed defaults go beside their props': setupTs(`import { x, y } from './x'
      const { a = 1 as 1, b = [], c = () => 1, d = x, e = x, f = x.f, z = y } =
        defineProps<{ a?: number; b?: string[]; c?: () => 1; d?: string | (() => 1); e?: object; f?: string | (() => 1) }>()`),
    'types that mention them are left alone': setupTs(
      `const { a } = defineProps<{ a: string }>()\nlet b: typeof a = a as typeof a`,
    ),
  })

  test('inner declarations hide them', () => {
    expectSameAsOfficial(
      setup(`const { a, b } = defineProps(['a', 'b'])
      function f(x = b) { use(a, b); if (x) { var a } }
      try {} catch ({ a }) { use(a) }
      for (const a of b) use(a)
      switch (a) { case b: let a; use(a) }
      use(class a { m() { return a } }, function b() { return b }, a => a, a)`),
    )
  })

  test('they are plain constants when the option is off', () => {
    expectSameAsOfficial(
      setup(`const { a = 1 } = defineProps(['a'])\nuse(a)`, '{{ a }}'),
      CLIENT_MODES,
      { propsDestructure: false },
    )
  })

  test('the template reads them by their own names', () => {
    expectSameAsOfficial(
      setup(
        `const { a, 'b-c': b, ...rest } = defineProps(['a', 'b-c'])`,
        '<i>{{ a }} {{ b }} {{ rest.c }}</i>',
      ),
      ALL_MODES,
    )
  })
})

describe('defineEmits', () => {
  sameAsOfficial({
    'a runtime declaration': setup(`const emit = defineEmits(['a'])`),
    'an unused result': setup(`defineEmits({ a: null })`),
    'call signatures': setupTs(
      `const emit = defineEmits<{ (e: 'a' | 'b'): void; (e: 'c"d'): void }>() as any`,
    ),
    'named tuples': setupTs(`defineEmits<{ a: []; 'b:c': [id: number] }>()`),
  })
})

describe('defineModel', () => {
  sameAsOfficial({
    'the default model': setup(`const a = defineModel()`),
    'named models': setup(
      'const a = defineModel("a"), b = defineModel(`b-c`)\ndefineModel("model")\ndefineModel("model-value")',
    ),
    'options for the prop alone': setup(
      `defineModel({ default: 1 })\ndefineModel('a', {default:1},)\ndefineModel('b', {})`,
    ),
    'get and set stay in setup': setup(
      `const n = f()\nconst [a, m] = defineModel({ default: 1, get(v) { return v * n }, required: true, 'set': v => v })`,
    ),
    'options that cannot be split go to both': setup(
      `import { x } from './x'\ndefineModel({ ...x })\ndefineModel('a', x)`,
    ),
    types: setupTs(
      `defineModel<string>()\ndefineModel<boolean | X>('a')\ndefineModel<() => void>('b', { default: () => {} })\ndefineModel<() => void>('c')`,
    ),
    'asserted arguments': setupTs(
      `defineModel({ default: 1 } as X)\ndefineModel('a' as const, { default: 1 } as X)`,
    ),
    'beside props and emits': setupTs(
      `defineProps<{ a: string }>()\ndefineEmits(['b'])\ndefineModel()`,
    ),
  })
})

describe('the other macros', () => {
  sameAsOfficial({
    defineExpose: setupTs(`const a = f()\ndefineExpose<X>({ a })`),
    'defineOptions in JavaScript': setup(`defineOptions({ name: 'A', inheritAttrs: false })`),
    'defineOptions in TypeScript': setupTs(`defineOptions({ name: 'A' } as const)`),
    'an empty defineOptions': setup(`defineOptions()`),
    defineSlots: setupTs(`const slots = defineSlots<{ default(): any }>()`),
    'defineSlots for its type alone': setupTs(`defineSlots<{ default(): any }>()`),
    'an import of a macro is dropped': setup(
      `import { defineProps, ref, defineEmits } from 'vue'\nimport { defineModel } from 'vue'\ndefineProps([])`,
    ),
  })
})
