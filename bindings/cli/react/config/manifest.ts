// package.json: React for Vue, and scripts that need neither vue-tsc nor Vivace.
import fs from 'node:fs'
import path from 'node:path'
import { ancestors } from '../../../paths.js'
import { manifestOf } from '../../project.js'
import { knownLibrary, type Library } from '../libraries.js'
import type { Note } from '../note.js'
import { isOutside, join, packageOf } from '../paths.js'
import type { Project } from '../project.js'
import { wayOut } from '../specifiers.js'
import { JsonFile } from '../syntax/json.js'
import { NEEDLESS_PLUGINS, VUE_ONLY_PLUGINS, VUE_PLUGINS } from './plugins.js'
import { DEPENDENCY_FIELDS } from './settings.js'

const REMOVED = new Set([
  'vue',
  'vue-tsc',
  '@vue/compiler-sfc',
  ...[...VUE_PLUGINS, ...NEEDLESS_PLUGINS].map(packageOf),
])

/** They have Vue in their names or among their peers, and no part in the running app. */
const TOOLS =
  /eslint|prettier|stylelint|^(unplugin|vite-plugin)-|^@types\/|^@vue\/(?!test-utils|server-renderer|apollo)/

/** The manifest of a package that the project has installed. */
function installed(name: string, { sources }: Project): Record<string, unknown> {
  const folders = ancestors(sources.root).map((folder) => path.join(folder, 'node_modules', name))
  const folder = folders.find((each) => fs.existsSync(each))
  return folder ? manifestOf(folder) : {}
}

/** The packages that the sources list or import. */
function packagesOf(project: Project): Set<string> {
  const imports = [...project.modules.values()].flatMap((module) => module.imports)
  const imported = imports.flatMap(({ specifier, target }) =>
    target === undefined ? (packageOf(specifier) ?? []) : [],
  )
  const isThere = (name: string): boolean =>
    knownLibrary(name) !== undefined || 'version' in installed(name, project)
  return new Set([...project.settings.packages, ...[...new Set(imported)].filter(isThere)])
}

/** The project's libraries that depend on Vue. */
export function findLibraries(project: Project): Map<string, Library> {
  const isPlugin = (name: string): boolean =>
    Object.keys(VUE_ONLY_PLUGINS).some((module) => packageOf(module) === name)
  const libraries = new Map<string, Library>()
  for (const name of [...packagesOf(project)].toSorted()) {
    const known = knownLibrary(name)
    if (known) libraries.set(name, known)
    if (known || REMOVED.has(name) || TOOLS.test(name) || isPlugin(name)) continue
    const { version, peerDependencies, dependencies } = installed(name, project)
    const needs = { ...(peerDependencies as object), ...(dependencies as object) }
    if (version === undefined ? /vue|pinia/.test(name) : 'vue' in needs || 'pinia' in needs)
      libraries.set(name, { support: 'untested' })
  }
  return libraries
}

/** The first number of the version that is installed, or else of the range. */
function majorOf(name: string, manifest: JsonFile, project: Project): number | undefined {
  const range = DEPENDENCY_FIELDS.flatMap((field) => manifest.strings(field, name))[0]
  if (range === undefined) return undefined
  const version = /\d+/.exec(range)?.[0] ?? /\d+/.exec(`${installed(name, project).version}`)?.[0]
  return version === undefined ? undefined : Number(version)
}

/**
 * Version 6 has optional peers that lead to Babel 8, so npm refuses to install it beside Babel 7,
 * which the lock file of a project from create-vue has.
 */
function reactPluginFor(vite: number): string {
  return vite >= 7 ? '^5.2.0' : '^4.3.0'
}

