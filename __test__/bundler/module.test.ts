import { compileSfc } from 'vivace'
import { describe, expect, test } from 'vitest'
import { mainModule } from '../../bindings/bundler/module.js'
import type { Options } from '../../bindings/bundler/options.js'
import { devSession } from './support.js'

const PLAIN = { namesFile: false, keepsTypeScript: false }
const lastLine = (code: string) => code.trimEnd().split('\n').at(-1)
const OFFICIAL: Options = { template: { compilerOptions: { nodeTransforms: [() => {}] } } }

describe.each<[string, Options]>([
  ['Vivace', {}],
  ['the official compiler', OFFICIAL],
])('with %s', (_, options) => {
  const compile = (name: string, source: string) =>
    devSession({ [name]: source }, options).compile(name)

  test.each([
    '<template><p /></template><style scoped>p { top: 0 }</style>',
    '<script>export default {}</script>',
    '<script>export default class {}</script><template><p /></template>',
    '<script>const Object = 1; export default {}</script><template><p /></template>',
  ])('%s ends as under compileSfc', (source) => {
    const component = compile('A.vue', source)
    expect(lastLine(mainModule(component, PLAIN).code)).toBe(
      lastLine(compileSfc(source, { scopeId: component.settings.scopeId }).code),
    )
  })

  test('the export attaches CSS modules and the file, whose name stays text', () => {
    const component = compile(
      "it's `a`.vue",
      '<template><p /></template><style module="m">a {}</style>',
    )
    const file = JSON.stringify(component.settings.filename)
    expect(lastLine(mainModule(component, { ...PLAIN, namesFile: true }).code)).toBe(
      `export default /* @__PURE__ */ Object.assign(_sfc_main, { render: _sfc_render, __cssModules: { "m": _sfc_style0 }, __file: ${file} })`,
    )
  })

  test('a <script setup> in another language is an error, not an empty component', () => {
    const { errors } = compile('A.vue', '\n<script setup lang="coffee">a = 1</script>').body
    expect(errors).toMatchObject([
      { message: expect.stringContaining('`coffee`'), loc: { start: { line: 2 } } },
    ])
  })

  test('a <style module> in a custom element is an error at that block', () => {
    const { errors } = compile(
      'A.ce.vue',
      '<template><p /></template>\n<style module>a {}</style>',
    ).body
    expect(errors).toMatchObject([
      { message: expect.stringContaining('<style module>'), loc: { start: { line: 2 } } },
    ])
  })
})
