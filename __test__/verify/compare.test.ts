// The comparison is judged on the official compiler's own output, changed in ways that do and do
// not matter.
import { describe, expect, test } from 'vitest'
import { compare } from '../../bindings/verify/compare.js'
import {
  ALL_MODES,
  type Mode,
  official,
  optionsFor,
  SCOPE_ID,
  strictVerdict,
  toolchainFor,
} from '../support/index.js'

const COMPONENT = `<script setup>
import { ref } from 'vue'
import './first.js'
import Child from './Child.vue'
const count = ref(0), other = ref(a || b || c)
</script>
<template>
  <main class="page">
    <p :title="other" @click="count++">{{ count }} of {{ 1 + 1 }}{{ '<' }}</p>
    <b @click="other++">more</b>
    <img src="./a.png"><Child /><Unknown />
  </main>
</template>
<style scoped>
.page > p, b { content: "a,  b"; margin: 0 auto }
</style>`

type Change = [from: string | RegExp, to: string]

function changed(text: string, changes: Change[]) {
  for (const [from, to] of changes) {
    expect(text).toMatch(from)
    text = text.replace(from, to)
  }
  return text
}

function judge(mode: Mode, code: Change[], css: Change[] = []) {
  const reference = official(COMPONENT, mode)
  if (reference.kind !== 'compiled') throw new Error(JSON.stringify(reference))
  const output = {
    code: changed(reference.code, code),
    styles: [{ code: changed(reference.styles[0]!, css) }],
    errors: [],
  }
  return compare(toolchainFor(optionsFor(mode)), reference, output)
}

describe('these are the same program', () => {
  test.each(ALL_MODES)('an output and itself in %s', (mode) =>
    expect(judge(mode, [])).toEqual({ kind: 'same' }),
  )

  test.each<[string, Mode, ...Change[]]>([
    [
      'other quotes, comments and brackets',
      'dev',
      ['"main"', `/* tag */ ('main')`],
      ['class:', '"class":'],
    ],
    ['a regrouped chain', 'dev', ['a || b || c', 'a || (b || c)']],
    ['other numbers for hoisted values', 'prod', [/_hoisted_1/g, '_hoisted_9']],
    ['other numbers for cache slots', 'prod', [/_cache\[0\]/g, '_cache[7]']],
    ['other numbers for assets', 'prod', [/_imports_0/g, '_imports_3']],
    ['other numbers for Vapor locals', 'vapor-prod', [/\bn0\b/g, 'n40'], [/\bt0\b/g, 't7']],
    ['an unused helper', 'dev', [/^/, 'import { mergeProps as _mergeProps } from "vue"\n']],
    ['evaluated constants', 'prod', [`" of " + _toDisplayString(1 + 1)`, '" of 2"']],
    [
      'evaluated constants on the server',
      'ssr-prod',
      [/\$\{\s*_ssrInterpolate\('<'\)\s*\}/, '&lt;'],
    ],
  ])('%s', (_, mode, ...changes) => expect(judge(mode, changes)).toEqual({ kind: 'same' }))

  test('CSS with other white space and comments', () => {
    expect(
      judge(
        'dev',
        [],
        [
          [' > ', '>'],
          ['0 auto', '0 /* x */\n auto'],
          ['], b', '] ,b'],
        ],
      ),
    ).toEqual({ kind: 'same' })
  })
})

