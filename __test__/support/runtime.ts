// Runs compiled components on the real Vue. Mounting needs `// @vitest-environment happy-dom` in
// the test file.
import { createRequire } from 'node:module'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import type { SfcOptions } from 'vivace'
import {
  compile,
  type Mode,
  official,
  optionsFor,
  ROOT,
  toolchainFor,
  vuePackage,
} from './compilers.js'

const require = createRequire(path.join(ROOT, 'package.json'))

export interface LoadOptions extends SfcOptions {
  mode?: Mode
  /** Run the official compiler's output instead. */
  official?: boolean
  /**
   * What the component imports, by specifier. A string is the source of a component, compiled in
   * the same way.
   */
  modules?: Record<string, unknown>
}

export interface RunOptions extends LoadOptions {
  props?: Record<string, unknown>
}

/** Vue's development build, in the version that the options target. */
export function vueFor({ mode = 'dev', ...options }: LoadOptions = {}): any {
  const all = optionsFor(mode, options)
  // Only the browser and bundler builds have the Vapor runtime.
  return require(
    all.vapor && !all.ssr
      ? 'vue-vapor/dist/vue.runtime-with-vapor.esm-browser.js'
      : vuePackage(all),
  )
}

/** Runs a module, with `importModule` giving what it imports, and returns its default export. */
export function evaluate(code: string, importModule: (specifier: string) => unknown): any {
  const { babelParse, MagicString } = toolchainFor({}).sfc
  const body = new MagicString(code)
  for (const node of babelParse(code, { sourceType: 'module' }).program.body) {
    if (node.type === 'ImportDeclaration') {
      const module = `__import(${JSON.stringify(node.source.value)})`
      const bindings = node.specifiers.map((specifier) => {
        const name =
          specifier.type === 'ImportSpecifier'
            ? code.slice(specifier.imported.start!, specifier.imported.end!)
            : 'default'
        return specifier.type === 'ImportNamespaceSpecifier'
          ? specifier.local.name
          : `{ ${name}: ${specifier.local.name} }`
      })
      body
        .remove(node.start!, node.end!)
        .appendLeft(0, bindings.map((binding) => `const ${binding} = ${module};`).join(''))
    } else if (
      node.type === 'ExportDefaultDeclaration' &&
      'id' in node.declaration &&
      node.declaration.id
    ) {
      body.overwrite(node.start!, node.declaration.start!, ';')
      body.append(`\n__default = ${node.declaration.id.name};`)
    } else if (node.type === 'ExportDefaultDeclaration') {
      body.overwrite(node.start!, node.start! + 'export default'.length, ';__default =')
    } else if (node.type === 'ExportNamedDeclaration') {
      body.remove(node.start!, node.declaration?.start ?? node.end!)
    }
  }
  return new Function(
    '__import',
    `'use strict'; let __default; ${body.toString()}\nreturn __default`,
  )(importModule)
}

/** Compiles a component and runs its module. */
export function load(source: string, all: LoadOptions = {}): any {
  const { mode = 'dev', official: useOfficial, modules = {}, ...options } = all
  const result = useOfficial ? official(source, mode, options) : compile(source, mode, options)
  if (!('code' in result)) throw new Error(`The official compiler gave ${JSON.stringify(result)}`)
  return evaluate(result.code, (specifier) => {
    if (specifier === 'vue') return vueFor(all)
    if (specifier === 'vue/server-renderer')
      return require(`${vuePackage(optionsFor(mode, options))}/server-renderer`)
    const module = modules[specifier]
    if (module === undefined) throw new Error(`The test gives no module ${specifier}`)
    return typeof module === 'string'
      ? { default: load(module, { ...all, scopeId: `data-v-${specifier.replace(/\W/g, '')}` }) }
      : module
  })
}

/** Mounts a component in the document until the test ends. A warning from Vue is thrown. */
export function mount(source: string, { props, ...options }: RunOptions = {}) {
  const vue = vueFor(options)
  const component = load(source, options)
  const app = (component.__vapor ? vue.createVaporApp : vue.createApp)(component, props)
  app.config.warnHandler = (message: string) => {
    throw new Error(message)
  }
  const element = document.body.appendChild(document.createElement('div'))
  const instance = app.mount(element)
  onTestFinished(() => {
    app.unmount()
    element.remove()
  })
  return {
    app,
    element,
    instance,
    html: () => element.innerHTML,
    find: <T extends Element = HTMLElement>(selector: string) =>
      element.querySelector<T>(selector)!,
    nextTick: vue.nextTick as () => Promise<void>,
  }
}

export function renderToString(
  source: string,
  { props, mode = 'ssr-dev', ...options }: RunOptions = {},
): Promise<string> {
  const app = vueFor({ mode, ...options }).createSSRApp(load(source, { mode, ...options }), props)
  return require(`${vuePackage(options)}/server-renderer`).renderToString(app)
}
