// Connects the page's registry of components to Vite's client.
import type { ViteHotContext } from 'vite/types/hot.js'
import { createRegistry, type Registry } from '../../bundler/hot/registry.js'

export const RUNTIME_ID = 'virtual:vivace-hot'

/**
 * The server sends it ahead of an update. These components are in it only for what their version
 * tells.
 */
export interface EditNotice {
  timestamp: number
  /** The ids of their modules, as everywhere here. */
  ids: string[]
}

/** The page could not run the component's module in that update. */
export interface FailureNotice {
  timestamp: number
  id: string
}

interface Runtime extends Pick<Registry, 'register'> {
  accept(id: string, hasRun: boolean): void
}

interface Page {
  location?: { reload(): void }
}

/** Its text is sent to the page, so it can use nothing from outside. */
function createRuntime(hot: ViteHotContext | undefined, page: Page, registry: Registry): Runtime {
  const edits = new Map<number, string[]>()
  /** The timestamps of the updates under way. Only Vite 5 runs several at once. */
  const updates = new Set<number>()
  /** The components whose modules did not run in their last update. */
  const failed = new Set<string>()
  const filesWithErrors = new Set<string | undefined>()
  const fileOf = (id?: string): string | undefined => id?.split('?')[0]

  hot?.on('vivace:edit', ({ timestamp, ids }: EditNotice) => {
    // Each instance of the plugin sends its own.
    edits.set(timestamp, [...(edits.get(timestamp) ?? []), ...ids])
    // A browser never tries a failed `import()` again, so a lazy component that was broken needs a
    // new page. One that a failed update imports comes with the next attempt at that update.
    const isMissing = ids.some((id) => !registry.has(id) && filesWithErrors.has(fileOf(id)))
    if (isMissing && failed.size === 0) page.location?.reload()
  })
  hot?.on('vite:error', ({ err }) => void filesWithErrors.add(fileOf(err.id)))
  hot?.on('vite:beforeUpdate', (payload) =>
    payload.updates.forEach(({ timestamp }) => updates.add(timestamp)),
  )
  hot?.on('vite:afterUpdate', (payload) => {
    for (const { timestamp } of payload.updates) {
      updates.delete(timestamp)
      edits.delete(timestamp)
    }
    hot.send('vivace:idle')
  })
  hot?.send('vivace:idle')

  return {
    register: registry.register,

    accept(id, hasRun) {
      // Without an edit of its own, the component is here because something that it imports has
      // changed.
      const isEdit =
        updates.size > 0 && [...updates].every((timestamp) => edits.get(timestamp)?.includes(id))
      if (!isEdit) registry.requireReload(id)
      if (hasRun) {
        failed.delete(id)
        registry.flush(id)
      } else {
        failed.add(id)
        hot?.send('vivace:failed', { id, timestamp: Math.min(...updates) } satisfies FailureNotice)
      }
    },
  }
}

export const runtimeModule = (): string =>
  `export default (${createRuntime})(import.meta.hot, globalThis, (${createRegistry})(globalThis))\n`
