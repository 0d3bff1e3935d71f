// Vivace's side of the comparison, compiled as the Vite plugin does. Unlike `compileSfc`, that
// leaves a script with enums or decorators as TypeScript, so that both sides have them as they were
// written.
import { isScoped, mainScript } from '../bundler/component.js'
import { nativeEngine } from '../bundler/engines/native.js'
import { defaultExport } from '../bundler/module.js'
import { compileStyle } from '../compile.js'
import type { Transpiler } from '../job.js'
import { ViteProject } from '../vite/project.js'
import type { ComparedOutput } from './compare.js'
import { isPlainCss, type OfficialOptions, typedLang } from './official.js'

export interface VivaceOutput extends ComparedOutput {
  /** The files that were read to resolve types. */
  dependencies: string[]
}

export type VivaceCompiler = (source: string, options: OfficialOptions) => VivaceOutput

export function vivaceCompiler(transpiler: Transpiler): VivaceCompiler {
  const engine = nativeEngine(Object.assign(new ViteProject({}), { transpiler }))
  return (source, options) => {
    const { filename, vueVersion, ssr = false, isProduction = false } = options
    const scopeId = options.scopeId.replace(/^data-v-/, '')
    const settings = { ...options, scopeId, ssr, isProduction, sourceMap: false }
    const body = engine.compileBody(source, settings)
    const { blocks, dependencies } = body
    const styles = blocks.styles.map((style) =>
      isPlainCss(style)
        ? compileStyle(style.content, {
            filename,
            scopeId,
            vueVersion,
            isProduction,
            scoped: 'scoped' in style.attrs,
          })
        : { code: style.content, errors: [] },
    )
    const ending = defaultExport(
      { body, settings },
      { hasRender: body.hasRender, isScoped: isScoped(blocks) },
    )
    return {
      code: `${body.code}\n${ending}`,
      lang: body.needsTransform ? typedLang(mainScript(blocks)) : undefined,
      errors: [...body.errors, ...styles.flatMap(({ errors }) => errors)],
      styles,
      dependencies,
    }
  }
}
