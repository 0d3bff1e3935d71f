import { generateCodeFrame } from '../compile.js'
import { toDiagnostics } from '../result.js'
import type { Diagnostic, Diagnostics, Position, SfcBlock } from '../types.js'

export function errorAt(
  start: Position,
  message: string,
  filename: string,
  source: string,
): Diagnostic {
  const frame = generateCodeFrame(source, start.offset, start.offset)
  return toDiagnostics([{ message, filename, loc: { start, end: start }, frame }])[0]!
}

/** Moves diagnostics from a block's content to where the block stands in `source`. */
export function locateInFile(
  { errors, warnings }: Diagnostics,
  block: SfcBlock,
  source: string,
): Diagnostics {
  const base = block.loc.start
  const move = ({ line, column, offset }: Position): Position => ({
    line: base.line + line - 1,
    column: line === 1 ? base.column + column - 1 : column,
    offset: base.offset + offset,
  })
  const locate = (diagnostic: Diagnostic): Diagnostic => {
    if (!diagnostic.loc) return diagnostic
    const loc = { start: move(diagnostic.loc.start), end: move(diagnostic.loc.end) }
    return {
      ...diagnostic,
      loc,
      frame: generateCodeFrame(source, loc.start.offset, loc.end.offset),
    }
  }
  return {
    errors: toDiagnostics(errors.map(locate)),
    warnings: toDiagnostics(warnings.map(locate)),
  }
}
