// `--analyze` and MIGRATION.md.
import { expect, test } from 'vitest'
import { findBatches } from '../../../bindings/cli/react/report/batches.js'
import { asMarkdown } from '../../../bindings/cli/react/report/print.js'
import { vivace } from '../../support/cli.js'
import { contents, convert, SHELL, SIMPLE, workspace } from './support.js'

const using = (...names: string[]) =>
  `<script setup>\n${names.map((name) => `import ${name} from './${name}.vue'\n`).join('')}</script>
<template>${names.map((name) => `<${name} />`).join('')}</template>`

const APP = {
  ...SHELL,
  'package.json':
    '{ "dependencies": { "pinia": "4", "element-plus": "2", "vue-odd": "1", "zod": "4" } }',
  'src/main.js': `import App from './App.vue'
import Badge from './Badge.vue'
createApp(App).component('x-badge', Badge).directive('focus', {})`,
  'src/store.js': `import { defineStore } from 'pinia'\nexport default defineStore('cart', {})`,
  'src/router.js': `import App from './App.vue'
const routes = [{ path: '/shop', component: App, beforeEnter() {}, children: [
  { path: ':id', name: 'item', component: () => import('./Tree.vue') },
] }]
router.beforeEach(() => {})`,
  'src/App.vue': using('Tree'),
  'src/Tree.vue': using('Branch'),
  'src/Branch.vue': using('Tree', 'Leaf'),
  'src/Leaf.vue': `<script setup>\nconst vRed = {}\n</script><template><x-badge v-red v-focus /></template>`,
  'src/Badge.vue': SIMPLE,
}

test('--analyze tells what there is, and writes nothing', () => {
  const cwd = workspace(APP)
  const before = contents(cwd)
  const { status, stdout } = vivace(cwd, ['react', 'app', '--analyze', '--format=json'])
  const report = JSON.parse(stdout)
  expect([status, contents(cwd)]).toEqual([0, before])
  expect(report).toMatchObject({
    notes: [],
    stores: [{ name: 'cart', filename: 'src/store.js', line: 2, column: 16 }],
    routes: [
      { path: '/shop', component: 'src/App.vue', line: 2 },
      { path: '/shop/:id', name: 'item', component: 'src/Tree.vue', line: 3 },
    ],
    guards: [{ name: 'beforeEnter' }, { name: 'beforeEach', line: 5 }],
    directives: [
      { name: 'red', isGlobal: false, filename: 'src/Leaf.vue', line: 2, column: 7 },
      { name: 'focus', isGlobal: true },
    ],
    libraries: [
      { name: 'element-plus', support: 'renderer', counterpart: 'Ant Design', files: 0 },
      { name: 'pinia', support: 'works', files: 1 },
      { name: 'vue-odd', support: 'untested' },
    ],
    batches: [
      { components: ['src/Badge.vue'], cycles: [] },
      { components: ['src/Leaf.vue'], cycles: [] },
      {
        components: ['src/Branch.vue', 'src/Tree.vue'],
        cycles: [['src/Branch.vue', 'src/Tree.vue']],
      },
      { components: ['src/App.vue'], cycles: [] },
    ],
  })
  expect(report.components.find(({ output }) => output === 'src/Leaf.jsx')).toMatchObject({
    form: 'reactive',
    reasons: expect.arrayContaining([expect.objectContaining({ filename: 'src/Leaf.vue' })]),
  })
  expect(vivace(`${cwd}/app`, ['react', '--analyze']).stdout).toMatch(
    /^ {2}\/shop\/:id +item +src\/Tree.vue/m,
  )
})

test("users' text stays text in MIGRATION.md", async () => {
  const { report } = await convert({
    'A.vue': SIMPLE,
    'store.js': String.raw`defineStore('<img src=x> | [a](https://b) *c*\n# d\x1b[0m', {})`,
  })
  expect(asMarkdown(report, false)).toContain(
    String.raw`| \<img src=x\> \| \[a\](https\://b) \*c\* \# d \[0m | store.js:1:1 |`,
  )
})

const isComponent = (name: string) => /^[A-Z]/.test(name)

test('scripts pass dependencies on, without being a batch', () => {
  const graph = { A: ['index'], index: ['B', 'C'], B: ['util'], C: ['B', 'C'], util: [] }
  const batches = findBatches(new Map(Object.entries(graph)), isComponent)
  expect(batches).toEqual([['B'], ['C'], ['A']].map((components) => ({ components, cycles: [] })))
})

test('a chain of imports may be longer than the stack is deep', () => {
  const chain = Array.from({ length: 30_000 }, (_, at): [string, string[]] => [
    `C${at}`,
    [`C${at + 1}`],
  ])
  expect(findBatches(new Map(chain), isComponent).at(-1)!.components).toEqual(['C0'])
})
