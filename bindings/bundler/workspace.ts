// Finds the packages of a monorepo that the app links to. Their components are source, like the
// app's own.
import fs from 'node:fs/promises'
import { createRequire } from 'node:module'
import path from 'node:path'
import { ancestors, toPosix } from '../paths.js'
import { sourceText } from '../validate.js'

type Manifest = Partial<Record<'dependencies' | 'devDependencies' | 'peerDependencies', object>>

/** What `attempt` gives for the nearest folder where it does not fail. */
async function nearest<T>(
  folder: string,
  attempt: (folder: string) => Promise<T>,
): Promise<T | undefined> {
  for (const ancestor of ancestors(folder)) {
    const found = await attempt(ancestor).catch(() => undefined)
    if (found !== undefined) return found
  }
  return undefined
}

/** The real folder of the package that `name` means in `folder`. */
async function locate(name: string, folder: string): Promise<string | undefined> {
  if (!process.versions.pnp)
    return nearest(folder, (at) => fs.realpath(path.join(at, 'node_modules', name)))
  const issuer = `${folder}/`
  const pnp = createRequire(issuer)('pnpapi') as {
    resolveToUnqualified(name: string, issuer: string): string
  }
  return fs.realpath(pnp.resolveToUnqualified(name, issuer))
}

async function dependenciesOf(folder: string, isApp: boolean): Promise<string[]> {
  const read = async (at: string): Promise<Manifest> =>
    JSON.parse(sourceText(await fs.readFile(`${at}/package.json`, 'utf8')))
  const { dependencies, devDependencies, peerDependencies } = (await nearest(folder, read)) ?? {}
  const names = Object.keys({ ...dependencies, ...peerDependencies, ...(isApp && devDependencies) })
  // A linked checkout of Vivace has components too, but not the app's.
  const located = names
    .filter((name) => name !== 'vivace')
    .map((name) => locate(name, folder).catch(() => undefined))
  return (await Promise.all(located)).flatMap((found) => (found ? [toPosix(found)] : []))
}

/** The folders of the linked packages that the app depends on, directly or through each other. */
export async function findLinkedPackages(root: string): Promise<string[]> {
  const folders = new Set([root])
  for (const folder of folders) {
    for (const found of await dependenciesOf(folder, folder === root))
      if (!found.includes('/node_modules/')) folders.add(found)
  }
  return [...folders].slice(1)
}
