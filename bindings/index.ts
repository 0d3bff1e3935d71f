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
export type * from './types.js'
