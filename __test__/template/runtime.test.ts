// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { toDisplayString } from 'vue'
import { CLIENT_MODES, compile, mount } from '../support/index.js'

const setup = (script: string, template: string) =>
  `<script setup>\nimport { ref } from 'vue'\n${script}\n</script><template>${template}</template>`

describe.each(CLIENT_MODES)('in %s', (mode) => {
  test('a keyed list follows its data and keeps its elements', async () => {
    const { find, html, nextTick } = mount(
      setup(
        'const rows = ref([1, 2, 3])',
        '<p @click="rows = rows.toReversed().slice(1)"><b v-for="n in rows" :key="n" :id="`n${n}`"/><i v-if="rows.length < 3">few</i></p>',
      ),
      { mode },
    )
    const first = find('#n1')
    find('p').click()
    await nextTick()
    expect(html()).toBe('<p><b id="n2"></b><b id="n1"></b><i>few</i></p>')
    expect(find('#n1')).toBe(first)
  })

  test('scoped slots and v-model reach across components', async () => {
    const Field = setup(
      'const text = defineModel()',
      '<input v-model.trim="text"><slot name="hint" :length="text.length">none</slot>',
    )
    const { find, element, nextTick } = mount(
      setup(
        'import Field from "./Field.vue"\nconst name = ref("")',
        '<Field v-model="name" #hint="{ length }">{{ name }}:{{ length }}</Field>',
      ),
      { mode, modules: { './Field.vue': Field } },
    )
    find<HTMLInputElement>('input').value = ' Ada '
    find('input').dispatchEvent(new Event('input'))
    await nextTick()
    expect(element.textContent).toBe('Ada:3')
  })

  test('v-once and v-memo hold back updates', async () => {
    const { find, nextTick } = mount(
      setup(
        'const n = ref(0)',
        '<p @click="n++"><b v-once>{{ n }}</b><i v-memo="[n > 1]">{{ n }}</i>{{ n }}</p>',
      ),
      { mode },
    )
    for (const expected of ['001', '022', '023']) {
      find('p').click()
      await nextTick()
      expect(find('p').textContent).toBe(expected)
    }
  })

  test("users' text stays text", () => {
    const text = '` ${a} \\ " \' */ \u2028 </script> __VUE_EXP_START__a__VUE_EXP_END__'
    const escaped = text.replaceAll('"', '&quot;').replaceAll('<', '&lt;')
    const paragraph = `<p title="${escaped}">${escaped}</p>`
    const { element } = mount(
      `<template><div>${paragraph.repeat(5)}</div><div :id="$attrs.id">${paragraph}</div></template>`,
      { mode },
    )
    const paragraphs = [...element.querySelectorAll('p')]
    expect(paragraphs.flatMap((p) => [p.title, p.textContent])).toEqual(Array(12).fill(text))
  })

  // The official compiler gets each of these wrong.
  test.each([
    ['an increment inside a sum', 'let n = 1', 'out = 10 + n++', '11'],
    [
      'a default in a destructuring assignment',
      'const n = (() => ref(0))()',
      '[n = 4] = []; out = n',
      '4',
    ],
    ['a rest element in an assignment', 'const n = ref()', '[...n] = "ab"; out = n.length', '2'],
    ['a declaration among statements', '', 'const n = 3; out = n', '3'],
    ['a comment after statements', '', 'out = 5; // done', '5'],
    ['a function with a semicolon after it', '', '() => { out = 6 };', '6'],
    ['a long chain of assignments', 'let n = 0', `out = ${'n = '.repeat(200)}7`, '7'],
  ])('a handler can hold %s', async (_, script, handler, expected) => {
    const { find, nextTick } = mount(
      setup(`const out = ref()\n${script}`, `<p @click='${handler}'>{{ out }}</p>`),
      { mode },
    )
    find('p').click()
    await nextTick()
    expect(find('p').textContent).toBe(expected)
  })

  test('the name of v-model can be any expression', async () => {
    const Dial =
      '<script setup>const low = defineModel("low")</script><template><p @click="low++">{{ low }}</p></template>'
    const { find, nextTick } = mount(
      setup(
        'import Dial from "./Dial.vue"\nconst n = ref(1), up = ref(false)',
        '<Dial v-model:[up?`high`:`low`]="n"/>',
      ),
      { mode, modules: { './Dial.vue': Dial } },
    )
    find('p').click()
    await nextTick()
    expect(find('p').textContent).toBe('2')
  })

  test('a component can be named Object', () => {
    const source = `<script>import Object from './Object.vue'; export default { components: { Object } }</script>
      <template><Object/></template>`
    const { element } = mount(source, {
      mode,
      modules: { './Object.vue': '<template><p>thing</p></template>' },
    })
    expect(element.textContent).toBe('thing')
  })

  test('tags that differ only in punctuation get variables of their own', () => {
    const components = '{ "a-b": () => "dash", "a_b": () => "line" }'
    const { element } = mount(
      `<script>export default { components: ${components} }</script><template><a-b/><a_b/></template>`,
      { mode },
    )
    expect(element.textContent).toBe('dashline')
  })
})

describe('constant interpolations', () => {
  const values = [
    '0',
    '-0',
    '7',
    '-2.5',
    '0.1',
    '1e21',
    '2147483648',
    '""',
    '"7"',
    '"a"',
    '"\u{1F600}"',
    '"\uffff"',
    'true',
    'null',
    'undefined',
  ]
  const operators = [
    '+',
    '-',
    '*',
    '/',
    '%',
    '**',
    '&',
    '|',
    '^',
    '<<',
    '>>',
    '>>>',
    '<',
    '>=',
    '==',
    '!==',
    '&&',
    '||',
    '??',
  ]
  const shown = (expressions: string[]) => {
    const { element } = mount(
      `<template><p v-for="n in 1">${expressions.map((it) => `{{ ${it} }}`).join(';')}</p></template>`,
    )
    return element.textContent.split(';')
  }

  test.each(operators)('agree with JavaScript on %s', (operator) => {
    const expressions = values.flatMap((left) =>
      values.map((right) => `(${left}) ${operator} (${right})`),
    )
    expect(shown(expressions)).toEqual(
      expressions.map((it) => toDisplayString(new Function(`return ${it}`)())),
    )
  })

  test('agree with JavaScript on unary operators, conditions and templates', () => {
    const expressions = values.flatMap((it) => [
      `-(${it})`,
      `+(${it})`,
      `~(${it})`,
      `!(${it})`,
      `typeof (${it})`,
      `(${it}) ? 1 : void 0`,
      `\`<\${${it}}>\``,
    ])
    expect(shown(expressions)).toEqual(
      expressions.map((it) => toDisplayString(new Function(`return ${it}`)())),
    )
  })

  test('leave no call behind', () => {
    const { code } = compile('<template><p>{{ 1 + 1 }}|{{ "a" }}|{{ null }}</p></template>')
    expect(code).toContain('"2" + "|" + "a" + "|" + ""')
  })

  test.each(['2 ** 0.5', '"0x10" * 1', '1n', '"\\ud800"', '[1]', '/a/'])(
    'leave %s to run time',
    (expression) => {
      expect(compile(`<template><p>{{ ${expression} }}</p></template>`).code).toContain(
        `_toDisplayString(${expression})`,
      )
    },
  )
})
