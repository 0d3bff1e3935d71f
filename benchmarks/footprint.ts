// What Vivace costs beside speed: memory and pauses in a large batch, the time to start, and the
// size of the binary.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import type { BatchReport } from './large-batch.js'
import { median, printTable } from './measure.js'

const FIRST_COMPILE = `import { compileSfc } from 'vivace'
compileSfc('<script setup lang="ts">defineProps<{ n: number }>()</script><template><p>{{ n }}</p></template>')`

const node = (...args: string[]): string =>
  execFileSync(process.execPath, args, { encoding: 'utf8' })

function timeToRun(script: string): number {
  const start = performance.now()
  node('--input-type=module', '--eval', script)
  return performance.now() - start
}

export function benchmarkFootprint(rounds: number): void {
  const rows = [1_500, 5_000, 15_000].map((count) => {
    const run = (): BatchReport =>
      JSON.parse(node(path.join(import.meta.dirname, 'large-batch.js'), String(count)))
    const reports = Array.from({ length: rounds }, run)
    const all = (key: keyof BatchReport): number[] => reports.map((report) => report[key])
    return [
      count.toLocaleString('en'),
      `${median(all('milliseconds')).toFixed(0)} ms`,
      `${Math.max(...all('peakMegabytes')).toFixed(0)} MB`,
      `${Math.max(...all('longestHold')).toFixed(0)} ms`,
    ]
  })
  printTable(
    'One batch in a new process',
    ['components', 'time', 'peak memory', 'longest hold of the event loop'],
    rows,
  )

  const startUp = median(
    Array.from({ length: 5 * rounds }, () => timeToRun(FIRST_COMPILE) - timeToRun('')),
  )
  console.log(
    `\nImporting the package and compiling a first component adds ${startUp.toFixed(0)} ms to an empty process.`,
  )
  console.log(`The binary is ${(fs.statSync('vivace.node').size / 1e6).toFixed(1)} MB.`)
}
