import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileSfcToReact } from 'vivace'
import { componentsOf, PACKAGES } from '../../../scripts/corpus.js'
import { convert, parse, pretty, returnOf } from './support.js'

const long = (name: string) => name.repeat(28)
const [A, B, C] = [long('a'), long('b'), long('c')]

test.each([
  `<p :a="${A} && ${B} || (${C} || d)" />`,
  `<p :a="${A} ? ${B} : ${C} ? d : e" />`,
  `<p :a="{ k: ${A} + ${B} + ${C}, 'key': '${A}${B}${C}', 'a-b': \`${A}${B}${C}\` }" />`,
  `<p :a="${A}.filter((x) => x.${B}).map((x) => x.${C}).join()" />`,
  `<p :a="[{ a: 1, b: 2 }, { a: 3, b: 4 }]" :b="[${Array.from({ length: 40 }, (_, n) => n)}]" />`,
  `<p :a="f(${A}, { ${B}: 1, ${C}: 2 })" :b='"it\\"s" + "a"' />`,
  `<p @click="${A} = ${B} + ${C}" @keyup="if (${A}) { b(); } else c(); [d] = e" />`,
  `<p>${A} ${B} <b>${C}</b> ${A}<br>{{ a }}, ${B} ${C} </p>`,
  `<p><b v-if="${A} > 1 && ${B} > 2 && ${C} > 3">a</b></p>`,
  `<a v-if="${A} && ${B} && ${C}" /><b v-else-if="${C} || ${B} || ${A}" />`,
  `<ul><li v-for="({ ${A}, ${B}, ${C} }, i) in list" :key="i">a</li></ul>`,
  `<p title="${'漢'.repeat(30)}" id="a">${'漢字 '.repeat(30)}</p>`,
])('Prettier leaves the JSX of %s unchanged', async (template) => {
  const { text } = returnOf(convert(`<template>${template}</template>`, { form: 'reactive' }))
  expect(text).toBe(await pretty(text))
})

test("generated code follows the script's quotes and semicolons", () => {
  const script = '<script setup>\nimport { ref } from "vue";\nconst a = ref();\n</script>'
  const result = convert(`${script}<template><p :class="['b', a]" /></template>`, {
    form: 'reactive',
  })
  expect(returnOf(result).text).toBe('return <p className={cx("b", vm.a)} />;')
  expect(result.code).toContain('from "#adapter";')
})

test('Prettier leaves the JSX of at least 95% of real components unchanged', async () => {
  const components = PACKAGES.flatMap(componentsOf).filter((_, index) => index % 5 === 0)
  const verdicts: boolean[] = []
  for (const { source, filename } of components) {
    const result = compileSfcToReact(source, { filename })
    if (result.errors.length > 0 || !source.includes('<template')) continue
    const { text } = returnOf(result)
    const singleQuote = !/^(import|}) .*from "/m.test(result.code)
    verdicts.push(text === (await pretty(text, { semi: text.endsWith(';'), singleQuote })))
  }
  expect(verdicts.length).toBeGreaterThan(100)
  expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThanOrEqual(0.95)
})

const BINARY = '+ - * / % ** == != < in instanceof & | ^ << && || ??'.split(' ')

/** Fully parenthesised, so that the layout must decide which of the parentheses matter. */
const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie('expression').map((text) => `(${text})`)
  const forms = fc.constantFrom(
    ...BINARY.map((operator) => `$0 ${operator} $1`),
    ...'-$0|+$0|!$0|typeof $0|$0 ? $1 : $2|$0, $1|$0.k|$0?.k|$0[$1]|$0($1)|$0?.($1)'.split('|'),
    ...'$0.k($1).k()|new $0($1)|() => $0|[...$0, $1]|{ k: $0 }|`${$0}`|Math.k = $0'.split('|'),
    ...'$0 as T|$0!|--Math.k|function () { $0; return $1 }|async () => await $0'.split('|'),
  )
  const compound = fc
    .tuple(forms, inner, inner, inner)
    .map(([form, ...parts]) => form.replace(/\$(\d)/g, (_, index) => parts[index]!))
  const leaf = fc.constantFrom('Math', '1', `'${long('s')}'`)
  return {
    expression: fc.oneof({ maxDepth: 4, depthSize: 'large' }, leaf, compound, compound, compound),
  }
})

/** The tree without places, and with `a || (b || c)` as `a || b || c`. */
function shape(node: any): unknown {
  if (Array.isArray(node)) return node.filter((it) => it?.type !== 'EmptyStatement').map(shape)
  if (typeof node !== 'object' || node === null) return node
  if (node.type === 'LogicalExpression') {
    const sides = (it: any): unknown[] =>
      it.operator === node.operator ? [...sides(it.left), ...sides(it.right)] : [shape(it)]
    return [node.operator, sides(node)]
  }
  const entries = Object.entries(node).filter(([key]) => !/^(start|end|loc|extra)$/.test(key))
  return Object.fromEntries(entries.map(([key, value]) => [key, shape(value)]))
}

test('laying an expression out never changes its meaning', () => {
  const script = '<script lang="ts">export default {}</script>'
  const keepsMeaning = fc.property(expression, (text) => {
    const result = convert(`${script}<template><p :a="(${text})" /></template>`)
    const [attribute] = returnOf(result).node.argument.openingElement.attributes
    const [statement]: any[] = parse(`(${text})`).body
    expect(shape(attribute.value.expression)).toEqual(shape(statement.expression))
  })
  fc.assert(keepsMeaning, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 1000),
  })
})
