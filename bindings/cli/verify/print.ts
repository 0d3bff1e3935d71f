// The report as text. Only a difference that fails the run gets lines of its own: all else is one
// line for each kind.
import { table } from '../command.js'
import { count, duration, paint } from '../terminal.js'
import type { Case, Counts, Summary } from '../../verify/report.js'

export interface Report extends Summary {
  /** The installed release. */
  vue: string
  /** The Vite configuration whose options were used. */
  config: string | null
  /** What limits the verdict. */
  notes: string[]
}

const inModes = ({ file, modes }: Case): string => `${paint('bold', file)} (${modes.join(', ')})`
const withDetail = (text: string, { detail }: Case): string =>
  detail ? `${text}: ${detail}` : text

function difference(found: Report['differences'][number]): string {
  const what = found.part === 'errors' ? 'the errors differ' : `the ${found.part} differs`
  const sides = [
    paint('red', `- Vue     ${found.official}`),
    paint('green', `+ Vivace  ${found.vivace}`),
  ]
  return [`${inModes(found)}: ${what}`, ...sides].join('\n')
}

function section(
  heading: string,
  groups: [label: string, files: Case[]][],
  verbose: boolean,
): string {
  const lines = groups.flatMap(([label, files]) => {
    if (!files[0]) return []
    const head = `${String(files.length).padStart(6)}  ${label}`
    if (verbose)
      return [head, ...files.map((each) => `          ${withDetail(inModes(each), each)}`)]
    return `${head} ${paint('dim', `(${withDetail(`${files.length > 1 ? 'e.g. ' : ''}${files[0].file}`, files[0])})`)}`
  })
  return lines.length > 0 ? [heading, ...lines].join('\n') : ''
}

function labelOf({ kind, release, summary }: Report['known'][number]): string {
  const origin = release
    ? `${kind === 'form' ? 'Form' : 'Repair'} of Vue ${release}`
    : `${kind === 'form' ? 'Form' : 'Repair'} by Vivace`
  return `${origin}: ${summary}`
}

const totalOf = (counts: Counts): number =>
  Object.values(counts).reduce((sum, number) => sum + number)

function modeRow({ mode, counts, time }: Report['modes'][number]): [string, string] {
  const known = counts.known > 0 ? `, ${counts.known} with known differences` : ''
  const times = `Vue took ${duration(time.official)}, Vivace ${duration(time.vivace)}`
  return [mode, `${counts.same} of ${totalOf(counts)} the same${known}; ${times}`]
}

function totals({ counts, vue }: Report): string {
  const parts = [
    `${counts.same} the same`,
    ...(counts.known > 0 ? [`${counts.known} with known differences`] : []),
    `${counts.different} different`,
    `${counts.notCompared} not compared`,
    ...(counts.refused > 0 ? [`${counts.refused} refused by both`] : []),
  ]
  return `${count(totalOf(counts), 'component')} against Vue ${vue}: ${parts.join(', ')}.`
}

function verdictLine({ verdict, counts }: Report): string {
  if (verdict === 'unknown') return paint('yellow', 'No verdict: nothing was compared.')
  if (verdict === 'no') {
    const differ = counts.different === 1 ? 'differs' : 'differ'
    return paint(
      'red',
      `No: ${count(counts.different, 'component')} ${differ} in a way that is not known.`,
    )
  }
  const limit = counts.notCompared > 0 ? ', as far as the components could be compared' : ''
  return paint('green', `Yes: it is safe to switch${limit}.`)
}

export function reportAsText(report: Report, verbose: boolean): string {
  const { differences, known, refused, notCompared, config, notes } = report
  const paragraphs = [
    ...differences.map(difference),
    section(
      'Known differences, in the form of the code or where the official output is broken:',
      known.map((each) => [labelOf(each), each.files]),
      verbose,
    ),
    section(
      'Not compared:',
      notCompared.map(({ reason, files }) => [reason, files]),
      verbose,
    ),
    section('Refused:', [['both compilers give an error', refused]], verbose),
    table(report.modes.map(modeRow)),
    [
      ...(config ? [`Both compilers ran with the options in ${config}.`] : []),
      ...notes.map((note) => paint('yellow', note)),
      totals(report),
      verdictLine(report),
    ].join('\n'),
  ]
  return paragraphs.filter((paragraph) => paragraph !== '').join('\n\n')
}
