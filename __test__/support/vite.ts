// Apps in temporary folders, under a real dev server or a real build.
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import type { Page } from 'playwright-core'
import * as newestVite from 'vite'
import vivace, { type Options } from 'vivace/vite'
import { expect, onTestFinished } from 'vitest'
import { ROOT } from './compilers.js'
import { temporaryFolder } from './files.js'

export type Files = Record<string, string | Uint8Array>

export interface Setup {
  options?: Options
  config?: newestVite.InlineConfig
  /** Replaces the list of plugins, which holds only Vivace's. */
  plugins?: (vue: newestVite.Plugin, root: string) => newestVite.PluginOption[]
  vite?: typeof newestVite
  /** The folder whose packages the app can import. */
  from?: string
  /** The package that the app gets as `vue`. */
  vue?: string
  /** Spares the dev server the bundling of Vue for a browser. */
  isServerOnly?: boolean
}

const DEFAULT_FILES = {
  'package.json': '{ "type": "module" }',
  'index.html': '<div id="app"></div><script type="module" src="/main.js"></script>',
  'main.js':
    "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app')",
}

export function createApp(files: Files, { from = ROOT, vue }: Setup = {}): string {
  const root = temporaryFolder({ ...DEFAULT_FILES, ...files }, { packages: true, from })
  if (vue) {
    fs.unlinkSync(path.join(root, 'node_modules/vue'))
    fs.symlinkSync(
      path.join(from, 'node_modules', vue),
      path.join(root, 'node_modules/vue'),
      'junction',
    )
  }
  return root
}

function configure(
  root: string,
  setup: Setup,
  logs: string[],
  more: newestVite.InlineConfig,
): newestVite.InlineConfig {
  const { vite = newestVite, options, config = {}, plugins = (vue) => [vue] } = setup
  const log = (message: string) => void logs.push(message)
  const customLogger = {
    ...vite.createLogger('silent'),
    info: log,
    warn: log,
    warnOnce: log,
    error: log,
  }
  const base = {
    root,
    configFile: false,
    logLevel: 'warn',
    customLogger,
    plugins: plugins(vivace({ precompile: true, ...options }), root),
  }
  return vite.mergeConfig(vite.mergeConfig(base, more), config)
}

/** Vite and its plugins take NODE_ENV over the mode, and Vitest has set it to `test`. */
export async function withNodeEnv<T>(value: string, run: () => Promise<T>): Promise<T> {
  const before = process.env.NODE_ENV
  process.env.NODE_ENV = value
  try {
    return await run()
  } finally {
    process.env.NODE_ENV = before
  }
}

export const serve = (files: Files, setup: Setup = {}) => serveIn(createApp(files, setup), setup)

export async function serveIn(root: string, setup: Setup = {}) {
  const logs: string[] = []
  // A dependency that Vite discovers late would reload the page.
  const optimizeDeps = { include: setup.isServerOnly ? [] : ['vue'], noDiscovery: true }
  const more = { server: { host: '127.0.0.1', port: 0 }, optimizeDeps }
  const server = await withNodeEnv('development', () =>
    (setup.vite ?? newestVite).createServer(configure(root, setup, logs, more)),
  )
  onTestFinished(() => server.close())
  await server.listen()
  const url = server.resolvedUrls!.local[0]

  /** Saves a file, or deletes it, and waits until the server has noticed. */
  async function save(name: string, content: string | null): Promise<void> {
    // The watcher drops a change that follows another too closely.
    await setTimeout(120)
    const file = path.join(root, name)
    const noticed = once(
      server.watcher,
      content === null ? 'unlink' : fs.existsSync(file) ? 'change' : 'add',
    )
    if (content === null) fs.rmSync(file)
    else fs.writeFileSync(file, content)
    await noticed
  }

  function edit(name: string, from: string, to: string): Promise<void> {
    const text = fs.readFileSync(path.join(root, name), 'utf8')
    expect(text).toContain(from)
    return save(
      name,
      text.replace(from, () => to),
    )
  }

  const get = async (request: string) => (await fetch(new URL(request, url))).text()
  return { root, server, url, logs, save, edit, get }
}

export async function buildIn(root: string, setup: Setup = {}) {
  const logs: string[] = []
  const result = await withNodeEnv('production', () =>
    (setup.vite ?? newestVite).build(configure(root, setup, logs, {})),
  )
  const { output } = [result].flat()[0] as newestVite.Rollup.RollupOutput
  const text = (pattern: RegExp) =>
    output
      .flatMap((file) =>
        pattern.test(file.fileName)
          ? [String(file.type === 'chunk' ? file.code : file.source)]
          : [],
      )
      .join('\n')
  return { root, logs, output, js: text(/\.m?js$/), css: text(/\.css$/) }
}

export const build = (files: Files, setup: Setup = {}) => buildIn(createApp(files, setup), setup)

/** Serves a folder of built files until the test ends. */
export async function preview(
  root: string,
  { base, outDir }: { base?: string; outDir?: string } = {},
): Promise<string> {
  const server = await newestVite.preview({
    root,
    base,
    configFile: false,
    logLevel: 'silent',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  return server.resolvedUrls!.local[0]
}

export const STAGES = ['dev', 'build'] as const

/** Opens an app in the browser, from the dev server or from a build. */
export async function open(
  page: Page,
  stage: (typeof STAGES)[number],
  files: Files,
  setup: Setup = {},
) {
  const app = stage === 'dev' ? await serve(files, setup) : await build(files, setup)
  await page.goto('url' in app ? app.url : await preview(app.root, { base: setup.config?.base }))
  return app
}

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 20_000 })
export const textOf = (page: Page, selector: string) =>
  eventually(() => page.locator(selector).textContent())
export const styleOf = (page: Page, selector: string, property: string) =>
  eventually(() =>
    page
      .locator(selector)
      .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property),
  )

/**
 * Opens an app for editing. `updates` lists the modules that were swapped, and a reload of the page
 * fails the test.
 */
export async function openForEditing(page: Page, files: Files, setup: Setup = {}) {
  const app = await serve(files, setup)
  const updates: string[] = []
  let loads = 0
  page.on('load', () => loads++)
  page.on('console', (message) =>
    updates.push(...(message.text().match(/(?<=hot updated: )\S+/) ?? [])),
  )
  const connected = page.waitForEvent(
    'console',
    (message) => message.text() === '[vite] connected.',
  )
  await page.goto(app.url)
  await connected
  onTestFinished(() => void expect(loads, 'page loads').toBe(1))
  return { ...app, updates }
}
