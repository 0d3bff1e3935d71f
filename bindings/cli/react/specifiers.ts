// What an import is in the output.
import { isComponent } from '../files.js'
import { libraryNote } from './libraries.js'
import type { Import } from './modules.js'
import { textCopyOf } from './names.js'
import type { Note } from './note.js'
import {
  basename,
  dirname,
  isOutside,
  isRelative,
  join,
  nameIn,
  packageOf,
  wayFrom,
} from './paths.js'
import type { Project } from './project.js'
import { asksForText, splitQuery } from './references.js'

/** In a project the configuration resolves this, and `vue` too, to the adapter. */
export const ADAPTER = '#adapter'

/** What the file `importer` imports the adapter by. Loose files must work without any alias. */
export function adapterFrom(importer: string, project: Project): string {
  return project.sources.isProject ? ADAPTER : wayFrom(importer, project.adapter)
}

/** The specifier for `target` in `importer`, in the style of `written` where that is possible. */
export function specifierOf(
  target: string,
  importer: string,
  project: Project,
  written = '',
): string {
  const [way, query] = splitQuery(written)
  const stem = project.outputs.get(target)?.stem
  const output = stem === undefined ? target : asksForText(query) ? textCopyOf(target) : stem
  const keepsItsWay = !isRelative(way) && way.endsWith(`/${basename(target)}`)
  const start = way.slice(0, -basename(target).length)
  return (keepsItsWay ? start + basename(output) : wayFrom(importer, output)) + query
}

/** `outDir` is the path of the output folder. */
export function followImport(
  { specifier, target, script }: Import,
  importer: string,
  project: Project,
  outDir: string,
): string {
  if (specifier === 'vue' && !project.sources.isProject) return adapterFrom(importer, project)
  if (target !== undefined && project.outputs.has(target))
    return specifierOf(target, importer, project, specifier)
  const [way, query] = splitQuery(specifier)
  if (!isRelative(way)) return specifier
  const name = join(dirname(script.filename), way)
  if (isOutside(name)) return wayOut(name, importer, project, outDir) + query
  // A script that `src` has brought in may come from another folder.
  return script.filename === importer ? specifier : wayFrom(importer, name) + query
}

/** The way from `importer` in the output to something that lies outside the sources. */
export function wayOut(name: string, importer: string, project: Project, outDir: string): string {
  const way = nameIn(join(outDir, dirname(importer)), project.sources.pathOf(name))
  return isRelative(way) ? way : `./${way}`
}

/** What is wrong with an import in the output, if anything. */
export function noteOnImport(entry: Import, project: Project): Note | undefined {
  const { specifier, target, script, node, isTypeOnly } = entry
  const place = script.placeOf(node)
  if (isTypeOnly || (target !== undefined && project.files.has(target))) return undefined
  if (target !== undefined && !target.includes('node_modules/')) {
    const message = `"${specifier}" is not among the converted files.`
    const help = isComponent(target)
      ? 'Convert it too, by naming a folder that holds both, and import the result.'
      : 'Copy it into the output, or see that the import finds it from there.'
    return { ...place, kind: 'unsupported', message, help }
  }
  const isOwn = packageOf(specifier) === project.settings.name
  if (!isComponent(splitQuery(specifier)[0]))
    return isOwn ? undefined : libraryNote(specifier, place)
  if (target !== undefined || project.resolver.isPackage(specifier)) {
    const message = `"${specifier}" is a package's Vue component, which the output cannot compile.`
    const help = 'Copy it into the sources and convert again, or use a React component.'
    return { ...place, kind: 'library', message, help }
  }
  const message = `The component "${specifier}" was not found.`
  return { ...place, kind: 'unsupported', message, help: 'Import its converted file by hand.' }
}
