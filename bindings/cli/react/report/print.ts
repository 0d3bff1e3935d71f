// The report as Markdown, and for a terminal. Names and messages hold users' text, which stays
// text.
import { count, paint } from '../../terminal.js'
import { type Note, spell } from '../note.js'
import type { Report } from './report.js'
import { type Section, sectionsOf, summarize } from './sections.js'

/** A line break would end a row, and other control characters would steer a terminal. */
export const printable = (text: string): string =>
  text.replace(/\s*[\p{Cc}\u2028\u2029]+\s*/gu, ' ')

/** `@`, `://` and `www.` would become links on GitHub. */
const escapeMarkdown = (text: string): string =>
  printable(text).replace(/[\\`*_[\]<>|&~$@#]|:(?=\/\/)|(?<=www)\./g, '\\$&')

function markdownSection({ title, introduction, header, rows }: Section): string {
  const lines = [header, header.map(() => '---'), ...rows.map((row) => row.map(escapeMarkdown))]
  const table = lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')
  return [`## ${title}`, introduction, table].filter(Boolean).join('\n\n')
}

function firstSteps({ adapter }: Report, isProject: boolean): string {
  const start = isProject
    ? 'Run `npm install`, which also brings the lock file up to date, and then `npm run dev`.'
    : 'These files need the packages `react`, `react-dom`, `@vue/reactivity` and `@vue/shared`, and the automatic JSX runtime.'
  const aliases = isProject
    ? '`vue` and `#adapter` are aliases for its `index.ts`, in the bundler and in the tsconfig.'
    : 'For libraries such as Pinia, make `vue` an alias for its `index.ts` in the bundler and in the tsconfig.'
  return `${start}\n\nThe folder ${escapeMarkdown(adapter)} gives Vue's API on top of React, and is yours to change. ${aliases} Places below are in the Vue sources.`
}

export function asMarkdown(report: Report, isProject: boolean): string {
  const parts = [
    '# Migration to React',
    `${summarize(report)}. ${count(report.notes.length, 'note')}.`,
    firstSteps(report, isProject),
    ...sectionsOf(report).map(markdownSection),
  ]
  return `${parts.join('\n\n')}\n`
}

/** As a diagnostic is printed. */
export function noteAsText(note: Note): string {
  const [place, message, help] = [spell(note), note.message, note.help].map(printable)
  return `${paint('bold', place!)}: ${paint('yellow', 'note')}: ${message}\n${paint('green', 'help')}: ${help}\n`
}

function textSection({ title, introduction, header, rows }: Section): string {
  const lines = [header, ...rows].map((row) => row.map(printable))
  const widths = header.map((_, column) =>
    lines.reduce((widest, cells) => Math.max(widest, cells[column]!.length), 0),
  )
  const [head, ...body] = lines.map((cells) =>
    `  ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join('  ')}`.trimEnd(),
  )
  return [paint('bold', title), introduction, paint('dim', head!), ...body]
    .filter(Boolean)
    .join('\n')
}

/** Without errors and notes, which are too wide for a table. */
export function tablesAsText(report: Report): string {
  return sectionsOf({ ...report, errors: [], notes: [] })
    .map((section) => `${textSection(section)}\n`)
    .join('\n')
}
