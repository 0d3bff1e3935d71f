export { compileSfcBatch } from './batch.js'
export {
  compileSfc,
  compileStyle,
  compileTemplate,
  generateCodeFrame,
  parseSfc,
} from './compile.js'
export { ErrorCodes, PatchFlags } from './constants.js'
export {
  type FormatForm,
  type FormatOptions,
  type FormatResult,
  type FormatRules,
  formatSfc,
} from './format.js'
export {
  type LintOptions,
  type LintResult,
  type LintRules,
  type LintSection,
  lintSfc,
} from './lint.js'
export {
  compileSfcToReact,
  compileSfcToReactBatch,
  type ReactBatchOptions,
  type ReactImport,
  type ReactImportSource,
  type ReactNote,
  type ReactOptions,
  type ReactReason,
  type ReactResult,
  type ReactStyle,
  type ReactUsage,
} from './react/compile.js'
export type * from './types.js'
