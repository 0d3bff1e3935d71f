import { spawnSync } from 'node:child_process'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, test } from 'vitest'
import { compileStyle, compileTemplate, type CompileResult } from 'vivace'
import { ALL_MODES, compile, temporaryFolder, VAPOR_MODES } from '../support/index.js'

/** The names whose every use is followed through the map. */
const MARKED = /\bmy[A-Z]\w*/g

const SETUP = `<!-- 😀 -->
<script lang="ts">
export const myShared: string = '日本語', myNext = myShared
enum Level { Low = myCompute(1) }
</script>
<script setup lang="ts">
import { ref } from 'vue'
import { myHelper } from './helper'
const { size = myDefault() } = defineProps<{ size?: number }>()
const /* 😀😀 */ myCount = ref<number>(0), myList = myHelper(myCount as never)
let myText = await myLoad('😀', myShared)
function myAction(myArgument: string): void { myText = myArgument! }
</script>
<template>
  <p title="😀 日本語" :id="myCount" :class="{ on: myCount > myUnknown }">😀 {{ myText }} &amp; {{ myHelper(myText as string) }}</p>
  <i v-if="myText.length" v-show="myCount" /><b v-else-if="myCount &amp;&amp; myText" v-html="myText" />
  <Child v-for="(myItem, myIndex) in myList" :key="myItem.id" :at="myIndex" @pick="myAction(\`😀\${myItem}\`)">
    <template #row="{ myCell }">{{ myCell
      + myItem }}</template>
  </Child>
  <Child v-model="myCount" v-bind="myList" @done="myAction" />
</template>`

const OPTIONS = `<template><p :title="'😀' + myTitle">{{ myFormat(myValue) }}</p></template>
<script>
/* 日本語 */ export default { methods: { myFormat: (myValue) => myValue } }
</script>`

interface Place {
  text: string
  line: number
  column: number
}

function places(text: string, pattern: RegExp): Place[] {
  return text.split('\n').flatMap((line, index) =>
    Array.from(line.matchAll(pattern), (match) => ({
      text: match[0],
      line: index + 1,
      column: match.index,
    })),
  )
}

/** Where each match in the output comes from, leaving out those that map to nothing. */
function origins({ code, map }: Pick<CompileResult, 'code' | 'map'>, pattern: RegExp): Place[] {
  const trace = new TraceMap(map!)
  return places(code, pattern).flatMap((place) => {
    const { line, column } = originalPositionFor(trace, place)
    return line === null ? [] : [{ text: place.text, line, column }]
  })
}

/**
 * Every marked name of the source is reached, and no marked name of the output leads anywhere else.
 */
function expectExactMap(source: string, result: Pick<CompileResult, 'code' | 'map'>) {
  const spell = (list: Place[]) =>
    [...new Set(list.map(({ text, line, column }) => `${text} ${line}:${column}`))].toSorted()
  expect(spell(origins(result, MARKED))).toEqual(spell(places(source, MARKED)))
  expect(result.map!.sourcesContent).toEqual([source])
}

/**
 * Vapor spells the variables of a loop and shared values in its own way, and writes no pattern for
 * a slot's props.
 */
function expectExactVaporMap(source: string, result: Pick<CompileResult, 'code' | 'map'>) {
  const expected = places(source, /(?<!#row="{ )\bmy[A-Z]\w*/g)
  const named = ({ line, column }: Place) =>
    expected.find((place) => place.line === line && place.column === column)?.text
  const found = origins(result, /\b_?my[A-Z]\w*|\b_for_(item|key)0/g)
  expect(
    found.filter(
      (place) => !place.text.startsWith('_for') && place.text.replace(/^_/, '') !== named(place),
    ),
  ).toEqual([])
  expect(
    expected.filter(
      ({ line, column }) => !found.some((place) => place.line === line && place.column === column),
    ),
  ).toEqual([])
  expect(found.filter((place) => !named(place))).toEqual([])
}

describe.each(ALL_MODES)('in %s', (mode) => {
  test.each([
    ['<script setup>', SETUP],
    ['CRLF', SETUP.replaceAll('\n', '\r\n')],
    ['the Options API', OPTIONS],
  ])('each identifier maps to its own line and column with %s', (_, source) => {
    const check = VAPOR_MODES.includes(mode) ? expectExactVaporMap : expectExactMap
    check(source, compile(source, mode, { sourceMap: true }))
  })

  test('glue maps to nothing', () => {
    // A lowered enum has a branch that is the author's.
    const result = compile(SETUP.replace(/enum .*/, ''), mode, { sourceMap: true })
    const glue =
      /\|\||\? |\bexport default\b|\b_cache\b|\b_(openBlock|toDisplayString|ssrInterpolate|renderEffect|withAsyncContext)\b/g
    expect(places(result.code, glue)).not.toEqual([])
    expect(origins(result, glue)).toEqual([])
  })

  test('asking for a map does not change the code', () => {
    const plain = compile(SETUP, mode)
    expect(plain.map).toBeUndefined()
    expect(compile(SETUP, mode, { sourceMap: true }).code).toBe(plain.code)
  })
})

test('a template that stands alone has a map', () => {
  const source = '<p>😀\n  {{ myOne }} <b :a="myTwo" /></p>'
  expectExactMap(source, compileTemplate(source, { sourceMap: true }))
})

const CSS =
  '/* 😀 */ .myOne :deep(.myTwo) { color: myRed;\r\n  .myThree { top: v-bind(a) myZero } }\n.myFour { .myFive {} content: "日本語" myMoved }'

test('a style block maps into the whole file', () => {
  const source = `<template><p /></template>\n<style scoped>${CSS}</style>`
  expectExactMap(source, compile(source, 'dev', { sourceMap: true }).styles[0]!)
})

test('a style sheet that stands alone has a map', () => {
  expectExactMap(CSS, compileStyle(CSS, { scoped: true, sourceMap: true }))
})

test("Node's stack trace of an error in an inlined template names its place", () => {
  const source = `<script setup lang="ts">\nconst fail = (): never => { throw new Error() }\n</script>\n<template>\n  <p>😀 {{ fail() }}</p>\n</template>`
  const { code, map } = compile(source, 'prod', { filename: 'Broken.vue', sourceMap: true })
  const module = `${code}_sfc_main.setup()({}, [])\n//# sourceMappingURL=broken.map`
  const cwd = temporaryFolder(
    { 'broken.mjs': module, 'broken.map': JSON.stringify(map) },
    { packages: true },
  )
  const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', 'broken.mjs'], {
    cwd,
    encoding: 'utf8',
  })
  expect(stderr.match(/Broken\.vue:\d+:\d+/g)?.slice(0, 2)).toEqual([
    'Broken.vue:2:35',
    'Broken.vue:5:12',
  ])
})
