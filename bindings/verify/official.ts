// Drives the official compiler to the result that `compileSfc` gives for the same options, but with
// the types left in.
import fs from 'node:fs'
import type * as t from '@babel/types'
import type { SFCDescriptor, SFCParseResult, SFCTemplateCompileOptions } from '@vue/compiler-sfc'
import type { SfcOptions } from '../types.js'
import type { NodeTransform } from './explanations/explanation.js'
import type { ModuleSource, TypedLang } from './program.js'
import { type Toolchain, withNodeEnv } from './toolchain.js'
import { argumentsOf, nameOf } from './tree.js'

export interface OfficialError {
  message: string
  code?: number | string
  loc?: { start: { line: number } }
}

export type OfficialResult =
  /** A style that needs a preprocessor is `undefined`. */
  | (ModuleSource & { kind: 'compiled'; styles: (string | undefined)[] })
  | { kind: 'failed'; errors: OfficialError[] }
  | { kind: 'skipped'; reason: string }

/** The id of a component is arbitrary, so both compilers must be given the same one. */
export type OfficialOptions = SfcOptions & {
  filename: string
  scopeId: string
  nodeTransforms?: NodeTransform[]
}

const FILE_SYSTEM = {
  fileExists: (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile(),
  readFile: (file: string): string => fs.readFileSync(file, 'utf8'),
  realpath: (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : file),
}

type Block = { lang?: string; src?: string }

export const isPlainCss = ({ lang = 'css', src }: Block): boolean =>
  lang === 'css' && src === undefined

export const typedLang = (script: Block | null | undefined): TypedLang | undefined =>
  script?.lang === 'ts' || script?.lang === 'tsx' ? script.lang : undefined

/**
 * The end of a module, which attaches the render function of that name and the scope id. It shares
 * no code with Vivace's, so that a fault there shows as a difference.
 */
function exportDefault(render: string | false, scopeId: string | false): string {
  const attached = [
    render && `${render}: _sfc_${render}`,
    scopeId && `__scopeId: ${JSON.stringify(scopeId)}`,
  ]
  const entries = attached.filter(Boolean).join(', ')
  return `export default ${entries ? `Object.assign(_sfc_main, { ${entries} })` : '_sfc_main'}`
}

export function compileOfficial(
  toolchain: Toolchain,
  source: string,
  options: OfficialOptions,
): OfficialResult {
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

export function parseOfficial(
  toolchain: Toolchain,
  source: string,
  options: OfficialOptions,
): SFCParseResult {
  const { filename, sourceMap = false } = options
  // Compiling changes the cached tree.
  toolchain.sfc.parseCache.clear()
  try {
    return toolchain.sfc.parse(source, {
      filename,
      sourceMap,
      templateParseOptions: markupOptions(options),
    })
  } catch (error) {
    // Before 3.5.47 a parser that crashes under `v-pre` ignores the directives of every later file.
    toolchain.reload()
    throw error
  }
}

function compile(toolchain: Toolchain, source: string, options: OfficialOptions): OfficialResult {
  const { sfc } = toolchain
  const { filename, isProduction: isProd = false } = options
  const parsed = parseOfficial(toolchain, source, options)
  const { descriptor } = parsed
  // This comes before any error, because Vivace's side would need the template's preprocessor to
  // say the same.
  if ((descriptor.template?.lang || 'html') !== 'html')
    return { kind: 'skipped', reason: 'the template is not HTML' }
  unlessFailed(parsed)
  const reason = reasonToSkip(descriptor)
  if (reason) return { kind: 'skipped', reason }

  const id = options.scopeId.replace(/^data-v-/, '')
  const { code, props } = writeModule(sfc, descriptor, id, options)
  const styles = descriptor.styles.map((style) => {
    const settings = {
      source: style.content,
      filename,
      id: `data-v-${id}`,
      scoped: style.scoped,
      isProd,
    }
    return isPlainCss(style) ? unlessFailed(sfc.compileStyle(settings)).code : undefined
  })
  return {
    kind: 'compiled',
    code,
    props,
    styles,
    lang: typedLang(descriptor.scriptSetup ?? descriptor.script),
  }
}

function reasonToSkip({ template, script, scriptSetup }: SFCDescriptor): string | undefined {
  if (template?.src || script?.src) return 'the template or script is in another file'
  if (!/^[jt]sx?$/.test((scriptSetup ?? script)?.lang ?? 'js'))
    return 'the script is not JavaScript or TypeScript'
  return undefined
}

/** An `undefined` would override the official compiler's default. */
function defined<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T
}

type CompilerOptions = NonNullable<SFCTemplateCompileOptions['compilerOptions']>

function markupOptions({
  whitespace,
  comments,
  delimiters,
  isCustomElement: custom,
}: SfcOptions): CompilerOptions {
  return defined({
    whitespace,
    comments,
    delimiters: delimiters && [...delimiters],
    isCustomElement: typeof custom === 'object' ? (tag: string) => custom.includes(tag) : custom,
  })
}

function destructuredProps(statements: t.Node[]): ModuleSource['props'] {
  const pattern = statements
    .flatMap((statement) =>
      statement.type === 'VariableDeclaration' ? statement.declarations : [],
    )
    .find(({ init }) => argumentsOf(init, 'defineProps'))?.id
  const entries = (pattern?.type === 'ObjectPattern' ? pattern.properties : []).flatMap(
    (property) => {
      if (property.type !== 'ObjectProperty') return []
      const local =
        property.value.type === 'AssignmentPattern' ? property.value.left : property.value
      return [[nameOf(local) ?? '', nameOf(property.key) ?? ''] as const]
    },
  )
  return new Map(entries)
}

function writeModule(
  sfc: Toolchain['sfc'],
  descriptor: SFCDescriptor,
  id: string,
  options: OfficialOptions,
): ModuleSource {
  const {
    filename,
    isProduction: isProd = false,
    ssr = false,
    sourceMap = false,
    hoistStatic,
    cacheHandlers,
  } = options
  const { template, scriptSetup, script = null } = descriptor
  // The option leaves a component with only a plain <script> as it is.
  const isForced = options.vapor === true && (scriptSetup !== null || script === null)
  const vapor = isForced || ('vapor' in descriptor && descriptor.vapor === true)
  const inlineTemplate = scriptSetup !== null && (options.inlineTemplate ?? isProd)
  const scoped = descriptor.styles.some((style) => style.scoped)
  const hoist =
    typeof hoistStatic === 'object' ? hoistStatic : { script: hoistStatic, template: hoistStatic }

  const compilerOptions: CompilerOptions = {
    ...markupOptions(options),
    ...defined({
      hoistStatic: hoist.template,
      cacheHandlers,
      nodeTransforms: options.nodeTransforms,
    }),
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
    transformAssetUrls:
      options.transformAssetUrls as SFCTemplateCompileOptions['transformAssetUrls'],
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
  const render = template !== null && !inlineTemplate && (ssr ? 'ssrRender' : 'render')
  if (render) {
    compilerOptions.bindingMetadata = compiled?.bindings
    const { code } = unlessFailed(
      sfc.compileTemplate({ ...templateOptions, source: template.content }),
    )
    lines.push(
      code.replace(new RegExp(`^export function ${render}\\(`, 'm'), `function _sfc_${render}(`),
    )
  }
  lines.push(exportDefault(render, scoped && `data-v-${id}`))
  return {
    code: lines.join('\n'),
    props: destructuredProps((compiled?.scriptSetupAst ?? []) as t.Node[]),
  }
}
