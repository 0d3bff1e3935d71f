import { once } from 'node:events'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { watch } from 'chokidar'
import type { Input } from '../files.js'
import type { OutDir } from './out-dir.js'

/** An editor saves a file in several steps, and a checkout changes many at once. */
const SETTLE_FOR = 50

/**
 * Calls `build` now and after every change, never twice at once. It returns further files to watch.
 */
export async function keepBuilding(
  inputs: Input[],
  outDir: OutDir,
  build: () => Promise<Iterable<string>>,
  isIgnored = (name: string): boolean => /^(node_modules$|\.)/.test(name),
): Promise<never> {
  const folders = inputs.map((input) => input.folder)
  const dependencies = new Set<string>()
  const isHidden = (file: string): boolean =>
    isIgnored(path.basename(file)) && !folders.includes(file)
  const watcher = watch(folders, {
    ignoreInitial: true,
    ignored: (file) => isHidden(file) || outDir.contains(file),
  })
  let stale = true
  watcher.on('all', () => (stale = true))
  await once(watcher, 'ready')
  for (;;) {
    if (!stale) await once(watcher, 'all')
    await setTimeout(SETTLE_FOR)
    stale = false
    for (const file of await build()) {
      if (!dependencies.has(file)) watcher.add(file)
      dependencies.add(file)
    }
  }
}
