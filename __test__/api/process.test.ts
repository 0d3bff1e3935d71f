// The built package in processes of its own, where a crash fails one test instead of the whole run.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { ROOT, temporaryFolder } from '../support/index.js'

function node(script: string, { cwd = ROOT, limit = '' } = {}): string {
  const [command, ...args] = limit
    ? ['sh', '-c', `${limit} && exec "$0" -e "$1"`, process.execPath, script]
    : [process.execPath, '-e', script]
  const { stdout, stderr, signal } = spawnSync(command, args, { cwd, encoding: 'utf8' })
  return (stdout + stderr + (signal ?? '')).trim()
}

function packageCopy(files: Record<string, string> = {}): string {
  const folder = temporaryFolder(files)
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(ROOT, name), path.join(folder, name), { recursive: true })
  return folder
}

test('import and require give the same functions', () => {
  const script = `Promise.all([import('vivace'), import('vivace/vite')]).then(([api, vite]) =>
    console.log(api.compileSfc === require('vivace').compileSfc, vite.default === require('vivace/vite'), vite.vivace().name))`
  expect(node(script)).toBe('true true vite:vue')
})

test('a missing binary names the package to install', () => {
  expect(node("require('vivace')", { cwd: packageCopy() })).toMatch(
    new RegExp(
      `the package @vivace/binding-${process.platform}-${process.arch}\\S* is not installed`,
    ),
  )
})

test('the binary is found in a package that npm/ describes', () => {
  const cwd = packageCopy()
  for (const platform of fs.readdirSync(path.join(ROOT, 'npm'))) {
    const manifest = fs.readFileSync(path.join(ROOT, 'npm', platform, 'package.json'), 'utf8')
    const { name, main } = JSON.parse(manifest)
    fs.mkdirSync(path.join(cwd, 'node_modules', name), { recursive: true })
    fs.writeFileSync(path.join(cwd, 'node_modules', name, 'package.json'), manifest)
    fs.symlinkSync(path.join(ROOT, 'vivace.node'), path.join(cwd, 'node_modules', name, main))
  }
  expect(
    node("console.log(require('vivace').compileSfc('<template><p/></template>').errors.length)", {
      cwd,
    }),
  ).toBe('0')
})

test('a binary that does not load gives the system’s reason and the cure', () => {
  const output = node("require('vivace')", {
    cwd: packageCopy({ 'vivace.node': 'not a library'.repeat(20) }),
  })
  expect(output).toMatch(
    /cannot load its native binary .*vivace\.node: .+\nIt is damaged or not for/,
  )
  expect(output).toContain('ERR_DLOPEN_FAILED')
})

const DEEP = `[500, 200000].flatMap((n) => [
  '<template>' + '<p>'.repeat(n) + '</p>'.repeat(n) + '</template>',
  '<template>{{ ' + '['.repeat(n) + ']'.repeat(n) + ' }}</template>',
  '<script setup>f(' + '{a:'.repeat(n) + 1 + '}'.repeat(n) + ')</script>',
  '<template/><style scoped>' + 'a{'.repeat(n) + '}'.repeat(n) + '</style>',
])`
const REPORT =
  "(results) => console.log(results.map(({ errors }) => (errors.length ? 'refused' : 'ok')).join())"
const SINGLE = `(${REPORT})(${DEEP}.map((source) => require('vivace').compileSfc(source)))`

test.each([
  ['the main thread', SINGLE],
  [
    'a worker with a small stack',
    `new (require('worker_threads').Worker)(${JSON.stringify(SINGLE)}, { eval: true, resourceLimits: { stackSizeMb: 0.5 } })`,
  ],
  [
    'a batch',
    `require('vivace').compileSfcBatch(${DEEP}.map((source) => ({ filename: 'A.vue', source }))).then(${REPORT})`,
  ],
])('deep input compiles or is refused on %s', (_, script) => {
  expect(node(script)).toBe('ok,ok,ok,ok,refused,refused,refused,refused')
})

test.runIf(process.platform === 'linux')(
  'it compiles where the large stack cannot be mapped',
  () => {
    const script =
      "console.log(require('vivace').compileSfc('<template>' + '<p>'.repeat(500) + '</p>'.repeat(500) + '</template>').errors.length)"
    expect(node(script, { limit: 'ulimit -d 400000' })).toBe('0')
  },
)

test('a worker may be ended in the middle of a batch', () => {
  const worker = `require('vivace').compileSfcBatch(Array(20000).fill({ filename: 'A.vue', source: '<template><p/></template>' }))
    require('worker_threads').parentPort.postMessage(0)`
  const script = `const worker = new (require('worker_threads').Worker)(${JSON.stringify(worker)}, { eval: true })
    worker.on('message', () => worker.terminate().then(() => require('vivace').compileSfcBatch(['none.vue'])).then(() => console.log('alive')))`
  expect(node(script)).toBe('alive')
})

test('a file of 16 MB compiles, and one over the limit is refused', () => {
  const script = `for (const size of [16, 65]) console.log(require('vivace').compileSfc('<template>' + 'x'.repeat(size << 20) + '</template>').errors[0]?.message)`
  expect(node(script)).toBe('undefined\nThe file is larger than 64 MB.')
})

test.runIf(process.platform === 'linux')(
  'batches that overlap on different numbers of threads each start their threads once',
  () => {
    const script = `const fs = require('fs')
    const files = Array.from({ length: 1000 }, () => ({ filename: 'A.vue', source: '<template><p /></template>' }))
    const nameOf = (id) => { try { return fs.readFileSync('/proc/self/task/' + id + '/comm', 'utf8') } catch { return '' } }
    const seen = new Set()
    const look = () => fs.readdirSync('/proc/self/task').forEach((id) => nameOf(id).startsWith('vivace-') && seen.add(id))
    const isCustomElement = () => (look(), false)
    Promise.all([2, 3].map((threads) => require('vivace').compileSfcBatch(files, { threads, isCustomElement })))
      .then(() => console.log(seen.size))`
    expect(node(script)).toBe('5')
  },
)
