// Timers fire in their order, but only while the page waits for something, and without the delay.

interface Timer {
  due: number
  run: () => void
  interval: number | undefined
}

type Callback = (...values: unknown[]) => void

const pending = new Map<number, Timer>()
let lastId = 0
let now = 0

function start(callback: Callback, delay: unknown, values: unknown[], repeats: boolean): number {
  if (typeof callback !== 'function') throw new TypeError('A timer needs a function.')
  const wait = Math.max(Number(delay) || 0, 1)
  const run = (): void => callback(...values)
  pending.set(++lastId, { due: now + wait, run, interval: repeats ? wait : undefined })
  return lastId
}

const clear = (id: number): void => void pending.delete(id)

export const timers = {
  setTimeout: (callback: Callback, delay?: unknown, ...values: unknown[]): number =>
    start(callback, delay, values, false),
  setInterval: (callback: Callback, delay?: unknown, ...values: unknown[]): number =>
    start(callback, delay, values, true),
  setImmediate: (callback: Callback, ...values: unknown[]): number =>
    start(callback, 0, values, false),
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: clear,
}

/** Fires the next timer, and tells whether there was one. */
export function fireNextTimer(): boolean {
  let next: [number, Timer] | undefined
  for (const entry of pending) if (!next || entry[1].due < next[1].due) next = entry
  if (!next) return false
  const [id, timer] = next
  now = timer.due
  if (timer.interval === undefined) pending.delete(id)
  else timer.due += timer.interval
  timer.run()
  return true
}
