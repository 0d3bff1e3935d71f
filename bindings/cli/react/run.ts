// What `vivace react` does, once its arguments are read.
import { OutDir } from '../build/out-dir.js'
import { Exit, UsageError } from '../command.js'
import { display, findComponents } from '../files.js'
import { asText, type Finding, isError, tally } from '../findings.js'
import { count, duration } from '../terminal.js'
import { Conversion } from './conversion.js'
import { Project } from './project.js'
import { writeOutput } from './record.js'
import { asMarkdown, noteAsText, tablesAsText } from './report/print.js'
import { type Report, reportOn } from './report/report.js'
import { summarize } from './report/sections.js'
import { SheetCompiler } from './sheets.js'
import { Sources } from './sources.js'
import type { WalkOptions } from './verify/walk.js'

export interface ConvertOptions {
  folder: string
  force: boolean
  watch: boolean
  /** For `--verify`. */
  walk?: WalkOptions
}

const exitFor = (findings: Finding[]): Exit => (findings.some(isError) ? Exit.Findings : Exit.Fine)

/** Places are printed from the working folder, where a terminal can follow them. */
function problemsAsText(findings: Finding[], { notes }: Report, sources: Sources): string[] {
  const shown = notes.map((note) => ({ ...note, filename: display(sources.pathOf(note.filename)) }))
  return [...shown.map(noteAsText), ...findings.map(asText)]
}

export async function analyze(paths: string[], format: 'text' | 'json'): Promise<Exit> {
  findComponents(paths)
  const sources = new Sources(paths)
  const conversion = await Conversion.of(new Project(sources, sources.list()))
  const [report, { findings }] = [reportOn(conversion), conversion]
  const closing = `${summarize(report)}. ${tally(findings)}, ${count(report.notes.length, 'note')}.`
  const text = [tablesAsText(report), ...problemsAsText(findings, report, sources), closing]
  console.log(format === 'json' ? JSON.stringify(report, null, 2) : text.join('\n'))
  return exitFor(findings)
}

/** The project may have a file of the usual name. */
function reportName({ files }: Conversion): string {
  const taken = new Set([...files.keys()].map((name) => name.toLowerCase()))
  let name = 'MIGRATION.md'
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `MIGRATION.${number}.md`
  return name
}

export async function convert(paths: string[], options: ConvertOptions): Promise<Exit> {
  const { folder, force, watch, walk } = options
  if (!watch) findComponents(paths)
  const sources = new Sources(paths)
  if (walk && !sources.isProject)
    throw new UsageError('--verify builds an app, so it needs the folder of a whole Vite project.')
  const outDir = new OutDir(folder, sources.inputs, 'react')
  const sheets = new SheetCompiler()

  async function convertOnce(): Promise<Conversion> {
    const start = performance.now()
    const conversion = await Conversion.of(
      new Project(sources, sources.list()),
      outDir.path,
      sheets,
    )
    const { files, failed, findings } = conversion
    const [report, name] = [reportOn(conversion), reportName(conversion)]
    files.set(name, { read: () => asMarkdown(report, sources.isProject) })
    findings.push(...writeOutput(outDir, files, failed, force))
    const closing = [
      `Converted ${summarize(report)}, into ${folder} in ${duration(performance.now() - start)}.`,
      `${tally(findings)}, ${count(report.notes.length, 'note')}.`,
      `See ${display(`${outDir.path}/${name}`)}.`,
    ]
    console.log([...problemsAsText(findings, report, sources), closing.join(' ')].join('\n'))
    return conversion
  }

  if (watch) {
    const { keepBuilding } = await import('../build/watch.js')
    // Unlike a build, a conversion copies hidden files such as `.env`.
    const isIgnored = (name: string): boolean =>
      /^(node_modules|\.git|\.cache)$|\.timestamp-.*\.mjs$/.test(name)
    const again = async (): Promise<Iterable<string>> => (await convertOnce()).dependencies
    return keepBuilding(sources.inputs, outDir, again, isIgnored)
  }
  const { findings, project } = await convertOnce()
  if (!walk || findings.some(isError)) return exitFor(findings)
  const { verify } = await import('./verify/index.js')
  return verify(project, outDir.path, walk)
}
