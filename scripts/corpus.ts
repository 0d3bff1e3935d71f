// Real components for tests and benchmarks. Their packages are unpacked, not installed, to spare
// their dependencies.
import { execFileSync, execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'

export const PACKAGES = [
  'buefy@3.1.0',
  'primevue@4.5.5',
  'reka-ui@2.11.0',
  'vitepress@1.6.4',
  'vuepress-theme-plume@1.0.0-rc.211',
]

export interface Component {
  filename: string
  source: string
}

/** The sources are written against a tsconfig that their packages leave out. */
const TSCONFIG = {
  compilerOptions: { module: 'esnext', moduleResolution: 'bundler', paths: { '@/*': ['./src/*'] } },
}

function unpack(spec: string): string {
  const folder = path.resolve('.cache/corpus', spec)
  if (fs.existsSync(folder)) return folder
  fs.mkdirSync(path.dirname(folder), { recursive: true })
  // It appears whole or not at all, also when two test files ask at once.
  const staging = fs.mkdtempSync(`${folder}.partial-`)
  try {
    const tarball = execSync(`npm pack --silent --prefer-offline ${spec}`, {
      cwd: staging,
      encoding: 'utf8',
    }).trim()
    execFileSync('tar', ['-xzf', tarball], { cwd: staging })
    fs.writeFileSync(path.join(staging, 'package/tsconfig.json'), JSON.stringify(TSCONFIG))
    fs.renameSync(path.join(staging, 'package'), folder)
  } catch (error) {
    if (!fs.existsSync(folder)) throw error
  } finally {
    fs.rmSync(staging, { recursive: true })
  }
  return folder
}

/** The components of one of `PACKAGES`, downloaded on first use. */
export function componentsOf(spec: string): Component[] {
  const files = globSync('**/*.vue', { cwd: unpack(spec), absolute: true }).toSorted()
  return files.map((filename) => ({ filename, source: fs.readFileSync(filename, 'utf8') }))
}
