import { expect, test } from 'vitest'
import { compileSfc, type Diagnostic } from 'vivace'
import { compile, expectSameAsOfficial, expectSameErrorAsOfficial } from '../support/index.js'
import { plain, plainTs, setup, setupTs } from './sources.js'

/** The source with the text that each diagnostic points at in «guillemets». */
function marked(source: string, diagnostics: Diagnostic[]): string {
  return diagnostics.reduceRight((text, { loc }) => {
    const [start, end] = [loc!.start.offset, loc!.end.offset]
    return `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`
  }, source)
}
const unmarked = (source: string) => source.replace(/[«»]/g, '')

test.each([
  ['Unexpected token', setup('const 𝒂 = «;»')],
  ['already declared', setup('let a\nconst «a» = 1')],
  ['already declared', setup(`import { «a» } from 'a'\nlet a`)],
  ['already declared', setup(`import { a } from 'a'\nimport { «a» } from 'a'`)],
  ['withdrawn', setup(`import a from 'a' assert «{ type: 'json' }»`)],
  ['different languages', `${plain('f()')}<script setup «lang="ts"»>f()</script>`],
  ['export only types', setup('«export const a = 1»\n«export default {}»')],
  [
    'imported from somewhere else',
    plain(`import { a } from 'a'`) + setup(`import { «a» } from 'b'`),
  ],
  ['under another name', setup(`import { «defineProps as p» } from 'vue'`)],
  [
    'more than once',
    setup(
      'defineProps(); «defineProps()»; defineEmits(); «defineEmits()»; defineExpose(); «defineExpose()»',
    ),
  ],
  [
    'more than once',
    setup('defineOptions({}); «defineOptions({})»; defineSlots(); «defineSlots()»'),
  ],
  ['more than once', setup(`defineModel(); «defineModel('modelValue')»`)],
  ['both a type argument and an argument', setupTs('«defineProps<{}>({})»; «defineEmits<{}>([])»')],
  [
    'is moved out of',
    setup(
      'let a\ndefineProps({ b: «a» }); defineEmits([«a»]); defineOptions({ «a» }); defineModel({ default: () => «a» })',
    ),
  ],
  ['is moved out of', setupTs('const { b = «a» } = defineProps<{ b?: 1 }>()\nlet a')],
  [
    'is moved out of',
    setupTs('function a() {}\nwithDefaults(defineProps<{ b?: 1 }>(), { b: «a» })'),
  ],
  ['first argument', setupTs('withDefaults(«f()», {})')],
  ['declared by a type', setupTs('«withDefaults(defineProps({}), {})»')],
  ['has no defaults', setupTs('«withDefaults(defineProps<{}>())»')],
  ['known at compile time', setup('const { [«a»]: b } = defineProps([])')],
  ['destructured further', setup('const { a: «[b]», c: «{ d }» = {} } = defineProps([])')],
  ['declared as Number', setupTs(`const { a = «'1'» } = defineProps<{ a?: number }>()`)],
  ['read-only', setup(`const { a } = defineProps(['a'])\n«a» = 1\nfunction f() { «a»++ }`)],
  [
    'only the present value',
    setup(
      `import { watch as w, toRef } from 'vue'\nconst { a } = defineProps(['a'])\nw(«a», f); toRef(«a»)`,
    ),
  ],
  [
    'cannot use the prop',
    setup(`const { a } = defineProps(['a'])\ndefineModel({ default: «a», get: () => a })`),
  ],
  ['takes no argument', setup('defineSlots(«{}»)')],
  ['takes no type argument', setupTs('defineOptions«<A>»({})')],
  ['returns nothing', setup('const a = «defineOptions({})»')],
  [
    'cannot declare',
    setup('defineOptions({ «props: []», «emits: []», «expose: []», «slots() {}» })'),
  ],
])('error: %s (%#)', (message, expected) => {
  const source = unmarked(expected)
  const { errors } = compileSfc(source)
  expect(marked(source, errors)).toBe(expected)
  for (const error of errors) expect(error.message).toContain(message)
  expectSameErrorAsOfficial(source, 'dev')
})

