// The executable: its calls, its exit codes, and what it does to the output folder.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { EXECUTABLE, PLAIN_ENV, vivace } from '../../support/cli.js'
import { contents, read, SHELL, SIMPLE, workspace } from './support.js'

const saying = (text: string) => `<template><p>${text}</p></template>`
const react = (cwd: string, ...more: string[]) =>
  vivace(cwd, ['react', 'app', '--out-dir=out', ...more])

test.each([
  [['app'], 'Name the output folder'],
  [['--out-dir=out'], 'Name the project'],
  [['app', '--out-dir=app'], 'holds the sources'],
  [['app', '--out-dir=app/src'], 'may be sources'],
  [['app', '--analyze', '--out-dir=out'], '--out-dir does not go with --analyze'],
  [['app', '--out-dir=out', '--format=json'], '--format needs --analyze'],
  [['app', '--out-dir=out', '--verify', '--steps=x'], '--steps must be a whole number'],
  [['app/src', '--out-dir=out', '--verify'], 'a whole Vite project'],
])('%j is refused', (args, message) => {
  const cwd = workspace(SHELL)
  const before = contents(cwd)
  expect(vivace(cwd, ['react', ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  })
  expect(contents(cwd)).toEqual(before)
})

test('its code loads only when it is used', () => {
  const cwd = workspace(SHELL)
  const loadsParser = (...args: string[]) =>
    vivace(cwd, args, { env: { NODE_DEBUG: 'esm' } }).stderr.includes('@babel/parser')
  expect([loadsParser('--help'), loadsParser('react', '--analyze')]).toEqual([false, true])
})

test('a note leaves the exit code at 0; an error makes it 1, and the others are converted', () => {
  const cwd = workspace({ ...SHELL, 'src/ui.js': `import 'vuetify'`, 'src/B.vue': saying('good') })
  const sources = contents(`${cwd}/app`)
  expect(react(cwd)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('app/src/ui.js:1:8: note: vuetify'),
  })
  expect(contents(`${cwd}/app`)).toEqual(sources)

  fs.writeFileSync(`${cwd}/app/src/B.vue`, '<template><p v-else /></template>')
  fs.writeFileSync(`${cwd}/app/src/C.vue`, saying('new'))
  expect(react(cwd)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('app/src/B.vue:1:11: error 30'),
  })
  expect(read(cwd, 'out/src/B.jsx')).toContain('good')
  expect(read(cwd, 'out/src/C.jsx')).toContain('new')
  expect(read(cwd, 'out/MIGRATION.md')).toContain(
    '| src/B.vue | not converted | correct its error |',
  )
})

