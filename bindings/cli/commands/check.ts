import { defineCommand, Exit, oneOf } from '../command.js'
import { compileFiles, TARGET_OPTIONS, targetOf } from '../compile-files.js'
import { findComponents } from '../files.js'
import { type Finding, findingsOf, FORMATS, isError, printFindings, tally } from '../findings.js'
import { count } from '../terminal.js'

export default defineCommand({
  usage: 'check [paths] [options]',
  summary: 'Report the errors and warnings in components',
  options: {
    format: { value: FORMATS.join('|'), help: 'How to print them (default: text)' },
    'deny-warnings': { help: 'Exit with 1 on warnings too' },
    ...TARGET_OPTIONS,
  },
  async run(paths, values) {
    const format = oneOf('format', values.format ?? 'text', FORMATS)
    const files = findComponents(paths)
    const byFile: Finding[][] = []
    await compileFiles(
      'Checking',
      files,
      targetOf(values),
      (file, result) => void byFile.push(findingsOf(file, result)),
    )
    const findings = byFile.flat()
    printFindings(
      findings,
      format,
      `Checked ${count(files.length, 'component')}: ${tally(findings)}.`,
    )
    return findings.some((finding) => values['deny-warnings'] || isError(finding))
      ? Exit.Findings
      : Exit.Fine
  },
})
