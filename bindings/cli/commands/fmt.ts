import { buffer } from 'node:stream/consumers'
import { type FormatOptions, formatSfc, validateFormatRules } from '../../format.js'
import { defineCommand, Exit, UsageError } from '../command.js'
import { CONFIG_OPTION, configReader } from '../config.js'
import { findComponents } from '../files.js'
import { asText, type Finding, findingsOf, printFindings } from '../findings.js'
import { decodeSource, readSourceFile, rewrite, type SourceFile } from '../source-file.js'
import { selectorReader } from '../stylesheets.js'
import { count, Progress } from '../terminal.js'

interface Outcome {
  findings: Finding[]
  /** Only if they differ from those that were read. */
  bytes?: Buffer
}

function format(filename: string, source: SourceFile, options: FormatOptions): Outcome {
  const { code, errors } =
    source.errors.length > 0
      ? { ...source, code: source.text }
      : formatSfc(source.text, { ...options, filename })
  return {
    findings: findingsOf(filename, { errors }),
    bytes: code === source.text ? undefined : source.encode(code),
  }
}

/** An editor replaces its text with the output, so text with errors comes back as it is. */
async function formatInput(
  filename: string,
  options: FormatOptions,
  check: boolean,
): Promise<Exit> {
  const input = await buffer(process.stdin)
  const { findings, bytes } = format(filename, decodeSource(input, filename), options)
  for (const finding of findings) console.error(asText(finding))
  if (!check) process.stdout.write(bytes ?? input)
  return findings.length > 0 || (check && bytes) ? Exit.Findings : Exit.Fine
}

function formatFiles(
  files: string[],
  optionsFor: (file: string) => FormatOptions,
  check: boolean,
): Exit {
  // A bad config stops the run before any file is changed.
  const options = files.map(optionsFor)
  const progress = new Progress('Formatting', files.length)
  const changed: string[] = []
  const skipped: Finding[][] = []
  for (const [index, file] of files.entries()) {
    const { findings, bytes } = format(file, readSourceFile(file), options[index]!)
    try {
      if (bytes && !check) rewrite(file, bytes)
      if (bytes) changed.push(file)
    } catch (error) {
      findings.push({
        severity: 'error',
        filename: file,
        message: `It cannot be written: ${(error as Error).message}`,
      })
    }
    if (findings.length > 0) skipped.push(findings)
    progress.advance()
  }
  progress.clear()

  const total = count(files.length, 'component')
  const outcome = check
    ? `${changed.length} of ${total} would change`
    : `Formatted ${changed.length} of ${total}`
  const summary = `${outcome}${skipped.length > 0 ? `; skipped ${skipped.length} with errors` : ''}.`
  printFindings(skipped.flat(), 'text', [...changed, summary].join('\n'))
  return skipped.length > 0 || (check && changed.length > 0) ? Exit.Findings : Exit.Fine
}

function optionsReader(
  paths: string[],
  config: string | undefined,
): (file: string) => FormatOptions {
  const rulesFor = configReader('fmt', validateFormatRules, config)
  const selectorsFor = selectorReader(paths)
  return (file) => {
    const rules = rulesFor(file)
    const keepsClasses = rules.sortClasses === false && rules.removeDuplicateClasses === false
    return keepsClasses ? rules : { ...rules, stylesheets: selectorsFor(file) }
  }
}

export default defineCommand({
  usage: 'fmt [paths] [options]',
  summary: 'Tidy the opening tags of templates',
  options: {
    check: { help: 'Change nothing, and exit with 1 if a file would change' },
    stdin: { help: 'Format standard input to standard output (or pass - as the path)' },
    'stdin-filename': {
      value: 'file',
      help: 'The same, with the config and the name of this file',
    },
    ...CONFIG_OPTION,
  },
  async run(paths, { check = false, stdin, 'stdin-filename': filename, config }) {
    const optionsFor = optionsReader(
      paths.filter((path) => path !== '-'),
      config,
    )
    if (!stdin && filename === undefined && !paths.includes('-'))
      return formatFiles(findComponents(paths), optionsFor, check)
    if (paths.some((path) => path !== '-'))
      throw new UsageError('Standard input cannot be formatted together with paths.')
    filename ??= 'stdin.vue'
    return formatInput(filename, optionsFor(filename), check)
  },
})
