// The official compiler as a build with Vite 8 runs it: Vue leaves the types in, and Rolldown
// strips them.
import { transformSync, TsconfigCache } from 'rolldown/utils'
import {
  compileOfficial,
  type OfficialOptions,
  type OfficialResult,
} from '../bindings/verify/official.js'
import type { Toolchain } from '../bindings/verify/toolchain.js'

const tsconfigs = new TsconfigCache()

export function officialJavaScript(
  toolchain: Toolchain,
  source: string,
  options: OfficialOptions,
): OfficialResult {
  const result = compileOfficial(toolchain, source, options)
  if (result.kind !== 'compiled' || !result.lang) return result
  const settings = { lang: result.lang, jsx: 'preserve', tsconfig: true } as const
  const { code, errors } = transformSync(options.filename, result.code, settings, tsconfigs)
  if (errors[0]) return { kind: 'failed', errors: [{ message: errors[0].message }] }
  return { kind: 'compiled', code, styles: result.styles }
}
