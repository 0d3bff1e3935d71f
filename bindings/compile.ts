import { DEFAULT_FILENAME, type JobOptions, runJob } from './job.js'
import { native, Task } from './native.js'
import { type Details, toBlocks, toCompileResult, toDiagnostics, toSfcResult } from './result.js'
import type * as api from './types.js'
import {
  describe,
  sourceText,
  validateParse,
  validateSfc,
  validateStyle,
  validateTemplate,
} from './validate.js'

/** Compiles a component to one JavaScript module and its styles. */
export function compileSfc(source: string, options: api.SfcOptions = {}): api.SfcResult {
  const checked = validateSfc(options)
  const text = sourceText(source)
  const [code, mappings, json] = runJob(Task.Module, text, checked)
  const details: Details | undefined = json === '{}' ? undefined : JSON.parse(json)
  return toSfcResult(
    code,
    mappings,
    details,
    checked.filename ?? DEFAULT_FILENAME,
    text,
    checked.scopeId,
  )
}

/** Splits a component into its blocks, and reports the errors in its markup. */
export function parseSfc(source: string, options: api.ParseOptions = {}): api.ParseResult {
  const text = sourceText(source)
  const details: Details = JSON.parse(runJob(Task.Blocks, text, validateParse(options))[2])
  return {
    ...toBlocks(details, text),
    errors: toDiagnostics(details.errors),
    warnings: toDiagnostics(details.warnings),
  }
}

/**
 * Compiles the content of a template to a module that exports `render`, or `ssrRender` for the
 * server.
 */
export function compileTemplate(
  source: string,
  options: api.TemplateOptions = {},
): api.CompileResult {
  return compilePart(Task.Template, sourceText(source), validateTemplate(options))
}

/** Scopes plain CSS, such as a preprocessor's output, and rewrites its `v-bind()` calls. */
export function compileStyle(source: string, options: api.StyleOptions = {}): api.CompileResult {
  return compilePart(Task.Style, sourceText(source), validateStyle(options))
}

function compilePart(task: Task, text: string, options: JobOptions): api.CompileResult {
  return toCompileResult(runJob(task, text, options), text, options)
}

/** The lines around two offsets, numbered, with the text between the offsets underlined. */
export function generateCodeFrame(source: string, start = 0, end = source.length): string {
  const text = sourceText(source)
  for (const offset of [start, end]) {
    if (!Number.isInteger(offset) || offset < 0)
      throw new TypeError(`An offset must be a whole number from 0 on, not ${describe(offset)}.`)
  }
  return native.codeFrame(text, Math.min(start, text.length), Math.min(end, text.length))
}
