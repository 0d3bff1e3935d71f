// The compilers, each set up to do the same work: a component to plain JavaScript and CSS.
import { execSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { Worker } from 'node:worker_threads'
import { compileSfc, compileSfcBatch, type SfcOptions } from 'vivace'
import { platformName } from '../bindings/addon.js'
import type { Component } from '../scripts/corpus.js'
import { officialCompiler, SCOPE_ID } from './official.js'

export const VIZE_VERSION = '0.715.0'

export interface Engine {
  name: string
  /** Whether the component compiled. */
  compile(component: Component): boolean
  /** Compiles on all threads, and returns how many results came back. */
  compileAll(components: Component[]): Promise<number>
  close?(): Promise<unknown>
}

export function vivace(options: SfcOptions, threads: number): Engine {
  return {
    name: 'Vivace',
    compile: ({ filename, source }) =>
      compileSfc(source, { ...options, filename, scopeId: SCOPE_ID }).errors.length === 0,
    compileAll: async (components) =>
      (await compileSfcBatch(components, { ...options, scopeId: SCOPE_ID, threads })).length,
  }
}

const FILES_PER_MESSAGE = 16

/** Its workers outlive a run, so that neither their start nor their warm-up is timed. */
export function official(options: SfcOptions, threads: number): Engine {
  const compile = officialCompiler(options)
  const workers = Array.from(
    { length: threads },
    () => new Worker(new URL('official.js', import.meta.url), { workerData: options }),
  )
  return {
    name: '@vue/compiler-sfc',
    compile: (component) => compile(component).kind === 'compiled',
    async compileAll(components) {
      let [next, done] = [0, 0]
      const feed = async (worker: Worker): Promise<void> => {
        while (next < components.length) {
          worker.postMessage(components.slice(next, (next += FILES_PER_MESSAGE)))
          const [results] = await once(worker, 'message')
          done += results.length
        }
      }
      await Promise.all(workers.map(feed))
      return done
    },
    close: () => Promise.all(workers.map((worker) => worker.terminate())),
  }
}

interface Vize {
  compileSfc(source: string, options: object): { errors: unknown[] }
  compileSfcBatchWithResults(
    files: { path: string; source: string }[],
    options: object,
  ): { results: unknown[] }
}

/**
 * Its binary is too large to make everyone install it, and on Node 20 npm skips that package unless
 * it is named.
 */
function installVize(): Vize {
  const cwd = path.resolve('.cache', `vize-${VIZE_VERSION}`)
  if (!fs.existsSync(path.join(cwd, 'package-lock.json'))) {
    fs.mkdirSync(cwd, { recursive: true })
    fs.writeFileSync(path.join(cwd, 'package.json'), '{}')
    const packages = ['native', `native-${platformName()}`].map(
      (name) => `@vizejs/${name}@${VIZE_VERSION}`,
    )
    execSync(`npm install --loglevel=error --ignore-scripts ${packages.join(' ')}`, {
      cwd,
      stdio: 'inherit',
    })
  }
  return createRequire(path.join(cwd, 'package.json'))('@vizejs/native')
}

export function vize({ isProduction = false, ...rest }: SfcOptions, threads: number): Engine {
  const native = installVize()
  const options = {
    ...rest,
    scopeId: SCOPE_ID,
    isProd: isProduction,
    inlineTemplate: isProduction,
    templateHoistStatic: true,
    templateCacheHandlers: true,
  }
  return {
    name: 'Vize',
    compile: ({ filename, source }) =>
      native.compileSfc(source, { ...options, filename }).errors.length === 0,
    // Its `compileSfcBatch` skips duplicates and returns no code, which is not the same work.
    async compileAll(components) {
      const files = components.map(({ filename, source }) => ({ path: filename, source }))
      return native.compileSfcBatchWithResults(files, {
        ...options,
        threads,
        includeSourceMap: rest.sourceMap,
      }).results.length
    },
  }
}
