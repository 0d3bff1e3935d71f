// Builds result objects from the addon's strings, which is several times faster than building them
// through N-API.
import { DEFAULT_FILENAME, type JobOptions } from './job.js'
import type { Output } from './native.js'
import type * as api from './types.js'

export type CodeWithMap = Pick<api.CompileResult, 'code' | 'map'>

type Report = Omit<api.Diagnostic, 'toString'>
type RawStyle = Omit<api.SfcStyle, 'map'> & { mappings?: string }
/** It arrives without its content. */
type RawBlock = api.SfcBlock & { mappings?: string }

/** `Details` in crates/driver. What is empty is left out. */
export interface Details {
  errors?: Report[]
  warnings?: Report[]
  /** The id and the source, where the job gave none. */
  id?: string
  source?: string
  styles?: RawStyle[]
  customBlocks?: api.SfcCustomBlock[]
  dependencies?: string[]
  tags?: string[]
  page?: { code: string; mappings?: string }
  blocks?: {
    template?: RawBlock
    script?: RawBlock
    scriptSetup?: RawBlock
    styles: RawBlock[]
    customBlocks: RawBlock[]
  }
}

class Diagnostic {
  toString(this: api.Diagnostic): string {
    const { filename, loc, message, frame, help } = this
    const place = loc ? `${filename}:${loc.start.line}:${loc.start.column}` : filename
    return [`${place}: ${message}`, frame, help].filter(Boolean).join('\n')
  }
}

export function toDiagnostics(reports: Report[] | undefined): api.Diagnostic[] {
  return reports ? reports.map((report) => Object.assign(new Diagnostic(), report)) : []
}

export function toMap(mappings: string, filename: string, source: string): api.SourceMapV3 {
  return { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings }
}

export function toCompileResult(
  [code, mappings, json]: Output,
  source: string,
  options: JobOptions,
): api.CompileResult {
  const details: Details = JSON.parse(json)
  return {
    code,
    map:
      mappings === null ? undefined : toMap(mappings, options.filename ?? DEFAULT_FILENAME, source),
    errors: toDiagnostics(details.errors),
    warnings: toDiagnostics(details.warnings),
  }
}

export function toPage(
  { page }: Details,
  source: string,
  options: JobOptions,
): api.SfcResult['page'] {
  if (page?.mappings === undefined) return page
  return {
    code: page.code,
    map: toMap(page.mappings, options.filename ?? DEFAULT_FILENAME, source),
  }
}

const withPrefix = (id: string): string => (id.startsWith('data-v-') ? id : `data-v-${id}`)

export function toSfcResult(
  code: string,
  mappings: string | null,
  details: Details | undefined,
  filename: string,
  source: string | undefined,
  scopeId: string | undefined,
): api.SfcResult {
  const text = source ?? details?.source ?? ''
  const result: api.SfcResult = {
    code,
    map: mappings === null ? undefined : toMap(mappings, filename, text),
    css: undefined,
    styles: [],
    customBlocks: [],
    page: undefined,
    scopeId: withPrefix(scopeId ?? details!.id!),
    dependencies: [],
    errors: [],
    warnings: [],
  }
  if (details) addDetails(result, details, filename, text)
  return result
}

/**
 * Apart from the rest, because most components have none and V8 optimises the short function far
 * sooner.
 */
function addDetails(
  result: api.SfcResult,
  details: Details,
  filename: string,
  source: string,
): void {
  for (const style of details.styles ?? []) {
    result.styles.push(style.mappings === undefined ? style : withMap(style, filename, source))
    const isPlain = (style.lang ?? 'css') === 'css' && style.src === undefined
    if (isPlain) result.css = result.css === undefined ? style.code : `${result.css}\n${style.code}`
  }
  if (details.customBlocks) result.customBlocks = details.customBlocks
  if (details.dependencies) result.dependencies = details.dependencies
  if (details.page) result.page = toPage(details, source, { filename })
  if (details.errors) result.errors = toDiagnostics(details.errors)
  if (details.warnings) result.warnings = toDiagnostics(details.warnings)
}

function withMap({ mappings, ...style }: RawStyle, filename: string, source: string): api.SfcStyle {
  return { ...style, map: toMap(mappings!, filename, source) }
}

export function toBlocks(
  { blocks = { styles: [], customBlocks: [] } }: Details,
  source: string,
): api.SfcBlocks {
  addContent(blocks.template, source)
  addContent(blocks.script, source)
  addContent(blocks.scriptSetup, source)
  for (const block of blocks.styles) addContent(block, source)
  for (const block of blocks.customBlocks) addContent(block, source)
  return blocks
}

function addContent(block: RawBlock | undefined, source: string): void {
  if (block) block.content = source.slice(block.loc.start.offset, block.loc.end.offset)
}
