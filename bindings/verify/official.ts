// Drives the official compiler to the result that `compileSfc` gives for the same options.
import fs from 'node:fs'
import type { SFCDescriptor, SFCTemplateCompileOptions } from '@vue/compiler-sfc'
import type { SfcOptions } from '../types.js'
import { type Toolchain, withNodeEnv } from './toolchain.js'

export interface OfficialError {
  message: string
  code?: number | string
  loc?: { start: { line: number } }
}

export type OfficialResult =
  /** A style that needs a preprocessor is `undefined`. */
  | { kind: 'compiled'; code: string; styles: (string | undefined)[] }
  | { kind: 'failed'; errors: OfficialError[] }
  | { kind: 'skipped'; reason: string }

/** The id of a component is arbitrary, so both compilers must be given the same one. */
export type OfficialOptions = SfcOptions & { filename: string; scopeId: string }

const FILE_SYSTEM = {
  fileExists: (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile(),
  readFile: (file: string): string => fs.readFileSync(file, 'utf8'),
  realpath: (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : file),
}

export function compileOfficial(toolchain: Toolchain, source: string, options: OfficialOptions): OfficialResult {
  // Its warnings go straight to the console.
  const { warn } = console
  console.warn = () => {}
  try {
    return withNodeEnv(toolchain.production, () => compile(toolchain, source, options))
  } catch (thrown) {
    const errors: unknown[] = thrown instanceof AggregateError ? thrown.errors : [thrown]
    return {
      kind: 'failed',
      errors: errors.map((error) => (error instanceof Error ? error : { message: String(error) })),
    }
  } finally {
    console.warn = warn
  }
}

function unlessFailed<T extends { errors: unknown[] }>(result: T): T {
  if (result.errors.length > 0) throw new AggregateError(result.errors)
  return result
}

function compile({ sfc, stripTypes }: Toolchain, source: string, options: OfficialOptions): OfficialResult {
  const { filename, isProduction: isProd = false, sourceMap = false } = options
  // Compiling changes the cached tree.
  sfc.parseCache.clear()
  const { descriptor } = unlessFailed(
    sfc.parse(source, { filename, sourceMap, templateParseOptions: markupOptions(options) }),
  )
  const reason = reasonToSkip(descriptor, options)
  if (reason) return { kind: 'skipped', reason }

  const id = options.scopeId.replace(/^data-v-/, '')
  let code = writeModule(sfc, descriptor, id, options)
  const lang = (descriptor.scriptSetup ?? descriptor.script)?.lang
  if (lang === 'ts' || lang === 'tsx') {
    if (!stripTypes) return { kind: 'skipped', reason: 'comparing TypeScript needs Vite 8 or the package rolldown' }
    code = stripTypes(code, filename, lang)
  }
  const styles = descriptor.styles.map(({ content, scoped, src, lang = 'css' }) =>
    src === undefined && lang === 'css'
      ? unlessFailed(sfc.compileStyle({ source: content, filename, id: `data-v-${id}`, scoped, isProd })).code
      : undefined,
  )
  return { kind: 'compiled', code, styles }
}

function reasonToSkip({ template, script, scriptSetup }: SFCDescriptor, { vapor }: SfcOptions): string | undefined {
  if (template?.src || script?.src) return 'a block is in another file'
  if (template?.lang && template.lang !== 'html') return 'its template is not HTML'
  if (!/^[jt]sx?$/.test((scriptSetup ?? script)?.lang ?? 'js')) return 'its script is not JavaScript or TypeScript'
  if (vapor && script && !scriptSetup) return 'Vapor needs <script setup>'
  return undefined
}

/** An `undefined` would override the official compiler's default. */
function defined<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T
}

type CompilerOptions = NonNullable<SFCTemplateCompileOptions['compilerOptions']>

function markupOptions({ whitespace, comments, delimiters, isCustomElement: custom }: SfcOptions): CompilerOptions {
  return defined({
    whitespace,
    comments,
    delimiters: delimiters && [...delimiters],
    isCustomElement: typeof custom === 'object' ? (tag: string) => custom.includes(tag) : custom,
  })
}

function writeModule(sfc: Toolchain['sfc'], descriptor: SFCDescriptor, id: string, options: OfficialOptions): string {
  const { filename, isProduction: isProd = false, ssr = false, sourceMap = false, hoistStatic, cacheHandlers } = options
  const { template, scriptSetup, script = null } = descriptor
  const vapor = options.vapor || ('vapor' in descriptor && descriptor.vapor === true)
  const inlineTemplate = scriptSetup !== null && (options.inlineTemplate ?? isProd)
  const scoped = descriptor.styles.some((style) => style.scoped)
  const hoist = typeof hoistStatic === 'object' ? hoistStatic : { script: hoistStatic, template: hoistStatic }

  const compilerOptions: CompilerOptions = {
    ...markupOptions(options),
    ...defined({ hoistStatic: hoist.template, cacheHandlers }),
    sourceMap,
    scopeId: scoped ? `data-v-${id}` : undefined,
    expressionPlugins: (scriptSetup ?? script)?.lang?.startsWith('ts') ? ['typescript'] : [],
  }
  const templateOptions = {
    id,
    filename,
    isProd,
    ssr,
    vapor,
    scoped,
    compilerOptions,
    ast: template?.ast,
    slotted: descriptor.slotted,
    ssrCssVars: descriptor.cssVars,
    transformAssetUrls: options.transformAssetUrls as SFCTemplateCompileOptions['transformAssetUrls'],
  }
  const scriptOptions = defined({
    id,
    isProd,
    vapor,
    sourceMap,
    inlineTemplate,
    templateOptions: template ? templateOptions : undefined,
    genDefaultAs: '_sfc_main',
    hoistStatic: hoist.script,
    customElement: options.customElement,
    propsDestructure: options.propsDestructure,
    globalTypeFiles: options.globalTypeFiles && [...options.globalTypeFiles],
    fs: FILE_SYSTEM,
  })

  const compiled = scriptSetup || script ? sfc.compileScript(descriptor, scriptOptions) : undefined
  const lines = [compiled?.content ?? `const _sfc_main = ${vapor ? '{ __vapor: true }' : '{}'}`]
  const attached: string[] = []
  if (template && !inlineTemplate) {
    const key = ssr ? 'ssrRender' : 'render'
    compilerOptions.bindingMetadata = compiled?.bindings
    const { code } = unlessFailed(sfc.compileTemplate({ ...templateOptions, source: template.content }))
    lines.push(code.replace(new RegExp(`^export function ${key}\\(`, 'm'), `function _sfc_${key}(`))
    attached.push(`${key}: _sfc_${key}`)
  }
  if (scoped) attached.push(`__scopeId: ${JSON.stringify(`data-v-${id}`)}`)
  lines.push(
    `export default ${attached.length > 0 ? `Object.assign(_sfc_main, { ${attached.join(', ')} })` : '_sfc_main'}`,
  )
  return lines.join('\n')
}
