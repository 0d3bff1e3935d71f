// Diagnostics, for people and for CI.
import type { Diagnostic, Diagnostics } from '../types.js'
import { display } from './files.js'
import { count, paint } from './terminal.js'

export const FORMATS = ['text', 'json', 'github'] as const
export type Format = (typeof FORMATS)[number]

export interface Finding extends Omit<Diagnostic, 'toString'> {
  severity: 'error' | 'warning'
  filename: string
}

/** What a call on `file` reported, in source order. */
export function findingsOf(file: string, { errors, warnings }: Partial<Diagnostics>): Finding[] {
  const label = (severity: Finding['severity'], list: Diagnostic[] = []): Finding[] =>
    list.map((diagnostic) => ({
      severity,
      ...diagnostic,
      filename: display(diagnostic.filename ?? file),
    }))
  const offset = ({ loc }: Finding): number => loc?.start.offset ?? 0
  return [...label('error', errors), ...label('warning', warnings)].toSorted(
    (a, b) => offset(a) - offset(b),
  )
}

export function isError({ severity }: Finding): boolean {
  return severity === 'error'
}

/** `2 errors, 1 warning`. */
export function tally(findings: Finding[]): string {
  const errors = findings.filter(isError).length
  return `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`
}

export function asText(finding: Finding): string {
  const { severity, code, filename, loc, message, frame, help } = finding
  const place = loc ? `${filename}:${loc.start.line}:${loc.start.column}` : filename
  const label = paint(
    isError(finding) ? 'red' : 'yellow',
    code === undefined ? severity : `${severity} ${code}`,
  )
  const lines = [
    `${paint('bold', place)}: ${label}: ${message}`,
    frame,
    help && `${paint('green', 'help')}: ${help}`,
  ]
  return `${lines.filter(Boolean).join('\n')}\n`
}

/** A workflow command, which GitHub shows beside the line. */
function asAnnotation({ severity, filename, loc, message, help }: Finding): string {
  const properties = [`file=${filename.replace(/[%\r\n:,]/g, encodeURIComponent)}`]
  if (loc) properties.push(`line=${loc.start.line}`, `endLine=${loc.end.line}`)
  if (loc && loc.start.line === loc.end.line)
    properties.push(`col=${loc.start.column}`, `endColumn=${loc.end.column}`)
  const text = help ? `${message}\n${help}` : message
  return `::${severity} ${properties.join(',')}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`
}

/**
 * Prints the findings to standard output, and after them a closing line unless the format is JSON.
 */
export function printFindings(findings: Finding[], format: Format, summary: string): void {
  if (format === 'json') return console.log(JSON.stringify(findings, null, 2))
  console.log([...findings.map(format === 'text' ? asText : asAnnotation), summary].join('\n'))
}
