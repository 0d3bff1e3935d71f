// Builds result objects from the addon's strings, which is several times faster than building them through N-API.
import { DEFAULT_FILENAME, type JobOptions } from './job.js'
import type { Output } from './native.js'
import type * as api from './types.js'

type Report = Omit<api.Diagnostic, 'toString'>
type RawBlock = Pick<api.SfcBlock, 'type' | 'attrs' | 'loc'> & { mappings?: string }

/** `Details` in crates/driver. What is empty is left out. */
export interface Details {
  errors?: Report[]
  warnings?: Report[]
  /** The id and the source, where the job gave none. */
  id?: string
  source?: string
  styles?: (Omit<api.SfcStyle, 'map'> & { mappings?: string })[]
  customBlocks?: api.SfcCustomBlock[]
  dependencies?: string[]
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
  [code, mappings]: Output,
  details: Details,
  source: string,
  options: JobOptions,
): api.CompileResult {
  return {
    code,
    map: mappings === null ? undefined : toMap(mappings, options.filename ?? DEFAULT_FILENAME, source),
    errors: toDiagnostics(details.errors),
    warnings: toDiagnostics(details.warnings),
  }
}

export function toPage({ page }: Details, source: string, options: JobOptions): api.SfcResult['page'] {
  if (page?.mappings === undefined) return page
  return { code: page.code, map: toMap(page.mappings, options.filename ?? DEFAULT_FILENAME, source) }
}

export function toSfcResult(output: Output, given: string | undefined, options: JobOptions): api.SfcResult {
  const details: Details = output[2] === '{}' ? {} : JSON.parse(output[2])
  const source = given ?? details.source ?? ''
  const { code, map, errors, warnings } = toCompileResult(output, details, source, options)
  const id = options.scopeId ?? details.id!
  const styles: api.SfcStyle[] = (details.styles ?? []).map(({ mappings, ...style }) =>
    mappings === undefined ? style : { ...style, map: toMap(mappings, options.filename ?? DEFAULT_FILENAME, source) },
  )
  const plain = styles.filter(({ lang = 'css', src }) => lang === 'css' && src === undefined)
  return {
    code,
    map,
    css: plain.length > 0 ? plain.map((style) => style.code).join('\n') : undefined,
    styles,
    customBlocks: details.customBlocks ?? [],
    page: toPage(details, source, options),
    scopeId: id.startsWith('data-v-') ? id : `data-v-${id}`,
    dependencies: details.dependencies ?? [],
    errors,
    warnings,
  }
}

export function toBlocks({ blocks }: Details, source: string): api.SfcBlocks {
  const toBlock = ({ type, attrs, loc }: RawBlock): api.SfcBlock => ({
    type,
    content: source.slice(loc.start.offset, loc.end.offset),
    attrs,
    loc,
    lang: attrs.lang === true ? undefined : attrs.lang,
    src: attrs.src === true ? undefined : attrs.src,
  })
  return {
    template: blocks?.template && toBlock(blocks.template),
    script: blocks?.script && toBlock(blocks.script),
    scriptSetup: blocks?.scriptSetup && toBlock(blocks.scriptSetup),
    styles: blocks?.styles.map(toBlock) ?? [],
    customBlocks: blocks?.customBlocks.map(toBlock) ?? [],
  }
}