describe('in the output folder', () => {
  test('an edited file is kept and reported, until --force', () => {
    const cwd = workspace({ ...SHELL, 'src/B.vue': SIMPLE, 'package-lock.json': 'old' })
    react(cwd)
    fs.writeFileSync(`${cwd}/out/src/App.jsx`, 'mine')
    fs.writeFileSync(`${cwd}/out/package-lock.json`, 'installed')
    fs.writeFileSync(`${cwd}/out/src/B.jsx`, read(cwd, 'out/src/B.jsx').replaceAll('\n', '\r\n'))
    fs.mkdirSync(`${cwd}/out/node_modules/a`, { recursive: true })
    fs.writeFileSync(`${cwd}/out/node_modules/a/A.vue`, SIMPLE)
    for (const name of ['App', 'B']) fs.writeFileSync(`${cwd}/app/src/${name}.vue`, saying('later'))

    const { status, stdout } = react(cwd)
    expect([status, stdout.match(/^.*warning:.*/gm)]).toEqual([
      0,
      [
        'out/src/App.jsx: warning: It has been edited, and is kept, so it lacks what has changed in the sources.',
      ],
    ])
    expect(read(cwd, 'out/src/App.jsx')).toBe('mine')
    expect(read(cwd, 'out/package-lock.json')).toBe('installed')
    expect(read(cwd, 'out/src/B.jsx')).toContain('later')

    expect(react(cwd, '--force').stdout).toContain('0 warnings')
    expect(read(cwd, 'out/src/App.jsx')).toContain('later')
    expect(read(cwd, 'out/node_modules/a/A.vue')).toBe(SIMPLE)
  })

  test("the output of a deleted source goes, unless it is edited, and one's own files stay", () => {
    const cwd = workspace({ ...SHELL, 'src/a/A.vue': SIMPLE, 'src/B.vue': SIMPLE })
    fs.mkdirSync(`${cwd}/out/src`, { recursive: true })
    for (const name of ['own.js', 'main.js']) fs.writeFileSync(`${cwd}/out/src/${name}`, 'mine')
    react(cwd)
    fs.appendFileSync(`${cwd}/out/src/B.jsx`, '// mine')
    for (const name of ['a/A', 'B']) fs.rmSync(`${cwd}/app/src/${name}.vue`)
    expect(react(cwd).stdout).toContain(
      'out/src/B.jsx: warning: It has been edited, and is kept, though',
    )
    expect(fs.readdirSync(`${cwd}/out/src`)).toEqual([
      'App.jsx',
      'B.jsx',
      'main.js',
      'own.js',
      'vue-adapter',
    ])
    expect(read(cwd, 'out/src/main.js')).toBe('mine')
  })

  test('a deleted file comes back, but not over one that has taken its place', () => {
    const cwd = workspace(SHELL)
    react(cwd)
    fs.renameSync(`${cwd}/out/src/App.jsx`, `${cwd}/out/src/App.tsx`)
    fs.rmSync(`${cwd}/out/src/main.js`)
    expect(react(cwd).stdout).toContain('out/src/App.tsx: warning: It is kept in place of App.jsx')
    expect(fs.readdirSync(`${cwd}/out/src`)).toEqual(['App.tsx', 'main.js', 'vue-adapter'])
  })

  test('a record that cannot be read stops the call', () => {
    const cwd = workspace(SHELL)
    react(cwd)
    fs.writeFileSync(`${cwd}/out/.vivace-react.json`, '<<<<<<< ours')
    expect(react(cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('.vivace-react.json cannot be read'),
    })
  })

  test('that `vivace build` has marked, among the sources, nothing is read back', () => {
    const marker = 'The files in this folder are written by `vivace build`.\n'
    const cwd = workspace({ ...SHELL, 'out/.vivace-build': marker, 'out/App.vue.js': '' })
    const call = () => vivace(`${cwd}/app`, ['react', '.', '--out-dir=out']).status
    expect(call()).toBe(0)
    const first = contents(`${cwd}/app/out`)
    expect([call(), contents(`${cwd}/app/out`)]).toEqual([0, first])
    expect(Object.keys(first).filter((name) => name.startsWith('out/'))).toEqual([])
  })
})

test('--watch follows edits, Sass partials, hidden files, clashes that arise, and deletions', async () => {
  const styled = `${SIMPLE}<style lang="scss" scoped>@use 'ink'; p { color: ink.$ink }</style>`
  const cwd = workspace(
    { ...SHELL, 'src/B.vue': styled, 'src/_ink.scss': '$ink: teal;' },
    { packages: true },
  )
  const args = [EXECUTABLE, 'react', 'app', '--out-dir=out', '--watch']
  const child = spawn(process.execPath, args, { cwd, env: PLAIN_ENV })
  onTestFinished(() => void child.kill())
  const eventually = (check: () => void) => vi.waitFor(check, { timeout: 60_000 })
  const outputHas = (name: string, text: string) =>
    eventually(() => expect(read(cwd, 'out', name)).toContain(text))

  await outputHas('src/App.jsx', 'simple')
  fs.writeFileSync(`${cwd}/app/src/App.vue`, saying('second'))
  await outputHas('src/App.jsx', 'second')
  fs.writeFileSync(`${cwd}/app/src/_ink.scss`, '$ink: plum;')
  await outputHas('src/B.css', 'plum')
  fs.writeFileSync(`${cwd}/app/.env`, 'A=1')
  await outputHas('.env', 'A=1')
  fs.writeFileSync(`${cwd}/app/src/App.js`, '')
  await outputHas('src/main.js', './App.component')
  await eventually(() => expect(fs.existsSync(`${cwd}/out/src/App.jsx`)).toBe(false))
})
