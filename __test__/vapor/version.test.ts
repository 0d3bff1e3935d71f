// What the virtual DOM and the server do differently when the target is Vue 3.6.
import { expect, test } from 'vitest'
import { compileSfc } from 'vivace'
import {
  CLIENT_MODES,
  compile,
  expectSameAsOfficial,
  renderToString,
  SSR_MODES,
} from '../support/index.js'
import { withScript } from './sources.js'

const options = { vueVersion: '3.6' }

test.each([
  ['a tag can name a prop of a slot', '<Card #="{ Row, kit }"><row /><kit.Cell /></Card><Row />'],
  [
    'the modifiers of a model have other keys',
    '<Card v-model:model.trim="count" v-model:model-value.lazy="loose" />',
  ],
  ['setup() declares the names of the instance', '<Card :a="$attrs.a" @b="$emit(`b`)" />'],
])('%s', (_, template) => {
  const source = withScript(template)
  expectSameAsOfficial(source, [...CLIENT_MODES, ...SSR_MODES], options)
  expect(compile(source, 'prod', options).code).not.toBe(compile(source, 'prod').code)
})

test('.delegate is not the name of a key', () =>
  expectSameAsOfficial(withScript('<p @keyup.delegate="run" />'), CLIENT_MODES, options))

test('the server checks a checkbox by its true value', async () => {
  const source = `<script setup>const model = defineModel()</script><template><p><input type="checkbox" true-value="yes" v-model="model"></p></template>`
  const render = (modelValue: string) =>
    renderToString(source, { ...options, props: { modelValue } })
  expect([await render('yes'), await render('no')]).toEqual([
    '<p><input type="checkbox" checked></p>',
    '<p><input type="checkbox"></p>',
  ])
})

test('a vapor attribute after the template still gives its tags the namespaces of Vue 3.6', () => {
  expect(
    compileSfc('<template><circle /></template><script setup vapor>run()</script>').code,
  ).toContain('_template("<circle>", 3, 1)')
})
