import { expect, test } from 'vitest'
import { ask, component, fragment, startDaemon } from './support.js'

/** The HTML of the same request, three times from one thread. */
async function repeated(files) {
  const daemon = startDaemon(['--threads', '1'])
  const pages = []
  for (const _ of [1, 2, 3]) {
    const { html, error } = await daemon.ask(fragment(files))
    pages.push(html ?? error)
  }
  return pages
}

test.for([
  ['an ES module', `import { state } from './state.js'`],
  ['a lazy module', `const { state } = await import('./state.js')`],
  ['CommonJS', `import state from './state.cjs'`],
  ['JSON', `import state from './state.json'`],
  ['the global object', 'const state = globalThis'],
  ['a prototype', 'const state = Object.getPrototypeOf([])'],
  ['a frozen built-in', 'const state = Math; Promise.resolve().then(() => Object.freeze(Math))'],
  ['Vue', `import { h as state } from 'vue'`],
  ['a supplied global', 'const state = URL'],
])('what a request writes into %s is gone in the next', async ([, declaration]) => {
  const files = {
    'App.vue': component(
      `${declaration}\nconst n = (state.visits = (state.visits ?? 0) + 1)`,
      '{{ n }}',
    ),
    'state.js': 'export const state = {}',
    'state.cjs': 'module.exports = {}',
    'state.json': '{}',
  }
  expect(await repeated(files)).toEqual(['1', '1', '1'])
})

test('nothing reaches another page: no built-in, no timer and no data', async () => {
  const daemon = startDaemon(['--threads', '1'])
  const first = `<script>String.prototype.trim = () => 'changed'; setTimeout(() => (globalThis.late = 1))</script>${component('')}`
  expect((await daemon.ask(fragment(first, { data: { secret: 's' } }))).ok).toBe(true)
  const second = component(
    'await new Promise((resolve) => setTimeout(resolve, 9)); const late = globalThis.late',
    `[{{ ' a '.trim() }}|{{ late }}|{{ secret }}]`,
  )
  expect((await daemon.ask(fragment(second))).html).toBe('[a||]')
})

test.for([
  ['in setup', component('const n = Math.random()', '{{ n }}')],
  ['by a module', `<script>const n = Math.random()</script>${component('const a = 1', '{{ n }}')}`],
])('a random number that is drawn %s is new in each request', async ([, source]) => {
  expect(new Set(await repeated(source)).size).toBe(3)
})

test('so is the time that a module reads', async () => {
  const script = 'const start = new Date().getTime(); while (Date.now() <= start);'
  expect(
    new Set(await repeated(`<script>${script}</script>${component('const a = 1', '{{ start }}')}`))
      .size,
  ).toBe(3)
})

test('scripts have no files, network or environment', () => {
  const script = `const found = ['fetch', 'XMLHttpRequest', 'WebSocket', 'require', 'std', 'os', '__native']
    .filter((name) => name in globalThis), process = JSON.stringify(globalThis.process)`
  expect(ask(fragment(component(script, '<p v-html="found + process" />'))).html).toBe(
    '<p>{"env":{"NODE_ENV":"production"}}</p>',
  )
})
