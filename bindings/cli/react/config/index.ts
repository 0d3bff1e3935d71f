// The files of settings that a whole project's output needs, converted or new.
import { type Note, startOf } from '../note.js'
import { basename } from '../paths.js'
import type { Surroundings } from '../script.js'
import { isViteConfig } from '../sources.js'
import { newViteConfig } from './adapter-plugin.js'
import { convertManifest } from './manifest.js'
import { pluginCalls, VUE_PLUGINS } from './plugins.js'
import { isTsconfig } from './settings.js'
import { notesOnTools } from './tools.js'
import { convertTsconfig, newTsconfig } from './tsconfig.js'

/**
 * `imported` has the packages that the converted scripts import. The Vite configuration is not
 * among `files`: it is converted as the script that it is.
 */
export function convertConfiguration(
  { project, outDir, libraries }: Surroundings,
  imported: Set<string>,
): {
  files: Map<string, string>
  notes: Note[]
} {
  const { settings } = project
  const names = [...project.files].filter((name) => !project.isStatic(name))
  const files = new Map<string, string>()
  const notes = notesOnTools(project)

  const given = settings.readJson('package.json')
  if (given || !project.files.has('package.json')) {
    const manifest = convertManifest(given, project, outDir, imported)
    files.set('package.json', manifest.text)
    notes.push(...manifest.notes)
  }
  for (const name of names.filter(
    (each) => each !== 'package.json' && basename(each) === 'package.json',
  )) {
    if (settings.readJson(name)?.get('name') === undefined) continue
    notes.push({
      ...startOf(name),
      kind: 'configuration',
      message: 'This package lies within the project, and its manifest is copied as it is.',
      help: 'Convert each package of a workspace by a call of its own.',
    })
  }

  for (const name of names.filter(isTsconfig)) {
    const config = settings.readJson(name)
    if (config) files.set(name, convertTsconfig(config, project, outDir))
  }
  if (project.hasTypeScript && !names.some(isTsconfig))
    files.set('tsconfig.json', newTsconfig(project))

  const scripts = [...project.modules.values()].flatMap((module) => module.scripts)
  const { viteConfig } = settings
  if (!names.some(isViteConfig) && project.files.has('index.html')) {
    files.set('vite.config.mjs', newViteConfig('vite.config.mjs', project, libraries))
  } else if (viteConfig && !scripts.some((script) => pluginCalls(script, VUE_PLUGINS).length > 0)) {
    notes.push({
      ...startOf(viteConfig.filename),
      kind: 'configuration',
      message:
        'No call of the Vue plugin was found, so the configuration lacks React and the adapter.',
      help: 'Add @vitejs/plugin-react, and the aliases that MIGRATION.md lists.',
    })
  }
  return { files, notes }
}
