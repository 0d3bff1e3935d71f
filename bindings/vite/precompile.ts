// Compiles the project's components on Rust threads, before Vite asks for them.
import fs from 'node:fs'
import { type Input, runBatch } from '../batch.js'
import { createJob } from '../job.js'
import { native, type Output, Task } from '../native.js'
import { sourceText, validateSfc } from '../validate.js'
import type { Body } from './component.js'
import { toBody } from './native-engine.js'
import type { Project, Settings } from './project.js'

const SCAN = ['**/*.vue']
const IGNORE = ['**/node_modules/**', 'dist/**', '**/.git/**']

interface Prepared extends Input {
  /** The text of the file, as Vite would read it. */
  text: string
  source: string
  options: Settings
  /** A snapshot, because other plugins change options in place. */
  key: string
}

/** One for each target. Each result is handed out once, so that the cache only ever shrinks. */
export class Precompiler {
  #ready = new Map<string, Prepared & { output: Output }>()
  /** The files that Vite has asked for, or that have changed, while the scan is running. */
  #passed: Set<string> | undefined = new Set()
  #stopped = false
  #isServing: boolean
  readonly finished: Promise<void>

  constructor(project: Project, ssr: boolean) {
    this.#isServing = project.options.devServer !== undefined
    this.finished = this.#run(project, ssr)
      .catch((error: unknown) =>
        project.log('warn', `pre-compilation stopped, so files compile on demand: ${String(error)}`),
      )
      .finally(() => (this.#passed = undefined))
  }

  take(source: string, settings: Settings): Body | undefined {
    const entry = this.#ready.get(settings.filename)
    this.forget(settings.filename)
    if (entry?.text !== source || entry.key !== JSON.stringify(settings)) return undefined
    if (entry.options.isCustomElement !== settings.isCustomElement) return undefined
    const body = toBody(entry.output, entry.source, settings)
    // Under a dev server, the files that it read or missed may have changed since.
    const mayBeStale = this.#isServing && body.dependencies.length > 0
    return mayBeStale || body.errors.length > 0 ? undefined : body
  }

  forget(filename: string): void {
    this.#ready.delete(filename)
    this.#passed?.add(filename)
  }

  /** Drops every result, and resolves when the threads are idle. */
  async stop(): Promise<void> {
    this.#stopped = true
    this.#ready.clear()
    await this.finished
  }

  async #run(project: Project, ssr: boolean): Promise<void> {
    const start = performance.now()
    const { root, scanPatterns = SCAN, ignorePatterns = IGNORE } = project.options
    const { glob, globSync } = await import('tinyglobby')
    // A build waits for this anyway, and one call is cheaper than a callback for each folder.
    const found = await (this.#isServing ? glob : globSync)(scanPatterns, {
      cwd: root,
      ignore: ignorePatterns,
      absolute: true,
      expandDirectories: false,
    })
    const files = found.filter((file) => project.isComponent(file))
    const threads = native.defaultThreads()
    const isWanted = (filename: string): boolean => !this.#stopped && !this.#passed?.has(filename)
    let count = 0
    await runBatch(
      { count: files.length, threads },
      (index) => (isWanted(files[index]!) ? prepare(project, files[index]!, ssr) : undefined),
      (output, input) => {
        count++
        if (isWanted(input.options.filename)) this.#ready.set(input.options.filename, { output, ...input })
      },
    )
    const plural = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`
    const amount = (count < files.length ? `${count} of ` : '') + plural(files.length, 'file')
    project.log(
      'info',
      `pre-compiled ${amount} in ${Math.round(performance.now() - start)} ms on ${plural(threads, 'thread')}`,
    )
  }
}

function prepare(project: Project, filename: string, ssr: boolean): Prepared | undefined {
  let text: string
  try {
    text = fs.readFileSync(filename, 'utf8')
  } catch {
    // If anything imports the file, Vite reports this.
    return undefined
  }
  const options = project.settings(filename, text, ssr)
  validateSfc(options)
  const source = sourceText(text)
  return { text, source, job: createJob(Task.Body, source, options), options, key: JSON.stringify(options) }
}
