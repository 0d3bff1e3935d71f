import { type LintRules, lintSfc, validateLintRules } from '../../lint.js'
import { defineCommand, Exit, oneOf } from '../command.js'
import { CONFIG_OPTION, configReader } from '../config.js'
import { findComponents } from '../files.js'
import { type Finding, findingsOf, FORMATS, printFindings } from '../findings.js'
import { readSourceFile, rewrite } from '../source-file.js'
import { count, Progress } from '../terminal.js'

interface Outcome {
  /** After a fix, those that remain. */
  findings: Finding[]
  changed?: boolean
}

function lintFile(filename: string, rules: LintRules, fix: boolean): Outcome {
  const { text, encode, errors } = readSourceFile(filename)
  if (errors.length > 0) return { findings: findingsOf(filename, { errors }) }
  const { diagnostics, fixed } = lintSfc(text, { ...rules, filename })
  if (!fix || fixed === text) return { findings: findingsOf(filename, { errors: diagnostics }) }
  try {
    rewrite(filename, encode(fixed))
  } catch (error) {
    return {
      findings: [
        {
          severity: 'error',
          filename,
          message: `It cannot be written: ${(error as Error).message}`,
        },
      ],
    }
  }
  return {
    findings: findingsOf(filename, { errors: lintSfc(fixed, { ...rules, filename }).diagnostics }),
    changed: true,
  }
}

export default defineCommand({
  usage: 'lint [paths] [options]',
  summary: 'Check the order of declarations in <script setup>',
  options: {
    fix: { help: 'Move what can be moved safely' },
    strict: { help: 'Also report what is out of order but not safe to move' },
    format: { value: FORMATS.join('|'), help: 'How to print the findings (default: text)' },
    ...CONFIG_OPTION,
  },
  async run(paths, { fix = false, strict, config, ...values }) {
    const format = oneOf('format', values.format ?? 'text', FORMATS)
    const files = findComponents(paths)
    // A bad config stops the run before any file is changed.
    const rules = files.map(configReader('lint', validateLintRules, config))
    const progress = new Progress('Linting', files.length)
    const outcomes = files.map((file, index) => {
      progress.advance()
      return lintFile(file, { ...rules[index], ...(strict && { strict }) }, fix)
    })
    progress.clear()

    const findings = outcomes.flatMap((outcome) => outcome.findings)
    const fixed = fix ? `, fixed ${outcomes.filter((outcome) => outcome.changed).length}` : ''
    printFindings(
      findings,
      format,
      `Linted ${count(files.length, 'component')}${fixed}: ${count(findings.length, 'finding')}.`,
    )
    return findings.length > 0 ? Exit.Findings : Exit.Fine
  },
})
