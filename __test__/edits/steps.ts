// What someone who works on the app does to it.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import { type App, FAULTS, filesOf, type Name, NAMES, type Part } from './app.js'

type Edit =
  | { edit: 'text' | 'word' | 'top'; of: Name }
  | { editShared: 'helper' | 'props' }
  | { set: Partial<Part>; of: Name }
  | { toggle: 'hasClass' | 'hasNote' | 'usesHelper' | 'usesTypes'; of: Name }
  | { toggleImport: Name; of: Name }
  | { delete: string }
  | { rename: Name }
  | { saveUnchanged: Name }
  | 'mend'

/** One save, or two that follow each other after `gap` milliseconds. */
export interface Step {
  edits: Edit[]
  gap: number
}

const oneOf = <const T>(...values: T[]) => fc.constantFrom(...values)
const of = oneOf(...NAMES)
const DELETABLE = ['Left', 'Right', 'types.ts', 'helper.ts', 'Left.css', 'Right.html']

const edit = fc.oneof(
  ...(
    [
      [6, fc.record({ edit: oneOf('text', 'text', 'word', 'top'), of })],
      [2, fc.record({ editShared: oneOf('helper', 'props') })],
      [
        2,
        fc.record({
          set: fc.record({ style: oneOf('none', 'global', 'scoped', 'module', 'src') }),
          of,
        }),
      ],
      [1, fc.record({ set: fc.record({ template: oneOf('inline', 'src') }), of })],
      [2, fc.record({ toggle: oneOf('hasClass', 'hasNote', 'usesHelper', 'usesTypes'), of })],
      [
        2,
        oneOf<Edit>(
          { toggleImport: 'Left', of: 'App' },
          { toggleImport: 'Right', of: 'App' },
          { toggleImport: 'Right', of: 'Left' },
        ),
      ],
      [2, fc.record({ set: fc.record({ fault: oneOf(...FAULTS) }), of })],
      [1, fc.record({ delete: oneOf(...DELETABLE) })],
      [1, fc.record({ rename: oneOf('Left', 'Right') })],
      [1, fc.record({ saveUnchanged: of })],
      [3, oneOf('mend')],
    ] as [number, fc.Arbitrary<Edit>][]
  ).map(([weight, arbitrary]) => ({ weight, arbitrary })),
)

const step = fc.record({
  edits: fc.oneof(
    { weight: 3, arbitrary: fc.tuple(edit) },
    { weight: 1, arbitrary: fc.tuple(edit, edit) },
  ),
  gap: oneOf(0, 5, 30),
})

/** Each ends with every error undone and every file restored. */
export const sequences: fc.Arbitrary<Step[]> = fc
  .array(step, { minLength: 4, maxLength: 8 })
  .map((steps) => [...steps, { edits: ['mend'], gap: 0 }])

function applied(before: App, change: Edit): App {
  const app = structuredClone(before)
  const now = ++app.clock
  if (change === 'mend') {
    app.missing = []
    for (const name of NAMES) delete app.parts[name].fault
  } else if ('edit' in change) app.parts[change.of][change.edit] = now
  else if ('editShared' in change) app[change.editShared] = now
  else if ('set' in change) Object.assign(app.parts[change.of], change.set)
  else if ('toggle' in change)
    app.parts[change.of][change.toggle] = !app.parts[change.of][change.toggle]
  else if ('toggleImport' in change) {
    const part = app.parts[change.of]
    part.children = NAMES.filter(
      (name) => part.children.includes(name) !== (name === change.toggleImport),
    )
  } else if ('delete' in change)
    app.missing.push(
      change.delete.includes('.') ? change.delete : `${app.parts[change.delete as Name].stem}.vue`,
    )
  else if ('rename' in change) app.parts[change.rename].stem = `${change.rename}${now}`
  return app
}

/**
 * Makes the edits on disk. Returns each state that the app was in, from `first` on, and the files
 * that it touched.
 */
export async function takeStep(root: string, first: App, { edits, gap }: Step) {
  const states = [first]
  const touched = new Set<string>()
  for (const change of edits) {
    if (states.length > 1 && gap > 0) await setTimeout(gap)
    const before = states.at(-1)!
    const after = applied(before, change)
    const [was, is] = [filesOf(before), filesOf(after)]
    const saved =
      typeof change === 'object' &&
      'saveUnchanged' in change &&
      `${after.parts[change.saveUnchanged].stem}.vue`
    for (const file of new Set([...Object.keys(was), ...Object.keys(is)])) {
      if (was[file] === is[file] && file !== saved) continue
      if (file in is) fs.writeFileSync(path.join(root, file), is[file])
      else fs.rmSync(path.join(root, file))
      touched.add(file)
    }
    states.push(after)
  }
  return { states, touched }
}
