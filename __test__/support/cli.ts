// The real executable, from the last build.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { ROOT } from './compilers.js'

export const EXECUTABLE = path.join(ROOT, 'dist/cli.js')
export const PLAIN_ENV = {
  ...process.env,
  NO_COLOR: undefined,
  FORCE_COLOR: undefined,
  NODE_ENV: undefined,
  NODE_PATH: undefined,
}

export function vivace(
  cwd: string,
  args: string[],
  { input, env }: { input?: string; env?: NodeJS.ProcessEnv } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [EXECUTABLE, ...args], {
    cwd,
    input,
    env: { ...PLAIN_ENV, ...env },
    encoding: 'utf8',
  })
  return { status, stdout, stderr }
}
