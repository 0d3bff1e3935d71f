import { describe, expect, test } from 'vitest'
import { compileSfc } from 'vivace'
import { expectSameAsOfficial, expectSameErrorAsOfficial } from '../support/index.js'
import { component } from './component.js'

const text = (
  source: string,
  { loc }: { loc?: { start: { offset: number }; end: { offset: number } } },
) => source.slice(loc?.start.offset, loc?.end.offset)

/** Vue's number, a faulty template, and the text that the error points at. */
const FAULTS: [number, string, string][] = [
  [1, '<![CDATA[a]]>', '<![CDATA['],
  [2, '<p id="a" id="b"/>', 'id="b"'],
  [13, '<p id=></p>', '>'],
  [14, '<p></></p>', '>'],
  [17, '<p a"b/>', '"'],
  [18, '<p a=b`c></p>', '`'],
  [19, '<p =a></p>', '='],
  [21, '<?xml a?>', '<?xml a?>'],
  [22, '<p / a></p>', '/'],
  [23, '<p></b></p>', '</b>'],
  [24, '<p><b></p>', '<b>'],
  [26, '<p v-:a/>', 'v-:a'],
  [27, '<p :[a="1"/>', ':[a'],
  [28, '<p v-if=" "/>', 'v-if=" "'],
  [29, '<p v-if="count" key="a"/><p v-else key="a"/>', 'key="a"'],
  [30, '<p v-if="count"/>text<b v-else/>', '<b v-else/>'],
  [31, '<p v-for/>', 'v-for'],
  [32, '<p v-for="a, b"/>', 'v-for="a, b"'],
  [33, '<template v-for="n in 2"><p :key="n"/></template>', ':key="n"'],
  [34, '<p :a=""/>', ':a=""'],
  [35, '<p @click/>', '@click'],
  [36, '<slot v-focus/>', 'v-focus'],
  [37, '<Card #a><template #b/></Card>', '#b'],
  [38, '<Card><template #a/><template v-slot:a/></Card>', 'v-slot:a'],
  [39, '<Card><template #default/>stray</Card>', 'stray'],
  [40, '<p #a/>', '#a'],
  [41, '<input v-model>', 'v-model'],
  [42, '<input v-model="save()">', 'save()'],
  [43, '<input v-for="n in 2" v-model="n">', 'n'],
  [44, '<input v-model="limit">', 'limit'],
  [45, '<input v-model="STEP">', 'STEP'],
  [46, '<p :a="count +"/>', 'count +'],
  [46, '<p :a="count // why"/>', 'count // why'],
  [53, '<p :[title]/>', 'title'],
  [54, '<p v-html/>', 'v-html'],
  [55, '<p v-html="title">a</p>', 'v-html="title"'],
  [56, '<p v-text/>', 'v-text'],
  [57, '<p v-text="title">a</p>', 'v-text="title"'],
  [58, '<p v-model="count"/>', 'v-model="count"'],
  [59, '<input v-model:a="count">', 'a'],
  [60, '<input type="file" v-model="count">', 'v-model="count"'],
  [62, '<p v-show/>', 'v-show'],
]

const DEVELOPMENT_FAULTS: typeof FAULTS = [
  [47, '<KeepAlive><Card/><p/></KeepAlive>', '<Card/>'],
  [52, '<p @vnode-mounted="save"/>', 'vnode-mounted'],
  [61, '<input :value="1" v-model="count">', ':value="1"'],
  [63, '<Transition><p v-for="n in 2"/></Transition>', '<p v-for="n in 2"/>'],
  [64, '<div><style>p {}</style></div>', '<style>'],
]

test.each([...FAULTS, ...DEVELOPMENT_FAULTS])(
  'error %i points into %s',
  (code, template, place) => {
    const source = `\n${component(`\n${template}`)}`
    expectSameErrorAsOfficial(source, 'dev')
    const { errors } = compileSfc(source)
    expect(errors.map((error) => [error.code, text(source, error)])).toEqual([[code, place]])
  },
)

