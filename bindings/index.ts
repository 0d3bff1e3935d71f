export { compileSfcBatch } from './batch.js'
export { compileSfc, compileStyle, compileTemplate, generateCodeFrame, parseSfc } from './compile.js'
export { ErrorCodes, PatchFlags } from './constants.js'
export type * from './types.js'