test.each([
  ['needs no import', setup(`import { «defineProps» } from 'vue'`)],
  ['not compiled here', setup('if (a) «defineEmits»([])\nconst b = «defineExpose»({})')],
  ['not reactive', setupTs('const { a } = «withDefaults»(defineProps<{ a?: 1 }>(), {})')],
  ['will not be defined', setup('const a = 1, b = f()\ndefineProps({ c: { default: «a» } })')],
  ['JSX tag', `<script setup lang="jsx">const { A } = defineProps(['A']); f(<«A» />)</script>`],
  [
    'does not cast',
    `<script setup lang="ts" generic="T extends boolean">defineProps<{ a: «T» }>()</script>`,
  ],
])('warning: %s (%#)', (message, expected) => {
  const source = unmarked(expected)
  const { warnings } = compile(source)
  expect(marked(source, warnings)).toBe(expected)
  for (const warning of warnings) expect(warning.message).toContain(message)
  expectSameAsOfficial(source)
})

test.each([
  'let;',
  'f(interface)',
  'import { static } from "a"',
  'with (a) {}',
  'f(010)',
  'f("\\01")',
  'delete a',
  'eval = 1',
  'for (;;) f(function () { break })',
  'switch (a) { default: continue }',
  'for (;;) break a',
  'function f(a, a) {}',
  'function f(a) { let a }',
  '{ let a; var a }',
  'if (a) function f() {}',
  '{ import "a" }',
  'super.a',
  'a.#b',
  'export { missing }',
])('what only strict mode or a module forbids is an error: %s', (script) => {
  expect(compileSfc(plain(script)).errors).toMatchObject([{ loc: { start: { line: 2 } } }])
  expectSameErrorAsOfficial(plain(script), 'dev')
})

test("a template's names may be reserved words, and may be deleted", () => {
  expectSameAsOfficial(
    '<template><i :a="b.map((c) => package + c)" @b="() => delete c" @d="async () => await e" /></template>',
  )
})

test('a default that reads another destructured prop is a warning', () => {
  const source = setup(`const { a, b = a } = defineProps(['a', 'b'])`)
  expect(marked(source, compile(source).warnings)).toContain('b = «a»')
})

test('destructuring props can be forbidden', () => {
  const source = setup(`const { a } = defineProps(['a'])`)
  expect(marked(source, compileSfc(source, { propsDestructure: 'error' }).errors)).toContain(
    '«{ a }»',
  )
})

test('errors in both blocks and the template are reported together', () => {
  const { errors } = compileSfc(plainTs('let a: = 1') + setupTs('f(', '<i v-else />'))
  expect(errors.map((error) => error.loc?.start.line)).toEqual([2, 6, 7])
})

test.each([
  ['ts', setup('const a: number = 1')],
  ['ts', setup('defineProps<{ a: 1 }>()')],
  ['jsx', plain('const a = <b />')],
  ['tsx', setupTs('const a = <b c="d" />')],
  ['tsx', setup('const a: A = <b />')],
])('a script that lacks lang="%s" is told so', (lang, source) => {
  expect(
    new Set(compileSfc(source).errors.map(({ help }) => help?.match(/lang="(\w+)"/)?.[1])),
  ).toEqual(new Set([lang]))
})

test('a script that is wrong in every language is not sent to another', () => {
  expect(compileSfc(setup('const a = ;')).errors).toMatchObject([
    { help: 'Correct the syntax here.' },
  ])
})

test.each([
  setup(
    `import «Object» from './Object.vue'\nimport { unref as «_unref», ref as _ref } from 'vue'`,
  ),
  setupTs(
    'const { a: «__props», _hoisted_ } = b\nfunction «_hoisted_1»() {}\ninterface _sfc_main {}',
  ),
  plain('export const «_sfc_main» = {}\nexport default { data() { const _unref = 1 } }'),
])('a name that generated code needs is a warning: %s', (source) => {
  expect(marked(unmarked(source), compileSfc(unmarked(source)).warnings)).toBe(source)
})
