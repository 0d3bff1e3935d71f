// Builds an app with its own Vite, into a folder that is not its own.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { ancestors } from '../../../paths.js'
import { isTooWide, resolveFrom } from '../../project.js'
import type { Sources } from '../sources.js'

function linkEntries(from: string, to: string, isWanted: (name: string) => boolean): void {
  fs.mkdirSync(to, { recursive: true })
  for (const name of fs.readdirSync(from).filter(isWanted)) {
    const [target, link] = [path.join(from, name), path.join(to, name)]
    const stat = fs.statSync(target, { throwIfNoEntry: false })
    if (stat?.isDirectory()) fs.symlinkSync(target, link, 'junction')
    // Windows lets only some users link files. What a project reads from above it is small.
    else if (stat?.isFile() && stat.size < 1e6) fs.copyFileSync(target, link)
  }
}

/**
 * Plugins write into the project that they build, so it is a copy that is built. The folders above
 * it are there as links, for hoisted packages and for imports that leave the project. Returns the
 * copy's path.
 */
export function copyProject(sources: Sources, into: string): string {
  const chain = ancestors(sources.root)
  const copyOf = (folder: string): string => path.join(into, path.relative(chain.at(-1)!, folder))
  for (const [index, folder] of chain.entries()) {
    const packages = path.join(folder, 'node_modules')
    // Without Vite's caches, which it then keeps in the copy.
    if (fs.existsSync(packages))
      linkEntries(packages, copyOf(packages), (name) => !/^\.(vite|tmp|cache)/.test(name))
    if (index === 0 || isTooWide(folder)) continue
    const inner = path.basename(chain[index - 1]!)
    try {
      linkEntries(folder, copyOf(folder), (name) => name !== inner && name !== 'node_modules')
    } catch {
      // A folder that may not be listed has nothing that the build could import by pattern either.
    }
  }
  for (const name of sources.list()) {
    const copy = copyOf(sources.pathOf(name))
    fs.mkdirSync(path.dirname(copy), { recursive: true })
    fs.writeFileSync(copy, fs.readFileSync(sources.pathOf(name)))
  }
  return copyOf(sources.root)
}

/** Resolves to what Vite printed, if the build fails. */
export async function buildApp(root: string, outDir: string): Promise<string | undefined> {
  const vite = path.join(resolveFrom(root, 'vite/package.json')!, '../bin/vite.js')
  const args = ['build', '--base', '/', '--outDir', outDir, '--logLevel', 'error']
  const env = { ...process.env, NODE_ENV: undefined }
  try {
    await promisify(execFile)(process.execPath, [vite, ...args], {
      cwd: root,
      env,
      maxBuffer: 2 ** 28,
    })
    return undefined
  } catch (error) {
    const { stdout = '', stderr = '', message } = error as Error & Record<string, string>
    return (stdout + stderr).trim() || message
  }
}
