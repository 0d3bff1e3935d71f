// Loading a page's modules, and rendering one request with them.
import { type App, camelize, type ComponentOptions } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { allowDirectCalls } from './direct.js'
import { fail } from './failure.js'
import { host, type Module, native } from './native.js'
import type { PageContext } from './page.js'
import { leavePlaceholders, unescapePlaceholders } from './placeholders.js'
import { configure, createApp, finish } from './site/index.js'
import { watchForVolatileReads } from './volatile.js'

// Taken now, because a module may replace them.
const { parse, stringify } = JSON

/** The entry, then its companions. */
const modules: Module[] = []

export async function load(paths: string): Promise<void> {
  try {
    const stopWatching = watchForVolatileReads()
    for (const path of parse(paths) as string[]) modules.push(await native.importModule(path))
    host('loaded', stopWatching() ? 'volatile' : 'steady')
  } catch (error) {
    fail(error)
  }
}

/**
 * All three are JSON, but `data` is empty if the request has none. `needInstances` lists the
 * components that must not be called directly, and is null if none may be.
 */
export async function render(data: string, options: string, needInstances: string): Promise<void> {
  try {
    const page = createPage(data ? parse(data) : {}, parse(options))
    const app = createApp(page)
    exposeData(app, page.data)
    if (!data) leavePlaceholders(app, app._component)
    failOnErrors(app)
    await configure(app, page)
    allowDirectCalls(parse(needInstances))

    const html = await renderToString(app, page.ssrContext)
    const extra: unknown = await finish(page)
    const finished = (text: string): string => unescapePlaceholders(text).toWellFormed()
    const teleports = Object.entries(page.ssrContext.teleports ?? {})
    host(
      'rendered',
      finished(html),
      stringify(Object.fromEntries(teleports.map(([to, content]) => [to, finished(content)]))),
      stringify(extra ?? null),
    )
  } catch (error) {
    fail(error)
  }
}

function createPage(data: Record<string, unknown>, options: unknown): PageContext {
  const [entry = {}, ...companions] = modules
  if (Object(entry.default) !== entry.default)
    throw new TypeError('The default export of the entry is not a component.')
  const declared = new Set(declaredProps(entry.default as ComponentOptions))
  const props = Object.entries(data).filter(([name]) => declared.has(camelize(name)))
  return { entry, companions, data, props: Object.fromEntries(props), options, ssrContext: {} }
}

function declaredProps(component: ComponentOptions): string[] {
  const { props = [], mixins = [], extends: base } = component
  const own: string[] = Array.isArray(props) ? props : Object.keys(props ?? {})
  const inherited: ComponentOptions[] = base ? [base, ...mixins] : mixins
  return [...own.map(camelize), ...inherited.flatMap(declaredProps)]
}

function exposeData(app: App, data: Record<string, unknown>): void {
  // An assignment would take a member called `__proto__` for the prototype.
  Object.defineProperties(app.config.globalProperties, Object.getOwnPropertyDescriptors(data))
}

/**
 * In production Vue logs what a component throws, and renders the rest. A handler that a plugin
 * sets still hears of the error, but cannot turn it into half a page.
 */
function failOnErrors(app: App): void {
  type Handler = App['config']['errorHandler']
  const failAfter =
    (listener: Handler): Handler =>
    (error, instance, info) => {
      try {
        listener?.(error, instance, info)
      } finally {
        fail(error, instance?.$.type.__file)
      }
    }
  let handler = failAfter(undefined)
  Object.defineProperty(app.config, 'errorHandler', {
    get: () => handler,
    set(listener: Handler) {
      handler = failAfter(listener)
    },
  })
}
