// The project's own `vue/compiler-sfc`, for what cannot run natively.
import type * as Vue from 'vue/compiler-sfc'
import { generateCodeFrame } from '../../compile.js'
import { toDiagnostics } from '../../result.js'
import type { Diagnostic, SfcBlock, SourceMapV3 } from '../../types.js'
import { type Body, renderKey } from '../component.js'
import { errorAt } from '../diagnostics.js'
import type { Project, Settings } from '../project.js'
import type { Engine } from './engine.js'
import { fallbackReason } from './fallback.js'

/** What Vue 3.6 adds to the types of 3.5. */
type Vapor = { vapor?: boolean }
type Descriptor = Vue.SFCDescriptor & Vapor
type VueTemplateOptions = Omit<Vue.SFCTemplateCompileOptions, 'source'> & Vapor
type VueError = string | (Error & Partial<Pick<Vue.CompilerError, 'loc'>>)

/** `source` is the text that the errors' locations are in. */
function fromVueErrors(errors: VueError[], filename: string, source: string): Diagnostic[] {
  return toDiagnostics(
    errors.map((error) => {
      if (typeof error === 'string') return { message: error, filename }
      const { message, loc } = error
      return loc?.start
        ? {
            message,
            filename,
            loc,
            frame: generateCodeFrame(source, loc.start.offset, loc.end.offset),
          }
        : { message, filename }
    }),
  )
}

const toBlock = ({ type, content, attrs, loc, lang, src }: Vue.SFCBlock): SfcBlock => ({
  type,
  content,
  attrs,
  loc,
  lang,
  src,
})
const toMap = (map: unknown): SourceMapV3 | undefined =>
  (map ?? undefined) as SourceMapV3 | undefined

const isJavaScript = ({ lang = 'js' }: Vue.SFCBlock): boolean => /^[jt]sx?$/.test(lang)

/**
 * Another plugin can compile a plain script in any language, but not the macros and bindings of a
 * `<script setup>`. Vue passes over such a block without a word.
 */
function setupLanguageErrors({ scriptSetup, filename, source }: Descriptor): Diagnostic[] {
  if (!scriptSetup || isJavaScript(scriptSetup)) return []
  const { lang, loc } = scriptSetup
  const message = `A <script setup> cannot be in \`${lang}\`. Use \`js\`, \`jsx\`, \`ts\` or \`tsx\`, or convert the script first.`
  return [errorAt(loc.start, message, filename, source)]
}

function isVapor(descriptor: Descriptor, settings: Settings): boolean {
  return (
    descriptor.vapor === true ||
    (settings.vapor === true && (descriptor.scriptSetup !== null || !descriptor.script))
  )
}

