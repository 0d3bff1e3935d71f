// What `npm test` does without, and `.ci/run` installs or builds.
import fs from 'node:fs'
import path from 'node:path'
import { repository } from './support.js'

export const wasm = path.join(repository, 'release/vivace-html.wasm')
export const python = path.join(repository, '.cache/python/bin/python')
export const gson = '/usr/share/java/gson.jar'

/** Whether to skip a test that needs these files. */
export const lacks = (...files) =>
  !process.env.VIVACE_SKIPS_NOTHING && !files.every((file) => fs.existsSync(file))
