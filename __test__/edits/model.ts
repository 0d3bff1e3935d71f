// After any edits, a dev server's page and a watcher's bundle are what a fresh start gives. SEED
// and RUNS search further.
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import type { Page } from 'playwright-core'
import type * as Vite from 'vite'
import vivace from 'vivace/vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { browserTest } from '../support/browser.js'
import { ROOT } from '../support/compilers.js'
import { createApp, withNodeEnv } from '../support/vite.js'
import { filesOf, firstApp, mayReload, type Name, refusesMark } from './app.js'
import { sequences, type Step, takeStep } from './steps.js'

type Tool = typeof Vite

const { SEED = '1', RUNS = '3' } = process.env
const timeout = 120_000 * Number(RUNS)
const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 25 })

/** A run that fails first waits for its time-out, so shrinking would take too long. */
const forSequences = (run: (steps: Step[]) => Promise<void>) =>
  fc.assert(fc.asyncProperty(sequences, run), {
    seed: Number(SEED),
    numRuns: Number(RUNS),
    endOnFailure: true,
  })

const configFor = (root: string, ...plugins: Vite.Plugin[]): Vite.InlineConfig => ({
  root,
  configFile: false,
  logLevel: 'silent',
  plugins: [refusesMark, vivace(), ...plugins],
})

/**
 * A new dev server for each step is affordable only if Vue comes from elsewhere, and stays in the
 * browser's cache.
 */
async function hostVue(): Promise<Vite.Plugin> {
  const vue = fs.readFileSync(path.join(ROOT, 'node_modules/vue/dist/vue.runtime.esm-browser.js'))
  const headers = {
    'content-type': 'text/javascript',
    'access-control-allow-origin': '*',
    'cache-control': 'max-age=3600',
  }
  const host = http.createServer((_, response) => response.writeHead(200, headers).end(vue))
  await once(host.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void host.close())
  const id = `http://127.0.0.1:${(host.address() as AddressInfo).port}/vue.js`
  return {
    name: 'hosted-vue',
    enforce: 'pre',
    resolveId: (name) => (name === 'vue' ? { id, external: true } : null),
  }
}

async function startServer(
  vite: Tool,
  config: Vite.InlineConfig,
  options: Vite.ServerOptions = {},
) {
  const more = {
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, ...options },
  }
  const server = await withNodeEnv('development', () => vite.createServer({ ...config, ...more }))
  await server.listen()
  return { server, url: server.resolvedUrls!.local[0] }
}

/** What a user sees, but for the counters. */
const look = (page: Page) =>
  page.evaluate(() => ({
    elements: [...document.querySelectorAll('section, p, i')].map((element) =>
      [
        element.id,
        element.matches('p') ? element.textContent : '',
        getComputedStyle(element).top,
      ].join(),
    ),
    isMounted: document.querySelector('section') !== null,
    hasOverlay: document.querySelector('vite-error-overlay') !== null,
  }))

/** Each instance's counter by its path, such as `App/Left`, after `clicks` more clicks. */
const counters = (page: Page, clicks = 0) =>
  page.evaluate(async (times) => {
    const buttons = [...document.querySelectorAll('button')]
    for (let click = 0; click < times; click++) for (const button of buttons) button.click()
    await Promise.resolve()
    const pathOf = (element: Element): string[] =>
      element.parentElement!.matches('section')
        ? [...pathOf(element.parentElement!), element.parentElement!.id]
        : []
    return Object.fromEntries(
      buttons.map((button) => [pathOf(button).join('/'), button.textContent]),
    )
  }, clicks)

/** Resolves when the page has been idle for longer than a watcher holds back an event. */
function whenQuiet(page: Page) {
  let last = 0
  const touch = () => void (last = performance.now())
  page.on('request', touch).on('response', touch).on('console', touch)
  return async () => {
    touch()
    while (performance.now() - last < 150) await setTimeout(25)
  }
}

