// The checkout's package.json.
import fs from 'node:fs'

export interface Manifest {
  version: string
  files: string[]
  napi: { targets: string[] }
  scripts: Record<string, string>
  devDependencies: Record<string, string>
}

export const readManifest = (): Manifest => JSON.parse(fs.readFileSync('package.json', 'utf8'))
