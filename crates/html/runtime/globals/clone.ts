/** For plain data, dates, patterns, maps and sets. Other built-in objects are an error. */
export function structuredClone(root: unknown): unknown {
  const copies = new Map<object, unknown>()
  const remember = <T>(value: object, copy: T): T => (copies.set(value, copy), copy)

  function clone(value: unknown): unknown {
    if (typeof value === 'function' || typeof value === 'symbol')
      throw new TypeError(`structuredClone() cannot copy a ${typeof value}.`)
    if (typeof value !== 'object' || value === null) return value
    if (copies.has(value)) return copies.get(value)
    if (value instanceof Date) return remember(value, new Date(value))
    if (value instanceof RegExp) return remember(value, new RegExp(value))
    if (value instanceof Map) {
      const copy = remember(value, new Map())
      for (const [key, item] of value) copy.set(clone(key), clone(item))
      return copy
    }
    if (value instanceof Set) {
      const copy = remember(value, new Set())
      for (const item of value) copy.add(clone(item))
      return copy
    }
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1)
    if (kind !== 'Object' && kind !== 'Array')
      throw new TypeError(`structuredClone() cannot copy a ${kind} in vivace-html.`)
    const copy = remember(value, Array.isArray(value) ? value.slice() : {})
    const open = { writable: true, enumerable: true, configurable: true }
    for (const [key, item] of Object.entries(value))
      Object.defineProperty(copy, key, { ...open, value: clone(item) })
    return copy
  }
  return clone(root)
}
