// Compiles one component with both compilers, and accounts for the differences that are known.
import { stripVTControlCharacters } from 'node:util'
import { type Adjustment, adjustmentsFor, compileAdjusted } from './adjust.js'
import { compare, type ComparedOutput, type Verdict } from './compare.js'
import type { KnownDifference } from './explanations/explanation.js'
import { UNREAD_TYPES } from './explanations/unread-types.js'
import { compileOfficial, type OfficialOptions, type OfficialResult } from './official.js'
import type { ModuleSource } from './program.js'
import type { Stripper } from './stripper.js'
import type { Toolchain } from './toolchain.js'
import type { VivaceCompiler, VivaceOutput } from './vivace.js'

export interface Verifier {
  toolchain: Toolchain
  compileVivace: VivaceCompiler
  stripTypes: Stripper | undefined
  /** The differences that the installed Vue can show. */
  known: readonly KnownDifference[]
}

export interface Outcome {
  verdict: Verdict
  /** In milliseconds. */
  time: { official: number; vivace: number }
}

function timed<T>(work: () => T): [T, number] {
  const start = performance.now()
  return [work(), performance.now() - start]
}

async function withStripped<T extends ModuleSource>(
  { stripTypes }: Verifier,
  module: T,
  filename: string,
): Promise<T> {
  if (!module.lang || !stripTypes) return module
  return { ...module, stripped: await stripTypes(module.code, filename, module.lang) }
}

async function judge(
  verifier: Verifier,
  official: OfficialResult,
  vivace: ComparedOutput,
  filename: string,
): Promise<Verdict> {
  try {
    if (official.kind === 'compiled') official = await withStripped(verifier, official, filename)
  } catch (error) {
    // The fault may be in the code or in a tsconfig. The first line only counts the errors.
    const lines = stripVTControlCharacters((error as Error).message)
      .split('\n')
      .filter(Boolean)
    return {
      kind: 'skipped',
      reason: "the types in Vue's output cannot be stripped",
      detail: lines.slice(0, 2).join(' '),
    }
  }
  return compare(verifier.toolchain, official, vivace, verifier.known)
}

const agrees = ({ kind }: Verdict): boolean => kind === 'same' || kind === 'known'

/** Compiles with Vue again, adjusted for what it is known to do differently. */
async function retry(
  verifier: Verifier,
  source: string,
  options: OfficialOptions,
  vivace: ComparedOutput,
): Promise<Verdict | undefined> {
  const { toolchain, known } = verifier
  const attempt = (adjustments: Adjustment[]): Promise<Verdict> =>
    judge(
      verifier,
      compileAdjusted(toolchain, source, options, adjustments),
      vivace,
      options.filename,
    )
  const all = adjustmentsFor(toolchain, source, options, known)
  if (all.length === 0) return undefined

  // Only those that the agreement depends on are named. One that the component does not need may
  // even be in the way.
  let [needed, verdict] = [all, await attempt(all)]
  for (const adjustment of all) {
    const others = needed.filter((other) => other !== adjustment)
    const without = others.length > 0 ? await attempt(others) : undefined
    if (without && agrees(without)) [needed, verdict] = [others, without]
  }
  // What is left after the known differences is the one to show.
  if (!agrees(verdict)) return verdict.kind === 'different' ? verdict : undefined
  const byRules = verdict.kind === 'known' ? verdict.differences : []
  return {
    kind: 'known',
    differences: [...new Set([...needed.map(({ difference }) => difference), ...byRules])],
  }
}

/** The verdict on what Vivace made of the component. */
export async function judgeOutput(
  verifier: Verifier,
  source: string,
  options: OfficialOptions,
  vivace: ComparedOutput,
  official: OfficialResult = compileOfficial(verifier.toolchain, source, options),
): Promise<Verdict> {
  const verdict = await judge(verifier, official, vivace, options.filename)
  if (official.kind !== 'compiled' || vivace.errors.length > 0 || agrees(verdict)) return verdict
  return (await retry(verifier, source, options, vivace)) ?? verdict
}

/** A second look at a component that differs, and that imports types. */
async function judgeImportedTypes(
  verifier: Verifier,
  source: string,
  options: OfficialOptions,
  vivace: VivaceOutput,
): Promise<Verdict> {
  const { toolchain, known } = verifier
  // Before 3.5.46, what Vue makes of an imported type can depend on the components that it compiled
  // earlier.
  for (const file of vivace.dependencies) toolchain.sfc.invalidateTypeCache(file)
  const verdict = await judgeOutput(verifier, source, options, vivace)
  if (verdict.kind !== 'different' || toolchain.hasTypeScript()) return verdict
  const apartFromTypes = await judgeOutput(
    { ...verifier, known: [...known, UNREAD_TYPES] },
    source,
    options,
    vivace,
  )
  return agrees(apartFromTypes) ? { kind: 'skipped', reason: UNREAD_TYPES.summary } : apartFromTypes
}

export async function verifyComponent(
  verifier: Verifier,
  source: string,
  options: OfficialOptions,
): Promise<Outcome> {
  const [official, officialTime] = timed(() => compileOfficial(verifier.toolchain, source, options))
  if (official.kind === 'skipped')
    return { verdict: official, time: { official: officialTime, vivace: 0 } }
  const [compiled, vivaceTime] = timed(() => verifier.compileVivace(source, options))
  const vivace = await withStripped(verifier, compiled, options.filename).catch(
    (error: Error): typeof compiled => ({
      ...compiled,
      errors: [...compiled.errors, error],
    }),
  )
  let verdict = await judgeOutput(verifier, source, options, vivace, official)
  if (verdict.kind === 'different' && vivace.dependencies.length > 0)
    verdict = await judgeImportedTypes(verifier, source, options, vivace)
  return { verdict, time: { official: officialTime, vivace: vivaceTime } }
}
