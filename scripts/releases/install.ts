// The releases of Vue on npm, each installed in a folder of its own.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

const COMPILER = ['shared', 'compiler-core', 'compiler-dom', 'compiler-ssr', 'compiler-sfc']

const minorOf = (version: string): string => version.split('.', 2).join('.')

/**
 * From `first` to the newest of its minor version, in order. Prereleases count only if `first` is
 * one.
 */
export function releasesFrom(first: string): string[] {
  const published: string[] = JSON.parse(
    execSync('npm view vue versions --json', { encoding: 'utf8' }),
  )
  if (!published.includes(first)) throw new Error(`There is no Vue ${first} on npm.`)
  return published
    .slice(published.indexOf(first))
    .filter(
      (version) =>
        minorOf(version) === minorOf(first) && (first.includes('-') || !version.includes('-')),
    )
}

/**
 * Returns the folder whose `node_modules` has that release, or nothing for one that was published
 * broken.
 */
export function install(version: string, cache: string): string | undefined {
  const root = path.resolve(cache, version)
  // npm writes this file last.
  if (!fs.existsSync(path.join(root, 'node_modules/.package-lock.json'))) {
    fs.mkdirSync(root, { recursive: true })
    fs.writeFileSync(
      path.join(root, 'package.json'),
      JSON.stringify({ private: true, dependencies: { vue: version } }),
    )
    try {
      execSync('npm install --ignore-scripts --no-audit --no-fund --loglevel=error', {
        cwd: root,
        stdio: 'pipe',
      })
    } catch (error) {
      // Its dependencies name a workspace, or a version that does not exist.
      if (/\bcode (EUNSUPPORTEDPROTOCOL|ETARGET)\b/.test(String(error))) return undefined
      throw error
    }
  }
  return root
}

/** Equal for two releases whose compilers differ only in their version number. */
export function fingerprint(root: string, version: string): string {
  const hash = createHash('sha256')
  for (const name of COMPILER) {
    const file = path.join(root, `node_modules/@vue/${name}/dist/${name}.cjs.js`)
    hash.update(fs.readFileSync(file, 'utf8').replaceAll(version, ''))
  }
  return hash.digest('hex')
}
