// The part of a page that is decided while it renders: the app's plugins, and its islands.
import { type App, type Component, createSSRApp } from 'vue'
import type { PageContext } from '../page.js'
import { describeIslands, type IslandReport, promote, register, startIslands } from './islands.js'

/** `RenderOptions` in `src/site/mod.rs`. */
interface Options {
  interactive: boolean
  /** The files of the components that must be islands although they have no handlers or state. */
  promoted: string[]
}

interface Report extends IslandReport {
  /** The members of the data that the app's setup file has read. */
  setupReads: string[]
}

const setupReads = new Set<string>()

/** The exports of `vivace/html`, which compiled components call. */
export const api = { register }

export function createApp(page: PageContext): App {
  // Before the app takes its copy of the entry.
  promote((page.options as Options).promoted)
  return createSSRApp(page.entry.default as Component, page.props)
}

export async function configure(app: App, page: PageContext): Promise<void> {
  const [setupFile] = page.companions
  if (setupFile) {
    if (typeof setupFile.default !== 'function') {
      throw new TypeError('vivace.app must export a default function, which is given the app')
    }
    const data = new Proxy(page.data, {
      get(target, name) {
        if (typeof name === 'string') setupReads.add(name)
        return Reflect.get(target, name)
      },
    })
    await setupFile.default(app, data)
  }
  if ((page.options as Options).interactive) startIslands(app)
}

export async function finish(_page: PageContext): Promise<Report> {
  return { ...(await describeIslands()), setupReads: [...setupReads] }
}
