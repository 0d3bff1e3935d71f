// Finds what a run works with: the project's Vue, its Vite configuration, and the tool that strips
// its types.
import fs from 'node:fs'
import path from 'node:path'
import { fallbackReason } from '../../bundler/engines/fallback.js'
import { trackedVersions } from '../../releases.js'
import type { SfcOptions } from '../../types.js'
import type { Verifier } from '../../verify/component.js'
import { knownDifferences } from '../../verify/explanations/index.js'
import { hasOxc, typeScriptStripper, viteStripper } from '../../verify/stripper.js'
import { loadToolchain, type Toolchain } from '../../verify/toolchain.js'
import {
  findViteConfig,
  loadVite,
  optionsFromVite,
  resolveViteSetup,
  type Vite,
  type ViteSetup,
} from '../../verify/vite-config.js'
import { vivaceCompiler } from '../../verify/vivace.js'
import { describeTranspiler } from '../../vite/transpiler.js'
import { UsageError } from '../command.js'
import { display } from '../files.js'

/** For development, or for production. */
export interface Setup extends Verifier {
  /** `undefined` for a file that the plugin leaves alone. */
  optionsFor(filename: string): SfcOptions | undefined
  notes: string[]
}

const firstLine = (error: unknown): string =>
  String((error as Error).message ?? error)
    .split('\n')[0]!
    .replace(/\.$/, '')

export function chooseConfig(given: string | undefined): string | undefined {
  if (given === undefined) return findViteConfig(process.cwd())
  if (!fs.statSync(given, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`There is no file ${given}.`)
  return path.resolve(given)
}

function findToolchain(root: string, production: boolean): Toolchain {
  try {
    return loadToolchain({ root, production })
  } catch (error) {
    throw new UsageError(
      `Cannot load the official compiler: ${firstLine(error)}. Run this in a project that has Vue 3 installed.`,
    )
  }
}

async function readConfig(
  vite: Vite | undefined,
  file: string,
  production: boolean,
): Promise<ViteSetup> {
  try {
    if (!vite) throw new Error('Vite is not installed')
    return await resolveViteSetup(vite, file, production)
  } catch (error) {
    const help = 'To compare with the default options, pass --no-config.'
    throw new UsageError(`Cannot load ${display(file)}: ${firstLine(error)}. ${help}`)
  }
}

function notesOnConfig({ projects }: ViteSetup): string[] {
  if (projects.length === 0)
    return ['The Vite configuration has no Vue plugin, so the options are the defaults.']
  return projects
    .flatMap((project) => fallbackReason(project) ?? [])
    .map(
      (reason) =>
        `The plugin will compile with Vue's own compiler, because ${reason}. This run did without it.`,
    )
}

/** The table of changes ends at the tracked release. */
function notesOnRelease(installed: string): string[] {
  const tracked = trackedVersions()[/^3\.[0-5]\./.test(installed) ? '3.5' : '3.6']
  // A stable release follows its prereleases, whose names are in the order of the alphabet.
  const sortable = (version: string): string =>
    version.includes('-') ? version : `${version}-stable`
  const isNewer = sortable(installed).localeCompare(sortable(tracked), 'en', { numeric: true }) > 0
  return isNewer
    ? [
        `Vivace tracks Vue ${tracked}, not ${installed}: a difference may be a change between the two.`,
      ]
    : []
}

/** The working folder is the project's. */
export async function loadSetup(
  configFile: string | undefined,
  production: boolean,
): Promise<Setup> {
  const folder = process.cwd()
  const vite = await loadVite(folder)
  const fromVite =
    configFile === undefined ? undefined : await readConfig(vite, configFile, production)
  const toolchain = findToolchain(fromVite?.config.root ?? folder, production)
  const isOxc = vite !== undefined && hasOxc(vite)
  const transpiler = fromVite
    ? describeTranspiler(fromVite.config, isOxc)
    : { isOxc, takesAll: false, mayKeepImports: false }
  return {
    toolchain,
    compileVivace: vivaceCompiler(transpiler),
    stripTypes: vite ? viteStripper(vite, fromVite?.config) : typeScriptStripper(folder),
    known: knownDifferences(toolchain.sfc.version),
    optionsFor: (filename) =>
      fromVite?.projects.length ? optionsFromVite(fromVite, filename) : {},
    notes: [...notesOnRelease(toolchain.sfc.version), ...(fromVite ? notesOnConfig(fromVite) : [])],
  }
}
