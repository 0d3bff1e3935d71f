// Older releases of Vue: Vivace compiles as their own compilers do, and its output runs on their
// runtimes.
import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { compileSfc } from 'vivace'
import { hasChange, releaseChanges } from '../../bindings/releases.js'
import { loadToolchain, type Toolchain } from '../../bindings/verify/toolchain.js'
import { EXAMPLE_MODES, expectAlike, runExample } from '../releases/support.js'
import { type Mode, ROOT } from '../support/index.js'
import { evaluate } from '../support/runtime.js'
import { build } from '../support/vite.js'
import { from } from './support.js'

const require = createRequire(import.meta.url)
const vue = require('vue-oldest')

/** The names that they are installed under. */
const RELEASES = ['vue-oldest', 'vue-3.5.13', 'vue-3.5.30', 'vue-3.5.41', 'vue', 'vue-3.6-beta']
const versionOf = (name: string): string => require(`${name}/package.json`).version

const typescript = createRequire(`${ROOT}/`).resolve('typescript-5')
const toolchains = new Map<string, Toolchain>()

function toolchainOf(name: string, mode: Mode): Toolchain {
  const production = mode.endsWith('prod')
  const key = `${name} ${production}`
  if (!toolchains.has(key))
    toolchains.set(key, loadToolchain({ root: from, production, vue: name, typescript }))
  return toolchains.get(key)!
}

function load(source: string, ssr: boolean, name = 'vue-oldest') {
  const { code } = compileSfc(source, { vueVersion: versionOf(name), scopeId: 'a', ssr })
  return evaluate(code, (specifier) => require(specifier.replace('vue', name)))
}

const render = (component: unknown, name = 'vue-oldest') =>
  require(`${name}/server-renderer`).renderToString(require(name).createSSRApp(component))

const behaviours = releaseChanges().filter(({ kind }) => kind === 'behaviour')

describe.each(RELEASES)('%s', (name) => {
  test.each(behaviours.map(({ id }) => id))('compiles %s alike', (id) => {
    expectAlike(id, (mode) => toolchainOf(name, mode))
  })

  test('casts a prop typed by the default of a parameter only if its own compiler does', async () => {
    const script = `interface Check<T = boolean> { value?: T | 'mixed' }\ndefineProps<Check>()`
    const source = `<script setup lang="ts">${script}</script><template>{{ typeof value }}</template>`
    expect(await render(load(source, true, name), name)).toBe(
      name === 'vue' ? 'boolean' : 'undefined',
    )
  })
})

/**
 * What they changed came and went between two of the installed releases, or goes with the next one.
 */
const UNSEEN = /^(universal-selector-|generic-alias-bodies|v-pre-keeps-names)/

test.each(behaviours.map(({ id }) => id).filter((id) => !UNSEEN.test(id)))(
  'the example of %s shows it',
  (id) => {
    const first = RELEASES.findIndex((name) => hasChange(versionOf(name), id))
    const [before, after] = [RELEASES[first - 1]!, RELEASES[first]!].map((name) =>
      EXAMPLE_MODES.map((mode) => runExample(id, mode, toolchainOf(name, mode)).official),
    )
    expect(before).not.toEqual(after)
  },
)

// Helpers of the runtime gained parameters during 3.5, and the output for an older release must do
// without them.
test('slots in different branches get different keys', async () => {
  const component = load(
    '<template><slot v-if="$attrs.on">a</slot><slot v-else>b</slot></template>',
    false,
  )
  const keys: unknown[] = []
  const recording = {
    inheritAttrs: false,
    render(...args: unknown[]) {
      const node = component.render(...args)
      keys.push(node.key)
      return node
    },
  }
  await render(() => [vue.h(recording, { on: true }), vue.h(recording)])
  expect(new Set(keys).size).toBe(2)
})

test('the server writes the variables of v-bind() in CSS', async () => {
  const source =
    '<script setup>const ink = "red"</script><template><p/></template><style>p { color: v-bind(ink) }</style>'
  expect(await render(load(source, true))).toBe('<p style="--a-ink:red;"></p>')
})

test('the server checks a box only for its true-value', async () => {
  const box = '<input type="checkbox" v-model="answer" true-value="VALUE">'
  const source = `<script setup>let answer = 'no'</script><template><p>${box.replace('VALUE', 'yes')}${box.replace('VALUE', 'no')}</p></template>`
  expect(await render(load(source, true))).toBe(
    '<p><input type="checkbox"><input type="checkbox" checked></p>',
  )
})

test('a build gives a variable of v-bind() one name in both the CSS and the script', async () => {
  // Among so many, some hash starts with a digit, which the oldest release puts no `v` before.
  const rules = Array.from(
    { length: 16 },
    (_, index) => `.a${index} { top: v-bind("at[${index}]") }`,
  )
  const source = `<script setup>const at = []</script><template><p/></template><style lang="scss">${rules.join('')}</style>`
  const { js, css } = await build({ 'App.vue': source }, { from, vue: 'vue-oldest' })
  const names = css.match(/(?<=var\(--)\w+/g) ?? []
  expect(names).toHaveLength(rules.length)
  expect(names.some((name) => /^v\d/.test(name))).toBe(true)
  for (const name of names) expect(js).toMatch(new RegExp(`\\b${name}\\b`))
})
