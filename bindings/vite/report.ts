// Hands diagnostics to Vite, whose overlay and logs show the file, the line and the frame.
import type { Rollup } from 'vite'
import type { Diagnostic, Diagnostics } from '../types.js'

function toLog({ message, help, filename, loc, frame }: Diagnostic): Rollup.RollupLog {
  return {
    message: help ? `${message} ${help}` : message,
    id: filename,
    loc: loc && { file: filename, line: loc.start.line, column: loc.start.column },
    frame,
  }
}

/** Throws if there are errors. Vite shows only one, so the others follow its frame. */
export function report(context: Rollup.PluginContext, { errors, warnings }: Diagnostics): void {
  for (const warning of warnings)
    if (!warning.filename?.includes('/node_modules/')) context.warn(toLog(warning))
  const [first, ...others] = errors
  if (!first) return
  context.error({ ...toLog(first), frame: [first.frame ?? [], others].flat().join('\n\n') })
}
