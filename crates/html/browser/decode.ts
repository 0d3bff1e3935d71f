// The props that JSON has no form for, as `runtime/site/encode.ts` writes them.
import type { Page } from './islands.js'

const CONSTRUCTORS: Record<string, (value: never) => unknown> = {
  undefined: () => undefined,
  BigInt,
  Number,
  Date: (time: number) => new Date(time),
  Set: (values: unknown[]) => new Set(values),
  Map: (entries: [unknown, unknown][]) => new Map(entries),
  Object: Object.fromEntries,
}

function decode(encoded: unknown): unknown {
  if (Array.isArray(encoded)) return encoded.map(decode)
  if (typeof encoded !== 'object' || encoded === null) return encoded
  const { $type, value } = encoded as { $type?: string; value: unknown }
  if ($type) return CONSTRUCTORS[$type]!(decode(value) as never)
  return Object.fromEntries(Object.entries(encoded).map(([key, it]) => [key, decode(it)]))
}

export function withRichProps({ islands }: Page): void {
  for (const island of islands) island.props = decode(island.props) as Record<string, unknown>
}