describe('these are not', () => {
  test('a changed patch flag, which is shown from both sides', () => {
    expect(judge('dev', [['9 /* TEXT, PROPS */', '8']])).toEqual({
      kind: 'different',
      part: 'module',
      official: expect.stringContaining(', 9 /* TEXT'),
      vivace: expect.stringContaining(', 8, _hoisted'),
    })
  })

  test.each<[string, Mode, ...Change[]]>([
    ['a lost .value', 'prod', ['count.value++', 'count++']],
    ['a lost .value in Vapor', 'vapor-prod', ['count.value++', 'count++']],
    ['a missing scope id', 'prod', [/Object\.assign\(_sfc_main, .*/, '_sfc_main']],
    ['a missing scope id on the server', 'ssr-prod', [` ${SCOPE_ID}>more`, '>more']],
    ['another operator', 'dev', ['a || b || c', 'a || b && c']],
    ['a changed hoisted value', 'prod', ['"page"', '"other"']],
    [
      'a value that is no longer hoisted',
      'prod',
      ['"main", _hoisted_1', '"main", { class: "page" }'],
    ],
    ['a shared cache slot', 'prod', [/_cache\[1\]/g, '_cache[0]']],
    ['a mixed-up Vapor node', 'vapor-prod', [/_setProp\(n0/, '_setProp(n1']],
    ['a changed Vapor template', 'vapor-dev', ['more', 'less']],
    ['another asset', 'dev', ['./a.png', './b.png']],
    ['another component', 'dev', ['("Unknown")', '("Other")']],
    ['a wrongly evaluated constant', 'prod', ['_toDisplayString(1 + 1)', '"11"']],
    [
      'an unescaped constant on the server',
      'ssr-prod',
      [/\$\{\s*_ssrInterpolate\('<'\)\s*\}/, '<'],
    ],
    ['a helper that is not imported', 'dev', ['toDisplayString as _toDisplayString, ', '']],
    ['a lost side effect', 'dev', [`import './first.js'`, '']],
    ['another load order', 'dev', [`import './first.js'`, ''], [/$/, `\nimport './first.js'`]],
    ['an extra statement', 'dev', [/$/, '\nsideEffect()']],
    ['a module that does not parse', 'dev', [/$/, '\n(']],
  ])('%s', (_, mode, ...changes) =>
    expect(judge(mode, changes)).toMatchObject({ kind: 'different', part: 'module' }),
  )

  test.each<[string, Change]>([
    ['an unscoped selector', [`b[${SCOPE_ID}]`, 'b']],
    ['a space that is a combinator', [`b[`, 'b [']],
    ['a space in a string', ['a,  b', 'a,b']],
    ['a lost declaration', ['margin: 0 auto', '']],
  ])('%s', (_, change) =>
    expect(judge('dev', [], [change])).toMatchObject({ kind: 'different', part: 'style' }),
  )
})

describe('errors', () => {
  const judgeErrors = (source: string, ...errors: { code: number; line: number }[]) =>
    strictVerdict(toolchainFor({}), official(source), {
      code: '',
      styles: [],
      errors: errors.map(({ code, line }) => ({
        code,
        message: 'ours',
        loc: { start: { line } } as never,
      })),
    })
  const broken = '<template>\n<p v-else /></template>'

  test('must have the same number and line', () => {
    expect(judgeErrors(broken, { code: 30, line: 2 })).toEqual({ kind: 'same' })
    expect(judgeErrors(broken, { code: 31, line: 2 })).toMatchObject({
      kind: 'different',
      part: 'errors',
    })
    expect(judgeErrors(broken, { code: 30, line: 1 })).toMatchObject({
      kind: 'different',
      part: 'errors',
    })
  })

  test('from Vivace alone are a difference', () => {
    expect(judgeErrors(COMPONENT, { code: 1, line: 1 })).toMatchObject({
      kind: 'different',
      official: 'no error',
    })
  })

  test('from Vue alone leave nothing to compare', () => {
    expect(judgeErrors(broken)).toEqual({
      kind: 'skipped',
      reason: 'only Vivace compiles it',
      detail: expect.stringContaining('error 30 on line 2'),
    })
  })
})

test('one process holds both builds of the official compiler', () => {
  const codeOf = (mode: Mode) =>
    (official('<template><p>{{ a }}</p></template>', mode) as { code: string }).code
  expect(codeOf('prod')).not.toContain('/* TEXT */')
  expect(codeOf('dev')).toContain('/* TEXT */')
  expect(codeOf('prod')).not.toContain('/* TEXT */')
})
