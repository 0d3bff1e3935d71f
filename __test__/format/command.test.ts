import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { vivace } from '../support/cli.js'
import { temporaryFolder } from '../support/index.js'

const UNTIDY = '<template><p é b v-bind:a="a" /></template>\r\n'
const TIDY = '<template><p :a="a" b é /></template>\r\n'
const LONG = '<template><p v-bind:a="a" b é /></template>\r\n'
const BROKEN = '<template><p b a></template>'
const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8')

test('it rewrites the files that need it, and no others', () => {
  const root = temporaryFolder({ 'A.vue': UNTIDY, 'B.vue': TIDY })
  const before = fs.statSync(path.join(root, 'B.vue'))
  expect(vivace(root, ['fmt'])).toMatchObject({
    status: 0,
    stdout: 'A.vue\nFormatted 1 of 2 components.\n',
  })
  expect(read(root, 'A.vue')).toBe(TIDY)
  expect(fs.statSync(path.join(root, 'B.vue'))).toMatchObject({
    ino: before.ino,
    mtimeMs: before.mtimeMs,
  })
  expect(fs.readdirSync(root)).toEqual(['A.vue', 'B.vue'])
})

test('--check names the files and changes none', () => {
  const root = temporaryFolder({ 'A.vue': UNTIDY, 'B.vue': TIDY })
  expect(vivace(root, ['fmt', '--check'])).toMatchObject({
    status: 1,
    stdout: 'A.vue\n1 of 2 components would change.\n',
  })
  expect(read(root, 'A.vue')).toBe(UNTIDY)
  expect(vivace(root, ['fmt', '--check', 'B.vue']).status).toBe(0)
})

test('a file with errors is reported and skipped, and the rest are formatted', () => {
  const latin = Buffer.from(`\n${UNTIDY}`, 'latin1')
  const root = temporaryFolder({ 'A.vue': BROKEN, 'B.vue': latin, 'C.vue': UNTIDY })
  const { status, stdout } = vivace(root, ['fmt'])
  expect(status).toBe(1)
  expect(stdout).toMatch(
    /^A\.vue:1:11: error[^]*B\.vue:2:14: error: .*UTF-8[^]*Formatted 1 of 3 components; skipped 2 with errors/,
  )
  expect([
    read(root, 'A.vue'),
    fs.readFileSync(path.join(root, 'B.vue')),
    read(root, 'C.vue'),
  ]).toEqual([BROKEN, latin, TIDY])
})

test.each<[string, (text: string) => Buffer]>([
  ['byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('a file keeps its %s', (_, save) => {
  const root = temporaryFolder({ 'A.vue': save(UNTIDY) })
  vivace(root, ['fmt'])
  expect(fs.readFileSync(path.join(root, 'A.vue'))).toEqual(save(TIDY))
})

test.skipIf(process.platform === 'win32')(
  'a link stays a link, and a file keeps its permissions',
  () => {
    const root = temporaryFolder({ 'real/A.vue': UNTIDY })
    fs.chmodSync(path.join(root, 'real/A.vue'), 0o640)
    fs.symlinkSync('real/A.vue', path.join(root, 'Link.vue'))
    vivace(root, ['fmt', 'Link.vue'])
    expect(fs.readlinkSync(path.join(root, 'Link.vue'))).toBe('real/A.vue')
    expect(read(root, 'real/A.vue')).toBe(TIDY)
    expect(fs.statSync(path.join(root, 'real/A.vue')).mode & 0o777).toBe(0o640)
  },
)

test('each file follows the nearest config, unless one is chosen', () => {
  const root = temporaryFolder({
    'A.vue': UNTIDY,
    'lib/deep/B.vue': UNTIDY,
    'lib/vivace.config.json': '{ "fmt": { "directiveForm": "long" } }',
  })
  vivace(root, ['fmt'])
  expect([read(root, 'A.vue'), read(root, 'lib/deep/B.vue')]).toEqual([TIDY, LONG])
  vivace(root, ['fmt', '--config', 'lib/vivace.config.json'])
  expect(read(root, 'A.vue')).toBe(LONG)
})

test.each([
  ['{ "fmt": { "layout": 1 } }', 'The option "fmt.layout" must be'],
  ['{ "format": {} }', 'Unknown option "format"'],
  ['{ nope', 'JSON'],
])('the config %s stops the run before any change', (config, message) => {
  const root = temporaryFolder({
    'A.vue': UNTIDY,
    'z/B.vue': UNTIDY,
    'z/vivace.config.json': config,
  })
  const { status, stderr } = vivace(root, ['fmt'])
  expect([status, read(root, 'A.vue')]).toEqual([2, UNTIDY])
  expect(stderr).toContain('z/vivace.config.json: ')
  expect(stderr).toContain(message)
})

test('standard input goes to standard output', () => {
  const root = temporaryFolder({
    'lib/vivace.config.json': '{ "fmt": { "directiveForm": "long" } }',
  })
  expect(vivace(root, ['fmt', '--stdin'], { input: UNTIDY })).toEqual({
    status: 0,
    stdout: TIDY,
    stderr: '',
  })
  expect(vivace(root, ['fmt', '--stdin-filename', 'lib/A.vue'], { input: UNTIDY }).stdout).toBe(
    LONG,
  )
  expect(vivace(root, ['fmt', '-', '--check'], { input: UNTIDY })).toMatchObject({
    status: 1,
    stdout: '',
  })
  expect(vivace(root, ['fmt', '-'], { input: BROKEN })).toMatchObject({
    status: 1,
    stdout: BROKEN,
    stderr: expect.stringContaining('stdin.vue:1:11'),
  })
  expect(vivace(root, ['fmt', '--stdin', 'A.vue'], { input: '' }).status).toBe(2)
})
