// Packs the main package and this platform's into release/. With `--binaries DIR` it packs every
// platform's instead.
//
// It works on a copy, because `napi pre-publish` adds the platform packages to the manifest. In the
// checkout's own, they would make `npm install` fetch the binaries of another build.
import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { platformName } from '../bindings/addon.js'
import { hostTarget, napi } from './addon.js'
import { readManifest } from './manifest.js'

/** The release workflow publishes from here. */
const STAGING = '.cache/pack'
const staged = (...names: string[]): string => path.join(STAGING, ...names)

function stage(binaries: string | undefined): void {
  const { scripts: _, devDependencies: __, ...manifest } = readManifest()
  manifest.files = manifest.files.filter((file) => file !== 'vivace.node')
  for (const file of [...manifest.files, 'README.md', 'LICENSE'])
    fs.cpSync(file, staged(file), { recursive: true })
  if (binaries) {
    fs.cpSync(binaries, staged('artifacts'), { recursive: true })
    fs.cpSync('npm', staged('npm'), { recursive: true })
  } else {
    const platform = platformName()
    manifest.napi.targets = [hostTarget()]
    fs.cpSync('vivace.node', staged('artifacts', `vivace.${platform}.node`))
    fs.cpSync(path.join('npm', platform), staged('npm', platform), { recursive: true })
  }
  fs.writeFileSync(staged('package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
}

function pack(folder: string): void {
  const tarball = execSync('npm pack --silent', { cwd: folder, encoding: 'utf8' }).trim()
  fs.renameSync(path.join(folder, tarball), path.join('release', tarball))
  console.log(`release/${tarball}`)
}

fs.rmSync(STAGING, { recursive: true, force: true })
fs.mkdirSync('release', { recursive: true })
// The folder also holds the builds of vivace-html.
for (const file of fs.readdirSync('release'))
  if (file.endsWith('.tgz')) fs.rmSync(path.join('release', file))
stage(parseArgs({ options: { binaries: { type: 'string' } } }).values.binaries)
const platforms = fs.readdirSync(staged('npm')).map((platform) => staged('npm', platform))
for (const folder of platforms) fs.copyFileSync('LICENSE', path.join(folder, 'LICENSE'))

napi('artifacts', `--cwd=${path.resolve(STAGING)}`)
napi('pre-publish', `--cwd=${path.resolve(STAGING)}`, '--no-gh-release', '--skip-optional-publish')
for (const folder of [...platforms, STAGING]) pack(folder)