export function officialEngine(project: Project): Engine {
  /** Until then Vue's compiler need not be loaded. */
  let hasCompiled = false

  function parse(source: string, { filename, sourceMap }: Settings): Vue.SFCParseResult {
    hasCompiled = true
    const { compiler, template } = project.options
    // Compiling changes the tree, and Vue would hand the same one out again.
    compiler.parseCache?.clear()
    return compiler.parse(source, {
      filename,
      sourceMap,
      templateParseOptions: template?.compilerOptions,
    })
  }

  function templateOptions(
    descriptor: Descriptor,
    settings: Settings,
    filename: string,
    script?: Vue.SFCScriptBlock,
  ): VueTemplateOptions {
    const { template: options } = project.options
    const { template, styles } = descriptor
    const scoped = styles.some((style) => style.scoped)
    const isTypeScript = /^tsx?$/.test((descriptor.scriptSetup ?? descriptor.script)?.lang ?? '')
    return {
      ...options,
      vapor: isVapor(descriptor, settings),
      filename,
      id: settings.scopeId,
      ast: template?.ast,
      isProd: settings.isProduction,
      ssr: settings.ssr,
      ssrCssVars: descriptor.cssVars,
      scoped,
      slotted: descriptor.slotted,
      transformAssetUrls: project.assetUrls(filename) as Vue.AssetURLOptions,
      preprocessLang: template?.lang === 'html' ? undefined : template?.lang,
      preprocessOptions: { doctype: 'html', ...options?.preprocessOptions },
      compilerOptions: {
        ...options?.compilerOptions,
        scopeId: scoped ? `data-v-${settings.scopeId}` : undefined,
        bindingMetadata: script?.bindings,
        expressionPlugins: [
          ...(options?.compilerOptions?.expressionPlugins ?? []),
          ...(isTypeScript ? (['typescript'] as const) : []),
        ],
      },
    }
  }

  function compileScript(
    descriptor: Descriptor,
    settings: Settings,
    inlineTemplate: boolean,
  ): Vue.SFCScriptBlock | undefined {
    const block = descriptor.scriptSetup ?? descriptor.script
    if (!block || block.src || !isJavaScript(block)) return undefined
    const options: Vue.SFCScriptCompileOptions & Vapor = {
      ...project.options.script,
      vapor: descriptor.scriptSetup !== null && isVapor(descriptor, settings),
      id: settings.scopeId,
      isProd: settings.isProduction,
      sourceMap: settings.sourceMap,
      customElement: settings.customElement,
      propsDestructure: settings.propsDestructure,
      genDefaultAs: '_sfc_main',
      inlineTemplate,
      templateOptions: templateOptions(descriptor, settings, settings.filename),
    }
    return project.options.compiler.compileScript(descriptor, options)
  }

  function compileCode(descriptor: Descriptor, settings: Settings, body: Body): void {
    const { template, scriptSetup } = descriptor
    const inline = settings.inlineTemplate === true && scriptSetup !== null && !template?.src
    const script = compileScript(descriptor, settings, inline)
    body.hasMain = script !== undefined || !descriptor.script
    body.code =
      script?.content ??
      (body.hasMain ? `const _sfc_main = {${body.vapor ? ' __vapor: true ' : ''}}` : '')
    body.map = toMap(script?.map)
    body.needsTransform = (script?.lang ?? 'js') !== 'js'
    body.dependencies = script?.deps ?? []
    body.templateImports = Object.values(script?.imports ?? {}).flatMap((item) =>
      item.isUsedInTemplate ? [item.local] : [],
    )
    body.hasInlineRender = inline
    if (!template || template.src || inline) return
    const options = {
      ...templateOptions(descriptor, settings, settings.filename, script),
      source: template.content,
    }
    const { code, errors, tips } = project.options.compiler.compileTemplate(options)
    const name = renderKey(settings)
    body.code += `\n${code.replace(`export function ${name}(`, `function _sfc_${name}(`)}`
    body.hasRender = true
    body.errors = fromVueErrors(errors, settings.filename, descriptor.source)
    body.warnings = fromVueErrors(tips, settings.filename, descriptor.source)
  }

  return {
    compileBody(source, settings) {
      if (settings.pageMeta)
        throw new Error(
          `The option "pageMeta" needs Vivace's own compiler, but ${fallbackReason(project)}.`,
        )
      const { descriptor, errors } = parse(source, settings)
      const { template, script, scriptSetup, styles, customBlocks, cssVars } = descriptor
      const body: Body = {
        code: '',
        errors: [
          ...fromVueErrors(errors, settings.filename, source),
          ...setupLanguageErrors(descriptor),
        ],
        warnings: [],
        blocks: {
          template: template ? toBlock(template) : undefined,
          script: script ? toBlock(script) : undefined,
          scriptSetup: scriptSetup ? toBlock(scriptSetup) : undefined,
          styles: styles.map(toBlock),
          customBlocks: customBlocks.map(toBlock),
        },
        styleMaps: styles.map((style) => toMap(style.map)),
        dependencies: [],
        needsTransform: false,
        hasMain: false,
        hasRender: false,
        hasInlineRender: false,
        // Vue's compiler does not tell what a script exports or declares.
        avoidsAssign: Boolean(script ?? scriptSetup),
        vapor: isVapor(descriptor, settings),
        cssVars,
        templateImports: [],
      }
      try {
        if (body.errors.length === 0) compileCode(descriptor, settings, body)
      } catch (error) {
        body.errors = fromVueErrors([error as Error], settings.filename, source)
      }
      return body
    },

    compileTemplate(source, filename, owner) {
      const { descriptor } = parse(owner.source, owner.settings)
      const options = templateOptions(
        descriptor,
        owner.settings,
        filename,
        compileScript(descriptor, owner.settings, false),
      )
      const { code, map, errors, tips } = project.options.compiler.compileTemplate({
        ...options,
        source,
        ast: undefined,
      })
      return {
        code,
        map: toMap(map),
        errors: fromVueErrors(errors, filename, source),
        warnings: fromVueErrors(tips, filename, source),
      }
    },

    forgetTypes: (file) =>
      void (hasCompiled && project.options.compiler.invalidateTypeCache?.(file)),

    async compileStyle(source, { filename, scopeId, scoped, isProduction: isProd }) {
      const { compiler, style } = project.options
      const { code, errors } = await compiler.compileStyleAsync({
        ...style,
        source,
        filename,
        id: `data-v-${scopeId}`,
        scoped,
        isProd,
      })
      return { code, errors: fromVueErrors(errors, filename, source), warnings: [] }
    },
  }
}
