import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { expect } from 'vitest'
import { Conversion } from '../../../bindings/cli/react/conversion.js'
import { Project } from '../../../bindings/cli/react/project.js'
import { reportOn } from '../../../bindings/cli/react/report/report.js'
import { SheetCompiler } from '../../../bindings/cli/react/sheets.js'
import { Sources } from '../../../bindings/cli/react/sources.js'
import { PLAIN_ENV } from '../../support/cli.js'
import { ROOT, temporaryFolder } from '../../support/index.js'

export type Files = Record<string, string | Uint8Array>

export const SIMPLE = '<template><p>simple</p></template>'

/** What makes a folder with `src/App.vue` an app. */
export const SHELL = {
  'package.json': '{ "type": "module", "dependencies": { "vue": "^3.5.0" } }\n',
  'index.html': '<div id="app"></div><script type="module" src="/src/main.js"></script>\n',
  'vite.config.js': `import vue from '@vitejs/plugin-vue'\n\nexport default { plugins: [vue()] }\n`,
  'src/main.js': `import { createApp } from 'vue'\nimport App from './App.vue'\n\ncreateApp(App).mount('#app')\n`,
  'src/App.vue': SIMPLE,
}

/** A folder with the project in `app`, beside which its output finds the same packages. */
export function workspace(files: Files, { packages = false, from = ROOT } = {}): string {
  const inApp = Object.entries(files).map(([name, content]) => [path.join('app', name), content])
  return temporaryFolder(Object.fromEntries(inApp), { packages, from })
}

/** Converts `app` for the folder `out/react`, in this process, and writes nothing. */
export async function convert(files: Files, { packages = false, paths = ['.'] } = {}) {
  const cwd = workspace(files, { packages })
  const sources = new Sources(paths.map((each) => path.join(cwd, 'app', each)))
  const project = new Project(sources, sources.list())
  const conversion = await Conversion.of(project, path.join(cwd, 'out/react'), new SheetCompiler())
  const report = reportOn(conversion)
  return {
    report,
    findings: conversion.findings,
    names: [...conversion.files.keys()].filter((name) => !name.includes('vue-adapter/')).toSorted(),
    bytes: (name: string) => Buffer.from(conversion.files.get(name)!.read()),
    text: (name: string) => conversion.files.get(name)!.read().toString(),
    notes: report.notes.map(
      (note) => `${note.filename}:${note.line}:${note.column} ${note.message}`,
    ),
  }
}

export const read = (...parts: string[]) => fs.readFileSync(path.join(...parts), 'utf8')

/** Every file with its content. */
export function contents(cwd: string): Record<string, string> {
  const names = globSync('**', { cwd, dot: true, followSymbolicLinks: false }).toSorted()
  return Object.fromEntries(names.map((name) => [name, read(cwd, name)]))
}

/** Runs a script of this repository's packages, which must succeed. */
export function run(cwd: string, script: string, ...args: string[]): void {
  const file = path.join(ROOT, 'node_modules', script)
  const options = { cwd, env: { ...PLAIN_ENV, VITEST: undefined }, encoding: 'utf8' } as const
  const { status, stdout, stderr } = spawnSync(process.execPath, [file, ...args], options)
  expect(status, stdout + stderr).toBe(0)
}
