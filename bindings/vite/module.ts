// Finishes a component's module. Everything is appended, so the body's source map stays right: imports are hoisted.
import path from 'node:path'
import type { CompileResult } from '../types.js'
import { type Component, isScoped, mainScript, renderName } from './component.js'
import type { Project } from './project.js'
import { customRequest, scriptRequest, styleRequest, templateRequest } from './request.js'

type Module = Pick<CompileResult, 'code' | 'map'>
/** Options to attach to the component, as entries of an object literal. */
type Attached = string[]

const quote = JSON.stringify

/** Attaches in one pure call, because an assignment would keep an unused component in the bundle. */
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
  return { code: `${body.code}\n${exportDefault(ownRender(component), body.attacher)}\n`, map: body.map }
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

/** A module that runs again with the same version was not edited: something that it imports was. */
function acceptUpdates({ settings, version }: Component): string {
  const id = quote(settings.scopeId)
  return `_sfc_main.__hmrId = ${id}
export const _sfc_version = ${quote(version)}
if (typeof __VUE_HMR_RUNTIME__ !== "undefined") {
  __VUE_HMR_RUNTIME__.createRecord(${id}, _sfc_main)
  import.meta.hot.accept((next) => {
    if (!next) return
    const { edits, reloads } = next._sfc_version
    if (edits !== _sfc_version.edits && reloads === _sfc_version.reloads) __VUE_HMR_RUNTIME__.rerender(${id}, next.default.render)
    else __VUE_HMR_RUNTIME__.reload(${id}, next.default)
  })
}`
}

/** Lists the file in `ssrContext.modules`, from which a server finds its assets in Vite's SSR manifest. */
function registerOnServer(file: string): string {
  return `import { useSSRContext as _sfc_useSSRContext } from "vue"
const _sfc_setup = _sfc_main.setup
_sfc_main.setup = (props, context) => {
  const ssrContext = _sfc_useSSRContext()
  if (ssrContext) (ssrContext.modules ??= new Set()).add(${quote(file)})
  return _sfc_setup?.(props, context)
}`
}

export function mainModule(component: Component, project: Project): Module {
  const { body, settings } = component
  const { filename, scopeId, ssr } = settings
  const { template, customBlocks } = body.blocks
  const scoped = isScoped(body.blocks)
  const script = mainScript(body.blocks)
  const keepsCode = !body.hasMain || !body.needsTransform
  const lines = keepsCode ? [body.code] : []
  const attached = keepsCode ? ownRender(component) : []

  if (script && (!body.hasMain || body.needsTransform)) {
    const request = quote(scriptRequest(filename, script))
    lines.push(`import _sfc_main from ${request}`, `export * from ${request}`)
  }
  if (template && !body.hasRender && !body.hasInlineRender) {
    const name = renderName(settings)
    lines.push(`import { ${name} as _sfc_${name} } from ${quote(templateRequest(filename, template, scopeId, scoped))}`)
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
  else if (project.hasHmr) lines.push(acceptUpdates(component))
  lines.push(exportDefault(attached, body.attacher), '')
  return { code: lines.join('\n'), map: keepsCode ? body.map : undefined }
}

/** A template in a file of its own changes without its component's module. */
export function acceptTemplateUpdates({ settings }: Component): string {
  return `\nimport.meta.hot.accept((next) => next && __VUE_HMR_RUNTIME__.rerender(${quote(settings.scopeId)}, next.render))\n`
}
