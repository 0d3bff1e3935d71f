import { expect, test } from 'vitest'
import { compileSfc, lintSfc } from 'vivace'
import { componentsOf, PACKAGES } from '../../scripts/corpus.js'

/** Everything but white space and semicolons, in no order. */
const content = (source: string) => source.split(/[\s;]+/).toSorted()

test('fixing real components is idempotent, loses nothing and leaves them compiling', () => {
  const changed = PACKAGES.flatMap(componentsOf)
    .map((component) => ({ ...component, fixed: lintSfc(component.source).fixed }))
    .filter(({ source, fixed }) => fixed !== source)
  expect(changed.length).toBeGreaterThan(300)
  for (const { filename, source, fixed } of changed) {
    const again = lintSfc(fixed)
    expect(again.fixed, filename).toBe(fixed)
    expect(again.diagnostics, filename).toEqual([])
    expect(lintSfc(source).diagnostics, filename).not.toEqual([])
    expect(content(fixed), filename).toEqual(content(source))
    const errors = (text: string) =>
      compileSfc(text, { filename }).errors.map(({ message }) => message)
    expect(errors(fixed), filename).toEqual(errors(source))
  }
})
