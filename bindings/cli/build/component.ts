// The files that a compiled component becomes.
import path from 'node:path'
import { compileStyle, parseSfc } from '../../compile.js'
import type { SfcOptions, SfcResult, SfcStyle, SourceMapV3 } from '../../types.js'
import { preprocess } from './preprocess.js'

export interface Emitted {
  /** Contents, by what is added to the component's name. */
  files: Map<string, string>
  /** The files that its styles import. */
  dependencies: string[]
}

/** Refuses what only a bundler plugin can load, and says whether the module has JSX. */
function inspect(source: string): { jsx: boolean } {
  const { template, script, scriptSetup } = parseSfc(source)
  if (template?.src !== undefined || script?.src !== undefined || (template?.lang ?? 'html') !== 'html') {
    throw new Error('A template or script in another file, and a template that is not HTML, need the Vite plugin.')
  }
  return { jsx: [script, scriptSetup].some((block) => block?.lang?.endsWith('sx')) }
}

async function plainCss(
  file: string,
  style: SfcStyle,
  options: SfcOptions,
  emitted: Emitted,
): Promise<Pick<SfcStyle, 'code' | 'map'>> {
  const { lang = 'css', scoped } = style
  if (lang === 'css') return style
  const { code, deps = [] } = await preprocess(style.code, file, lang)
  emitted.dependencies.push(...deps)
  const { scopeId, isProduction, vueVersion } = options
  const compiled = compileStyle(code, { scoped, scopeId, isProduction, vueVersion })
  if (compiled.errors[0]) throw new Error(`The CSS from its ${lang} block is not valid: ${compiled.errors[0].message}`)
  return compiled
}

/**
 * `App.vue` becomes `App.vue.js`, which is where a bundler looks for `./App.vue`, so imports stay as they are.
 * `target` is the path of the output without that last extension.
 */
export async function emitComponent(
  file: string,
  target: string,
  result: SfcResult,
  options: SfcOptions,
): Promise<Emitted> {
  const emitted: Emitted = { files: new Map(), dependencies: [] }
  const name = path.basename(file)
  const add = (suffix: string, code: string, map?: SourceMapV3): void => {
    if (map && options.sourceMap) {
      const sources = [path.relative(path.dirname(target), file).split(path.sep).join('/')]
      emitted.files.set(`${suffix}.map`, JSON.stringify({ ...map, file: name + suffix, sources }))
      const link = `# sourceMappingURL=${encodeURIComponent(name + suffix)}.map`
      code += suffix.endsWith('.css') ? `\n/*${link} */\n` : `//${link}\n`
    }
    emitted.files.set(suffix, code)
  }
  const { jsx } = inspect(result.map!.sourcesContent[0]!)

  // These lines go last, where they move nothing in the source map.
  let tail = ''
  const modules: string[] = []
  for (const [index, style] of result.styles.entries()) {
    if (style.src !== undefined) {
      if (style.scoped || style.module)
        throw new Error('A scoped or module style in another file needs the Vite plugin.')
      tail += `import ${JSON.stringify(style.src)}\n`
      continue
    }
    const suffix = `${index > 0 ? `.${index}` : ''}${style.module ? '.module' : ''}.css`
    const { code, map } = await plainCss(file, style, { ...options, scopeId: result.scopeId }, emitted)
    add(suffix, code, map)
    tail += `import ${style.module ? `_sfc_style${index} from ` : ''}${JSON.stringify(`./${name}${suffix}`)}\n`
    if (style.module)
      modules.push(`${JSON.stringify(style.module === true ? '$style' : style.module)}: _sfc_style${index}`)
  }
  if (modules.length > 0) tail += `_sfc_main.__cssModules = { ${modules.join(', ')} }\n`
  add(jsx ? '.jsx' : '.js', result.code + tail, result.map)
  return emitted
}
