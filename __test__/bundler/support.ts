// The least that a bundler does with the neutral layer: it serves files from a folder into a store.
import fs from 'node:fs'
import path from 'node:path'
import { decideUpdate } from '../../bindings/bundler/hot/update.js'
import type { Options } from '../../bindings/bundler/options.js'
import { Project } from '../../bindings/bundler/project.js'
import { Session } from '../../bindings/bundler/session.js'
import { toPosix } from '../../bindings/paths.js'
import { temporaryFolder } from '../support/files.js'

class DevProject extends Project {
  isDevServer = true
  isHmrEnabled = true
  preservesSymlinks = false
  assetUrls = () => undefined
  log() {}
}

export function devSession(files: Record<string, string>, options: Options = {}) {
  const root = toPosix(temporaryFolder(files))
  const session = new Session(new DevProject({ root, isProduction: false, ...options }))
  const store = session.store('client')
  const inRoot = (name: string) => `${root}/${name}`
  const relative = (ids: string[]) => ids.map((id) => id.slice(root.length + 1))
  const compileFile = (filename: string) =>
    session.compile(store, filename, fs.readFileSync(filename, 'utf8'), false)

  /** A page asks for the file under each of the queries. */
  function serve(name: string, ...queries: string[]) {
    const component = compileFile(inRoot(name))
    for (const query of ['', ...queries]) store.noteServed(inRoot(name) + query, component)
    return component
  }

  function save(name: string, text: string) {
    fs.writeFileSync(path.join(root, name), text)
    session.fileChanged(inRoot(name))
  }

  async function update(name: string, text: string) {
    save(name, text)
    const { outdated, failed, readers } = await decideUpdate(store, inRoot(name), async (names) =>
      names.filter((filename) => compileFile(filename).body.errors.length > 0),
    )
    return { outdated: relative(outdated), failed: relative(failed), readers: relative(readers) }
  }

  return {
    store,
    inRoot,
    serve,
    save,
    update,
    compile: (name: string) => compileFile(inRoot(name)),
  }
}