test.each(DEVELOPMENT_FAULTS)(
  'fault %i, which Vue lets through in production, warns there in the same words',
  (_, template) => {
    const source = component(template)
    expectSameAsOfficial(source, 'prod')
    expect(compileSfc(source, { isProduction: true }).warnings.map(String)).toEqual(
      compileSfc(source).errors.map(String),
    )
  },
)

test.each([
  [5, '<template><'],
  [6, '<template><svg><![CDATA[a'],
  [7, '<template><!-- a'],
  [9, '<template><p id="a'],
  [25, '<template>{{ a</template>'],
])('error %i ends the half-typed %s', (code, source) => {
  expectSameErrorAsOfficial(source)
  expect(compileSfc(source).errors.map((error) => error.code)).toContain(code)
})

test.each([
  ['no template or script', '<style>p {}</style>'],
  ['two templates', '<template/><template/>'],
  ['two setup scripts', '<script setup>a</script><script setup>b</script>'],
  ['a functional template', '<template functional/>'],
  ['style vars', '<template/><style vars="a">p {}</style>'],
  ['src on a setup script', '<template/><script setup src="a.js"></script>'],
  ['src beside a setup script', '<script src="a.js"></script><script setup>a</script>'],
])('a component with %s is refused', (_, source) => expectSameErrorAsOfficial(source))

test('the faults of the markup, the expressions and the directives come in one run', () => {
  const { errors } = compileSfc(
    component('<p a a>{{ 1 + }}<b v-else/><input v-model="STEP"></i></p>'),
  )
  expect(errors.map((error) => error.code).toSorted((a, b) => a! - b!)).toEqual([2, 23, 30, 45, 46])
})

test('a slot template outside a component is an error, where Vue crashes', () => {
  expect(
    compileSfc(component('<div><template #a/></div>')).errors.map((error) => error.code),
  ).toEqual([40])
})

test.each([
  ['<p v-for="(...all, index) in thing"/>', 32],
  ['<p v-for="(a, , b, ) in thing"/>', 32],
  ['<p v-for="(a, a) in thing"/>', 32],
  ['<p v-for="class in thing"/>', 46],
  ['<Card #default="{ public }"/>', 46],
  ['<Card #default="...all">a</Card>', 46],
  ['<p :a="await thing"/>', 46],
  ['<p :a="010"/>', 46],
  ['<p :a="thing.#own"/>', 46],
])('%s, which would give a module that does not parse, is error %i', (template, code) => {
  expect(compileSfc(component(template), { ssr: true }).errors.map((error) => error.code)).toEqual([
    code,
  ])
})

test('an alias that is only a comment is left out', () => {
  expect(compileSfc(component('<p v-for="(/* unused */, key) in thing"/>')).code).toContain(
    '(_, key) =>',
  )
})

test('a control takes 64 models and no more', () => {
  const errors = (count: number) => {
    const models = Array.from({ length: count }, (_, index) => `v-model.m${index}="count"`)
    return compileSfc(component(`<input ${models.join(' ')}>`)).errors
  }
  expect([errors(64).length, errors(65).length]).toEqual([0, 1])
})

describe('warnings', () => {
  test.each([
    ['<p id="a""/>', '"', false],
    ['<p><div/></p>', '<div/>', false],
    ['<p v-if="count"/><p v-else v-once/><b v-once @click="thing"/>', 'v-once', false],
    ['<template v-for="n in count" :key="n"><p v-memo="[n]"/></template>', '[n]', false],
    ['<Card><p v-for="n in count" v-memo="[n]"/></Card>', '[n]', true],
  ])('%s compiles as in Vue, with a warning', (template, place, ssr) => {
    const source = component(template)
    expectSameAsOfficial(source, ssr ? 'ssr-dev' : 'dev')
    expect(compileSfc(source, { ssr }).warnings.map((warning) => text(source, warning))).toEqual([
      place,
    ])
  })
})
