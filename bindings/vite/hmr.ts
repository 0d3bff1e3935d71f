// Chooses the modules that a saved file updates. Whether the component keeps its state is decided in changes.ts.
import { isDeepStrictEqual } from 'node:util'
import type { HmrContext, ModuleNode, ViteDevServer } from 'vite'
import type { Component } from './component.js'
import { parseVueRequest, type VueQuery } from './request.js'
import type { Session } from './session.js'

const queryOf = (module: ModuleNode): VueQuery => parseVueRequest(module.id ?? module.url).query

/** Other plugins import the file with queries of their own, and update those modules themselves. */
function findMain(modules: Iterable<ModuleNode>): ModuleNode | undefined {
  const isCompiled = ({ vue, raw, url, page }: VueQuery): boolean => !vue && !raw && !url && !page
  const candidates = [...modules].filter((module) => module.type === 'js' && isCompiled(queryOf(module)))
  return candidates.sort((a, b) => a.url.length - b.url.length)[0]
}

/** The main module of a component, made to import its script and its template afresh when it runs again. */
export function renewMain({ moduleGraph }: ViteDevServer, filename: string, timestamp: number): ModuleNode[] {
  const main = findMain(moduleGraph.getModulesByFile(filename) ?? [])
  if (!main) return []
  for (const module of main.importedModules) {
    const { vue, type, src } = queryOf(module)
    if (vue && (type === 'template' || (type === 'script' && !src)))
      moduleGraph.invalidateModule(module, new Set(), timestamp, true)
  }
  return [main]
}

function hasChanged(module: ModuleNode, before: Component, after: Component): boolean {
  const { vue, type, index, raw, page } = queryOf(module)
  if (page) return before.body.page?.code !== after.body.page?.code
  if (!vue || index === undefined) {
    // Tools such as Tailwind watch the file through a node that is not JavaScript.
    return raw === true || module.type !== 'js'
  }
  const list = type === 'style' ? 'styles' : 'customBlocks'
  const [was, is] = [before.body.blocks[list][index], after.body.blocks[list][index]]
  // With other attributes the block has another id, and this module is no longer imported.
  return was?.content !== is?.content && isDeepStrictEqual(was?.attrs, is?.attrs)
}

async function editedModules(
  session: Session,
  { file, modules, read, server, timestamp }: HmrContext,
): Promise<ModuleNode[]> {
  const entry = session.store.get(file, false)
  if (!entry || !session.project.hasHmr) return modules
  const { announced: before, failed: hadFailed } = entry
  // This waits for editors that empty a file before they write it.
  await read()
  const compiles = await session.requestFile(file, false).then(
    () => true,
    () => false,
  )
  const after = entry.component
  // The browser's own request for the module brings up the error overlay.
  if (!compiles || !after) return renewMain(server, file, timestamp)
  entry.announced = after
  if (!before) return modules
  const changed = modules.filter((module) => hasChanged(module, before, after))
  const rerunsMain = hadFailed || before.version.edits !== after.version.edits
  return rerunsMain ? [...changed, ...renewMain(server, file, timestamp)] : changed
}

export async function handleHotUpdate(session: Session, context: HmrContext): Promise<ModuleNode[] | undefined> {
  const { file, server, timestamp } = context
  const dependants = [...session.store.dependantsOf(file)].flatMap((dependant) =>
    renewMain(server, dependant, timestamp),
  )
  if (dependants.length === 0 && !session.store.get(file, false)) return undefined
  return [...new Set([...(await editedModules(session, context)), ...dependants])]
}
