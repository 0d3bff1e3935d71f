// The project that a file belongs to, and the packages that it has installed.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { ancestors } from '../paths.js'
import { isWithin } from './files.js'

/** Empty if there is none that can be read: the command has no need of it. */
export function manifestOf(folder: string): Record<string, unknown> {
  try {
    return {
      ...JSON.parse(new TextDecoder().decode(fs.readFileSync(path.join(folder, 'package.json')))),
    }
  } catch {
    return {}
  }
}

/** These hold more than a project, whatever files lie in them. */
export const isTooWide = (folder: string): boolean =>
  [os.homedir(), os.tmpdir(), path.dirname(folder)].includes(folder)

/**
 * The folder of the project that holds `folder`. `named` has the folders of the call, for one that
 * nothing marks.
 */
export function projectRoot(folder: string, named: Set<string>): string {
  const having =
    (name: string) =>
    (candidate: string): boolean =>
      fs.existsSync(path.join(candidate, name))
  const above = ancestors(folder).filter((candidate) => !isTooWide(candidate))
  const repository = above.find(having('.git'))
  const candidates = above.filter(
    (candidate) => repository === undefined || isWithin(repository, candidate),
  )
  const packages = candidates.filter(having('package.json'))
  const outer =
    repository ??
    candidates.findLast(
      (candidate) => named.has(candidate) || having('vivace.config.json')(candidate),
    )
  return (
    candidates.find(
      (candidate) =>
        having('pnpm-workspace.yaml')(candidate) || 'workspaces' in manifestOf(candidate),
    ) ??
    // A nearer package.json may be no more than `{ "type": "module" }`.
    packages.findLast((candidate) => outer !== undefined && isWithin(outer, candidate)) ??
    packages[0] ??
    outer ??
    folder
  )
}

/** The file that `specifier` means to Node in `folder`. */
export function resolveFrom(folder: string, specifier: string): string | undefined {
  try {
    return createRequire(path.resolve(folder, 'package.json')).resolve(specifier)
  } catch {
    return undefined
  }
}

/** That of the working folder, if it is one that Vivace compiles for. */
export function installedVueVersion(): string | undefined {
  const manifest = resolveFrom('.', 'vue/package.json')
  const version = manifest && manifestOf(path.dirname(manifest)).version
  return typeof version === 'string' && /^3\.([5-9]|\d\d)\./.test(version) ? version : undefined
}
