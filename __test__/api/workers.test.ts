// Worker threads that load the addon and end, in a process of their own, where a crash fails only
// one test.
import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { temporaryFolder } from '../support/index.js'

const component = (index: number) => `<script setup lang="ts">
import type { Props } from './props'
defineProps<Props>()
</script>
<template>${`<p :title="open + ${index}" />`.repeat(40)}</template>`

const FILES = {
  'props.ts': 'export interface Props { open?: boolean }',
  ...Object.fromEntries(
    Array.from({ length: 60 }, (_, index) => [`C${index}.vue`, component(index)]),
  ),
  // Starts each kind of work, says so, and then ends as it is told.
  'worker.cjs': `
    const { parentPort, workerData: { work, ending } } = require('node:worker_threads')
    const done = require('./work.cjs')[work]()
    parentPort.postMessage('started')
    if (ending === 'exit') process.exit()
    if (ending === 'throw') throw new Error('planned')
    done.then(() => parentPort.postMessage('finished'))`,
  'work.cjs': `
    const assert = require('node:assert')
    const { compileSfc, compileSfcBatch } = require('vivace')
    const native = require(require.resolve('vivace').replace(/dist.index.js$/, 'vivace.node'))
    const files = Array.from({ length: 60 }, (_, index) => require.resolve('./C' + index + '.vue'))
    const check = ({ code }) => assert.match(code, /open: { type: Boolean/)
    exports.load = async () => {}
    exports.compile = async () => check(compileSfc(require('node:fs').readFileSync(files[0], 'utf8'), { filename: files[0] }))
    exports.batch = async () => (await compileSfcBatch(files, { threads: 1 + (require('node:worker_threads').threadId % 3) })).forEach(check)
    exports.precompile = async () => {
      const cache = new native.PrecompileCache(files.map((file) => [0, file, undefined, undefined, 0, undefined]), false)
      const [one, other] = await Promise.all([cache.fill(2), cache.fill(2)])
      assert.equal(one + other, files.length)
    }
    exports.scan = async () => assert.equal((await native.findFiles(__dirname, ['*.vue'], [], 2)).length, files.length)
    exports.all = () => Promise.all([exports.batch(), exports.precompile(), exports.scan(), exports.compile()])`,
}

const PRELUDE = `
  import { createRequire } from 'node:module'
  import { Worker } from 'node:worker_threads'
  const here = () => createRequire(import.meta.url)('./work.cjs')
  const start = (work, ending) => new Worker('./worker.cjs', { workerData: { work, ending } })
  const run = (work, ending) => new Promise((resolve, reject) => {
    let last
    const worker = start(work, ending)
    worker.on('message', (message) => { last = message; if (ending === 'terminate') worker.terminate() })
    worker.on('error', (error) => error.message === 'planned' || reject(error))
    worker.on('exit', () => (ending || last === 'finished' ? resolve() : reject(new Error('The work was lost.'))))
  })`

function expectSurvival(script: string): void {
  const cwd = temporaryFolder({ ...FILES, 'main.mjs': `${PRELUDE}\n${script}` }, { packages: true })
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, ['main.mjs'], {
    cwd,
    encoding: 'utf8',
    timeout: 100_000,
  })
  expect({ stdout, stderr, status, signal }).toEqual({
    stdout: 'alive\n',
    stderr: '',
    status: 0,
    signal: null,
  })
}

// A new thread often gets the id of one that has ended, which is what an allocator goes by.
test.each(['load', 'compile', 'batch', 'precompile', 'scan'])(
  'workers follow one another, and the main thread comes last: %s',
  (work) => {
    expectSurvival(`
    for (let round = 0; round < 4; round++) await run('${work}')
    await here().all()
    console.log('alive')`)
  },
)

test.each(['terminate', 'exit', 'throw'])(
  'workers end by %s with work in flight, beside others that finish',
  (ending) => {
    expectSurvival(`
    for (let round = 0; round < 3; round++) await run('all', '${ending}')
    await Promise.all([run('all', '${ending}'), run('all'), run('all', '${ending}'), here().all()])
    console.log('alive')`)
  },
)

test('the process may exit while its workers and its main thread have work in flight', () => {
  expectSurvival(`
    await run('load')
    await Promise.all([start('all'), start('all')].map((worker) => new Promise((resolve) => worker.once('message', resolve))))
    here().all()
    console.log('alive')
    process.exit()`)
})
