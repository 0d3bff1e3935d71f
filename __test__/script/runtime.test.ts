// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import {
  CLIENT_MODES,
  compile,
  load,
  mount,
  renderToString,
  VAPOR_MODES,
} from '../support/index.js'
import { plain, plainTs, setup, setupTs } from './sources.js'

describe.each([...CLIENT_MODES, ...VAPOR_MODES])('in %s', (mode) => {
  test('destructured props stay reactive, and each instance gets its own default', async () => {
    const child = setupTs(
      `import { computed } from 'vue'
      const { n, list = [] } = defineProps<{ n: number; list?: number[] }>()
      list.push(n)
      const double = computed(() => n * 2)`,
      '<i>{{ double }}:{{ list.join() }}</i>',
    )
    const parent = setup(
      `import { ref } from 'vue'\nimport Child from './Child.vue'\nconst n = ref(1)`,
      '<p @click="n++"><Child :n /><Child :n="5" /></p>',
    )
    const { find, nextTick } = mount(parent, { mode, modules: { './Child.vue': child } })
    find('p').click()
    await nextTick()
    expect(find('p').textContent).toBe('4:110:5')
  })

  test('a model passes through its setter to the parent', async () => {
    const child = setupTs(
      `const n = defineModel<number>({ required: true, set: (value) => value * 10 })`,
      '<button @click="n++" />',
    )
    const parent = setup(
      `import { ref } from 'vue'\nimport Child from './Child.vue'\nconst n = ref(1)`,
      '<p><Child v-model="n" />{{ n }}</p>',
    )
    const { find, nextTick } = mount(parent, { mode, modules: { './Child.vue': child } })
    find('button').click()
    await nextTick()
    expect(find('p').textContent).toBe('20')
  })

  test('an enum reaches the template', () => {
    expect(
      mount(setupTs('enum Size { Small = 1, Large }', '<i>{{ Size[Size.Large] }}</i>'), {
        mode,
      }).html(),
    ).toBe('<i>Large</i>')
  })
})

test('a Vapor component with no template is a valid module that renders nothing', () => {
  const seen: number[] = []
  const [source, modules] = [
    setup(`import { seen } from './seen'\nseen.push(1)`),
    { './seen': { seen } },
  ]
  expect(load(source, { mode: 'vapor-prod', modules }).__vapor).toBe(true)
  const { element } = mount(source, { mode: 'vapor-dev', inlineTemplate: true, modules })
  expect([seen, element.textContent]).toEqual([[1], ''])
})

test.each(['ssr-dev', 'ssr-prod'] as const)(
  'the instance is current again after an await, in %s',
  async (mode) => {
    const source = setup(
      `import { getCurrentInstance } from 'vue'\nconst a = await { b: 1 }\nconst c = !!getCurrentInstance()`,
      '<i>{{ a.b }} {{ c }}</i>',
    )
    expect(await renderToString(source, { mode })).toBe('<i>1 true</i>')
  },
)

test('for await makes setup asynchronous', async () => {
  expect(
    await renderToString(
      setup('let sum = 0\nfor await (const n of [1, 2]) sum += n', '<i>{{ sum }}</i>'),
    ),
  ).toBe('<i>3</i>')
})

test('statements stay apart when what stood between them goes', () => {
  const between = ['defineProps([]);', `import 'vue';`, 'type A = 1;', 'const literal = 1;']
  const script = between
    .map(
      (statement, index) =>
        `log.push(${index})\n${statement}\n[${index}].forEach((n) => log.push(n))`,
    )
    .join('\n')
  expect(mount(setupTs(`const log: number[] = []\n${script}`, '{{ log.join("") }}')).html()).toBe(
    '00112233',
  )
})

test('a default export keeps its name for the rest of the script', () => {
  expect(load(plain(`export default function A() {}\nA.props = ['a']`)).props).toEqual(['a'])
  expect(
    load(plain(`export * as default from './a'`), { modules: { './a': { name: 'A' } } }).name,
  ).toBe('A')
})

test('a name imported as a type in one block and as a value in the other is a value', () => {
  const source =
    plainTs(`import type { A } from './a'`) +
    setupTs(`import { A } from './a'\nconst b = A`, '{{ b }}')
  expect(mount(source, { modules: { './a': { A: 1 } } }).html()).toBe('1')
})

test('names stay text whatever they hold', () => {
  const name = 'a\'"`${b}\u2028'
  const key = JSON.stringify(`${name}*/\\\n`)
  const source = setupTs(
    `const { ${key}: p = f, ...rest } = defineProps([${key}])\ndefineModel(${key} as string)\nimport { f } from './f'\nuse(p)`,
  )
  const component = load(source, { filename: `/${name}.vue`, modules: { './f': { f: 1 } } })
  expect(component.__name).toBe(name)
  expect(component.emits).toEqual([`update:${JSON.parse(key)}`])
  expect(Object.keys(component.props)).toEqual([JSON.parse(key), `${JSON.parse(key)}Modifiers`])
})

test('defining a component has no effect that would keep it in a bundle', () => {
  const { code } = compile(
    setupTs(`const { a = 1 } = defineProps(['a'])\ndefineModel()\ndefineEmits([])`),
    'prod',
  )
  const calls = code.slice(0, code.indexOf('setup(')).match(/(\/\*@__PURE__\*\/)?_\w+\(/g)!
  expect(calls).toHaveLength(4)
  expect(calls.filter((call) => !call.includes('PURE'))).toEqual([])
})
