// Installs the last build as a user would, in empty folders outside the checkout, and uses each
// install.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { globSync } from 'tinyglobby'
import { readManifest } from './manifest.js'

const TOOLS = ['publint@0.3.25', '@arethetypeswrong/cli@0.18.5', 'pnpm@10.34.10']
const ROOT = process.cwd()
const { version, devDependencies } = readManifest()
const PEERS = ['vite', 'vue', 'vue-router', '@types/node'].map(
  (name) => `${name}@${devDependencies[name]}`,
)
const NPM_INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error']

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'vivace-install-')))
const tool = (name: string): string => path.join(scratch, 'tools/node_modules/.bin', name)

// `npm run` leaves its settings, and the checkout's tools, in the environment.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(config_(local_prefix|prefix)|package_|lifecycle_)/.test(name),
)
const folders = process.env
  .PATH!.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
const withRust: NodeJS.ProcessEnv = {
  ...Object.fromEntries(inherited),
  PATH: folders.join(path.delimiter),
  // The dependencies are then compiled only once.
  CARGO_TARGET_DIR: path.resolve(process.env.CARGO_TARGET_DIR ?? 'target'),
}

/** Rust may share a folder with Node, so it is hidden behind commands that fail. */
function hideRust(): NodeJS.ProcessEnv {
  const folder = emptyProject('no-rust')
  for (const name of ['cargo', 'rustc'])
    fs.writeFileSync(path.join(folder, name), '#!/bin/sh\nexit 127\n', { mode: 0o755 })
  return { ...withRust, PATH: [folder, ...folders].join(path.delimiter) }
}

function run(cwd: string, env: NodeJS.ProcessEnv, command: string, ...args: string[]): string {
  try {
    return execFileSync(command, args, {
      cwd,
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    })
  } catch (error) {
    console.error((error as { stdout?: string }).stdout)
    throw error
  }
}

function emptyProject(name: string): string {
  const folder = path.join(scratch, name)
  fs.mkdirSync(folder)
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }')
  return folder
}

function tryProject(name: string, env: NodeJS.ProcessEnv, install: [string, ...string[]]): void {
  const folder = emptyProject(name.replace(/\W+/g, '-'))
  const inProject = (command: string, ...args: string[]): string =>
    run(folder, env, command, ...args)
  inProject(...install, ...PEERS)
  fs.cpSync('examples/tasks', folder, {
    recursive: true,
    filter: (file) => !/node_modules|dist/.test(file),
  })
  fs.cpSync('__test__/install', path.join(folder, 'consumer'), { recursive: true })

  assert.equal(inProject('node_modules/.bin/vivace', '--version'), `${version}\n`)
  assert.match(
    inProject('node_modules/.bin/vivace', 'verify', 'src'),
    / 0 different, 0 not compared/,
  )
  // Compiling the consumer checks the types for `import` and for `require`, and running it checks
  // the rest.
  const tsc = path.join(ROOT, 'node_modules/.bin/tsc')
  inProject(tsc, '-p', 'consumer/tsconfig.bundler.json')
  inProject(tsc, '-p', 'consumer')
  for (const file of ['import.mjs', 'require.cjs'])
    assert.equal(inProject('node', `consumer/${file}`), 'works\n')
  inProject('node_modules/.bin/vite', 'build')
  const bundle = globSync('dist/assets/*.{js,css}', { cwd: folder, absolute: true }).map((file) =>
    fs.readFileSync(file, 'utf8'),
  )
  assert.match(bundle.join(), /\[data-v-\w+\]/)
  console.log(`works: ${name}`)
}

try {
  const withoutRust = hideRust()
  run(emptyProject('tools'), withRust, 'npm', ...NPM_INSTALL, ...TOOLS)
  const tarballs = run(ROOT, withRust, 'node', path.join(import.meta.dirname, 'pack.js'))
    .trim()
    .split('\n')
    .map((file) => path.resolve(file))
  const main = tarballs.at(-1)!
  for (const tarball of tarballs) run(scratch, withRust, tool('publint'), '--strict', tarball)
  // The package is ESM only, which every supported Node can `require`.
  run(scratch, withRust, tool('attw'), '--profile', 'esm-only', main)
  console.log('works: publint and attw')

  tryProject('the tarballs with npm', withoutRust, ['npm', ...NPM_INSTALL, ...tarballs])
  tryProject('the tarballs with pnpm', withoutRust, [
    tool('pnpm'),
    'add',
    '--prefer-offline',
    '--silent',
    ...tarballs,
  ])
  run(ROOT, withRust, 'npm', 'pack', '--silent', '--pack-destination', scratch)
  tryProject('a plain npm pack', withoutRust, [
    'npm',
    ...NPM_INSTALL,
    path.join(scratch, path.basename(main)),
  ])
  tryProject('a build from git', withRust, [
    'npm',
    ...NPM_INSTALL,
    `git+${pathToFileURL(ROOT).href}`,
  ])
} finally {
  fs.rmSync(scratch, { recursive: true, force: true })
}
