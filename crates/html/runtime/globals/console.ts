// A `console` that writes to standard error.
import { host } from '../native.js'

const DEEPEST = 3

/** A value on one line, for people to read. */
export function inspect(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'function') return `[Function ${value.name}]`
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof Error || value instanceof RegExp || value instanceof Date)
    return String(value)
  if (depth === DEEPEST) return '…'
  const inner = (item: unknown): string => inspect(item, depth + 1)
  if (Array.isArray(value) || value instanceof Set || value instanceof Map)
    return `[${Array.from(value as Iterable<unknown>, inner).join(', ')}]`
  const entries = Object.entries(value).map(([key, item]) => `${key}: ${inner(item)}`)
  return `{ ${entries.join(', ')} }`
}

const show = (value: unknown): string => (typeof value === 'string' ? value : inspect(value))

function log(...values: unknown[]): void {
  const [first, ...rest] = values
  // `%c` takes a style, which a log has no use for.
  const fill = (mark: string): string =>
    rest.length === 0 ? mark : mark === '%c' ? (rest.shift(), '') : show(rest.shift())
  const start = typeof first === 'string' ? first.replace(/%[sdifoOjc]/g, fill) : inspect(first)
  host('log', values.length === 0 ? '' : [start, ...rest.map(show)].join(' '))
}

const PRINTING = 'debug dir error group groupCollapsed info log table trace warn'
/** These would count or time across requests, which share nothing. */
const SILENT = 'clear count countReset groupEnd time timeEnd timeLog'

export const console = {
  ...Object.fromEntries(PRINTING.split(' ').map((name) => [name, log])),
  ...Object.fromEntries(SILENT.split(' ').map((name) => [name, () => {}])),
  assert(condition: unknown, ...values: unknown[]): void {
    if (!condition) log('Assertion failed', ...values)
  },
}
