// The watchers of Vite and Rollup drop a save that comes within 50 ms of the last, as a formatter's
// often does.
import fs from 'node:fs'
import type { ViteDevServer } from 'vite'

/** A little longer than that. */
export const WATCHER_THROTTLE_MS = 75

function contentOf(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'latin1')
  } catch {
    return undefined
  }
}

export class MissedSaves {
  #timers = new Map<string, NodeJS.Timeout>()

  /**
   * Call it when a file has changed. If the file changes again without a word, the watcher is made
   * to say so.
   */
  recheck(file: string, watcher: ViteDevServer['watcher']): void {
    const before = contentOf(file)
    const look = (): void => {
      this.#timers.delete(file)
      const now = contentOf(file)
      if (now !== undefined && now !== before) watcher.emit('change', file)
    }
    clearTimeout(this.#timers.get(file))
    this.#timers.set(file, setTimeout(look, WATCHER_THROTTLE_MS).unref())
  }
}
