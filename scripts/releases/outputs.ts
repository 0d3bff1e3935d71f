// What the official compiler of one release makes of some components, as text to compare.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import type { SfcOptions } from '../../bindings/types.js'
import { type Mode, MODES } from '../../bindings/verify/modes.js'
import { compileOfficial, type OfficialResult } from '../../bindings/verify/official.js'
import { loadToolchain, type Toolchain } from '../../bindings/verify/toolchain.js'
import type { Example } from './examples.js'

export interface Input {
  name: string
  source: string
  options: SfcOptions & { filename: string; scopeId: string }
}

export const SCOPE_ID = 'data-v-1a2b3c4d'

export function componentsIn(folder: string): Input[] {
  return globSync('**/*.vue', { cwd: folder, absolute: true, ignore: ['**/node_modules'] })
    .toSorted()
    .map((filename) => ({
      name: path.relative('.', filename),
      source: fs.readFileSync(filename, 'utf8'),
      options: { filename, scopeId: SCOPE_ID },
    }))
}

/** Puts the files that the example imports into `folder`. */
export function unpackExample(
  name: string,
  { source, options, files = {} }: Example,
  folder: string,
): Input {
  const place = (file: string): string => path.resolve(folder, name, file)
  fs.mkdirSync(place('.'), { recursive: true })
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(place(file), text)
  const globalTypeFiles = Object.keys(files)
    .filter((file) => file.startsWith('global'))
    .map(place)
  return {
    name,
    source,
    options: { ...options, filename: place('Example.vue'), scopeId: SCOPE_ID, globalTypeFiles },
  }
}

export function toolchainAt(root: string, production: boolean): Toolchain {
  const typescript = createRequire(import.meta.url).resolve('typescript-5')
  return loadToolchain({ root, production, typescript })
}

/**
 * Leaves out what is free to differ: comments, indentation, the numbers of cached values, the
 * imports of helpers.
 */
function textOf(result: OfficialResult): string {
  if (result.kind === 'skipped') return ''
  if (result.kind === 'failed')
    return result.errors.map(({ code }) => `error ${code ?? ''}`).join('\n')
  return [result.code, ...result.styles]
    .join('\n')
    .replace(
      /^import \{ \w+ as _.*|\/\*(?: [A-Z_, ]+ |[@#]__PURE__)\*\/|(?<=_cache\[|_hoisted_)\d+/gm,
      '',
    )
    .replace(/^\s+|[ \t]+(?=[,)\n])/gm, '')
    .replace(/(?<=\$\{)\n|\n(?=\})/g, '')
}

/** Before 3.5.47 a parser that crashes under `v-pre` ignores the directives of every later file. */
function leavesParserInVPre(source: string, result: OfficialResult): boolean {
  return result.kind === 'failed' && source.includes('v-pre')
}

/** One text for each input in each mode, under the name `input (mode)`. */
export function outputsOf(root: string, inputs: Input[], modes: Mode[]): Map<string, string> {
  const outputs = new Map<string, string>()
  for (const mode of modes) {
    const production = 'isProduction' in MODES[mode]
    let toolchain = toolchainAt(root, production)
    for (const { name, source, options } of inputs) {
      const result = compileOfficial(toolchain, source, { ...MODES[mode], ...options })
      outputs.set(`${name} (${mode})`, textOf(result))
      if (leavesParserInVPre(source, result)) toolchain = toolchainAt(root, production)
    }
  }
  return outputs
}
