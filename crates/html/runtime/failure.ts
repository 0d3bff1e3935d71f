// Reports what a script has thrown.
import { inspect } from './globals/console.js'
import { define, host } from './native.js'

/** The last value without a stack that was thrown, and where. */
let last: { value: unknown; stack: string | undefined } | undefined

// `src/module/throws.rs` has each `throw` call this.
define(globalThis, {
  __thrown(value: unknown): unknown {
    if (!(value instanceof Error) && (!last || last.value !== value))
      last = { value, stack: new Error().stack }
    return value
  },
})

// An error from deep in a package should still reach the frame of the component.
Reflect.set(Error, 'stackTraceLimit', 64)

/** Ends the request. `component` is the file to name if the error has no place of its own. */
export function fail(error: unknown, component = ''): void {
  let message = 'Something was thrown that cannot be printed.'
  let stack: unknown
  try {
    if (error instanceof Error) {
      message = String(error)
      stack = error.stack
    } else {
      message = `Uncaught ${inspect(error)}`
      if (last && last.value === error) stack = last.stack
    }
  } finally {
    host('failed', message, typeof stack === 'string' ? stack : '', component)
  }
}
