// The project that a file belongs to, and the packages that it has installed.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { isWithin } from './files.js'

/** `folder` and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestors(parent)]
}

/** Empty if there is none that can be read: the command has no need of it. */
export function manifestOf(folder: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(new TextDecoder().decode(fs.readFileSync(path.join(folder, 'package.json')))) }
  } catch {
    return {}
  }
}

/** A home folder or the root of a disk holds more than a project, whatever files lie in it. */
export const isTooWide = (folder: string): boolean => folder === os.homedir() || folder === path.dirname(folder)

/** The workspace that holds `folder`, or else its package, its repository, its config or the working folder. */
export function projectRoot(folder: string): string {
  const having = (name: string) => (candidate: string): boolean => fs.existsSync(path.join(candidate, name))
  const above = ancestors(folder).filter((candidate) => !isTooWide(candidate))
  const repository = above.find(having('.git'))
  const candidates = above.filter((candidate) => repository === undefined || isWithin(repository, candidate))
  return (
    candidates.find((candidate) => having('pnpm-workspace.yaml')(candidate) || 'workspaces' in manifestOf(candidate)) ??
    candidates.find(having('package.json')) ??
    repository ??
    candidates.findLast((candidate) => having('vivace.config.json')(candidate) || candidate === process.cwd()) ??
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
