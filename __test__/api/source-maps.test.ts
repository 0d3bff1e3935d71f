import { eachMapping, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { compileSfcBatch, type CompileResult } from 'vivace'
import { expect, test } from 'vitest'
import { CLIENT_MODES, compile, SSR_MODES, temporaryFolder } from '../support/index.js'

const SOURCE = `<template>
  <p title="😀中" :class="markA">é😀 {{ markB.markC + markD(markE) }}</p>
  <Child v-for="markF in markG" v-if="markH" :a="markF" />
</template>
<script setup lang="ts">
import { markI } from './😀'
const text: string = '中😀', markB = markI<number>(markJ as any)
</script>
<style scoped>
.😀 .markK { color: markL }
</style>`.replaceAll('\n', '\r\n')

function positionOf(text: string, index: number) {
  const lines = text.slice(0, index).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length }
}

/** The marked names that some place in the output maps exactly to. */
function mappedNames({ code, map }: Pick<CompileResult, 'code' | 'map'>): string[] {
  const tracer = new TraceMap(map!)
  const lines = SOURCE.split('\n')
  const exact = [...code.matchAll(/mark[A-Z]/g)].filter((match) => {
    const { line, column } = originalPositionFor(tracer, positionOf(code, match.index))
    return line !== null && lines[line - 1].startsWith(match[0], column)
  })
  return [...new Set(exact.map((match) => match[0].at(-1)!))].sort()
}

test.each([...CLIENT_MODES, ...SSR_MODES])(
  'each name maps to its own place after emoji, CJK and CRLF: %s',
  (mode) => {
    expect(mappedNames(compile(SOURCE, mode, { sourceMap: true })).join('')).toBe('ABCDEFGHIJ')
  },
)

test('compiled styles have maps', () => {
  expect(mappedNames(compile(SOURCE, 'dev', { sourceMap: true }).styles[0])).toEqual(['K', 'L'])
})

test('glue maps to nothing', () => {
  const { code, map } = compile(SOURCE, 'dev', { sourceMap: true })
  for (const glue of code.matchAll(/_openBlock|__returned__|export default|_createCommentVNode/g)) {
    expect(
      originalPositionFor(new TraceMap(map!), positionOf(code, glue.index)).line,
      glue[0],
    ).toBeNull()
  }
})

test('no mapping points outside the source', () => {
  const lines = SOURCE.split('\n')
  const overruns: number[] = []
  eachMapping(
    new TraceMap(compile(SOURCE, 'prod', { sourceMap: true }).map!),
    ({ originalLine, originalColumn }) => {
      if (originalLine !== null) overruns.push(originalColumn - lines[originalLine - 1].length)
    },
  )
  expect(Math.max(...overruns)).toBeLessThan(0)
})

test('a map names its file and holds its text, also when Rust read it', async () => {
  const filename = `${temporaryFolder({ 'A.vue': SOURCE })}/A.vue`
  const [{ map }] = await compileSfcBatch([filename], { sourceMap: true })
  expect(map).toMatchObject({ version: 3, sources: [filename], sourcesContent: [SOURCE] })
  expect(compile(SOURCE).map).toBeUndefined()
})
