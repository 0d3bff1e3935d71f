// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { lintSfc } from 'vivace'
import { mount } from '../support/index.js'

/** Statements that declare `name` or act, given an earlier ref and an earlier function. */
const STATEMENTS: ((
  name: string,
  ref: string,
  fn: string,
) => [kind: 'ref' | 'fn' | 'other', code: string])[] = [
  (name) => ['ref', `const ${name} = ref(1)`],
  (name, ref) => ['ref', `const ${name} = ref(${ref}.value + 1)`],
  (name, _, fn) => ['ref', `const ${name} = ref(${fn}())`],
  (name) => ['ref', `const ${name} = useCounter('${name}')`],
  (name, ref) => ['fn', `function ${name}() { return ${ref}.value++ }`],
  (name, ref, fn) => ['fn', `const ${name} = () => ${fn}() + ${ref}.value`],
  (name, ref) => ['other', `const { value: ${name} } = ${ref}\nonMounted(() => log.push(${name}))`],
  (name, ref) => [
    'other',
    `const ${name} = computed(() => ${ref}.value * 2)\nlog.push(${name}.value)`,
  ],
  (name, ref) => [
    'other',
    `watch(${ref}, (value) => log.push('${name}', value), { flush: 'sync' })`,
  ],
  (name, ref) => ['other', `watch(${ref}, () => log.push('${name}'))`],
  (name, ref) => ['other', `watchEffect(() => log.push('${name}', ${ref}.value))`],
  (name) => ['other', `onBeforeMount(() => log.push('${name}'))`],
  (name, ref) => ['other', `class ${name} { static at = ${ref}.value }\nlog.push(${name}.at)`],
  (_, ref) => ['other', `;[${ref}.value] = [${ref}.value * 3]`],
]

function script(seed: number): string {
  const random = (count: number) => (seed = (seed * 48271) % 2147483647) % count
  const names = { ref: ['first'], fn: ['one'], other: [] as string[] }
  const lines = Array.from({ length: 8 }, (_, index) => {
    const [kind, code] = STATEMENTS[random(STATEMENTS.length)]!(
      `v${index}`,
      names.ref[random(names.ref.length)]!,
      names.fn[random(names.fn.length)]!,
    )
    names[kind].push(`v${index}`)
    return code
  })
  return `<script setup>
import { computed, onBeforeMount, onMounted, ref, watch, watchEffect } from 'vue'
import { log, one } from './log'
function useCounter(name) { onMounted(() => log.push(name)); return ref(log.push(name)) }
const first = ref(0)
${lines.join('\n')}
</script>
<template>{{ [${names.ref}] }}</template>`
}

async function run(source: string) {
  const log: unknown[] = []
  const { html, nextTick } = mount(source, { modules: { './log': { log, one: () => 1 } } })
  await nextTick()
  return [log, html()]
}

test('a fixed script does what it did before', async () => {
  for (let seed = 1; seed <= 300; seed++) {
    const source = script(seed * 7919)
    const { fixed } = lintSfc(source)
    expect(fixed).not.toBe(source)
    expect(lintSfc(fixed)).toEqual({ diagnostics: [], fixed })
    expect(await run(fixed), `${source}\n${fixed}`).toEqual(await run(source))
  }
})
