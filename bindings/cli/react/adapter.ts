// The adapter's source, which the package ships and every output gets a copy of.
import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { ancestors } from '../../paths.js'
import { join } from './paths.js'
import type { OutputFile } from './record.js'

export function adapterFiles(folder: string): [string, OutputFile][] {
  // This file lies at another depth in the bundle than in the source.
  const source = ancestors(import.meta.dirname)
    .map((above) => path.join(above, 'bindings/react/adapter'))
    .find((candidate) => fs.existsSync(candidate))
  if (!source) throw new Error("The adapter's source is missing. Install Vivace again.")
  return globSync('**/*.ts', { cwd: source })
    .toSorted()
    .map((name) => [join(folder, name), { read: () => fs.readFileSync(path.join(source, name)) }])
}
