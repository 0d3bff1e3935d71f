// Finds the components to pre-compile.
import path from 'node:path'
import { native } from '../native.js'
import { toPosix } from '../paths.js'
import type { Project } from './project.js'
import { findLinkedPackages } from './workspace.js'

const SCAN = ['**/*.vue']
const IGNORE = ['**/node_modules/**', 'dist/**', '**/.git/**']

async function scan(project: Project, folder: string, threads: number): Promise<string[]> {
  const { scanPatterns = SCAN, ignorePatterns = IGNORE } = project.options
  const fromFolder = (glob: string): string =>
    path.isAbsolute(glob) ? toPosix(path.relative(folder, glob)) : path.posix.normalize(glob)
  const wanted = scanPatterns.filter((glob) => !glob.startsWith('!'))
  const negated = scanPatterns.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1))
  const ignored = [...ignorePatterns, ...negated]
  const found = await native.findFiles(
    folder,
    wanted.map(fromFolder),
    ignored.map(fromFolder),
    threads,
  )
  return found.map((file) =>
    file.startsWith('../') ? path.posix.join(folder, file) : `${folder}/${file}`,
  )
}

async function scanLinkedPackages(project: Project, threads: number): Promise<string[]> {
  const { root, scanPatterns } = project.options
  // Given patterns name all that is wanted. With links preserved, the bundler asks for these files
  // by other names.
  if (scanPatterns || project.preservesSymlinks) return []
  const folders = await findLinkedPackages(root)
  return (await Promise.all(folders.map((folder) => scan(project, folder, threads)))).flat()
}

export async function findComponents(project: Project, threads: number): Promise<string[]> {
  const found = await Promise.all([
    scan(project, project.options.root, threads),
    scanLinkedPackages(project, threads),
  ])
  return [...new Set(found.flat())].filter((file) => project.isComponent(file))
}
