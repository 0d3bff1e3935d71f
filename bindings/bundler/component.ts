import type { CompileResult, SfcBlock, SfcBlocks, SfcResult, SourceMapV3 } from '../types.js'
import type { Settings } from './project.js'

/**
 * A compiled component without the imports of its other blocks, and without its export. `Body` in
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
  /** Whether the component may be a class, or its script may declare an `Object` of its own. */
  avoidsAssign: boolean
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

/**
 * The bundler has the code by now. Only a script that other plugins must transform is served from
 * here again.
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

export const renderKey = ({ ssr }: Settings): string => (ssr ? 'ssrRender' : 'render')
