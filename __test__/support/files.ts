import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import { ROOT } from './compilers.js'

/**
 * Writes `files` to a folder that is removed after the test. With `packages` it can import what
 * `from` can.
 */
export function temporaryFolder(
  files: Record<string, string | Uint8Array> = {},
  { packages = false, from = ROOT } = {},
): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'vivace-')))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
    fs.writeFileSync(path.join(folder, name), content)
  }
  if (packages) {
    // A link for each package, so that what the test writes to node_modules stays in its own
    // folder.
    fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true })
    const link = (target: string, name: string) =>
      fs.symlinkSync(target, path.join(folder, 'node_modules', name), 'junction')
    for (const name of fs.readdirSync(path.join(from, 'node_modules'))) {
      if (!name.startsWith('.')) link(path.join(from, 'node_modules', name), name)
    }
    link(ROOT, 'vivace')
  }
  return folder
}
