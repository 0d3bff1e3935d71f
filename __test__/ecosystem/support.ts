import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished } from 'vitest'

/** The folder whose packages the apps import. */
export const from = import.meta.dirname

/**
 * A copy of plugin-vue for which `vite` is that version. Vite 5 needs the older one that VitePress
 * brings.
 */
export async function officialPluginFor(major: number) {
  const packages = path.join(from, 'node_modules')
  const home = path.join(packages, `.cache/official-${major}/node_modules`)
  const plugin = path.join(
    packages,
    major === 5 ? 'vitepress/node_modules' : '',
    '@vitejs/plugin-vue',
  )
  fs.rmSync(home, { recursive: true, force: true })
  fs.cpSync(plugin, path.join(home, 'plugin'), { recursive: true })
  fs.symlinkSync(path.join(packages, `vite-${major}`), path.join(home, 'vite'), 'junction')
  return (await import(pathToFileURL(path.join(home, 'plugin/dist/index.mjs')).href)).default
}

/** Starts a script with none of Vitest's settings, and ends it with the test. */
export function start(
  root: string,
  script: string,
  args: string[] = [],
  more: Record<string, string> = {},
) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV$|TEST$|MODE$|DEV$|PROD$|SSR$|BASE_URL$)/.test(name),
  )
  const env = {
    ...Object.fromEntries(inherited),
    NO_COLOR: '1',
    NUXT_TELEMETRY_DISABLED: '1',
    ...more,
  }
  const child = spawn(process.execPath, [path.join(root, script), ...args], { cwd: root, env })
  const ended = once(child, 'exit')
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  onTestFinished(async () => void (child.kill('SIGKILL') && (await ended)))
  return { output: () => output, ended }
}

/** Runs a script that must succeed, and returns what it printed. */
export async function run(
  root: string,
  script: string,
  args: string[] = [],
  more = {},
): Promise<string> {
  const { output, ended } = start(root, script, args, more)
  expect((await ended)[0], output()).toBe(0)
  return output()
}

export async function freePort(): Promise<string> {
  const server = net.createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as net.AddressInfo
  await once(server.close(), 'close')
  return String(port)
}

/** The page's HTML, once a server that is starting sends it. */
export async function htmlWhenReady(url: string, output: () => string): Promise<string> {
  // Nuxt answers 503 while it starts.
  const isUp = () => fetch(url).then((response) => response.status !== 503 || output(), output)
  await expect.poll(isUp, { timeout: 60_000, interval: 500 }).toBe(true)
  const response = await fetch(url)
  expect(response.status, output()).toBe(200)
  return response.text()
}
