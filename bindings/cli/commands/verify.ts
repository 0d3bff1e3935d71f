import fs from 'node:fs'
import path from 'node:path'
import { type Outcome, verifyComponent } from '../../verify/component.js'
import { MODES, type Mode } from '../../verify/modes.js'
import { type FileOutcomes, summarize } from '../../verify/report.js'
import { foldersOfPackage } from '../../verify/vite-config.js'
import { defineCommand, Exit, oneOf, UsageError } from '../command.js'
import { display, findComponents } from '../files.js'
import { Progress } from '../terminal.js'
import { type Report, reportAsText } from '../verify/print.js'
import { chooseConfig, loadSetup, type Setup } from '../verify/setup.js'

const DEFAULT_MODES = 'dev,prod,ssr-dev,ssr-prod'
const EXIT_CODES = { yes: Exit.Fine, no: Exit.Findings, unknown: Exit.WrongCall } as const

const isProduction = (mode: Mode): boolean => 'isProduction' in MODES[mode]

function notCompared(reason: string, detail?: string): Outcome {
  return { verdict: { kind: 'skipped', reason, detail }, time: { official: 0, vivace: 0 } }
}

async function verifyFile(setup: Setup, filename: string, mode: Mode): Promise<Outcome> {
  const vueVersion = setup.toolchain.sfc.version
  if (/^3\.[0-4]\./.test(vueVersion))
    return notCompared(
      `Vue ${vueVersion} is older than 3.5, so the plugin will compile with Vue's own compiler`,
    )
  const given = setup.optionsFor(filename)
  if (!given) return notCompared("the plugin's options leave it out")
  let source: string
  try {
    source = new TextDecoder('utf-8', { fatal: true }).decode(fs.readFileSync(filename))
  } catch (error) {
    return notCompared('it cannot be read as UTF-8', (error as Error).message)
  }
  return verifyComponent(setup, source, {
    ...given,
    ...MODES[mode],
    filename,
    scopeId: 'data-v-verified',
    vueVersion,
  })
}

async function verifyAll(
  files: string[],
  modes: Mode[],
  configFile: string | undefined,
): Promise<Report> {
  const from = process.cwd()
  const config = configFile === undefined ? null : display(configFile)
  // Vite's root, and the globs of the plugin, start at the working folder.
  if (configFile) process.chdir(foldersOfPackage(path.dirname(configFile)).at(-1)!)

  const setups = new Map<boolean, Setup>()
  for (const production of new Set(modes.map(isProduction)))
    setups.set(production, await loadSetup(configFile, production))
  const vue = [...setups.values()][0]!.toolchain.sfc.version
  if (/^3\.[0-5]\./.test(vue) && modes.some((mode) => 'vapor' in MODES[mode]))
    throw new UsageError(`The Vapor modes need Vue 3.6, and ${vue} is installed.`)

  const progress = new Progress('Verifying', files.length)
  const results: FileOutcomes[] = []
  for (const file of files) {
    const outcomes: FileOutcomes['outcomes'] = []
    for (const mode of modes)
      outcomes.push({
        mode,
        ...(await verifyFile(setups.get(isProduction(mode))!, path.resolve(from, file), mode)),
      })
    results.push({ file, outcomes })
    progress.advance()
  }
  progress.clear()

  const notes = [...new Set([...setups.values()].flatMap((setup) => setup.notes))]
  return { vue, config, notes, ...summarize(results, modes) }
}

/**
 * A plugin of the Vite configuration may have left a watcher or a timer that would keep the process
 * alive.
 */
function exitOnceWritten(): void {
  setTimeout(() => process.stdout.write('', () => process.exit()), 100).unref()
}

export default defineCommand({
  usage: 'verify [paths] [options]',
  summary: "Compare Vivace's output with that of your installed Vue compiler",
  options: {
    mode: {
      value: 'list',
      help: `Any of ${Object.keys(MODES).join(', ')} (default: ${DEFAULT_MODES})`,
    },
    format: { value: 'name', help: 'text (the default) or json' },
    verbose: { help: 'List the files of each known difference, and those that were not compared' },
    config: {
      value: 'file',
      help: "The Vite configuration with the plugin's options (default: the project's)",
    },
    'no-config': { help: 'Use the default options' },
  },
  async run(paths, values) {
    const names = new Set((values.mode ?? DEFAULT_MODES).split(','))
    const modes = [...names].map((mode) => oneOf('mode', mode, Object.keys(MODES) as Mode[]))
    const format = oneOf('format', values.format ?? 'text', ['text', 'json'])
    if (values.config !== undefined && values['no-config'])
      throw new UsageError('--config and --no-config exclude each other.')
    const files = findComponents(paths)
    try {
      const report = await verifyAll(
        files,
        modes,
        values['no-config'] ? undefined : chooseConfig(values.config),
      )
      console.log(
        format === 'json'
          ? JSON.stringify(report, null, 2)
          : reportAsText(report, values.verbose === true),
      )
      return EXIT_CODES[report.verdict]
    } finally {
      exitOnceWritten()
    }
  },
})
