// Drives the real executable.
import { spawn, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import readline from 'node:readline'
import { onTestFinished } from 'vitest'

export const repository = path.resolve(import.meta.dirname, '../..')

function newestBuild() {
  const name = process.platform === 'win32' ? 'vivace-html.exe' : 'vivace-html'
  const target = path.resolve(repository, process.env.CARGO_TARGET_DIR ?? 'target')
  const [newest] = [path.join(repository, 'release', name), path.join(target, 'debug', name)]
    .filter((file) => fs.existsSync(file))
    .sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs)
  if (!newest) throw new Error('There is no vivace-html to test. Run `npm run build:html`.')
  return newest
}

export const executable = process.env.VIVACE_HTML ?? newestBuild()

/** One run with `input` as all of its standard input. */
export const run = (input, flags = []) =>
  spawnSync(executable, flags, { input, encoding: 'utf8', maxBuffer: Infinity })

/** The response to one request. */
export function ask(request, flags = []) {
  const { stdout, stderr } = run(JSON.stringify(request), flags)
  if (!stdout) throw new Error(`There was no response: ${stderr}`)
  return JSON.parse(stdout)
}

/** A request for the bare HTML of `App.vue`. A string stands for that one file. */
export const fragment = (files, more = {}) => ({
  entry_path: 'App.vue',
  files: typeof files === 'string' ? { 'App.vue': files } : files,
  data: {},
  fragment: true,
  interactive: false,
  ...more,
})

/** A component with `<script setup>`, whose script starts on line 2. */
export const component = (script, template = '<p>ok</p>') =>
  `<script setup>\n${script}\n</script>\n<template>${template}</template>`

/** A daemon that ends with the test. */
export function startDaemon(flags = []) {
  const child = spawn(executable, ['--daemon', ...flags])
  onTestFinished(() => void child.kill())
  const lines = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  const daemon = {
    child,
    log: '',
    send(request) {
      child.stdin.write(`${typeof request === 'string' ? request : JSON.stringify(request)}\n`)
    },
    async next() {
      const { value, done } = await lines.next()
      if (done) throw new Error(`The daemon has ended: ${daemon.log}`)
      return JSON.parse(value)
    },
    ask(request) {
      daemon.send(request)
      return daemon.next()
    },
  }
  child.stderr.setEncoding('utf8').on('data', (text) => (daemon.log += text))
  return daemon
}

/** Writes files into a folder that goes with the test. */
export function writeFolder(files, parent = os.tmpdir()) {
  fs.mkdirSync(parent, { recursive: true })
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'vivace-html-')))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
    fs.writeFileSync(path.join(folder, name), content)
  }
  return folder
}
