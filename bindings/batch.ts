import { answerTags, createJob, forFile, type JobOptions } from './job.js'
import { type Job, native, type Output, Task } from './native.js'
import { toSfcResult } from './result.js'
import type { BatchFile, BatchOptions, SfcResult } from './types.js'
import { describe, isObject, sourceText, validateBatch } from './validate.js'

// Files cross in chunks: large enough to share the cost of a promise, small enough never to hold the event loop.
const CHUNK_FILES = 64
const CHUNK_CHARACTERS = 320 * 1024
/** Each thread has chunks waiting, so that it compiles while this thread converts. */
const CHUNKS_PER_THREAD = 3

export interface Input {
  job: Job
  /** What the job was made from, which may lack its file's name. */
  options: JobOptions
}

async function runChunk(inputs: Input[], threads: number): Promise<Output[]> {
  const jobs = inputs.map((input) => input.job)
  if (typeof inputs[0]?.options.isCustomElement !== 'function') return native.runInBackground(jobs, threads)
  const tags = await native.runInBackground(jobs.map(([, ...rest]): Job => [Task.Tags, ...rest]), threads)
  const answered = inputs.map(({ job: [task, filename, source], options }, index) =>
    forFile(createJob(task, source, answerTags(options, tags[index]!)), filename, source),
  )
  return native.runInBackground(answered, threads)
}

/**
 * Takes `count` inputs from `inputAt` as the threads become free, and hands each one's output to `done`.
 * An index for which there is no input is skipped.
 */
export async function runBatch<T extends Input>(
  { count, threads }: { count: number; threads: number },
  inputAt: (index: number) => T | undefined,
  done: (output: Output, input: T) => void,
): Promise<void> {
  const lanes = threads * CHUNKS_PER_THREAD
  let next = 0
  async function lane(): Promise<void> {
    while (next < count) {
      // Chunks shrink towards the end, so that the threads finish together.
      const most = Math.min(CHUNK_FILES, Math.ceil((count - next) / lanes))
      const inputs: T[] = []
      for (let characters = 0; next < count && inputs.length < most && characters < CHUNK_CHARACTERS;) {
        const input = inputAt(next++)
        if (input) inputs.push(input)
        characters += input?.job[2]?.length ?? 0
      }
      const outputs = await runChunk(inputs, threads)
      inputs.forEach((input, index) => done(outputs[index]!, input))
    }
  }
  native.refreshTypes()
  try {
    await Promise.all(Array.from({ length: lanes }, lane))
  } finally {
    next = count
  }
}

function isBatchFile(file: unknown): file is BatchFile {
  if (!isObject(file)) return typeof file === 'string'
  return typeof file.filename === 'string' && (file.source === undefined || typeof file.source === 'string')
}

/** Compiles components on Rust threads, off the event loop. The results are in the order of `files`. */
export async function compileSfcBatch(files: readonly BatchFile[], options: BatchOptions = {}): Promise<SfcResult[]> {
  const { threads = native.defaultThreads(), ...shared } = validateBatch(options)
  if (!Array.isArray(files)) throw new TypeError(`The files must be an array, not ${describe(files)}.`)
  const queue: BatchFile[] = Array.from(files, (file: unknown, index) => {
    if (isBatchFile(file)) return file
    throw new TypeError(`files[${index}] must be a path or { filename, source }, not ${describe(file)}.`)
  })
  const results = Array.from<SfcResult>({ length: queue.length })
  const model = createJob(Task.Module, undefined, shared)
  await runBatch(
    { count: queue.length, threads },
    (index) => {
      const file = queue[index]!
      const source = typeof file === 'string' || file.source === undefined ? undefined : sourceText(file.source)
      return { index, job: forFile(model, typeof file === 'string' ? file : file.filename, source), options: shared }
    },
    (output, { index, job }) => (results[index] = toSfcResult(output, job[1], job[2], shared.scopeId)),
  )
  return results
}
