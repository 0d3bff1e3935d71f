import fs from 'node:fs'
import { expect, test } from 'vitest'
import { browserTest } from '../../support/browser.js'
import { vivace } from '../../support/cli.js'
import { contents, read, SHELL, workspace } from './support.js'

const APP = {
  ...SHELL,
  // As the plugins for auto-imports do, this one writes into the project.
  'vite.config.js': `import fs from 'node:fs'\nimport vue from '@vitejs/plugin-vue'
export default { plugins: [vue(), { name: 'writes', buildStart: () => fs.writeFileSync('written.txt', '') }] }`,
  'src/App.vue': `<script setup>
import { ref } from 'vue'
const [count, name, luck] = [ref(0), ref(''), ref(Math.random())]
const time = ref(0)
const tick = () => ((time.value = performance.now()), requestAnimationFrame(tick))
tick()
function add() {
  luck.value = Math.random()
  fetch('/api/add', { method: 'POST' })
  setTimeout(() => (count.value = Math.min(count.value + 1, 100)), 200)
}
</script>
<template>
  <button @click="add">Add</button>
  <input v-model="name" placeholder="Name" />
  <p>{{ count }}</p>
  <small>{{ name }} {{ luck }} {{ time }} {{ Date.now() }}</small>
</template>`,
}

const verify = (cwd: string, env = {}) =>
  vivace(cwd, ['react', 'app', '--out-dir=out', '--verify', '--steps=10'], { env })

browserTest(
  '--verify passes a conversion, and then catches a slip in an edit of it',
  ({ browser, skip }) => {
    if (!browser) skip()
    const cwd = workspace(APP, { packages: true })
    const sources = contents(`${cwd}/app`)
    const same = verify(cwd)
    expect(same.stdout, same.stderr).toMatch(
      /The two apps were the same after loading and 10 steps with seed 1, in ([5-9]|1\d) states/,
    )
    expect([same.status, contents(`${cwd}/app`)]).toEqual([0, sources])
    expect(same.stdout).toContain('POST /api/add')

    fs.writeFileSync(
      `${cwd}/out/src/App.jsx`,
      read(cwd, 'out/src/App.jsx').replace(', 100)', ', 1)'),
    )
    const { status, stdout } = verify(cwd)
    expect(status).toBe(1)
    expect(stdout.match(/^ {2}\d+\. click <button> "Add"$/gm)).toHaveLength(2)
    expect(stdout).toContain(`. click <button> "Add"
At body > div > p
  Vue:   the text "2"
  React: the text "1"
`)
  },
)

test('--verify says all that is missing', () => {
  const { status, stderr } = verify(workspace(SHELL), { CHROMIUM: 'nowhere' })
  expect([status, stderr]).toEqual([
    2,
    `vivace: --verify needs more to be installed.
  vite, vue: run \`npm install\` in app.
  vite, @vitejs/plugin-react, @vue/reactivity, @vue/shared, react, react-dom: run \`npm install\` in out.
  Chromium: CHROMIUM names nowhere, which does not exist.
`,
  ])
})
