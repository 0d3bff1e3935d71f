// Vite's own transform of TypeScript, for the scripts that need more than their types cut out. It
// gets them as it does from plugin-vue, because the id and the call decide which tsconfig it
// chooses.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Vite from 'vite'
import type { Transpiler } from '../job.js'
import type { CodeWithMap } from '../result.js'
import type { SourceMapV3 } from '../types.js'
import type { ResolvedOptions } from './project.js'

/**
 * Options of oxc and esbuild that cannot change a script without classes, decorators, enums or JSX.
 */
const HARMLESS =
  /^(jsx\w*|include|exclude|sourcemap|charset|legalComments|log\w+|minify\w*|decorator|assumptions|helpers|tsconfig(Raw)?)$/
const KEEPS_IMPORTS =
  /verbatimModuleSyntax|preserveValueImports|importsNotUsedAsValues|onlyRemoveTypeImports/

function mayChangeAnyScript([name, value]: [string, unknown]): boolean {
  if (!value || HARMLESS.test(name)) return false
  if (name === 'target') return String(value).toLowerCase() !== 'esnext'
  if (name === 'supported') return Object.values(value).includes(false)
  if (name === 'typescript') return Object.keys(value).some((key) => !KEEPS_IMPORTS.test(key))
  return typeof value !== 'object' || value instanceof RegExp || Object.keys(value).length > 0
}

export function describeTranspiler(config: Vite.ResolvedConfig, isOxc: boolean): Transpiler {
  const options: Record<string, unknown> = { ...(isOxc ? config.oxc : config.esbuild) }
  const namesTsconfig = Boolean(config.tsconfig ?? options.tsconfig)
  return {
    isOxc,
    takesAll: Object.entries(options).some(mayChangeAnyScript),
    mayKeepImports:
      namesTsconfig ||
      KEEPS_IMPORTS.test(JSON.stringify([options.tsconfigRaw, options.typescript])),
  }
}

/**
 * The copy that runs the plugin, which under a framework need not be the one that `import 'vite'`
 * finds.
 */
function importVite({ resolve }: Vite.ResolvedConfig): Promise<typeof Vite> {
  const client = resolve.alias.findLast(({ replacement }) =>
    String(replacement).endsWith('/dist/client/client.mjs'),
  )
  if (!client) return import('vite')
  const file = client.replacement.replace(/^\/@fs(\/(?=\w:))?/, '')
  return import(pathToFileURL(path.join(file, '../../node/index.js')).href)
}

/**
 * Turns a main module into JavaScript, for the dev server. A build imports the script under a `.ts`
 * id instead.
 */
export async function transpile(
  { code, map }: CodeWithMap,
  filename: string,
  options: ResolvedOptions,
): Promise<CodeWithMap> {
  const { config, watcher } = options.devServer!
  const vite = await importVite(config)
  const sourcemap = options.sourceMap
  const result = await (vite.transformWithOxc === undefined
    ? vite.transformWithEsbuild(
        code,
        filename,
        { target: 'esnext', ...config.esbuild, loader: 'ts', sourcemap },
        map,
      )
    : vite.transformWithOxc(
        code,
        filename,
        { ...config.oxc, lang: 'ts', sourcemap },
        map,
        config,
        watcher,
      ))
  return { code: result.code, map: map && (result.map as SourceMapV3) }
}
