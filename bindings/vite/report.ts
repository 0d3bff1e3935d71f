// Hands diagnostics to Vite, whose overlay and logs show the file, the line and the frame.
import type { Rollup } from 'vite'
import { generateCodeFrame } from '../compile.js'
import { toDiagnostics } from '../result.js'
import type { Diagnostic, Diagnostics, Position, SfcBlock } from '../types.js'

export type Context = Rollup.PluginContext

function toLog({ message, help, filename, loc, frame }: Diagnostic): Rollup.RollupLog {
  return {
    message: help ? `${message} ${help}` : message,
    id: filename,
    loc: loc && { file: filename, line: loc.start.line, column: loc.start.column },
    frame,
  }
}

/** Throws if there are errors. Vite shows only one, so the others follow its frame. */
export function report(context: Context, { errors, warnings }: Diagnostics): void {
  for (const warning of warnings)
    if (!warning.filename?.includes('/node_modules/')) context.warn(toLog(warning))
  const [first, ...others] = errors
  if (!first) return
  context.error({ ...toLog(first), frame: [first.frame ?? [], others].flat().join('\n\n') })
}

/** Moves diagnostics from a block's content to where the block stands in `source`. */
export function placeInFile(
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
  const place = (diagnostic: Diagnostic): Diagnostic => {
    if (!diagnostic.loc) return diagnostic
    const loc = { start: move(diagnostic.loc.start), end: move(diagnostic.loc.end) }
    return {
      ...diagnostic,
      loc,
      frame: generateCodeFrame(source, loc.start.offset, loc.end.offset),
    }
  }
  return { errors: toDiagnostics(errors.map(place)), warnings: toDiagnostics(warnings.map(place)) }
}
