// Real components through each compiler, one call at a time and on all threads.
import assert from 'node:assert'
import os from 'node:os'
import type { SfcOptions } from 'vivace'
import { componentsOf, PACKAGES } from '../scripts/corpus.js'
import { official, vivace, vize } from './engines.js'
import { type Comparison, measure } from './measure.js'

export const THREADS = Math.min(os.availableParallelism(), 16)

export const TARGETS: Record<string, SfcOptions> = {
  Production: { isProduction: true },
  'Development with source maps': { sourceMap: true },
  'Server-side rendering': { isProduction: true, ssr: true },
}

export async function benchmarkCompilers(target: string, rounds: number): Promise<Comparison> {
  const engines = [official, vize, vivace].map((create) => create(TARGETS[target]!, THREADS))
  try {
    // An engine that gives up on a file would look fast.
    const components = PACKAGES.flatMap(componentsOf).filter((component) =>
      engines.every((engine) => engine.compile(component)),
    )
    const tasks = engines.flatMap(({ name, compile, compileAll }) => [
      [`${name}, one thread`, () => components.forEach(compile)],
      [
        `${name}, ${THREADS} threads`,
        async () => assert.equal(await compileAll(components), components.length),
      ],
    ])
    const megabytes =
      components.reduce((sum, { source }) => sum + Buffer.byteLength(source), 0) / 1e6
    const title = `${target}: ${components.length.toLocaleString('en')} components, ${megabytes.toFixed(1)} MB`
    return await measure(title, Object.fromEntries(tasks), rounds)
  } finally {
    await Promise.all(engines.map((engine) => engine.close?.()))
  }
}
