import { parseVueRequest } from '../bundler/request.js'
import { vivace } from './plugin.js'
import { replacePluginVue } from './replace.js'

export type { Patterns } from '../bundler/filter.js'
export type { Features, Options } from '../bundler/options.js'
export type { VueQuery } from '../bundler/request.js'
export type { Api } from './api.js'
export type { ResolvedOptions } from './project.js'
export { parseVueRequest, replacePluginVue, vivace, vivace as default }

/** Makes `require('vivace/vite')` the function itself, as `require('@vitejs/plugin-vue')` is. */
const required: typeof vivace = Object.assign(vivace, {
  default: vivace,
  vivace,
  parseVueRequest,
  replacePluginVue,
})
export { required as 'module.exports' }