export function testEditsInDev(vite: Tool): void {
  browserTest(
    'after any edits the page is what a fresh load shows',
    { timeout },
    async ({ page, browser, problems }) => {
      const vue = await hostVue()
      const freshPage = await browser!.newPage()
      onTestFinished(() => freshPage.close())
      const quiet = whenQuiet(page)

      async function loadFresh(root: string) {
        const { server, url } = await startServer(vite, configFor(root, vue), {
          watch: null,
          preTransformRequests: false,
        })
        await freshPage.goto(url)
        const seen = await look(freshPage)
        await freshPage.goto('about:blank')
        await server.close()
        return seen
      }

      await forSequences(async (steps) => {
        let app = firstApp()
        const root = createApp(filesOf(app))
        const { server, url } = await startServer(vite, configFor(root, vue))
        try {
          const connected = page.waitForEvent(
            'console',
            (message) => message.text() === '[vite] connected.',
          )
          await page.goto(url)
          await connected
          let counted = await counters(page, 1)
          expect(Object.keys(counted)).toEqual(['App', 'App/Left', 'App/Left/Right', 'App/Right'])
          let reloaded: Name[] = []

          for (const [index, step] of steps.entries()) {
            const { states, touched } = await takeStep(root, app, step)
            reloaded.push(...states.slice(1).flatMap((state, at) => mayReload(states[at], state)))
            app = states.at(-1)!
            if (touched.size === 0) continue
            const [fresh] = await Promise.all([loadFresh(root), quiet()])
            await quiet()
            if (!fresh.isMounted) continue

            await until(async () => expect(await look(page), `step ${index}`).toEqual(fresh))
            const kept = Object.entries(counted).filter(
              ([at]) => !reloaded.some((name) => at.includes(name)),
            )
            expect(await counters(page), `state after step ${index}`).toMatchObject(
              Object.fromEntries(kept),
            )
            // A hot update that arrives late may still reload the page.
            await until(async () => (counted = await counters(page, 1)))
            reloaded = []
          }
        } finally {
          await page.goto('about:blank')
          await server.close()
        }
        expect(
          problems
            .splice(0)
            .filter(
              (problem) => !/status of (404|500)|Failed to (reload|load module)/.test(problem),
            ),
        ).toEqual([])
      })
    },
  )
}

/**
 * Rollup numbers clashing names in the order in which it came to the modules, which its cache
 * changes.
 */
const contentOf = (file: Vite.Rollup.OutputChunk | Vite.Rollup.OutputAsset) =>
  String(file.type === 'chunk' ? file.code : file.source).replace(/\$\d+|index-[\w-]{8}/g, '')

export function testEditsInWatch(vite: Tool): void {
  /** `report` gets each bundle's files, or nothing when a build fails. */
  function build(root: string, report: (files?: string[]) => void, watch?: object) {
    const reporter: Vite.Plugin = {
      name: 'reporter',
      enforce: 'post',
      buildEnd: (error) => void (error && report()),
      generateBundle: (_, bundle) => report(Object.values(bundle).map(contentOf).toSorted()),
    }
    const options = {
      write: watch !== undefined,
      minify: false,
      watch,
      rollupOptions: { external: ['vue'] },
    }
    return withNodeEnv('production', () =>
      vite.build({ ...configFor(root, reporter), build: options }),
    )
  }

  test('after any edits a watcher has what a fresh build gives', { timeout }, () =>
    forSequences(async (steps) => {
      let app = firstApp()
      const root = createApp(filesOf(app))
      let watched: string[] | undefined
      const watcher = (await build(
        root,
        (files) => (watched = files),
        {},
      )) as Vite.Rollup.RollupWatcher
      let isIdle = false
      watcher.on('event', ({ code }) => void (isIdle = code === 'END' || code === 'ERROR'))
      try {
        await until(() => expect(isIdle && watched?.join()).toContain('prop0'))
        // The watcher takes a moment to start watching what the build has read.
        await setTimeout(200)
        for (const [index, step] of steps.entries()) {
          const { states, touched } = await takeStep(root, app, step)
          app = states.at(-1)!
          if (touched.size === 0) continue
          let fresh: string[] | undefined
          await build(root, (files) => (fresh = files)).catch(() => (fresh = undefined))
          await setTimeout(200)
          await until(() => expect([isIdle, watched], `step ${index}`).toEqual([true, fresh]))
        }
      } finally {
        await watcher.close()
      }
    }),
  )
}
