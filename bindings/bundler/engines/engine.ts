import type { CompileResult } from '../../types.js'
import type { Body, Component } from '../component.js'
import type { Precompiler } from '../precompile.js'
import type { Settings } from '../project.js'

/** Vivace, or the project's own Vue compiler. */
export interface Engine {
  compileBody(source: string, settings: Settings, precompiler?: Precompiler): Body
  /** `filename` is where `source` came from. The result exports `render` or `ssrRender`. */
  compileTemplate(source: string, filename: string, owner: Component): TemplateResult
  compileStyle(source: string, settings: StyleSettings): CompileResult | Promise<CompileResult>
  /** For a compiler that does not notice by itself when a type file changes. */
  forgetTypes?(file: string): void
}

export type StyleSettings = Pick<
  Settings,
  'filename' | 'scopeId' | 'isProduction' | 'sourceMap'
> & { scoped: boolean }

/** `dependencies` are the files that a preprocessor read. */
export type TemplateResult = CompileResult & { dependencies?: string[] }
