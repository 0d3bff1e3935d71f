// Packs options for the addon: the common ones as bits, so that most calls pass no JSON at all.
import { type Job, ModeFlag, native, type Output, Task } from './native.js'
import { packVersion } from './releases.js'
import type { Details } from './result.js'
import type { SfcOptions, TemplateOptions } from './types.js'
import { sourceText } from './validate.js'

/** A bundler's own transform of TypeScript. `Transpiler` in crates/script. */
export interface Transpiler {
  isOxc: boolean
  takesAll: boolean
  mayKeepImports: boolean
}

/** What only a bundler's plugin gives. */
interface BodyOptions {
  transpiler?: Transpiler
  /** What a preprocessor made of the template. */
  templateHtml?: string
}

export type JobOptions = SfcOptions & TemplateOptions & BodyOptions & { react?: object }

export const DEFAULT_FILENAME = 'anonymous.vue'

function packMode(options: JobOptions): number {
  const { isProduction, inlineTemplate = isProduction, vapor, vueVersion } = options
  const switches =
    (isProduction ? ModeFlag.Production : 0) |
    (inlineTemplate ? ModeFlag.InlineTemplate : 0) |
    (options.ssr ? ModeFlag.Ssr : 0) |
    (vapor ? ModeFlag.Vapor : 0) |
    (options.sourceMap ? ModeFlag.SourceMap : 0)
  if (vueVersion === undefined) return switches
  if (vapor && Number.parseInt(vueVersion.slice(2)) === 5)
    throw new TypeError(`The option "vapor" needs Vue 3.6, but "vueVersion" is "${vueVersion}".`)
  return switches | packVersion(vueVersion)
}

function packAssetUrls(option: NonNullable<JobOptions['transformAssetUrls']>): object {
  if (typeof option === 'boolean') return { disabled: !option }
  return Object.values(option).some(Array.isArray) ? { tags: option } : option
}

/**
 * JSON escapes a lone surrogate, which Rust would refuse. It becomes U+FFFD, as in any string that
 * the addon gets.
 */
function toJson(value: object): string {
  const json = JSON.stringify(value)
  if (!json.includes('\\ud')) return json
  return json.replace(/\\(?:\\|ud[89a-f]..)/g, (escape) => (escape === '\\\\' ? escape : '\ufffd'))
}

/** The fields of `Options` in crates/driver. */
function packRest(options: JobOptions): string | undefined {
  const { isCustomElement, transformAssetUrls, hoistStatic, propsDestructure, component } = options
  const rest: Record<string, unknown> = {}
  if (options.whitespace === 'preserve') rest.preserveWhitespace = true
  if (options.comments !== undefined) rest.comments = options.comments
  if (options.delimiters) rest.delimiters = options.delimiters
  if (Array.isArray(isCustomElement)) rest.customTags = isCustomElement
  if (transformAssetUrls !== undefined) rest.assetUrls = packAssetUrls(transformAssetUrls)
  if (hoistStatic !== undefined) {
    rest.hoistScript = typeof hoistStatic === 'boolean' ? hoistStatic : hoistStatic.script
    rest.hoistTemplate = typeof hoistStatic === 'boolean' ? hoistStatic : hoistStatic.template
  }
  if (options.cacheHandlers !== undefined) rest.cacheHandlers = options.cacheHandlers
  if (options.customElement) rest.customElement = true
  if (propsDestructure === false || propsDestructure === 'error')
    rest.propsDestructure = propsDestructure || 'plain'
  if (options.globalTypeFiles) rest.globalTypeFiles = options.globalTypeFiles
  if (options.pageMeta) rest.pageMeta = true
  if (options.transpiler) rest.transpiler = options.transpiler
  if (options.templateHtml !== undefined) rest.templateHtml = options.templateHtml
  if (options.react) rest.react = options.react
  if (options.scoped) rest.scoped = true
  if (component)
    rest.component = { source: sourceText(component.source), filename: component.filename }
  return Object.keys(rest).length > 0 ? toJson(rest) : undefined
}

export function createJob(task: Task, source: string | undefined, options: JobOptions): Job {
  const { filename = DEFAULT_FILENAME, scopeId } = options
  const id = scopeId?.startsWith('data-v-') ? scopeId.slice('data-v-'.length) : scopeId
  return [task, filename, source, id, packMode(options), packRest(options)]
}

/**
 * Rust cannot call an `isCustomElement` function, so a first job lists the tags to ask it about.
 */
export function answerTags(options: JobOptions, listed: Details[]): JobOptions {
  const tags = [...new Set(listed.flatMap((details) => details.tags ?? []))]
  const isCustomElement = options.isCustomElement as (tag: string) => unknown
  return { ...options, isCustomElement: tags.filter((tag) => isCustomElement(tag)) }
}

/** The job, once an `isCustomElement` function has been asked. */
export function settleJob(task: Task, source: string, options: JobOptions): Job {
  if (typeof options.isCustomElement !== 'function') return createJob(task, source, options)
  const question = createJob(
    task === Task.Template ? Task.TemplateTags : Task.Tags,
    source,
    options,
  )
  return createJob(task, source, answerTags(options, [JSON.parse(native.run(...question)[2])]))
}

export function runJob(task: Task, source: string, options: JobOptions): Output {
  return native.run(...settleJob(task, source, options))
}
