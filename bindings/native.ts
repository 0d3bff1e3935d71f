// The addon's interface, mirrored in crates/napi. Only strings and numbers cross it.
import { loadBinary } from './addon.js'

export const Task = {
  Module: 0,
  Body: 1,
  Blocks: 2,
  Tags: 3,
  TemplateTags: 4,
  Template: 5,
  Style: 6,
  PrintScripts: 7,
  Format: 8,
  Lint: 9,
  React: 10,
} as const
export type Task = (typeof Task)[keyof typeof Task]

/** The bits of a job's `mode`. The version of Vue stands above them, as `releases.ts` packs it. */
export const ModeFlag = {
  Production: 1,
  InlineTemplate: 2,
  Ssr: 4,
  Vapor: 8,
  SourceMap: 16,
} as const

/** Without `source` the file is read, and without `id` its name is hashed. `options` is JSON. */
export type Job = [
  task: Task,
  filename: string,
  source: string | undefined,
  id: string | undefined,
  mode: number,
  options: string | undefined,
]

/** `details` is JSON. */
export type Output = [code: string, mappings: string | null, details: string]

/**
 * The same for many files. `mappings` is empty without source maps, and `details` is one JSON
 * array.
 */
export type Outputs = [codes: string[], mappings: (string | null)[], details: string]

/** Results that are compiled ahead of time, and wait in Rust. */
export interface PrecompileCache {
  /**
   * Compiles on one of `threads` threads until no job is left, and resolves to how many that thread
   * did.
   */
  fill(threads: number): Promise<number>
  /**
   * What `run` would give, if the file is here with the same text and options. It is then gone.
   */
  take(job: Job): Output | null
  clear(): void
}

interface Native {
  /**
   * The jobs have no sources. With `hashesSources`, a job's id is the text to hash in front of its
   * source.
   */
  PrecompileCache: new (jobs: Job[], hashesSources: boolean) => PrecompileCache
  /** Until it is released, work on another number of threads does not end these. */
  PoolHandle: new (threads: number) => { release(): void }
  /** The globs and the files are relative to `root`. */
  findFiles(root: string, patterns: string[], ignored: string[], threads: number): Promise<string[]>
  run(...job: Job): Output
  /** Runs the job on each file in turn, on one of `threads` threads. */
  runInBackground(
    job: Job,
    filenames: string[],
    sources: (string | undefined)[],
    threads: number,
  ): Promise<Outputs>
  /** Makes the jobs that follow look again at the type files on disk. `run` does so itself. */
  refreshTypes(): void
  defaultThreads(): number
  /** The table of Vue's changes as JSON, with what the version in `mode` has of them. */
  releases(mode: number): string
  codeFrame(source: string, start: number, end: number): string
  /** The statement that ends a component's module. `ModuleExport` in crates/driver. */
  defaultExport(
    avoidsAssign: boolean,
    renderKey: string | undefined,
    cssModules: string | undefined,
    styles: string | undefined,
    scopeId: string | undefined,
    file: string | undefined,
  ): string
}

export const native = loadBinary() as Native
