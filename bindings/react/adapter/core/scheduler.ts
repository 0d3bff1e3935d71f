// Runs what a change of state causes in one microtask, in Vue's order: watchers, renders (parents
// first), then post watchers and hooks. React commits synchronously in between, so that `nextTick`
// resolves with the DOM up to date.
import { flushSync } from 'react-dom'
import { watchFocus } from '../dom/focus'
import { callWithErrorHandling, handleError } from './errors'
import type { Instance } from './instance'

export interface Job {
  (): void
  instance?: Instance | null
  isRender?: boolean
}

const RECURSION_LIMIT = 100

/** Watchers and renders. The next to run is last. */
const queue: Job[] = []
const queued = new Set<Job>()
let isSorted = true
/** Components that are due to render, which one commit takes together. */
const batch = new Set<Instance>()
const commitJobs = new Set<Job>()
const refJobs: Job[] = []
const postJobs = new Set<Job>()
const runCounts = new Map<Job, number>()
let flushing: Promise<void> | undefined
let isFlushingPost = false

/** Whether what React renders now is sure to be committed at once. */
export let isSyncRender = false

export function setSyncRender(value: boolean): void {
  isSyncRender = value
}

export function nextTick(): Promise<void>
export function nextTick<This, T>(this: This, callback: (this: This) => T): Promise<Awaited<T>>
export function nextTick(this: unknown, callback?: () => unknown): Promise<unknown> {
  const tick = flushing ?? Promise.resolve()
  return callback ? tick.then(() => callback.call(this)) : tick
}

export function queueFlush(): void {
  flushing ??= Promise.resolve().then(flush)
}

export function queueJob(job: Job): void {
  if (job.instance && !job.instance.rerender) return park(job.instance, job, queueJob)
  if (queued.has(job)) return
  queued.add(job)
  queue.unshift(job)
  isSorted = false
  queueFlush()
}

/** Queues a hook or post watcher. In a pending `<Suspense>` it waits until the content shows. */
export function queuePostJob(job: Job): void {
  const { instance } = job
  if (instance && !instance.rerender) return park(instance, job, queuePostJob)
  if (instance?.suspense?.isPending) instance.suspense.effects.add(job)
  else postJobs.add(job)
  queueFlush()
}

export function queuePostFlushCb(callbacks: Job | Job[]): void {
  for (const callback of [callbacks].flat()) queuePostJob(callback)
}

export function queueEffect(instance: Instance | null, run: () => void): void {
  queuePostJob(Object.assign(run, { instance }))
}

/** Queues work on the DOM that React has just committed. A job that is queued again goes last. */
export function queueCommitJob(job: Job): void {
  commitJobs.delete(job)
  commitJobs.add(job)
  queueFlush()
}

/** Queues a hook from inside React's commit, behind the work that Vue does during its patch. */
export function queueCommitEffect(instance: Instance, run: () => void): void {
  queueCommitJob(() => queueEffect(instance, run))
}

/** Template refs are set just ahead of the hooks, so that what watches them runs after those. */
export function queueRefJob(job: Job): void {
  refJobs.push(job)
  queueFlush()
}

export function addToBatch(instance: Instance): void {
  batch.add(instance)
}

function park(instance: Instance, job: Job, requeue: (job: Job) => void): void {
  instance.parked.add(() => requeue(job))
}

export function unpark(instance: Instance, rerender: () => void): void {
  instance.rerender = rerender
  for (const requeue of instance.parked) requeue()
  instance.parked.clear()
}

function run(job: Job): void {
  const count = (runCounts.get(job) ?? 0) + 1
  runCounts.set(job, count)
  if (count <= RECURSION_LIMIT) return callWithErrorHandling(job, job.instance, 'scheduler flush')
  const message = 'Maximum recursive updates exceeded: an effect keeps changing its own sources.'
  handleError(new Error(message), job.instance, 'scheduler flush')
}

/** Runs the watchers of a component that has just got new props, ahead of its render. */
export function flushWatchersOf(instance: Instance): void {
  for (const job of queued) {
    if (job.instance !== instance || job.isRender) continue
    queued.delete(job)
    run(job)
  }
}

/** Lets React render and commit the batch, and whatever `update` asks of it. */
export function commit(update?: () => void): void {
  const instances = [...batch]
  const wasSyncRender = isSyncRender
  const settleFocus = instances.length ? watchFocus() : undefined
  batch.clear()
  isSyncRender = true
  try {
    flushSync(() => {
      update?.()
      for (const instance of instances) instance.rerender?.()
    })
  } finally {
    isSyncRender = wasSyncRender
  }
  settleFocus?.()
  flushCommitJobs()
}

function flushCommitJobs(): void {
  for (const job of commitJobs) {
    commitJobs.delete(job)
    callWithErrorHandling(job, job.instance, 'scheduler flush')
  }
}

export function flushPostJobs(): void {
  if (isFlushingPost) return
  isFlushingPost = true
  try {
    // Jobs that these queue wait for the renders that these cause.
    for (const job of [...refJobs.splice(0), ...postJobs]) {
      postJobs.delete(job)
      run(job)
    }
  } finally {
    isFlushingPost = false
  }
}

function rank(job: Job): number {
  return job.instance ? job.instance.uid * 2 + (job.isRender ? 1 : 0) : -1
}

function hasAncestorInBatch(job: Job): boolean {
  for (let above = job.instance?.parent; above; above = above.parent) {
    if (batch.has(above)) return true
  }
  return false
}

function flushQueue(): void {
  while (queue.length) {
    if (!isSorted) queue.sort((a, b) => rank(b) - rank(a))
    isSorted = true
    const job = queue.at(-1)!
    // The parent's render may remove the watcher's component, and then the watcher must not run.
    if (!job.isRender && hasAncestorInBatch(job)) {
      commit()
      continue
    }
    queue.pop()
    if (queued.delete(job)) run(job)
  }
}

function flush(): void {
  try {
    // A commit outside a flush, which React made for its own reasons, leaves its jobs to this one.
    flushCommitJobs()
    do {
      do {
        flushQueue()
        commit()
      } while (queue.length)
      flushPostJobs()
    } while (queue.length || postJobs.size || commitJobs.size || refJobs.length)
  } finally {
    flushing = undefined
    runCounts.clear()
  }
}
