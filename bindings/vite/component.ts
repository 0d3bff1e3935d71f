import type { CompileResult, SfcBlock, SfcBlocks, SfcResult, SourceMapV3 } from '../types.js'
import type { Precompiler } from './precompile.js'
import type { Settings } from './project.js'

/**
 * A compiled component before the plugin adds its other blocks and its export. `Body` in
 * crates/driver.
 */
export interface Body extends CompileResult {
  blocks: SfcBlocks
  /** From each style block's content to the file. */
  styleMaps: (SourceMapV3 | undefined)[]
  dependencies: string[]
  page?: SfcResult['page']
  /**
   * Whether `code` still holds JSX or types, which other plugins compile only under an id with that
   * extension.
   */
  needsTransform: boolean
  hasMain: boolean
  hasRender: boolean
  hasInlineRender: boolean
  /** The code of the function that attaches options to `_sfc_main`. */
  attacher: string
  vapor: boolean
  cssVars: string[]
  templateImports: string[]
}

export interface Component {
  source: string
  settings: Settings
  body: Body
  /** Tells it from the file's other compilations. */
  serial: number
}

/** Vivace, or the project's own Vue compiler. */
export interface Engine {
  compileBody(source: string, settings: Settings, precompiler?: Precompiler): Body
  /** `filename` is where `source` came from. The result exports `render` or `ssrRender`. */
  compileTemplate(
    source: string,
    filename: string,
    owner: Component,
  ): CompileResult & { dependencies?: string[] }
  compileStyle(source: string, settings: StyleSettings): CompileResult | Promise<CompileResult>
  /** For a compiler that does not notice by itself when a type file changes. */
  forgetTypes?(file: string): void
}

export type StyleSettings = Pick<
  Settings,
  'filename' | 'scopeId' | 'isProduction' | 'sourceMap'
> & { scoped: boolean }

/**
 * Vite has the code by now. Only a script that other plugins must transform is served from here
 * again.
 */
export function dropCode({ body }: Component): void {
  if (body.needsTransform) return
  body.code = ''
  body.map = undefined
}

export const mainScript = ({ script, scriptSetup }: SfcBlocks): SfcBlock | undefined =>
  scriptSetup ?? script

export const isScoped = ({ styles }: SfcBlocks): boolean =>
  styles.some((style) => 'scoped' in style.attrs)

export const renderName = ({ ssr }: Settings): string => (ssr ? 'ssrRender' : 'render')
