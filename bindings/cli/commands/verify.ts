import fs from 'node:fs'
import path from 'node:path'
import { compileSfc } from '../../compile.js'
import { compare, type Verdict } from '../../verify/compare.js'
import { MODES, type Mode } from '../../verify/modes.js'
import { compileOfficial } from '../../verify/official.js'
import { loadToolchain, type Toolchain } from '../../verify/toolchain.js'
import { defineCommand, Exit, oneOf, table, UsageError } from '../command.js'
import { findComponents } from '../files.js'
import { count, duration, paint, Progress } from '../terminal.js'

const DEFAULT_MODES = 'dev,prod,ssr-dev,ssr-prod'
/** The releases whose output Vivace follows. */
const TRACKED = { '3.5': '3.5.47', '3.6': '3.6.0-rc.9' }

interface Run {
  mode: Mode
  /** One for each file. */
  verdicts: Verdict[]
  time: { official: number; vivace: number }
}

function findToolchain(production: boolean): Toolchain {
  try {
    return loadToolchain({ root: process.cwd(), production })
  } catch (error) {
    const cause = (error as Error).message.split('\n')[0]
    throw new UsageError(`Cannot load the official compiler: ${cause}. Run this in a project that has Vue 3 installed.`)
  }
}

/** The release to compile for. Vivace has no target older than 3.5. */
function targetOf(installed: string): string {
  return Number(installed.split('.')[1]) < 5 ? TRACKED['3.5'] : installed
}

function runMode(mode: Mode, toolchain: Toolchain, files: string[], progress: Progress): Run {
  const time = { official: 0, vivace: 0 }
  const timed = <T>(engine: keyof typeof time, work: () => T): T => {
    const start = performance.now()
    const result = work()
    time[engine] += performance.now() - start
    return result
  }
  const vueVersion = targetOf(toolchain.sfc.version)
  const verdicts = files.map((file): Verdict => {
    progress.advance()
    let source: string
    try {
      source = new TextDecoder('utf-8', { fatal: true }).decode(fs.readFileSync(file))
    } catch (error) {
      return { kind: 'skipped', reason: `it cannot be read as UTF-8: ${(error as Error).message}` }
    }
    const options = { ...MODES[mode], filename: path.resolve(file), scopeId: 'data-v-verified', vueVersion }
    const official = timed('official', () => compileOfficial(toolchain, source, options))
    return compare(
      toolchain,
      official,
      timed('vivace', () => compileSfc(source, options)),
    )
  })
  return { mode, verdicts, time }
}

/** Prints what there is to say of one file, once however many modes it holds for, and returns the worst. */
function reportFile(file: string, index: number, runs: Run[]): Verdict['kind'] {
  const outcomes = runs.map(({ mode, verdicts }) => ({ mode, verdict: verdicts[index]! }))
  const kind = (['different', 'skipped'] as const).find((kind) => outcomes.some(({ verdict }) => verdict.kind === kind))
  const worst = outcomes.filter(({ verdict }) => verdict.kind === kind)
  const heading = `${paint('bold', file)} (${worst.map(({ mode }) => mode).join(', ')})`
  const first = worst[0]?.verdict
  if (first?.kind === 'skipped') console.log(`${heading}: ${paint('yellow', 'not compared')}: ${first.reason}\n`)
  if (first?.kind === 'different') {
    const what = first.part === 'errors' ? 'the errors differ' : `the ${first.part} differs`
    console.log(
      `${heading}: ${what}\n${paint('red', `- Vue     ${first.official}`)}\n${paint('green', `+ Vivace  ${first.vivace}`)}\n`,
    )
  }
  return kind ?? 'same'
}

function summarize({ mode, verdicts, time }: Run): [string, string] {
  const same = verdicts.filter(({ kind }) => kind === 'same').length
  return [
    mode,
    `${same} of ${verdicts.length} the same; Vue took ${duration(time.official)}, Vivace ${duration(time.vivace)}`,
  ]
}

export default defineCommand({
  usage: 'verify [paths] [options]',
  summary: "Compare Vivace's output with that of your installed Vue compiler",
  options: { mode: { value: 'list', help: `Any of ${Object.keys(MODES).join(', ')} (default: ${DEFAULT_MODES})` } },
  async run(paths, values) {
    const modes = (values.mode ?? DEFAULT_MODES)
      .split(',')
      .map((mode) => oneOf('mode', mode, Object.keys(MODES) as Mode[]))
    const files = findComponents(paths)
    const [development, production] = [findToolchain(false), findToolchain(true)]
    const installed = development.sfc.version
    const tracked = TRACKED[targetOf(installed).startsWith('3.5.') ? '3.5' : '3.6']
    if (tracked === TRACKED['3.5'] && modes.some((mode) => 'vapor' in MODES[mode])) {
      throw new UsageError(`The Vapor modes need Vue 3.6, and ${installed} is installed.`)
    }

    const progress = new Progress('Verifying', files.length * modes.length)
    const runs = modes.map((mode) =>
      runMode(mode, 'isProduction' in MODES[mode] ? production : development, files, progress),
    )
    progress.clear()

    const kinds = files.map((file, index) => reportFile(file, index, runs))
    const total = (kind: Verdict['kind']): number => kinds.filter((other) => other === kind).length
    console.log(`${table(runs.map(summarize))}\n`)
    console.log(
      `${count(files.length, 'component')} against Vue ${installed}: ` +
        `${total('same')} the same, ${total('different')} different, ${total('skipped')} not compared.`,
    )
    if (installed !== tracked) {
      console.log(
        paint(
          'yellow',
          `Vivace tracks Vue ${tracked}, not ${installed}: a difference may be a change between the two.`,
        ),
      )
    }
    return total('different') > 0 ? Exit.Findings : Exit.Fine
  },
})
