// Compiles the project's components on Rust threads, before the bundler asks for them.
import fs from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { createJob, settleJob } from '../job.js'
import { type Job, native, type Output, type PrecompileCache, Task } from '../native.js'
import { validateSfc } from '../validate.js'
import type { Project, Settings } from './project.js'
import { findComponents } from './scan.js'

/** A dev server answers requests between two such runs of files. */
const FILES_AT_A_TIME = 500

const plural = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`

/** One for each target. */
export class Precompiler {
  #project: Project
  #cache: PrecompileCache | undefined
  #stopped = false
  #finished: Promise<void>

  constructor(project: Project, ssr: boolean) {
    this.#project = project
    this.#finished = this.#run(project, ssr).catch((error: unknown) =>
      project.log('warn', `pre-compilation stopped, so files compile on demand: ${String(error)}`),
    )
  }

  take(text: string, settings: Settings): Output | undefined {
    const options = { ...settings, transpiler: this.#project.transpiler }
    return this.#cache?.take(settleJob(Task.Body, text, options)) ?? undefined
  }

  /** Drops every result, and resolves when the threads are idle. */
  async stop(): Promise<void> {
    this.#stopped = true
    this.#cache?.clear()
    this.#cache = undefined
    await this.#finished
  }

  async #run(project: Project, ssr: boolean): Promise<void> {
    const start = performance.now()
    const threads = native.defaultThreads()
    const jobs = await jobsFor(project, await findComponents(project, threads), ssr)
    if (!this.#stopped)
      this.#cache = new native.PrecompileCache(jobs, project.idGenerator === 'filepath-source')
    const counts = await Promise.all(
      Array.from({ length: threads }, () => this.#cache?.fill(threads) ?? 0),
    )
    const count = counts.reduce((sum, more) => sum + more)
    const amount = (count < jobs.length ? `${count} of ` : '') + plural(jobs.length, 'file')
    const time = Math.round(performance.now() - start)
    project.log('info', `pre-compiled ${amount} in ${time} ms on ${plural(threads, 'thread')}`)
  }
}

async function jobsFor(project: Project, files: string[], ssr: boolean): Promise<Job[]> {
  // Once for all files. Only an id that a function made can be wrong for one of them.
  if (files[0]) validateSfc(project.settings(files[0], 'id', ssr))
  const jobs: Job[] = []
  for (const filename of files) {
    jobs.push(jobFor(project, filename, ssr))
    if (project.isDevServer && jobs.length % FILES_AT_A_TIME === 0) await setImmediate()
  }
  return jobs
}

/** It takes no tag for a custom element, so a file that has one will compile on demand. */
function jobFor(project: Project, filename: string, ssr: boolean): Job {
  const settings = project.settings(filename, idFor(project, filename), ssr)
  return createJob(Task.Body, undefined, { ...settings, transpiler: project.transpiler })
}

/**
 * The cache reads the file, and adds its text to an id that needs it. Only a function needs the
 * text here.
 */
function idFor(project: Project, filename: string): string {
  const generator = project.idGenerator
  if (generator === 'filepath-source') return project.relative(filename)
  if (generator === 'filepath') return project.componentId(filename, '')
  return validateSfc({ scopeId: project.componentId(filename, fs.readFileSync(filename, 'utf8')) })
    .scopeId!
}
