import { answerTags, createJob, type JobOptions } from './job.js'
import { native, type Outputs, Task } from './native.js'
import { type Details, toSfcResult } from './result.js'
import type { BatchFile, BatchOptions, SfcResult } from './types.js'
import { describe, isObject, sourceText, validateBatch } from './validate.js'

// Files cross in chunks: large enough to share the cost of a promise, small enough never to hold
// the event loop.
const CHUNK_FILES = 64
const CHUNK_CHARACTERS = 320 * 1024
/** Each thread has chunks waiting, so that it compiles while this thread converts. */
const CHUNKS_PER_THREAD = 3

interface Files {
  filenames: string[]
  sources: (string | undefined)[]
}

type ToResult<Result> = (...parts: Parameters<typeof toSfcResult>) => Result

interface Batch<Result = unknown> extends Files {
  task: Task
  toResult: ToResult<Result>
  options: JobOptions
  threads: number
  results: Result[]
  /** The first file that is in no chunk yet. */
  next: number
}

function listFiles(files: readonly BatchFile[]): Files {
  if (!Array.isArray(files))
    throw new TypeError(`The files must be an array, not ${describe(files)}.`)
  const listed: Files = { filenames: [], sources: [] }
  for (let index = 0; index < files.length; index++) {
    const file: unknown = files[index]
    const [filename, source] = isObject(file) ? [file.filename, file.source] : [file]
    if (typeof filename !== 'string' || (source !== undefined && typeof source !== 'string'))
      throw new TypeError(
        `files[${index}] must be a path or { filename, source }, not ${describe(file)}.`,
      )
    listed.filenames.push(filename)
    listed.sources.push(source)
  }
  return listed
}

function takeChunk(batch: Batch): Files {
  const start = batch.next
  // Chunks shrink towards the end, so that the threads finish together.
  const most = Math.min(
    CHUNK_FILES,
    Math.ceil((batch.sources.length - start) / (batch.threads * CHUNKS_PER_THREAD)),
  )
  const sources: Files['sources'] = []
  for (let characters = 0; sources.length < most && characters < CHUNK_CHARACTERS;) {
    const source = batch.sources[batch.next++]
    sources.push(source && sourceText(source))
    characters += source?.length ?? 0
  }
  return { filenames: batch.filenames.slice(start, batch.next), sources }
}

function run(
  task: Task,
  options: JobOptions,
  { filenames, sources }: Files,
  threads: number,
): Promise<Outputs> {
  return native.runInBackground(createJob(task, undefined, options), filenames, sources, threads)
}

function addResults(
  batch: Batch,
  start: number,
  { filenames, sources }: Files,
  outputs: Outputs,
): void {
  const [codes, mappings, json] = outputs
  const { scopeId } = batch.options
  const details: Details[] = JSON.parse(json)
  for (let at = 0; at < codes.length; at++) {
    const map = mappings[at] ?? null
    batch.results[start + at] = batch.toResult(
      codes[at]!,
      map,
      details[at],
      filenames[at]!,
      sources[at],
      scopeId,
    )
  }
}

/** Keeps one chunk in flight until no file is left. */
async function runLane(batch: Batch): Promise<void> {
  while (batch.next < batch.sources.length) {
    const start = batch.next
    const chunk = takeChunk(batch)
    let { options } = batch
    if (typeof options.isCustomElement === 'function') {
      const [, , listed] = await run(Task.Tags, options, chunk, batch.threads)
      options = answerTags(options, JSON.parse(listed))
    }
    addResults(batch, start, chunk, await run(batch.task, options, chunk, batch.threads))
  }
}

/**
 * Compiles components on Rust threads, off the event loop. The results are in the order of `files`.
 */
export async function compileSfcBatch(
  files: readonly BatchFile[],
  options: BatchOptions = {},
): Promise<SfcResult[]> {
  const { threads, ...shared } = validateBatch(options)
  return runBatch(Task.Module, files, shared, threads, toSfcResult)
}

export async function runBatch<Result>(
  task: Task,
  files: readonly BatchFile[],
  options: JobOptions,
  threads: number = native.defaultThreads(),
  toResult: ToResult<Result>,
): Promise<Result[]> {
  const { filenames, sources } = listFiles(files)
  const results = Array.from<Result>({ length: filenames.length })
  const batch: Batch<Result> = {
    task,
    toResult,
    filenames,
    sources,
    options,
    threads,
    results,
    next: 0,
  }
  const pool = new native.PoolHandle(threads)
  native.refreshTypes()
  try {
    await Promise.all(Array.from({ length: threads * CHUNKS_PER_THREAD }, () => runLane(batch)))
  } finally {
    // After a failure, the other lanes stop too.
    batch.next = sources.length
    pool.release()
  }
  return results
}
