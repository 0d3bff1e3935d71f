// Holds an update back until the page has run the last one. A page that is still fetching modules
// for that would be served from newer files, and their errors would reach it after the update that
// should clear them.
import { setTimeout } from 'node:timers/promises'
import type { Environment } from './environment.js'

/** A page may be closed, or may have been sent nothing after all. */
const TIMEOUT_MS = 1000

export class Backpressure {
  #hasPage = false
  #busy: Promise<void> | undefined
  #release: (() => void) | undefined

  constructor(hot: Environment['hot']) {
    hot.on('vivace:idle', () => {
      this.#hasPage = true
      this.#release?.()
    })
  }

  noteUpdate(): void {
    if (!this.#hasPage) return
    // Until it answers, so that a page that is gone is waited for only once.
    this.#hasPage = false
    const answered = new Promise<void>((resolve) => (this.#release = resolve))
    this.#busy = Promise.race([answered, setTimeout(TIMEOUT_MS, undefined, { ref: false })])
  }

  async whenIdle(): Promise<void> {
    await this.#busy
  }
}
