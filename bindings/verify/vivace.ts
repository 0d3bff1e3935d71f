// Vivace's side of the comparison, compiled as the Vite plugin does. Unlike `compileSfc`, that
// leaves a script with enums or decorators as TypeScript, so that both sides have them as they were
// written.
import { compileStyle } from '../compile.js'
import type { Transpiler } from '../job.js'
import { isScoped, mainScript, renderName } from '../vite/component.js'
import { nativeEngine } from '../vite/native-engine.js'
import { Project } from '../vite/project.js'
import type { Output } from './compare.js'
import { exportDefault, isPlainCss, type OfficialOptions, typedLang } from './official.js'

export interface VivaceOutput extends Output {
  /** The files that were read to resolve types. */
  dependencies: string[]
}

export type VivaceCompiler = (source: string, options: OfficialOptions) => VivaceOutput

export function vivaceCompiler(transpiler: Transpiler): VivaceCompiler {
  const engine = nativeEngine(Object.assign(new Project({}), { transpiler }))
  return (source, options) => {
    const { filename, scopeId, vueVersion, ssr = false, isProduction = false } = options
    const settings = { ...options, ssr, isProduction, sourceMap: false }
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
    const attached = exportDefault(
      body.hasRender && renderName(settings),
      isScoped(blocks) && scopeId,
    )
    return {
      code: `${body.code}\n${attached}`,
      lang: body.needsTransform ? typedLang(mainScript(blocks)) : undefined,
      errors: [...body.errors, ...styles.flatMap(({ errors }) => errors)],
      styles,
      dependencies,
    }
  }
}
