// An overflow of the native stack would end the process, and Vitest would report that.
import { once } from 'node:events'
import path from 'node:path'
import { Worker } from 'node:worker_threads'
import { describe, expect, test } from 'vitest'
import { compileSfc, compileSfcBatch, type SfcOptions } from 'vivace'
import { ALL_MODES, optionsFor, ROOT, temporaryFolder } from '../support/index.js'

type Build = (levels: number) => string

const nest =
  (open: string, middle: string, close = ''): Build =>
  (levels) =>
    open.repeat(levels) + middle + close.repeat(levels)
const around =
  (before: string, after: string) =>
  (build: Build): Build =>
  (levels) =>
    before + build(levels) + after
const numbered =
  (line: (number: number) => string): Build =>
  (levels) =>
    Array.from({ length: levels }, (_, number) => line(number)).join('\n')
const template = around('<template>', '</template>')
const binding = around('<template><p :a="', '" /></template>')
const script = around('<script setup>', '</script>')
const typescript = around('<script setup lang="ts">', '</script>')
const propType = around('<script setup lang="ts">defineProps<{ a: ', ' }>()</script>')
const style = around('<template><p /></template><style scoped>', '</style>')

const NESTED: Record<string, Build> = {
  'static elements': template(nest('<div>', 'a', '</div>')),
  'dynamic elements': template(nest('<div :a="b">', '{{ c }}', '</div>')),
  conditions: template(nest('<div v-if="a">', '', '</div>')),
  loops: template(nest('<div v-for="a in a">', '{{ a }}', '</div>')),
  components: template(nest('<Child>', '{{ a }}', '</Child>')),
  'slot outlets': template(nest('<slot>', 'a', '</slot>')),
  'objects in a template': binding(nest('{ a: ', 'b', ' }')),
  'parentheses in a template': binding(nest('(', 'b', ')')),
  'functions in a template': binding(nest('a => ', 'b')),
  'constants in a template': around('<template>{{ ', ' }}</template>')(nest('!', '1')),
  'patterns in a loop': around('<template><p v-for="', ' in b" /></template>')(nest('[', 'a', ']')),
  'patterns in a slot': around('<template><Child v-slot="', '" /></template>')(nest('[', 'a', ']')),
  'arrays in a script': script(nest('[', '', ']')),
  'calls in a script': script(nest('f(', '', ')')),
  'blocks in a script': script(nest('{', '', '}')),
  'statements in a script': script(nest('if (a) ', 'b')),
  'template literals in a script': script(nest('`${', 'a', '}`')),
  assignments: script(nest('a = ', 'b')),
  JSX: around('<script setup lang="jsx">f(', ')</script>')(nest('<a>', '', '</a>')),
  namespaces: around(
    '<script lang="ts">',
    '; export default {}</script>',
  )(nest('namespace A { ', 'export const a = 1', ' }')),
  'type arguments': propType(nest('Array<', 'string', '>')),
  'object types': propType(nest('{ a: ', 'string', ' }')),
  'utility types': around(
    '<script setup lang="ts">defineProps<',
    '>()</script>',
  )(nest('Partial<', '{ a: string }', '>')),
  'CSS rules': style(nest('a { top: 0; ', '', '}')),
  'CSS selectors': around(
    '<template><p /></template><style scoped>',
    ' {}</style>',
  )(nest(':is(', 'a', ')')),
}

/** These look flat, but each link makes the tree one level deeper. */
const CHAINS: Record<string, Build> = {
  'a sum in a template': binding(nest('a + ', 'b')),
  'a sum of constants': around('<template>{{ ', ' }}</template>')(nest('1 + ', '1')),
  'members in a template': binding(nest('', 'a', '.b')),
  'a sum in a script': script(nest('a + ', 'b')),
  'calls in a script': script(nest('', 'a', '.b()')),
  'else if': script(nest('if (a) b(); else ', 'c()')),
  casts: typescript(nest('', 'a', ' as B')),
  'array types': propType(nest('', 'a', '[]')),
  'v-else-if': around('<template><p v-if="a" />', '</template>')(nest('<p v-else-if="b" />', '')),
  aliases: (levels) =>
    typescript(numbered((n) => `type T${n + 1} = T${n}`))(levels).replace(
      '</',
      `\ntype T0 = { a: 1 }; defineProps<T${levels}>()</`,
    ),
  interfaces: (levels) =>
    typescript(numbered((n) => `interface T${n + 1} extends T${n} {}`))(levels).replace(
      '</',
      `\ninterface T0 { a: 1 }; defineProps<T${levels}>()</`,
    ),
}

