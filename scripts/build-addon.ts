// Builds the addon into ./vivace.node. `--profile=quick` or `--profile=dev` trades its speed for a
// shorter build.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { gunzipSync } from 'node:zlib'
import {
  buildForDevelopment,
  buildRelease,
  countsFile,
  hostTarget,
  TARGET_FOLDER,
} from './addon.js'

/**
 * Has LLVM lay out and inline code by the recorded counts. It ignores those of functions that have
 * changed since.
 */
function guidedFlags(target: string): string[] {
  // Zig's targets end in a version of glibc.
  const file = countsFile(target.replace(/\..*/, ''))
  if (!fs.existsSync(file)) return []
  const packed = fs.readFileSync(file)
  // Cargo rebuilds when the name changes.
  const unpacked = path.join(
    TARGET_FOLDER,
    `${createHash('sha256').update(packed).digest('hex').slice(0, 16)}.profdata`,
  )
  if (!fs.existsSync(unpacked)) {
    fs.mkdirSync(TARGET_FOLDER, { recursive: true })
    fs.writeFileSync(unpacked, gunzipSync(packed))
  }
  return [`-Cprofile-use=${unpacked}`, '-Cllvm-args=-no-pgo-warn-mismatch']
}

const { values } = parseArgs({
  options: {
    profile: { type: 'string', default: 'release' },
    target: { type: 'string' },
    'cross-compile': { type: 'boolean' },
  },
})
if (values.profile === 'release') {
  const target = values.target ?? hostTarget()
  buildRelease({ target, crossCompile: values['cross-compile'], rustflags: guidedFlags(target) })
} else {
  buildForDevelopment(values.profile)
}
