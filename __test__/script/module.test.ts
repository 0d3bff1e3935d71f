import { describe, expect, test } from 'vitest'
import {
  ALL_MODES,
  CLIENT_MODES,
  compile,
  expectSameAsOfficial,
  SSR_MODES,
  VAPOR_MODES,
} from '../support/index.js'
import { plain, plainTs, setup, setupTs } from './sources.js'

const sameAsOfficial = (cases: Record<string, string>) =>
  test.each(Object.entries(cases))('%s', (_, source) => expectSameAsOfficial(source))

describe('a plain script', () => {
  sameAsOfficial({
    'an object': plain(`/* export default 1 */ export /**/ default { name: 'A' }`),
    'no default export': plain(`export const a = 1 // end`),
    'a named class': plain(`export default class A {}\nA.b = 1`),
    'an anonymous class or function': plain(`export default function () {}`),
    'a renamed local': plain(`const a = {}, b = 1\nexport { b, a as default }`),
    'a list with nothing else': plain(`const a = {}\nexport { a as default }`),
    'a re-export': plain(`import './first'\nexport { default, b } from './a'`),
    'its options name the bindings': plain(
      `export default { props: ['a'], inject: { b: 'x' }, data() { return { c: 1 } }, setup() { return { d } }, computed: { e() {} }, methods: { 'f'() {} } }`,
      '{{ a }}{{ b }}{{ c }}{{ d }}{{ e }}{{ f }}{{ g }}',
    ),
    'options inside a call do not': plain(`export default define({ props: ['a'] })`, '{{ a }}'),
    'CSS variables wrap its setup': `${plain(`export default { props: ['a'] }`)}<style>i { color: v-bind(a) }</style>`,
  })
})

describe('both blocks', () => {
  const script = `import { a } from './a'\nimport './b'\nexport const n = 1\nlet m = a()\nexport default { inheritAttrs: false }`
  const body = `import { a, c } from './a'\nimport './d'\nconst k = 2\ndefineOptions({ k: n })`
  sameAsOfficial({
    'plain first': plain(script) + setup(body, '{{ n + m + k + a + c }}'),
    'setup first': setup(body) + plain(script, '{{ n + m + k + a + c }}'),
    'in TypeScript': plainTs(script) + setupTs(body, '{{ n + m + k + c }}'),
    'a name in the plain one replaces the file name':
      plain(`export default define({ name: 'A' })`) + setup('f()'),
    'a renamed default': plain(`const a = {}\nexport { a as default }`) + setup('f()'),
    'a re-exported default': plain(`export { default } from './a'`) + setup(`import './b'`),
    'a render option gets the state':
      plain(`export default { render() {} }`) + setup(`import { a } from './a'\nlet b`),
  })
})

describe('what a binding can hold', () => {
  const declarations = `import { ref, reactive as r, computed, shallowRef, h } from 'vue'
    import A from './A.vue'
    import * as b from './b'
    import c, { d } from './c'
    const e = ref(), f = r({}), g = computed(), i = other(), j = [], k = (0, -i), l = /x/, m = \`\${i}\`, n = shallowRef?.()
    const o = 1 + 2, p = \`a\`
    const q = 1, s = other()
    let v = ref(); var w
    const { x, y: [z = 1, ...aa], ...bb } = other()
    function cc() {} class Dd {}`
  const names = 'h A b c d e f g i j k l m n o p q s v w x z aa bb cc Dd'.split(' ')
  const template = `<p>${names.map((name) => `<i :a="${name}" />`).join('')}</p>`

  test('decides how the template reads it', () =>
    expectSameAsOfficial(setup(declarations, template), ALL_MODES))
  test('literals stay in setup when hoisting is off', () => {
    expectSameAsOfficial(setup('const a = 1'), CLIENT_MODES, { hoistStatic: false })
  })
  test('v-model unlocks a constant reactive object, with a warning', () => {
    const source = setup(
      `import { reactive } from 'vue'\nconst a = reactive({}), b = reactive({})`,
      '<A v-model="a" />',
    )
    expectSameAsOfficial(source)
    expect(compile(source).warnings).toMatchObject([{ loc: { start: { line: 5 } } }])
  })
  test('CSS v-bind() sees props as each version of Vue does', () => {
    const source = `${setupTs(`import { c } from './c'\ndefineProps<{ a: string }>()\nconst b = f()`, '<i />')}<style>i { x: v-bind(a) v-bind(b) v-bind(c) }</style>`
    expectSameAsOfficial(source, [...CLIENT_MODES, ...VAPOR_MODES])
  })
})

describe('top-level await', () => {
  sameAsOfficial({
    'as a statement and as a value': setup(`f()\nawait a\nconst b = 1 + await (c, d)\nawait e + 1`),
    'within another': setup(
      `await f(await g())\nawait f(async () => { await g() })\nawait f('await')`,
    ),
    'in blocks': setup(
      `if (a) await b\nelse { await c; d()\nawait e }\nswitch (a) { case 1: await b; await c }`,
    ),
    'not in functions': setup(
      `async function f() { await a }\nconst g = async () => await a, h = { async m() { await a } }`,
    ),
    'with an assertion': setupTs(`const a = await (f() as X)!\nawait <Y>g()`),
  })
})

describe('other targets', () => {
  const body = `const emit = defineEmits(['a'])\nconst a = await f()`
  test.each([setup, setupTs])('set their flags on the component', (block) => {
    expectSameAsOfficial(block(body, '<i>{{ a }}</i>'), [...SSR_MODES, ...VAPOR_MODES])
    expectSameAsOfficial(block(body, '<i>{{ a }}</i>'), SSR_MODES, {
      vapor: true,
      vueVersion: '3.6',
    })
  })
  test.each(['<i /><b />', '<i v-if="a" /> <b v-else />', 'a {{ b }}', '<i v-for="a in b" />'])(
    'Vapor marks several roots: %s',
    (template) => {
      expectSameAsOfficial(setup('f()', template), VAPOR_MODES)
    },
  )
  test.each(['f()', 'const e = defineEmits([])'])(
    'Vue 3.6 takes $attrs and its like from the arguments of setup: %s',
    (script) => {
      const source = setup(script, `<i :a="$attrs.a + $props.b + $slots.c" @click="$emit('d')" />`)
      expectSameAsOfficial(source, ['prod', 'vapor-prod'], { vueVersion: '3.6' })
    },
  )
})
