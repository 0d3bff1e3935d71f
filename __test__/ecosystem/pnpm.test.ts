// A workspace that pnpm itself installs, from local packages.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { createServer, createLogger } from 'vite'
import vivace from 'vivace/vite'
import { expect, onTestFinished } from 'vitest'
import { browserTest } from '../support/browser.js'
import { temporaryFolder } from '../support/files.js'
import { buildIn, eventually, preview, styleOf, textOf } from '../support/vite.js'
import { from } from './support.js'

const json = JSON.stringify
const vue = `link:${path.join(from, 'node_modules/vue')}`

// `kit` goes into pnpm's store, where it alone can see `core`.
const FILES = {
  'package.json': json({ private: true, pnpm: { overrides: { core: 'file:vendor/core' } } }),
  'pnpm-workspace.yaml': 'packages: [packages/*]',
  'vendor/core/package.json': json({ name: 'core', version: '1.0.0' }),
  'vendor/core/index.d.ts': 'export type Flag = boolean',
  'vendor/kit/package.json': json({ name: 'kit', version: '1.0.0', dependencies: { core: '1' } }),
  'vendor/kit/index.d.ts': `import type { Flag } from 'core'\nexport interface Base { open?: Flag }`,

  'packages/ui/package.json': json({
    name: '@work/ui',
    type: 'module',
    exports: { './*': './src/*' },
    dependencies: { vue, kit: 'file:../../vendor/kit' },
  }),
  'packages/ui/tsconfig.json': json({
    compilerOptions: { moduleResolution: 'bundler', paths: { '~kit': ['./node_modules/kit'] } },
  }),
  'packages/ui/src/props.ts': `import type { Base } from '~kit'\nexport interface Props extends Base { wide?: string }`,
  'packages/ui/src/Panel.vue': `<script setup lang="ts">
import { ref } from 'vue'
import type { Props } from './props'
defineProps<Props>()
const n = ref(0)
</script>
<template><button @click="n++">count {{ n }}</button><p>{{ JSON.stringify([open, wide]) }}</p></template>
<style scoped>button { top: 1px }</style>`,

  'packages/app/package.json': json({
    name: 'app',
    type: 'module',
    dependencies: { vue, '@work/ui': 'workspace:*' },
  }),
  'packages/app/index.html': '<div id="app"></div><script type="module" src="/main.js"></script>',
  'packages/app/main.js':
    "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app')",
  'packages/app/App.vue': `<script setup>import Panel from '@work/ui/Panel.vue'</script><template><Panel open wide /></template>`,
}

function install() {
  const workspace = temporaryFolder(FILES)
  const pnpm = path.join(from, 'node_modules/pnpm/bin/pnpm.cjs')
  const options = [
    '--offline',
    '--no-frozen-lockfile',
    '--store-dir=.store',
    '--config.hoist=false',
    '--config.update-notifier=false',
  ]
  execFileSync(process.execPath, [pnpm, 'install', ...options], {
    cwd: workspace,
    encoding: 'utf8',
  })
  const edit = (name: string, before: string, after: string) => {
    const file = path.join(workspace, 'packages/ui/src', name)
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(before, after))
  }
  return { root: path.join(workspace, 'packages/app'), edit }
}

const BOTH_PRECOMPILED = expect.stringMatching(/pre-compiled (\d of )?2 files/)

browserTest(
  'build: a linked package is pre-compiled, and its props keep their types',
  async ({ page }) => {
    const { root, logs } = await buildIn(install().root)
    await page.goto(await preview(root))
    await textOf(page, 'p').toBe('[true,""]')
    await styleOf(page, 'button', 'top').toBe('1px')
    expect(logs).toContainEqual(BOTH_PRECOMPILED)
  },
)

browserTest(
  'dev: the page follows edits of a linked package’s component and of its types',
  async ({ page }) => {
    const { root, edit } = install()
    const logs: string[] = []
    const server = await createServer({
      root,
      configFile: false,
      customLogger: { ...createLogger('silent'), info: (message) => void logs.push(message) },
      plugins: [vivace({ precompile: true })],
      server: { host: '127.0.0.1', port: 0 },
      optimizeDeps: { include: ['vue'], noDiscovery: true },
    })
    onTestFinished(() => server.close())
    await server.listen()
    const connected = page.waitForEvent(
      'console',
      (message) => message.text() === '[vite] connected.',
    )
    await page.goto(server.resolvedUrls!.local[0])
    await connected
    await textOf(page, 'p').toBe('[true,""]')

    await page.click('button')
    edit('Panel.vue', '>count', '>total')
    await textOf(page, 'button').toBe('total 1')
    edit('props.ts', 'string', 'boolean')
    await textOf(page, 'p').toBe('[true,true]')
    await eventually(() => logs).toContainEqual(BOTH_PRECOMPILED)
  },
)
