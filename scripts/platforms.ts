// The packages in npm/, one for each prebuilt binary.
import fs from 'node:fs'

export interface Platform {
  /** As in `linux-x64-gnu`: the folder in npm/, and the end of the package's name. */
  id: string
  manifest: { name: string; main: string; os: string[]; cpu: string[]; libc?: string[] }
}

export function readJson<T>(file: string): T {
  return JSON.parse(fs.readFileSync(file, 'utf8'))
}

export function platforms(): Platform[] {
  return fs.readdirSync('npm').map((id) => ({ id, manifest: readJson(`npm/${id}/package.json`) }))
}

export function currentPlatform(): Platform {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } }
  const library = header.glibcVersionRuntime ? 'glibc' : 'musl'
  const found = platforms().find(
    ({ manifest: { os, cpu, libc } }) =>
      os.includes(process.platform) && cpu.includes(process.arch) && (libc?.includes(library) ?? true),
  )
  if (!found) throw new Error(`npm/ has no package for ${process.platform}-${process.arch}.`)
  return found
}