/** Each way of calling gives the messages of each source's errors. */
const CALLERS: Record<string, (sources: string[], options: SfcOptions) => Promise<string[][]>> = {
  'the main thread': async (sources, options) =>
    sources.map((source) => compileSfc(source, options).errors.map(({ message }) => message)),
  'a batch': async (sources, { filename = '', ...options }) => {
    const results = await compileSfcBatch(
      sources.map((source) => ({ filename, source })),
      options,
    )
    return results.map(({ errors }) => errors.map(({ message }) => message))
  },
  'a worker with a small stack': async (sources, options) => {
    const code = `
      const { parentPort, workerData: { entry, sources, options } } = require('node:worker_threads')
      parentPort.postMessage(sources.map((source) => require(entry).compileSfc(source, options).errors.map(({ message }) => message)))`
    const workerData = { entry: path.join(ROOT, 'dist/index.js'), sources, options }
    return (
      await once(
        new Worker(code, { eval: true, workerData, resourceLimits: { stackSizeMb: 0.5 } }),
        'message',
      )
    )[0]
  },
}

const REFUSAL = /deep|nest|more than \d+ tokens/

describe.each(Object.entries(CALLERS))('in %s', (_, call) => {
  async function errorsOf(builds: Record<string, Build>, levels: number, options: SfcOptions) {
    const errors = await call(
      Object.values(builds).map((build) => build(levels)),
      { ...options, sourceMap: true },
    )
    return Object.keys(builds).map((name, index) => ({ name, error: errors[index]![0] }))
  }

  test.each(ALL_MODES)('500 levels compile in %s', async (mode) => {
    const outcomes = [
      ...(await errorsOf(NESTED, 500, optionsFor(mode))),
      ...(await errorsOf(CHAINS, 500, optionsFor(mode))),
    ]
    expect(outcomes.filter(({ error }) => error)).toEqual([])
  })

  test.each([5_000, 20_000, 300_000])(
    '%i levels are refused as too deep, unless they fit',
    async (levels) => {
      const outcomes = await errorsOf(NESTED, levels, optionsFor('prod'))
      expect(
        outcomes.filter(({ error }) => (error ? !REFUSAL.test(error) : levels > 20_000)),
      ).toEqual([])
    },
  )

  test.each(['dev', 'ssr-prod', 'vapor-prod'] as const)(
    'a long chain compiles or is refused as too deep in %s',
    async (mode) => {
      const outcomes = [
        ...(await errorsOf(CHAINS, 24_000, optionsFor(mode))),
        ...(await errorsOf(CHAINS, 100_000, optionsFor(mode))),
      ]
      expect(outcomes.filter(({ error }) => error && !REFUSAL.test(error))).toEqual([])
    },
  )

  test('circular types and re-exports are errors', async () => {
    const folder = temporaryFolder({
      'a.ts': `export * from './b'; export { Named } from './b'`,
      'c.ts': `import self = require('./c'); export = self`,
      'b.ts': `export * from './a'; export { Named } from './a'`,
    })
    const sources = [
      'type P = Q; type Q = P',
      'import P = Q.R; import Q = P.R',
      `import type { P } from './c'`,
      `import type { Missing as P } from './a'`,
      `import type { Named as P } from './a'`,
    ].map((types) => `<script setup lang="ts">${types}; defineProps<P>()</script>`)
    for (const errors of await call(sources, { filename: path.join(folder, 'A.vue') })) {
      expect(errors).toEqual([expect.not.stringContaining('Vivace failed')])
    }
  })
})
