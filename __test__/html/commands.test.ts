import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { browserTest } from '../support/browser.js'
import { expectText } from './browser.js'
import { executable, run, writeFolder } from './support.js'

const read = (...names) => fs.readFileSync(path.join(...names), 'utf8')
const page = (text) => `<template><h1>${text}</h1></template>`

async function startDev(folder) {
  const child = spawn(executable, ['dev', folder, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  onTestFinished(() => void child.kill())
  const [line] = await once(child.stdout, 'data')
  return Number(/localhost:(\d+)/.exec(line)[1])
}

const statusOf = (options) =>
  new Promise((resolve, reject) => {
    http
      .get({ host: '127.0.0.1', ...options }, (it) => resolve(it.resume().statusCode))
      .on('error', reject)
  })

test.each([[[]], [['init']], [['dev']], [['generate']]])('%s --help', (command) => {
  const { status, stdout } = run('', [...command, '--help'])
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining(['vivace-html', ...command].join(' ')),
  ])
})

test.each([['build'], ['--nothing'], ['dev', '--port', 'x'], ['init', 'a', 'b']])(
  '%s is a mistake',
  (...args) => {
    expect(run('', args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--help') })
  },
)

test('init overwrites nothing', () => {
  const folder = writeFolder({ 'src/pages/index.vue': 'mine' })
  expect(run('', ['init', folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('exists'),
  })
  expect([fs.readdirSync(folder), read(folder, 'src/pages/index.vue')]).toEqual([['src'], 'mine'])
})

describe('generate', () => {
  test('writes each page with its data, and copies public', () => {
    const data = JSON.stringify({ 'pages/index': { n: 'é' }, 'pages/other': { n: 2 }, typo: {} })
    const folder = writeFolder({
      'src/pages/index.vue': page('{{ n }}'),
      'src/pages/other.van': `${page('{{ n }}')}<style>h1 {}</style>`,
      'src/pages/docs/index.vue': page('docs'),
      'data/index.json': Buffer.from(`\ufeff${data}`, 'utf16le'),
      'public/robots.txt': 'robots',
    })
    expect(run('', ['generate', folder, '--asset-prefix', '/assets'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('"typo" is not the name of a page'),
    })
    const other = read(folder, 'dist/other/index.html')
    expect(other).toContain('<h1>2</h1>')
    expect(read(folder, 'dist', /href="(.*?)"/.exec(other)[1])).toBe('h1 {}\n')
    expect(read(folder, 'dist/index.html')).toContain('<h1>é</h1>')
    expect(read(folder, 'dist/docs/index.html')).toContain('<h1>docs</h1>')
    expect(read(folder, 'dist/robots.txt')).toBe('robots')
  })

  test.each([
    [{ 'src/pages/z.vue': page('{{ a.b }}') }, 'src/pages/z.vue:1:'],
    [{ 'src/pages/a/index.van': page('') }, 'are both the page /a'],
    [{ 'data/index.json': '{\n  "pages/a": }' }, 'data/index.json:2:'],
    [{ 'data/index.json': '{ "pages/a": [] }' }, '"pages/a" must be an object'],
    [{ 'public/a/index.html': '' }, 'has the name of a generated file'],
  ])('writes nothing after fault %#', (files, message) => {
    const folder = writeFolder({ 'src/pages/a.vue': page('a'), ...files })
    expect(run('', ['generate', folder])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    })
    expect(fs.existsSync(path.join(folder, 'dist'))).toBe(false)
  })
})

describe('dev', () => {
  browserTest('serves a new site, shows an error, and reloads', async ({ page: tab, problems }) => {
    const folder = path.join(writeFolder({}), 'site')
    expect(run('', ['init', folder]).status).toBe(0)
    await tab.goto(`http://localhost:${await startDev(folder)}/`)
    await tab.click('button')
    await expectText(tab, 'h1, button', 'Hello, world!|Count: 2')

    const index = path.join(folder, 'src/pages/index.vue')
    fs.writeFileSync(index, '<template><b></template>')
    await tab.getByText(/src\/pages\/index\.vue:1:.*<template><b>/s).waitFor()
    fs.writeFileSync(index, page('Mended'))
    await tab.getByText('Mended').waitFor()
    expect(problems.splice(0).filter((problem) => !problem.includes('status of 500'))).toEqual([])
  })

  test('serves only pages and public files, and only to localhost', async () => {
    const port = await startDev(
      writeFolder({ 'src/pages/a b.vue': page('a'), 'public/x.txt': '', 'data/index.json': '{}' }),
    )
    const paths = [
      '/a%20b/?q',
      '/x.txt',
      '/data/index.json',
      '/../data/index.json',
      '/%2e%2e/data/index.json',
    ]
    expect(await Promise.all(paths.map((path) => statusOf({ port, path })))).toEqual([
      200, 200, 404, 404, 404,
    ])
    expect(await statusOf({ port, path: '/x.txt', headers: { host: 'other.test' } })).toBe(403)
  })
})
