// Finds the components to pre-compile.
import path from 'node:path'
import { native } from '../native.js'
import { toPosix } from './filter.js'
import type { Project } from './project.js'

const SCAN = ['**/*.vue']
const IGNORE = ['**/node_modules/**', 'dist/**', '**/.git/**']

export async function findComponents(project: Project, threads: number): Promise<string[]> {
  const { root, scanPatterns = SCAN, ignorePatterns = IGNORE } = project.options
  const fromRoot = (glob: string): string =>
    path.isAbsolute(glob) ? toPosix(path.relative(root, glob)) : path.posix.normalize(glob)
  const wanted = scanPatterns.filter((glob) => !glob.startsWith('!'))
  const negated = scanPatterns.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1))
  const ignored = [...ignorePatterns, ...negated]
  const found = await native.findFiles(root, wanted.map(fromRoot), ignored.map(fromRoot), threads)
  return found
    .map((file) => (file.startsWith('../') ? path.posix.join(root, file) : `${root}/${file}`))
    .filter((file) => project.isComponent(file))
}