function convertScripts(manifest: JsonFile): Note[] {
  const notes: Note[] = []
  for (const [name, command] of Object.entries(manifest.object('scripts'))) {
    if (typeof command !== 'string') continue
    // Commands and the operators between them, in turn. Quoted text is no operator.
    const parts = command.match(/&&|\|\||[;|&]|(?:"[^"]*"|'[^']*'|[^;|&])+/g) ?? []
    const kept: string[] = []
    for (const [index, part] of parts.entries()) {
      const isOurs = (text = ''): boolean => /^\s*(npx\s+)?vivace(\s|$)/.test(text)
      const isDropped =
        isOurs(part) || (kept.length === 0 ? isOurs(parts[index - 1]) : isOurs(parts[index + 1]))
      if (!isDropped) kept.push(part.replace(/(?<![\w./:-])vue-tsc(?![\w./:-])/g, 'tsc'))
    }
    if (kept.length < parts.length) {
      notes.push({
        ...manifest.placeOf('scripts', name),
        kind: 'configuration',
        message: `The script "${name}" no longer calls Vivace, since there are no .vue files.`,
        help: 'Check that it, and the scripts that run it, still do what you need.',
      })
    }
    const converted = kept.join('').trim()
    if (converted !== command.trim()) manifest.set(['scripts', name], converted)
  }
  return notes
}

/** A package in a folder beside the sources is found from the output too. */
function followLocalPackages(manifest: JsonFile, project: Project, outDir: string): Note[] {
  const notes: Note[] = []
  const hasWorkspace = project.files.has('pnpm-workspace.yaml') || manifest.get('workspaces')
  for (const field of DEPENDENCY_FIELDS) {
    for (const [name, range] of Object.entries(manifest.object(field))) {
      const [, protocol, way = ''] = /^(file|link|workspace|catalog):(.*)/.exec(`${range}`) ?? []
      if (protocol === 'file' || protocol === 'link') {
        if (isOutside(join(way)))
          manifest.set([field, name], `${protocol}:${wayOut(way, 'package.json', project, outDir)}`)
      } else if (protocol && !hasWorkspace) {
        notes.push({
          ...project.settings.manifest!.placeOf(field, name),
          kind: 'configuration',
          message: `The version of ${name} comes from the workspace around the project.`,
          help: 'Make the output a package of that workspace, under a name of its own, or write a version.',
        })
      }
    }
  }
  return notes
}

export function convertManifest(
  given: JsonFile | undefined,
  project: Project,
  outDir: string,
  imported: Set<string>,
): { text: string; notes: Note[] } {
  const manifest =
    given ?? new JsonFile('{\n  "private": true,\n  "type": "module"\n}\n', 'package.json')
  const notes = convertScripts(manifest)
  // The resolvers of unplugin-vue-components, for one, also serve unplugin-auto-import.
  const isRemoved = (name: string): boolean =>
    name === 'vue' || (REMOVED.has(name) && !imported.has(name))
  // `$vue` stands for the range of that dependency.
  for (const [name, range] of Object.entries(manifest.object('overrides')))
    if (typeof range === 'string' && REMOVED.has(/^\$(.+)/.exec(range)?.[1] ?? ''))
      manifest.remove('overrides', name)
  for (const field of DEPENDENCY_FIELDS)
    for (const name of Object.keys(manifest.object(field)))
      if (isRemoved(name)) manifest.remove(field, name)
  notes.push(...followLocalPackages(manifest, project, outDir))

  const add = (field: string, packages: Record<string, string>): void => {
    for (const [name, range] of Object.entries(packages)) {
      if (DEPENDENCY_FIELDS.some((each) => manifest.get(each, name) !== undefined)) continue
      // npm refuses a dependency whose range is not that of its override.
      manifest.set([field, name], manifest.strings('overrides', name)[0] ?? range, { sorted: true })
    }
  }
  const isApp = project.settings.viteConfig || project.files.has('index.html')
  if (isApp && manifest.get('scripts') === undefined)
    manifest.set(['scripts'], { dev: 'vite', build: 'vite build', preview: 'vite preview' })
  // What the sources got from a manifest further up, the output must list itself.
  for (const name of packagesOf(project)) {
    const { version } = installed(name, project)
    if (REMOVED.has(name) || project.settings.packages.has(name) || !version) continue
    add(name === 'vite' ? 'devDependencies' : 'dependencies', { [name]: `^${version}` })
  }
  add('dependencies', {
    '@vue/reactivity': '^3.5.0',
    '@vue/shared': '^3.5.0',
    react: '^19.0.0',
    'react-dom': '^19.0.0',
  })
  const react = `^${majorOf('react', manifest, project) ?? 19}.0.0`
  add('devDependencies', { '@types/react': react, '@types/react-dom': react })
  if (project.hasTypeScript)
    add('devDependencies', { '@types/node': '^20.19.0', typescript: '^5.9.0' })
  if (isApp) {
    add('devDependencies', { vite: '^8.0.0' })
    add('devDependencies', {
      '@vitejs/plugin-react': reactPluginFor(majorOf('vite', manifest, project) ?? 8),
    })
  }
  return { text: manifest.text, notes }
}
