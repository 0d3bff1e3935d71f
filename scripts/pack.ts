// Packs the main package and this platform's into release/. With `--binaries DIR` it packs every platform's instead.
import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { currentPlatform, platforms, readJson } from './platforms.js'

const STAGING = '.cache/pack'

/** `files` maps each name in the package to where it is now. */
function pack(manifest: object, files: Record<string, string>): void {
  fs.rmSync(STAGING, { recursive: true, force: true })
  for (const [name, source] of Object.entries(files)) fs.cpSync(source, path.join(STAGING, name), { recursive: true })
  fs.writeFileSync(path.join(STAGING, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
  const tarball = execSync('npm pack --silent', { cwd: STAGING, encoding: 'utf8' }).trim()
  fs.renameSync(path.join(STAGING, tarball), path.join('release', tarball))
  console.log(`release/${tarball}`)
}

const { binaries } = parseArgs({ options: { binaries: { type: 'string' } } }).values
const {
  scripts: _,
  devDependencies: __,
  ...main
} = readJson<Record<string, unknown> & { version: string; files: string[] }>('package.json')
const packed = binaries ? platforms() : [currentPlatform()]

fs.rmSync('release', { recursive: true, force: true })
fs.mkdirSync('release')
for (const { manifest } of packed) {
  const binary = binaries ? path.join(binaries, manifest.main) : 'vivace.node'
  pack({ ...manifest, version: main.version }, { [manifest.main]: binary, LICENSE: 'LICENSE' })
}

// The checkout's own manifest cannot name these: `npm install` there would fetch binaries of another build.
const optionalDependencies = Object.fromEntries(packed.map(({ manifest }) => [manifest.name, main.version]))
const files = main.files.filter((file) => file !== 'vivace.node')
pack(
  { ...main, files, optionalDependencies },
  Object.fromEntries([...files, 'README.md', 'LICENSE'].map((file) => [file, file])),
)
