// One batch of real components in a process of its own, so that its peak memory is the batch's.
// Prints JSON.
import { compileSfcBatch } from 'vivace'
import { componentsOf, PACKAGES } from '../scripts/corpus.js'

export interface BatchReport {
  milliseconds: number
  peakMegabytes: number
  /** The longest time between two ticks of a 1 ms timer. */
  longestHold: number
}

const paths = PACKAGES.flatMap(componentsOf).map(({ filename }) => filename)
// A stride gives a small batch the same mix of components as a large one.
const files = Array.from(
  { length: Number(process.argv[2]) },
  (_, index) => paths[(index * 7919) % paths.length]!,
)

const start = performance.now()
let [lastTick, longestHold, peakBytes] = [start, 0, 0]
function tick(): void {
  const now = performance.now()
  longestHold = Math.max(longestHold, now - lastTick)
  lastTick = now
  // The system's own peak starts from that of the parent process.
  peakBytes = Math.max(peakBytes, process.memoryUsage.rss())
}
const timer = setInterval(tick, 1)
await compileSfcBatch(files, { isProduction: true })
tick()
clearInterval(timer)

const report: BatchReport = {
  milliseconds: lastTick - start,
  peakMegabytes: peakBytes / 1e6,
  longestHold,
}
console.log(JSON.stringify(report))
