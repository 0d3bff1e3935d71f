import path from 'node:path'

export const toPosix = (file: string): string =>
  path.sep === '/' ? file : file.replaceAll(path.sep, '/')

/** `folder` and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestors(parent)]
}
