// An island's props as JSON. `browser/decode.ts` reads it.

/** Thrown for a value that only the code that made it can make again. */
export class Unsendable extends Error {}

const tagged = ($type: string, value?: unknown): object => ({ $type, value })

export function encode(value: unknown, seen = new Set<unknown>()): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (value === undefined) return tagged('undefined')
  if (typeof value === 'bigint') return tagged('BigInt', String(value))
  if (typeof value === 'number') {
    return Number.isFinite(value) ? value : tagged('Number', String(value))
  }
  if (typeof value !== 'object') throw new Unsendable(`a ${typeof value}`)
  if (seen.has(value)) throw new Unsendable('an object that contains itself')
  seen.add(value)
  const encoded = encodeObject(value, (inner) => encode(inner, seen))
  seen.delete(value)
  return encoded
}

function encodeObject(value: object, inner: (value: unknown) => unknown): unknown {
  switch (Object.getPrototypeOf(value)) {
    case Array.prototype:
      return Array.from(value as unknown[], inner)
    case Date.prototype:
      return tagged('Date', inner((value as Date).getTime()))
    case Set.prototype:
      return tagged('Set', Array.from(value as Set<unknown>, inner))
    case Map.prototype:
      return tagged('Map', Array.from(value as Map<unknown, unknown>, inner))
    case Object.prototype:
    case null: {
      const entries = Object.entries(value).map(([key, member]) => [key, inner(member)])
      return '$type' in value ? tagged('Object', entries) : Object.fromEntries(entries)
    }
    default:
      throw new Unsendable('an instance of a class')
  }
}
