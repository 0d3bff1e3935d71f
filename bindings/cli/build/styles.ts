// The CSS of a style block, as the plugin would leave it.
import path from 'node:path'
import { compileStyle } from '../../compile.js'
import type { SfcOptions, SfcStyle } from '../../types.js'
import { Preprocessor } from './preprocess.js'

export interface Sheet extends Pick<SfcStyle, 'code' | 'map'> {
  /** The names of a CSS module that is compiled already. */
  classes?: Record<string, string>
  /** The files that it imports. */
  dependencies?: Iterable<string>
  warning?: string
}

const LOCAL_IMPORT = /@import\s*(?:url\(\s*["']?|["'])(?!["']|https?:|\/\/)/i
/** Scoping would take `:global()` for its own, and leave `composes` no lone class to stand in. */
const MODULE_SYNTAX = /\bcomposes\s*:|:global\b|:local\b|@value\b/

let plainPreprocessor: Preprocessor | undefined

/**
 * `source` is the block as it was written. A custom element carries its CSS as text, which no
 * bundler looks into.
 */
export async function compileSheet(
  file: string,
  style: SfcStyle,
  source: string,
  options: SfcOptions,
  preprocessor = (plainPreprocessor ??= new Preprocessor()),
): Promise<Sheet> {
  const { src, scoped } = style
  const lang = style.lang ?? (path.extname(src ?? '').slice(1) || 'css')
  const rule = lang === 'scss' || lang === 'sass' ? '@use' : '@import'
  const text =
    src === undefined ? source : `${rule} ${JSON.stringify(src)}${lang === 'sass' ? '' : ';'}`

  // The plugin scopes last, so what must come before that cannot be left to the bundler.
  const inlinesImports = (scoped || options.customElement) && LOCAL_IMPORT.test(text)
  const compilesModule = scoped && style.module && (src !== undefined || MODULE_SYNTAX.test(text))
  if (lang === 'css' && src === undefined) {
    if (!inlinesImports && !compilesModule) return style
    if (!preprocessor.hasVite) {
      const subject = inlinesImports ? '`@import`' : 'syntax of CSS modules'
      return {
        ...style,
        warning: `The ${subject} in one of its styles works as in the plugin only if \`vite\` is installed.`,
      }
    }
  }

  const { code, deps, modules } = await preprocessor.run(
    text,
    file,
    compilesModule ? `module.${lang}` : lang,
  )
  const { scopeId, isProduction, vueVersion } = options
  const compiled = compileStyle(code, { scoped, scopeId, isProduction, vueVersion })
  if (compiled.errors[0])
    throw new Error(`The CSS from its ${lang} block is not valid: ${compiled.errors[0].message}`)
  return { code: compiled.code, classes: modules, dependencies: deps }
}
