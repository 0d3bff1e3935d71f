// The modules that are not ES modules in files: the embedded ones, CommonJS and JSON.
import * as vue from 'vue'
import * as serverRenderer from 'vue/server-renderer'
import { getCurrentScope, ssrRenderComponent } from './direct.js'
import { environment } from './globals/index.js'
import { mergeProps, ssrInterpolate, ssrRenderAttr, ssrRenderAttrs } from './helpers.js'
import { host, type Module, native } from './native.js'
import { api } from './site/index.js'

/** By the names in `src/project/resolve.rs`. */
const embedded: Record<string, object> = {
  vue: { ...vue, getCurrentScope, mergeProps },
  'vue/server-renderer': {
    ...serverRenderer,
    ssrInterpolate,
    ssrRenderAttr,
    ssrRenderAttrs,
    ssrRenderComponent,
  },
  'vivace/html': { ...api },
}

interface CommonJsModule {
  id: string
  exports: unknown
  loaded: boolean
}

const cache = new Map<string, CommonJsModule>()
for (const [id, exports] of Object.entries(embedded)) cache.set(id, { id, exports, loaded: true })

function exportsOf(path: string): unknown {
  const known = cache.get(path)
  if (known) return known.exports
  const file = host('read', path)
  const module: CommonJsModule = { id: path, exports: {}, loaded: false }
  cache.set(path, module)
  try {
    if (file[0] === 'j') module.exports = JSON.parse(file.slice(1))
    else runCommonJs(module, file.slice(1))
  } catch (error) {
    cache.delete(path)
    throw error
  }
  module.loaded = true
  return module.exports
}

function runCommonJs(module: CommonJsModule, code: string): void {
  const path = module.id
  const resolve = (specifier: unknown): string => {
    try {
      return host('resolve', String(specifier), path)
    } catch (error) {
      // Packages tell a missing optional dependency by this.
      throw Object.assign(error as Error, { code: 'MODULE_NOT_FOUND' })
    }
  }
  const require = Object.assign((specifier: unknown) => exportsOf(resolve(specifier)), { resolve })
  const body = code.replace(/^#!/, '//')
  const wrapper = native.evaluate(
    `(function (exports, require, module, __filename, __dirname) {${body}\n})`,
    path,
  ) as (...values: unknown[]) => void
  const folder = path.replace(/[\\/][^\\/]*$/, '')
  wrapper.call(module.exports, module.exports, require, module, path, folder)
}

/**
 * The code of an ES module with the same exports. As in Node, the default is all of
 * `module.exports`. The names are only known once the module has run, so it runs here, ahead of the
 * ES modules beside it.
 */
export function facade(path: string): string {
  const exports = exportsOf(path)
  const hasNames = Object(exports) === exports && !Array.isArray(exports)
  const names = hasNames ? Object.keys(exports as Module) : []
  const list = names.filter((name) => name !== 'default' && name.isWellFormed())
  const quoted = list.map((name) => JSON.stringify(name))
  return `const all = import.meta.exports; export default all;
const { ${quoted.map((name, index) => `${name}: _${index}`).join()} } = all ?? {};
export { ${quoted.map((name, index) => `_${index} as ${name}`).join()} }`
}

export function fillImportMeta(meta: Module, path: string): void {
  const module = cache.get(path)
  if (module) meta.exports = module.exports
  else Object.assign(meta, { url: `file://${path}`, env: environment })
}
