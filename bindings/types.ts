/** Options that change how markup is read. */
export interface ParseOptions {
  /**
   * Names the file in diagnostics and source maps, and is where imported types are resolved from.
   */
  filename?: string
  /** Default: `'condense'`. */
  whitespace?: 'condense' | 'preserve'
  /** Whether the template's comments are kept. Default: in development only. */
  comments?: boolean
  /** Default: `['{{', '}}']`. */
  delimiters?: readonly [string, string]
  /** The tags that are custom elements rather than components. */
  isCustomElement?: ((tag: string) => boolean | void) | readonly string[]
  /**
   * The release of Vue to compile for: `'3.5'` (the default), `'3.6'` (the default for Vapor) or a
   * full version.
   */
  vueVersion?: string
}

/** Attributes that hold URLs, by tag. The tag `*` stands for all. */
export type AssetTags = Readonly<Record<string, readonly string[]>>

export interface AssetUrlOptions {
  /** Relative URLs become strings under this base instead of imports. */
  base?: string | null
  /** Whether URLs that start with `/` become imports too. */
  includeAbsolute?: boolean
  tags?: AssetTags
}

interface OutputOptions {
  filename?: string
  /** With or without `data-v-`. Default: a hash of `filename`. */
  scopeId?: string
  isProduction?: boolean
  sourceMap?: boolean
}

interface RenderOptions extends ParseOptions, OutputOptions {
  /** Compile for server-side rendering. */
  ssr?: boolean
  /** Compile for Vue 3.6's Vapor runtime. A `vapor` attribute on a block does the same. */
  vapor?: boolean
  /** How URLs in attributes such as `<img src>` become imports. Default: `true`. */
  transformAssetUrls?: boolean | AssetUrlOptions | AssetTags
  /**
   * Whether the script's constants and the template's static nodes are created only once. Default:
   * `true`.
   */
  hoistStatic?: boolean | { script?: boolean; template?: boolean }
  /** Default: `true`. */
  cacheHandlers?: boolean
  /**
   * Whether the component is for `defineCustomElement`, which needs prop types in production too.
   */
  customElement?: boolean
  /**
   * Whether destructured props stay reactive; `'error'` forbids destructuring them. Default:
   * `true`.
   */
  propsDestructure?: boolean | 'error'
  /** Files whose types may be used without an import. */
  globalTypeFiles?: readonly string[]
  /** Move `definePage()` or a `<route>` block out of the component, into `page`. */
  pageMeta?: boolean
}

export interface SfcOptions extends RenderOptions {
  /** Whether the render function goes inside `setup()`. Default: `isProduction`. */
  inlineTemplate?: boolean
}

export interface BatchOptions extends SfcOptions {
  /** Default: one for each core, up to 16. */
  threads?: number
}

/** A path, or a file whose `source` is read from disk if it is missing. */
export type BatchFile = string | { filename: string; source?: string }

export interface TemplateOptions extends RenderOptions {
  /** The component that the template belongs to, which supplies its bindings and scoped styles. */
  component?: { source: string; filename?: string }
  /** Whether the component has scoped styles, where `component` is not given. */
  scoped?: boolean
}

export interface StyleOptions extends OutputOptions, Pick<ParseOptions, 'vueVersion'> {
  /** Whether selectors are limited to the component. `v-bind()` is rewritten either way. */
  scoped?: boolean
}

/**
 * Line and column count from 1 and the offset from 0, in UTF-16 units, without a byte-order mark.
 */
export interface Position {
  line: number
  column: number
  offset: number
}

export interface SourceLocation {
  start: Position
  end: Position
}

export interface Diagnostic {
  /** Vue's number, where Vue has one: see `ErrorCodes`. */
  code?: number
  message: string
  /** What to write instead. */
  help?: string
  /** The file that `loc` points into, which may be an imported type file. */
  filename?: string
  loc?: SourceLocation
  frame?: string
  /** `file:line:column`, the message, the frame and the help. */
  toString(): string
}

export interface SourceMapV3 {
  version: 3
  sources: string[]
  sourcesContent: string[]
  names: string[]
  mappings: string
}

export interface Diagnostics {
  /** Bad input never throws: it ends up here. */
  errors: Diagnostic[]
  warnings: Diagnostic[]
}

export interface CompileResult extends Diagnostics {
  /** Empty when there are errors. */
  code: string
  map?: SourceMapV3
}

export interface SfcStyle {
  /**
   * Compiled, if the block is plain CSS. Otherwise as written: preprocess it and call
   * `compileStyle`.
   */
  code: string
  map?: SourceMapV3
  lang?: string
  scoped: boolean
  module?: string | true
  src?: string
}

export interface SfcCustomBlock {
  type: string
  content: string
  attrs: Record<string, string | true>
}

/**
 * `code` is one plain JavaScript module, with any JSX kept, whose default export is `_sfc_main`.
 */
export interface SfcResult extends CompileResult {
  /** The plain CSS blocks, compiled and joined. */
  css?: string
  styles: SfcStyle[]
  customBlocks: SfcCustomBlock[]
  /** With `pageMeta`: a module whose default export is the metadata, if the file has any. */
  page?: { code: string; map?: SourceMapV3 }
  /** With `data-v-`. */
  scopeId: string
  /** The files that were read to resolve types. */
  dependencies: string[]
}

export interface SfcBlock extends SfcCustomBlock {
  /** Where `content` stands. */
  loc: SourceLocation
  lang?: string
  src?: string
}

export interface SfcBlocks {
  template?: SfcBlock
  script?: SfcBlock
  scriptSetup?: SfcBlock
  styles: SfcBlock[]
  customBlocks: SfcBlock[]
}

export interface ParseResult extends SfcBlocks, Diagnostics {}
