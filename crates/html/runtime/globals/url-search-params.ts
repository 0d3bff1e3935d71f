import { host } from '../native.js'

type Pair = [name: string, value: string]

export const toText = (value: unknown): string => `${value as string}`.toWellFormed()

const parse = (query: string): Pair[] => JSON.parse(host('parseQuery', query.replace(/^\?/, '')))

/** Lets a URL keep its `searchParams` in step: sets their query, and who hears of a change. */
export let link: (params: URLSearchParams, query: string, onChange: () => void) => void

export class URLSearchParams {
  #pairs: Pair[]
  #onChange: (() => void) | undefined

  static {
    link = (params, query, onChange) => {
      params.#pairs = parse(query)
      params.#onChange = onChange
    }
  }

  constructor(init: unknown = '') {
    if (Object(init) !== init) {
      this.#pairs = parse(toText(init ?? ''))
      return
    }
    const source = init as Iterable<Iterable<unknown>>
    const entries = Symbol.iterator in source ? source : Object.entries(source)
    this.#pairs = Array.from(entries as Iterable<Iterable<unknown>>, (entry) => {
      const pair = Array.from(entry, toText)
      if (pair.length !== 2) throw new TypeError('Each parameter needs a name and a value.')
      return pair as Pair
    })
  }

  #replace(pairs: Pair[]): void {
    this.#pairs = pairs
    this.#onChange?.()
  }

  get size(): number {
    return this.#pairs.length
  }

  append(name: unknown, value: unknown): void {
    this.#pairs.push([toText(name), toText(value)])
    this.#onChange?.()
  }

  delete(name: unknown, value?: unknown): void {
    this.#replace(this.#pairs.filter((pair) => !matches(pair, name, value)))
  }

  get(name: unknown): string | null {
    return this.getAll(name)[0] ?? null
  }

  getAll(name: unknown): string[] {
    return this.#pairs.filter((pair) => matches(pair, name)).map(([, value]) => value)
  }

  has(name: unknown, value?: unknown): boolean {
    return this.#pairs.some((pair) => matches(pair, name, value))
  }

  set(name: unknown, value: unknown): void {
    const first = this.#pairs.find((pair) => matches(pair, name))
    if (!first) return this.append(name, value)
    first[1] = toText(value)
    this.#replace(this.#pairs.filter((pair) => pair === first || !matches(pair, name)))
  }

  sort(): void {
    this.#replace(this.#pairs.toSorted(([a], [b]) => Number(a > b) - Number(a < b)))
  }

  forEach(visit: (value: string, name: string, params: this) => void, self?: unknown): void {
    for (const [name, value] of this) visit.call(self, value, name, this)
  }

  *entries(): Generator<Pair> {
    // The list may be replaced between two steps.
    for (let index = 0; index < this.#pairs.length; index++) yield [...this.#pairs[index]!]
  }

  *keys(): Generator<string> {
    for (const [name] of this) yield name
  }

  *values(): Generator<string> {
    for (const [, value] of this) yield value
  }

  [Symbol.iterator](): Generator<Pair> {
    return this.entries()
  }

  get [Symbol.toStringTag](): string {
    return 'URLSearchParams'
  }

  toString(): string {
    const encode = (text: string): string => host('encodeQueryPart', text)
    return this.#pairs.map((pair) => pair.map(encode).join('=')).join('&')
  }
}

const matches = (pair: Pair, name: unknown, value?: unknown): boolean =>
  pair[0] === toText(name) && (value === undefined || pair[1] === toText(value))
