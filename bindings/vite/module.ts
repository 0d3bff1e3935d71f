// Finishes a component's module. Everything is appended, so the body's source map stays right:
// imports are hoisted.
import path from 'node:path'
import type { CompileResult } from '../types.js'
import { stateFingerprint, templateFingerprint } from './changes.js'
import { type Component, isScoped, mainScript, renderName } from './component.js'
import { RUNTIME_ID, type Version } from './hot/runtime.js'
import type { Project } from './project.js'
import { customRequest, scriptRequest, styleRequest, templateRequest } from './request.js'

type Module = Pick<CompileResult, 'code' | 'map'>
/** Options to attach to the component, as entries of an object literal. */
type Attached = string[]

const quote = JSON.stringify

/**
 * Attaches in one pure call, because an assignment would keep an unused component in the bundle.
 */
function exportDefault(attached: Attached, attacher: string): string {
  if (attached.length === 0) return 'export default _sfc_main'
  return `export default /* @__PURE__ */ ${attacher}(_sfc_main, { ${attached.join(', ')} })`
}

const ownRender = ({ body, settings }: Component): Attached =>
  body.hasRender ? [`${renderName(settings)}: _sfc_${renderName(settings)}`] : []

/** The module of a script that other plugins have yet to transform, such as one with JSX. */
export function scriptModule(component: Component): Module {
  const { body } = component
  if (!body.hasMain) return { code: body.blocks.script?.content ?? '' }
  return {
    code: `${body.code}\n${exportDefault(ownRender(component), body.attacher)}\n`,
    map: body.map,
  }
}

export function pageModule({ body }: Component): Module {
  return body.page ?? { code: 'export default undefined\n' }
}

function importStyles({ body, settings }: Component, lines: string[], attached: Attached): void {
  const { filename, scopeId, customElement = false } = settings
  const modules: string[] = []
  const inlined: string[] = []
  body.blocks.styles.forEach((style, index) => {
    const request = quote(styleRequest(filename, style, index, scopeId, customElement))
    const { module } = style.attrs
    const name = `_sfc_style${index}`
    lines.push(module || customElement ? `import ${name} from ${request}` : `import ${request}`)
    if (module) modules.push(`${quote(module === true ? '$style' : module)}: ${name}`)
    if (customElement) inlined.push(name)
  })
  if (modules.length > 0) attached.push(`__cssModules: { ${modules.join(', ')} }`)
  if (inlined.length > 0) attached.push(`styles: [${inlined.join(', ')}]`)
}

/** Follows the export, so that the component is complete. */
function acceptUpdates(moduleId: string, component: Component, importsTemplate: boolean): string {
  const id = quote(moduleId)
  const version: Record<keyof Version, string> = {
    state: quote(stateFingerprint(component)),
    imports: quote(component.body.templateImports),
    template: importsTemplate ? '_sfc_render' : quote(templateFingerprint(component)),
  }
  return `import _sfc_hot from ${quote(RUNTIME_ID)}
_sfc_main.__hmrId = ${quote(component.settings.scopeId)}
_sfc_hot.register(${id}, _sfc_main, { state: ${version.state}, imports: ${version.imports}, template: ${version.template} })
import.meta.hot?.accept((next) => _sfc_hot.accept(${id}, next !== undefined))`
}

/**
 * Lists the file in `ssrContext.modules`, from which a server finds its assets in Vite's SSR
 * manifest.
 */
function registerOnServer(file: string): string {
  return `import { useSSRContext as _sfc_useSSRContext } from "vue"
const _sfc_setup = _sfc_main.setup
_sfc_main.setup = (props, context) => {
  const ssrContext = _sfc_useSSRContext()
  if (ssrContext) (ssrContext.modules ??= new Set()).add(${quote(file)})
  return _sfc_setup?.(props, context)
}`
}

/**
 * Whether the main module is left as TypeScript. As with plugin-vue, that is so only under the dev
 * server.
 */
export const isTypeScript = ({ body }: Component, { options }: Project): boolean =>
  body.needsTransform &&
  body.hasMain &&
  mainScript(body.blocks)?.lang === 'ts' &&
  options.devServer !== undefined

export function mainModule(id: string, component: Component, project: Project): Module {
  const { body, settings } = component
  const { filename, scopeId, ssr } = settings
  const { template, customBlocks } = body.blocks
  const scoped = isScoped(body.blocks)
  const script = mainScript(body.blocks)
  const keepsCode = !body.hasMain || !body.needsTransform || isTypeScript(component, project)
  const importsTemplate = template !== undefined && !body.hasRender && !body.hasInlineRender
  const lines = keepsCode ? [body.code] : []
  const attached = keepsCode ? ownRender(component) : []

  if (script && (!body.hasMain || !keepsCode)) {
    const request = quote(scriptRequest(filename, script))
    lines.push(`import _sfc_main from ${request}`, `export * from ${request}`)
  }
  if (importsTemplate) {
    const name = renderName(settings)
    lines.push(
      `import { ${name} as _sfc_${name} } from ${quote(templateRequest(filename, template, scopeId, scoped))}`,
    )
    attached.push(`${name}: _sfc_${name}`)
  }
  importStyles(component, lines, attached)
  customBlocks.forEach((block, index) => {
    const name = `_sfc_block${index}`
    lines.push(
      `import ${name} from ${quote(customRequest(filename, block, index))}`,
      `if (typeof ${name} === "function") ${name}(_sfc_main)`,
    )
  })
  if (scoped) attached.push(`__scopeId: "data-v-${scopeId}"`)
  if (project.options.devToolsEnabled)
    attached.push(`__file: ${quote(settings.isProduction ? path.basename(filename) : filename)}`)
  if (ssr) lines.push(registerOnServer(project.relative(filename)))
  lines.push(exportDefault(attached, body.attacher))
  if (project.updatesInPlace(settings)) lines.push(acceptUpdates(id, component, importsTemplate))
  return { code: `${lines.join('\n')}\n`, map: keepsCode ? body.map : undefined }
}
