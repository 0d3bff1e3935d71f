// What a user of Vite waits for. Every build and every server is a new process.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import type { Browser } from 'playwright-core'
import { findChromium, HOW_TO_GET_CHROMIUM, launchChromium } from '../scripts/chromium.js'
import { APP, panel, PANELS, writeApp } from './app.js'
import { type Comparison, measure, median } from './measure.js'

const PLUGINS = ['@vitejs/plugin-vue', 'vivace/vite']
const VITE = path.resolve('node_modules/vite/bin/vite.js')
const PROCESS = {
  cwd: APP,
  encoding: 'utf8' as const,
  env: { ...process.env, NO_COLOR: '1', NODE_ENV: undefined },
}

function vite(command: string, plugin: number): string[] {
  return [VITE, command, '--config', `vite.${plugin}.mjs`, '--configLoader', 'native']
}

async function addressOf(output: Readable): Promise<string> {
  for await (const line of createInterface(output)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)
    if (address) return address[0]
  }
  throw new Error('The dev server did not start.')
}

interface Session {
  firstPage: number
  hotUpdate: number
}

async function runSession(browser: Browser, plugin: number): Promise<Session> {
  const last = PANELS - 1
  const file = path.join(APP, `Panel${last}.vue`)
  const page = await browser.newPage()
  const shown = (text: string): Promise<unknown> =>
    page.waitForFunction(([id, text]) => document.getElementById(id)?.textContent === text, [
      `panel-${last}`,
      text,
    ] as const)

  const start = performance.now()
  const server = spawn(process.execPath, [...vite('dev', plugin), '--host', '127.0.0.1'], {
    ...PROCESS,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(server, 'exit')
  try {
    await page.goto(await addressOf(server.stdout), { waitUntil: 'commit', timeout: 120_000 })
    server.stdout.resume()
    await shown(`Panel ${last}`)
    const firstPage = performance.now() - start

    await page.waitForLoadState('networkidle')
    const saved = performance.now()
    fs.writeFileSync(file, panel(last, 'Edited'))
    await shown('Edited')
    return { firstPage, hotUpdate: performance.now() - saved }
  } finally {
    await page.close()
    server.kill()
    await exited
    fs.writeFileSync(file, panel(last))
  }
}

async function benchmarkServers(rounds: number): Promise<Comparison[]> {
  const browser = await launchChromium()
  const sessions = PLUGINS.map((): Session[] => [])
  try {
    for (let round = 0; round <= rounds; round++) {
      for (const [plugin, list] of sessions.entries()) list.push(await runSession(browser, plugin))
    }
  } finally {
    await browser.close()
  }
  // The first round also bundles Vue, which happens once in a project's life.
  const compare = (title: string, key: keyof Session): Comparison => ({
    title,
    timings: PLUGINS.map((name, plugin) => ({
      name,
      milliseconds: median(sessions[plugin]!.slice(1).map((session) => session[key])),
    })),
  })
  return [
    compare('From starting the dev server to the rendered page', 'firstPage'),
    compare('From saving a template to the updated page', 'hotUpdate'),
  ]
}

export async function* benchmarkVite(rounds: number): AsyncGenerator<Comparison> {
  writeApp(PLUGINS)
  const builds = PLUGINS.map((name, plugin) => [
    name,
    () =>
      execFileSync(process.execPath, [...vite('build', plugin), '--logLevel', 'error'], PROCESS),
  ])
  yield measure(`A cold Vite build of ${PANELS} components`, Object.fromEntries(builds), rounds)
  if (findChromium()) yield* await benchmarkServers(rounds)
  else console.warn(`\nThe dev server was not measured. ${HOW_TO_GET_CHROMIUM}`)
}
