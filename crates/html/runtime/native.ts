// The boundary with Rust. `src/quickjs/callbacks.rs` has the functions, and `src/engine` the
// operations of the host.

interface Operations {
  log: [line: string]
  resolve: [specifier: string, importer: string]
  read: [path: string]
  compileTemplate: [template: string, options: string]
  loaded: [volatility: 'volatile' | 'steady']
  rendered: [html: string, teleports: string, extra: string]
  needsInstance: [path: string]
  needsAllInstances: []
  failed: [message: string, stack: string, component: string]
  parseUrl: [input: string] | [input: string, base: string]
  changeUrl: [href: string, part: string, value: string]
  parseQuery: [query: string]
  encodeQueryPart: [text: string]
  decodeUtf8: [bytes: string]
  compare: [
    left: string,
    right: string,
    locale: string,
    sensitivity: string,
    numeric: string,
    caseFirst: string,
  ]
}

export type Module = Record<string, unknown>

interface Native {
  host: <Name extends keyof Operations>(name: Name, ...values: Operations[Name]) => string
  escapeHtml: (text: string) => string
  /** Runs a script, whose stack frames get `path`. */
  evaluate: (code: string, path: string) => unknown
  importModule: (path: string) => Promise<Module>
  random: () => number
}

export const native = Reflect.get(globalThis, '__native') as Native
Reflect.deleteProperty(globalThis, '__native')

export const { host } = native

/** Adds properties as built-ins have them: hidden from `for...in`, and open to change. */
export function define(target: object, properties: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(properties))
    Object.defineProperty(target, name, { value, writable: true, configurable: true })
}
