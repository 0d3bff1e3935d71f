import { vivace } from './plugin.js'
import { replacePluginVue } from './replace.js'
import { parseVueRequest } from './request.js'

export type { Api } from './api.js'
export type { Patterns } from './filter.js'
export type { Features, Options, ResolvedOptions } from './options.js'
export type { VueQuery } from './request.js'
export { parseVueRequest, replacePluginVue, vivace, vivace as default }

/** Makes `require('vivace/vite')` the function itself, as `require('@vitejs/plugin-vue')` is. */
const required: typeof vivace = Object.assign(vivace, {
  default: vivace,
  vivace,
  parseVueRequest,
  replacePluginVue,
})
export { required as 'module.exports' }
