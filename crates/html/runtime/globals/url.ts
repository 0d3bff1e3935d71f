// `URL`, over the parser in `src/engine/web.rs`.
import { host } from '../native.js'
import { link, toText, URLSearchParams } from './url-search-params.js'

const WRITABLE_PARTS = [
  'href',
  'protocol',
  'username',
  'password',
  'host',
  'hostname',
  'port',
  'pathname',
  'search',
  'hash',
] as const

type Part = (typeof WRITABLE_PARTS)[number]
type Parts = Record<Part | 'origin', string>

const parse = (input: unknown, base: unknown): Parts | null =>
  JSON.parse(
    base === undefined
      ? host('parseUrl', toText(input))
      : host('parseUrl', toText(input), toText(base)),
  )

function valid(parts: Parts | null, input: unknown): Parts {
  if (parts) return parts
  throw Object.assign(new TypeError('Invalid URL'), { code: 'ERR_INVALID_URL', input })
}

export class URL {
  #parts: Parts
  #params: URLSearchParams | undefined

  static {
    for (const part of WRITABLE_PARTS) {
      Object.defineProperty(this.prototype, part, {
        enumerable: true,
        configurable: true,
        get(this: URL) {
          return this.#parts[part]
        },
        set(this: URL, value: unknown) {
          this.#change(part, toText(value))
          if (this.#params && (part === 'href' || part === 'search')) this.#link(this.#params)
        },
      })
    }
  }

  static canParse(input: unknown, base?: unknown): boolean {
    return parse(input, base) !== null
  }

  static parse(input: unknown, base?: unknown): URL | null {
    return URL.canParse(input, base) ? new URL(input, base) : null
  }

  constructor(input: unknown, base?: unknown) {
    this.#parts = valid(parse(input, base), input)
  }

  #change(part: Part, value: string): void {
    this.#parts = valid(JSON.parse(host('changeUrl', this.#parts.href, part, value)), value)
  }

  #link(params: URLSearchParams): URLSearchParams {
    link(params, this.#parts.search, () => this.#change('search', params.toString()))
    return params
  }

  get origin(): string {
    return this.#parts.origin
  }

  get searchParams(): URLSearchParams {
    return (this.#params ??= this.#link(new URLSearchParams()))
  }

  get [Symbol.toStringTag](): string {
    return 'URL'
  }

  toString(): string {
    return this.#parts.href
  }

  toJSON(): string {
    return this.#parts.href
  }
}
