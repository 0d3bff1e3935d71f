// What the two builds of vivace-html share.
import { spawnSync, type SpawnSyncOptions } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { TARGET_FOLDER } from './addon.js'

export function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

/** Ends this process if the command fails. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', ...options })
  if (status !== 0) fail(`${command} failed${error ? `: ${error.message}` : '.'}`)
}

/** `linkerArguments` apply to the executable alone, and not to the libraries of dependencies. */
export function cargo(args: string[], linkerArguments: string[] = [], env: object = {}): void {
  const what = ['--locked', '--package=vivace_html', '--bin=vivace-html', '--profile=html']
  const flags = linkerArguments.map((argument) => `-Clink-arg=${argument}`)
  run('cargo', ['rustc', ...what, ...args, '--', ...flags], { env: { ...process.env, ...env } })
}

export function publish(name: string, target = ''): void {
  const file = path.join('release', name)
  fs.mkdirSync('release', { recursive: true })
  // Writing over an executable fails while it runs.
  fs.rmSync(file, { force: true })
  fs.copyFileSync(path.join(TARGET_FOLDER, target, 'html', name), file)
  console.log(`${file}: ${(fs.statSync(file).size / 1e6).toFixed(1)} MB`)
}
