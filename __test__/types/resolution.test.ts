// Vivace finds the file that TypeScript finds, also where oxc_resolver alone would not.
// crates/checks/tests/resolution.rs holds oxc_resolver to the `oxc` of the same cases.
import path from 'node:path'
import ts from 'typescript-5'
import { compileSfc } from 'vivace'
import { expect, test } from 'vitest'
import { temporaryFolder } from '../support/index.js'
import cases from './resolution.json' with { type: 'json' }
import { propsOf, setup } from './support.js'

const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }
const VUE = { extension: '.vue', isMixedContent: true, scriptKind: ts.ScriptKind.Deferred }

/** The first project that holds the file, among a tsconfig and all that it references. */
function projectOf(file: string, tsconfig: string): ts.ParsedCommandLine | undefined {
  const project = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host, undefined, undefined, [
    VUE,
  ])!
  if (project.fileNames.some((name) => path.resolve(name) === file)) return project
  return project.projectReferences
    ?.map((reference) => projectOf(file, ts.resolveProjectReferencePath(reference)))
    .find(Boolean)
}

const use = (specifier: string) => setup(`import type { P } from '${specifier}'\ndefineProps<P>()`)

// Windows allows no star in a name.
const possible = cases.filter(
  ({ modules }) => process.platform !== 'win32' || !modules.join().includes('*'),
)

test.each(possible)('$name', ({ importer, specifier, json, modules, typescript }) => {
  const isComponent = importer.endsWith('.vue')
  const root = temporaryFolder({
    ...Object.fromEntries(
      Object.entries(json).map(([file, value]) => [file, JSON.stringify(value)]),
    ),
    ...Object.fromEntries(modules.map((file) => [file, `export type P = { '${file}': 1 }`])),
    [importer]: isComponent ? use(specifier) : `export type { P } from '${specifier}'`,
  })
  const file = path.join(root, importer)

  const { options } = projectOf(file, ts.findConfigFile(path.dirname(file), ts.sys.fileExists)!)!
  const { resolvedModule } = ts.resolveModuleName(specifier, file, options, ts.sys)
  expect(path.resolve(resolvedModule!.resolvedFileName)).toBe(path.join(root, typescript))

  const source = use(isComponent ? specifier : `./${path.basename(file)}`)
  const result = compileSfc(source, { filename: path.join(file, '../App.vue') })
  expect(propsOf(result)).toEqual({ [typescript]: 'Number' })
})
