// Modules are evaluated once for many requests. That would show in a top-level
// `const now = Date.now()`, so such a page is loaded again for each.

/**
 * Watches the clock and `Math.random()`, until the function that it returns is called. That tells
 * whether the project's own code read them. What a package reads for itself, such as a seed for its
 * ids, it keeps in Node too.
 */
export function watchForVolatileReads(): () => boolean {
  let isWatching = true
  let wasRead = false
  const note = (): void => {
    if (!isWatching || wasRead) return
    const frames = String(new Error().stack).split('\n')
    wasRead = frames.some((frame) => /[\\/]/.test(frame) && !frame.includes('node_modules'))
  }
  const handler: ProxyHandler<new (...values: unknown[]) => object> = {
    apply(target, self, values) {
      note()
      return Reflect.apply(target, self, values)
    },
    construct(target, values, newTarget) {
      if (values.length === 0) note()
      return Reflect.construct(target, values, newTarget)
    },
  }
  const sources: [owner: object, name: string][] = [
    [Math, 'random'],
    [Date, 'now'],
    [globalThis, 'Date'],
  ]
  const undo = sources.map(([owner, name]) => {
    const original = Reflect.get(owner, name)
    const watched = new Proxy(original, handler)
    Reflect.set(owner, name, watched)
    return () => Reflect.get(owner, name) === watched && Reflect.set(owner, name, original)
  })
  return () => {
    isWatching = false
    for (const restore of undo) restore()
    return wasRead
  }
}
