import { Bench } from 'tinybench'

export interface Timing {
  name: string
  /** The median. */
  milliseconds: number
}

/** Timings of the same work. Ratios are to the first. */
export interface Comparison {
  title: string
  timings: Timing[]
}

export function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

/**
 * Runs each task until V8 has optimised it, then `rounds` times, or for a fifth of a second a round
 * if that is more.
 */
export async function measure(
  title: string,
  tasks: Record<string, () => unknown>,
  rounds: number,
): Promise<Comparison> {
  const bench = new Bench({
    iterations: rounds,
    time: 200 * rounds,
    warmupIterations: Math.min(rounds, 3),
    warmupTime: 100 * rounds,
    throws: true,
  })
  for (const [name, task] of Object.entries(tasks)) bench.add(name, async () => void (await task()))
  const timings = (await bench.run()).map(({ name, result }) => {
    if (result.state !== 'completed') throw new Error(`${name} did not finish.`)
    return { name, milliseconds: result.latency.p50 }
  })
  return { title, timings }
}

export function speedup({ timings }: Comparison, { milliseconds }: Timing): string {
  return `${(timings[0]!.milliseconds / milliseconds).toFixed(1)}x`
}

export function time({ milliseconds }: Timing): string {
  return `${milliseconds.toLocaleString('en', { maximumFractionDigits: milliseconds < 100 ? 1 : 0 })} ms`
}

export function printTable(title: string, header: string[], rows: string[][]): void {
  const lines = [header, header.map((_, index) => (index === 0 ? '---' : '---:')), ...rows]
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`)
}

export function print(comparison: Comparison): void {
  const rows = comparison.timings.map((timing) => [
    timing.name,
    time(timing),
    speedup(comparison, timing),
  ])
  printTable(comparison.title, ['', 'time', 'speed'], rows)
}
