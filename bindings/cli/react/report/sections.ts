// The report as people read it, apart from how it is marked up.
import { count } from '../../terminal.js'
import type { Support } from '../libraries.js'
import { spell } from '../note.js'
import type { ComponentReport, Report } from './report.js'

export interface Section {
  title: string
  introduction?: string
  header: string[]
  rows: string[][]
}

const SUPPORT: Record<Support, string> = {
  works: 'works on the adapter',
  untested: 'not tested on the adapter',
  renderer: "needs Vue's renderer",
}

/** `6 components: 4 plain, 2 reactive`. */
export function summarize({ components }: Report): string {
  const having = (form: ComponentReport['form']): number =>
    components.filter((component) => component.form === form).length
  const failed = having(null) > 0 ? `, ${having(null)} not converted` : ''
  return `${count(components.length, 'component')}: ${having('plain')} plain, ${having('reactive')} reactive${failed}`
}

/** From the most work left to the least. */
function urgency({ form, notes }: ComponentReport): number {
  if (form === null) return 0
  return notes > 0 ? 1 : form === 'reactive' ? 2 : 3
}

function componentRow({ filename, form, notes, reasons }: ComponentReport): string[] {
  const work = form === null ? 'correct its error' : notes > 0 ? count(notes, 'note') : 'none'
  const rules = [...new Set(reasons.map(({ rule }) => rule))]
  return [filename, form ?? 'not converted', work, rules.join(', ')]
}

function reasonRows({ components }: Report): string[][] {
  const byRule = new Map<string, { components: Set<string>; example: string }>()
  for (const { filename, reasons } of components) {
    for (const reason of reasons) {
      const example = `${spell(reason)}: ${reason.message}`
      const entry = byRule.get(reason.rule) ?? { components: new Set(), example }
      byRule.set(reason.rule, entry)
      entry.components.add(filename)
    }
  }
  return [...byRule]
    .toSorted(([, a], [, b]) => b.components.size - a.components.size)
    .map(([rule, entry]) => [rule, String(entry.components.size), entry.example])
}

/** Without the empty ones. */
export function sectionsOf(report: Report): Section[] {
  const sections: Section[] = [
    {
      title: 'Errors',
      header: ['place', 'error'],
      rows: report.errors.map((error) => [spell(error), error.message]),
    },
    {
      title: 'Left to do',
      header: ['place', 'reason', 'what to do'],
      rows: report.notes.map((note) => [spell(note), note.message, note.help]),
    },
    {
      title: 'Components',
      introduction:
        'A plain component needs only React. A reactive one runs its script on the adapter.',
      header: ['component', 'form', 'work left', 'why not plain'],
      rows: report.components.toSorted((a, b) => urgency(a) - urgency(b)).map(componentRow),
    },
    {
      title: 'Reasons against the plain form',
      header: ['reason', 'components', 'example'],
      rows: reasonRows(report),
    },
    {
      title: 'Libraries',
      header: ['library', 'files', 'in the output', 'React counterpart'],
      rows: report.libraries.map(({ name, files, support, counterpart = '' }) => [
        name,
        String(files),
        SUPPORT[support],
        counterpart,
      ]),
    },
    {
      title: 'Stores',
      header: ['store', 'place'],
      rows: report.stores.map((store) => [store.name, spell(store)]),
    },
    {
      title: 'Routes',
      header: ['path', 'name', 'component', 'place'],
      rows: report.routes.map((route) => [
        route.path,
        route.name ?? '',
        route.component ?? '',
        spell(route),
      ]),
    },
    {
      title: 'Guards',
      header: ['guard', 'place'],
      rows: report.guards.map((guard) => [guard.name, spell(guard)]),
    },
    {
      title: 'Directives',
      header: ['directive', 'scope', 'place'],
      rows: report.directives.map((each) => [
        each.name,
        each.isGlobal ? 'global' : 'local',
        spell(each),
      ]),
    },
    {
      title: 'Global components',
      header: ['name', 'component', 'place'],
      rows: report.globalComponents.map((each) => [each.name, each.component ?? '', spell(each)]),
    },
    {
      title: 'Batches',
      introduction:
        'The order in which to take components over by hand. Each uses only those of earlier batches, or of its own cycle.',
      header: ['batch', 'component', 'cycle'],
      rows: report.batches.flatMap(({ components, cycles }, index) =>
        components.map((name) => {
          const cycle = cycles.findIndex((members) => members.includes(name))
          return [String(index + 1), name, cycle < 0 ? '' : `${index + 1}.${cycle + 1}`]
        }),
      ),
    },
  ]
  return sections.filter(({ rows }) => rows.length > 0)
}
