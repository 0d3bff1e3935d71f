import path from 'node:path'
import { expect, test, vi } from 'vitest'
import * as vue from 'vue'
import * as adapter from '../../../bindings/react/adapter/index.js'
import { bundle, REACT_RUNTIMES, RUNTIMES } from './support/runtimes.js'

const support = (file) => path.join(import.meta.dirname, 'support', file)

/** React's server renderer opens a channel, which would keep the process alive. */
const load = (code) =>
  new Function('MessageChannel', `${code}; return bundled`)(
    class {
      port1 = {}
    },
  )

test('every name that Vue exports is there', () => {
  const ofNode = ['default', '__esModule', 'module.exports']
  expect(Object.keys(vue).filter((name) => !(name in adapter) && !ofNode.includes(name))).toEqual(
    [],
  )
})

test("what needs Vue's renderer says so", () => {
  expect(() => adapter.defineCustomElement({})).toThrow(/defineCustomElement needs Vue's own/)
})

test('an app gets none of the built-in components that it does not use', async () => {
  const options = { external: /^react/, output: { format: 'esm', minify: true } }
  const code = await bundle(support('small-app.ts'), RUNTIMES['React 19'], options)
  expect(code).toContain('compositionend')
  expect(code).not.toMatch(/KeepAlive|suspensible|transitionend|createPortal/)
})

test('without the Options API, the rest still renders', async () => {
  const code = await bundle(
    support('server.ts'),
    { ...RUNTIMES['React 19'], hasOptionsApi: false },
    { output: { minify: true } },
  )
  expect(code).not.toContain('beforeCreate')
  // The greeting comes through the `inject` option.
  expect(load(code).renderPage(() => {})).toContain('<p>Ada<b id="v-0" class="x"></b>')
})

test.for(REACT_RUNTIMES)('it renders to a string without a DOM (%s)', async (runtime) => {
  const code = await bundle(support('server.ts'), RUNTIMES[runtime])
  const logged = []
  const errors = vi.spyOn(console, 'error')
  const { renderPage } = load(code)
  expect(renderPage((...values) => logged.push(values.join(' ')))).toBe(
    '<p>Ada<b id="v-0" class="x">hi</b><input type="checkbox" checked="" value="1"/></p>',
  )
  expect(logged).toEqual(['subscribers false'])
  expect(errors).not.toHaveBeenCalled()
  errors.mockRestore()
})
