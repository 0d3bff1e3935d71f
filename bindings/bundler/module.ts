// Assembles a component's module. Everything is appended, so the body's source map stays right:
// imports are hoisted.
import path from 'node:path'
import { native } from '../native.js'
import type { CodeWithMap } from '../result.js'
import { type Component, isScoped, mainScript, renderKey } from './component.js'
import { stateFingerprint, templateFingerprint } from './hot/fingerprint.js'
import type { Version } from './hot/registry.js'
import { customRequest, scriptRequest, styleRequest, templateRequest } from './request.js'

const quote = JSON.stringify

/** What goes on the component beside its script's options. */
interface Attachments {
  hasRender: boolean
  isScoped?: boolean
  /** This and `styles` are expressions. */
  cssModules?: string
  styles?: string
  file?: string
}

/** The compiler writes it, as it does for `compileSfc`, whichever engine made the body. */
export function defaultExport(
  { body, settings }: Pick<Component, 'body' | 'settings'>,
  attachments: Attachments,
): string {
  return native.defaultExport(
    body.avoidsAssign,
    attachments.hasRender ? renderKey(settings) : undefined,
    attachments.cssModules,
    attachments.styles,
    attachments.isScoped ? settings.scopeId : undefined,
    attachments.file,
  )
}

/** The module of a script that the bundler has yet to transform, such as one with JSX. */
export function scriptModule(component: Component): CodeWithMap {
  const { blocks, code, map, hasMain, hasRender } = component.body
  if (!hasMain) return { code: blocks.script?.content ?? '' }
  return { code: `${code}\n${defaultExport(component, { hasRender })}\n`, map }
}

export function pageModule({ body }: Component): CodeWithMap {
  return body.page ?? { code: 'export default undefined\n' }
}

/** Whether the template is a module of its own, being in another file or another language. */
const importsTemplate = ({ body }: Component): boolean =>
  body.blocks.template !== undefined && !body.hasRender && !body.hasInlineRender

function scriptImports({ body, settings }: Component): string[] {
  const script = mainScript(body.blocks)
  if (!script) return []
  const request = quote(scriptRequest(settings.filename, script))
  return [`import _sfc_main from ${request}`, `export * from ${request}`]
}

function templateImport({ body: { blocks }, settings }: Component): string {
  const { filename, scopeId } = settings
  const request = templateRequest(filename, blocks.template!, scopeId, isScoped(blocks))
  const key = renderKey(settings)
  return `import { ${key} as _sfc_${key} } from ${quote(request)}`
}

function styleImports({
  body,
  settings,
}: Component): Pick<Attachments, 'cssModules' | 'styles'> & { lines: string[] } {
  const { filename, scopeId, customElement = false } = settings
  const modules: string[] = []
  const inlined: string[] = []
  const lines = body.blocks.styles.map((style, index) => {
    const request = quote(styleRequest(filename, style, index, scopeId, customElement))
    const { module } = style.attrs
    const name = `_sfc_style${index}`
    if (module) modules.push(`${quote(module === true ? '$style' : module)}: ${name}`)
    if (customElement) inlined.push(name)
    return module || customElement ? `import ${name} from ${request}` : `import ${request}`
  })
  return {
    lines,
    cssModules: modules.length > 0 ? `{ ${modules.join(', ')} }` : undefined,
    styles: inlined.length > 0 ? `[${inlined.join(', ')}]` : undefined,
  }
}

function customBlockCalls({ body, settings }: Component): string[] {
  return body.blocks.customBlocks.flatMap((block, index) => {
    const name = `_sfc_block${index}`
    return [
      `import ${name} from ${quote(customRequest(settings.filename, block, index))}`,
      `if (typeof ${name} === "function") ${name}(_sfc_main)`,
    ]
  })
}

/**
 * Imports the page's registry from `runtimeId` as `_sfc_hot`, and enters the component as the
 * module `id`. It follows the export, so that the component is complete.
 */
export function hotRegistration(id: string, component: Component, runtimeId: string): string {
  const version: Record<keyof Version, string> = {
    state: quote(stateFingerprint(component)),
    imports: quote(component.body.templateImports),
    template: importsTemplate(component) ? '_sfc_render' : quote(templateFingerprint(component)),
  }
  return `import _sfc_hot from ${quote(runtimeId)}
_sfc_main.__hmrId = ${quote(component.settings.scopeId)}
_sfc_hot.register(${quote(id)}, _sfc_main, { state: ${version.state}, imports: ${version.imports}, template: ${version.template} })`
}

export interface MainModuleOptions {
  /** Whether the component names its file, for Vue's warnings and devtools. */
  namesFile: boolean
  /**
   * Whether the caller strips the types from the result. If not, a script that still needs a
   * transform is imported under an id with the extension of its language.
   */
  keepsTypeScript: boolean
  /** The bundler's own statements, which see the component as `_sfc_main`. */
  beforeExport?: string
  afterExport?: string
}

export function mainModule(component: Component, options: MainModuleOptions): CodeWithMap {
  const { body, settings } = component
  const { beforeExport, afterExport } = options
  const keepsCode = !body.hasMain || !body.needsTransform || options.keepsTypeScript
  const { lines: styleLines, cssModules, styles } = styleImports(component)
  const file = settings.isProduction ? path.basename(settings.filename) : settings.filename

  const lines = keepsCode ? [body.code] : []
  if (!body.hasMain || !keepsCode) lines.push(...scriptImports(component))
  if (importsTemplate(component)) lines.push(templateImport(component))
  lines.push(...styleLines, ...customBlockCalls(component))
  if (beforeExport) lines.push(beforeExport)
  lines.push(
    defaultExport(component, {
      hasRender: (keepsCode && body.hasRender) || importsTemplate(component),
      isScoped: isScoped(body.blocks),
      cssModules,
      styles,
      file: options.namesFile ? file : undefined,
    }),
  )
  if (afterExport) lines.push(afterExport)
  return { code: `${lines.join('\n')}\n`, map: keepsCode ? body.map : undefined }
}
