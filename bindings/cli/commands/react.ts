import { defineCommand, oneOf, UsageError } from '../command.js'

function wholeNumber(option: string, value: string | undefined, fallback: number): number {
  if (value === undefined) return fallback
  if (/^\d{1,9}$/.test(value)) return Number(value)
  throw new UsageError(`--${option} must be a whole number, not "${value}".`)
}

export default defineCommand({
  usage: 'react <project or paths> --out-dir <dir> [options]',
  summary: 'Convert a Vue app, or some components, to React',
  options: {
    'out-dir': { value: 'dir', help: 'Where to write' },
    force: { help: 'Write over files that have been edited there' },
    watch: { help: 'Convert again whenever a source changes' },
    analyze: { help: 'Write nothing, and report what there is to convert' },
    format: { value: 'text|json', help: 'How --analyze prints (default: text)' },
    verify: { help: 'Then build both apps, and compare them in Chromium' },
    seed: { value: 'number', help: 'Which clicks and keys --verify tries (default: 1)' },
    steps: { value: 'number', help: 'How many of them (default: 50)' },
  },
  async run(paths, values) {
    const given = (...names: (keyof typeof values)[]): string | undefined =>
      names.find((name) => values[name] !== undefined)
    const refuse = (name: string | undefined, reason: string): void => {
      if (name) throw new UsageError(`--${name} ${reason}.`)
    }
    if (values.analyze)
      refuse(
        given('out-dir', 'force', 'watch', 'verify'),
        'does not go with --analyze, which writes nothing',
      )
    else refuse(given('format'), 'needs --analyze')
    if (values.verify) refuse(given('watch'), 'does not go with --verify')
    else refuse(given('seed', 'steps'), 'needs --verify')
    const format = oneOf('format', values.format ?? 'text', ['text', 'json'])
    const walk = {
      seed: wholeNumber('seed', values.seed, 1),
      steps: wholeNumber('steps', values.steps, 50),
    }

    // `vivace --help` loads this file, and has no use for a parser.
    const { analyze, convert } = await import('../react/run.js')
    if (values.analyze) return analyze(paths.length > 0 ? paths : ['.'], format)
    const { 'out-dir': folder, force = false, watch = false } = values
    if (paths.length === 0)
      throw new UsageError('Name the project, or the files, folders or globs to convert.')
    if (!folder) throw new UsageError('Name the output folder with --out-dir.')
    return convert(paths, { folder, force, watch, walk: values.verify ? walk : undefined })
  },
})
