// The WASM build, under the two hosts whose stacks bound its recursion.
import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { COUNTER, using } from './browser.js'
import { lacks, python, wasm } from './optional.js'
import { ask, component, fragment } from './support.js'

const IN_NODE = `
  const wasi = new (require('node:wasi').WASI)({ version: 'preview1', args: ['', '--daemon'] })
  const module = new WebAssembly.Module(require('node:fs').readFileSync(process.argv[1]))
  wasi.start(new WebAssembly.Instance(module, wasi.getImportObject()))`
const IN_WASMTIME = `
import sys, wasmtime as w
config = w.Config(); config.cache = True
store = w.Store(w.Engine(config)); wasi = w.WasiConfig(); wasi.argv = ['', '--daemon']
wasi.inherit_stdin(); wasi.inherit_stdout(); wasi.inherit_stderr(); store.set_wasi(wasi)
linker = w.Linker(store.engine); linker.define_wasi()
linker.instantiate(store, w.Module.from_file(store.engine, sys.argv[1])).exports(store)['_start'](store)`

const nest = (open, inside, close) => (depth) => open.repeat(depth) + inside + close.repeat(depth)
const script = (shape) => (depth) => component(`let a = 1; ${shape(depth)}`)
const template = (shape) => (depth) => component('let a = 1', shape(depth))
const style = (shape) => (depth) =>
  `<template><p /></template><style scoped>${shape(depth)}</style>`
const typed = (shape) => (depth) =>
  `<script setup lang="ts">defineProps<{ a: ${shape(depth)} }>()</script><template><p /></template>`
const modules = (depth) => ({
  'App.vue': component(`import './0.js'`),
  ...Object.fromEntries(
    Array.from({ length: depth }, (_, n) => [`${n}.js`, `import './${n + 1}.js'`]),
  ),
  [`${depth}.js`]: '',
})

const SHAPES = {
  elements: template(nest('<b v-if="a">', '', '</b>')),
  slots: template(nest('<Suspense><b v-for="n in 1">', '', '</b></Suspense>')),
  branches: template((depth) => `<b v-if="!a" />${'<b v-else-if="!a" />'.repeat(depth)}`),
  interpolation: template((depth) => `{{ a${' + a'.repeat(depth)} }}`),
  arrays: script(nest('[', '', ']')),
  functions: script(nest('(() => {', '', '})')),
  arrows: script(nest('a => ', 'a', '')),
  operators: script(nest('!', 'a', '')),
  conditions: script(nest('a ? a : ', 'a', '')),
  members: script(nest('', 'a', '?.a')),
  statements: script(nest('if (a) ', ';', '')),
  patterns: script((depth) => `new RegExp('('.repeat(${depth}) + ')'.repeat(${depth}))`),
  json: script(
    (depth) => `JSON.stringify(JSON.parse('['.repeat(${depth}) + ']'.repeat(${depth})))`,
  ),
  calls: script((depth) => `const f = (n) => n && [n - 1].map(f); f(${depth})`),
  types: typed(nest('Partial<', '{}', '>')),
  rules: style(nest('a {', '', '}')),
  selectors: style((depth) => `${nest(':is(', 'a', ')')(depth)} {}`),
  modules,
}

describe.each([
  ['Node', [wasm], process.execPath, ['--no-warnings', '-e', IN_NODE, wasm]],
  ['wasmtime', [wasm, python], python, ['-c', IN_WASMTIME, wasm]],
])('in %s', (_, needs, command, args) => {
  function answers(requests) {
    const input = requests.map((request) => `${JSON.stringify(request)}\n`).join('')
    const { stdout, stderr } = spawnSync(command, args, {
      input,
      encoding: 'utf8',
      maxBuffer: Infinity,
    })
    const responses = stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line))
    expect(responses.length, `${requests[responses.length]?.id}: ${stderr.slice(0, 800)}`).toBe(
      requests.length,
    )
    return responses
  }

  test.skipIf(lacks(...needs))('a page with islands is that of the executable', () => {
    const files = {
      'App.vue': `${using(['Counter'], '<Counter :start="n" />')}<style module>.a {}</style>`,
      'Counter.vue': COUNTER,
    }
    const request = { entry_path: 'App.vue', files, data: { n: 1 } }
    expect(answers([request])).toEqual([{ ...ask(request), ok: true }])
  })

  test.skipIf(lacks(...needs))('deep nesting is an error, and never a trap', () => {
    // Around the limits, since the deepest input that is accepted takes the most stack.
    const depths = [10, 45, 90, 190, 240, 480, 980, 5000]
    const requests = Object.entries(SHAPES).flatMap(([name, shape]) =>
      depths.map((depth) => fragment(shape(depth), { id: `${name} ${depth}` })),
    )
    const failed = answers(requests).flatMap(({ ok, id }) => (ok ? [] : [id]))
    expect(failed.filter((id) => id.endsWith(' 10'))).toEqual([])
    expect(failed).toEqual(
      expect.arrayContaining(['elements 5000', 'operators 5000', 'calls 5000']),
    )
  })
})
