// Converts and builds the apps that the React benchmarks measure.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { build, type InlineConfig, type Rolldown } from 'vite'

const HOME = path.resolve('.cache/bench/react')

export const PAGE = '<div id="app"></div><script type="module" src="/src/main.js"></script>'

/** Returns the app's folder. */
export function writeApp(name: string, files: Record<string, string>): string {
  const root = path.join(HOME, name)
  fs.rmSync(root, { recursive: true, force: true })
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true })
    fs.writeFileSync(path.join(root, file), text)
  }
  return root
}

/** With the real command. Returns the folder of the output. */
export function convertApp(root: string): string {
  const outDir = writeApp(`${path.basename(root)}-converted`, {})
  execFileSync(process.execPath, ['dist/cli.js', 'react', root, '--out-dir', outDir])
  return outDir
}

/** For production, in memory. */
export async function buildApp(
  root: string,
  config: InlineConfig = {},
): Promise<Rolldown.OutputChunk[]> {
  const options = { ...config, root, logLevel: 'error' as const }
  const { output } = (await build({
    ...options,
    build: { write: false, modulePreload: false, ...config.build },
  })) as Rolldown.RolldownOutput
  return output.filter((file) => file.type === 'chunk')
}
