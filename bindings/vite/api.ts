import type { Patterns } from '../bundler/filter.js'
import { ownVersion } from '../version.js'
import type { ResolvedOptions, ViteProject } from './project.js'

/** What other plugins find on the plugin named `vite:vue`. */
export interface Api {
  options: ResolvedOptions
  /** This and `exclude` can be changed until the `options` hook. */
  include: Patterns
  exclude: Patterns | undefined
  /** The version of @vitejs/plugin-vue whose interface this is. */
  version: string
  /** Vivace's version. */
  vivace: string
}

/** `setPatterns` throws when it is too late to change them. */
export function createApi(
  project: ViteProject,
  setPatterns: (name: 'include' | 'exclude', value: Patterns) => void,
): Api {
  const accessor = (kind: 'get' | 'set'): Function =>
    Object.getOwnPropertyDescriptor(api, 'options')![kind]!
  const api: Api = {
    get options() {
      project.addedTransforms.noteAccess(project.options, accessor('get'))
      return project.options
    },
    set options(options) {
      project.addedTransforms.noteAccess(project.options, accessor('set'))
      project.options = options
    },
    get include() {
      return project.include
    },
    set include(patterns) {
      setPatterns('include', patterns)
    },
    get exclude() {
      return project.exclude
    },
    set exclude(patterns) {
      setPatterns('exclude', patterns ?? [])
    },
    version: '6.1.1',
    get vivace() {
      return ownVersion()
    },
  }
  return api
}
