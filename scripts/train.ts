// Records the counts that guide the release build: builds an addon that counts, and runs it on real
// components.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildRelease, countsFile, hostTarget, TARGET_FOLDER } from './addon.js'

const target = hostTarget()
const raw = path.join(TARGET_FOLDER, 'counts')
fs.rmSync(raw, { recursive: true, force: true })
buildRelease({ target, rustflags: [`-Cprofile-generate=${raw}`] })

// The counts are written when the process ends.
execFileSync(process.execPath, [path.join(import.meta.dirname, 'workload.js')], {
  stdio: 'inherit',
})
const merged = path.join(TARGET_FOLDER, 'merged.profdata')
execFileSync(
  process.env.LLVM_PROFDATA ?? 'llvm-profdata',
  ['merge', '--sparse', '-o', merged, raw],
  { stdio: 'inherit' },
)
fs.mkdirSync(path.dirname(countsFile(target)), { recursive: true })
fs.writeFileSync(countsFile(target), gzipSync(fs.readFileSync(merged), { level: 9 }))
