// A project may have several instances of the plugin, or of plugin-vue beside it. Each block
// belongs to one of them.
import type { Plugin } from 'vite'
import { environmentName, type HookCall } from './call.js'
import type { ViteSession } from './project.js'

/** By the plugin's `api`, which survives when Vite or a framework copies the plugin. */
const SESSIONS = new WeakMap<object, ViteSession>()

export const registerInstance = (api: object, session: ViteSession): void =>
  void SESSIONS.set(api, session)

/** By the list of plugins, which is complete before the first request. */
const INSTANCES = new WeakMap<readonly Plugin[], (ViteSession | undefined)[]>()

/** The instances of plugin-vue are undefined. */
function instancesIn(plugins: readonly Plugin[]): (ViteSession | undefined)[] {
  let instances = INSTANCES.get(plugins)
  if (!instances) {
    instances = plugins
      .filter(({ name }) => name === 'vite:vue')
      .map(({ api }) => SESSIONS.get(api))
    INSTANCES.set(plugins, instances)
  }
  return instances
}

/**
 * Whether the block is for this instance to serve. Scoping a style twice would change its
 * specificity.
 */
export function ownsBlock(call: HookCall): boolean {
  const { session, context, filename } = call
  const { environment } = context
  const plugins = environment && 'plugins' in environment ? environment.plugins : undefined
  const instances = instancesIn(plugins ?? session.project.options.viteConfig?.plugins ?? [])
  if (instances.length < 2) return true
  const hasCompiled = (instance: ViteSession): boolean =>
    instance.store(environmentName(call)).ownerOf(call) !== undefined
  const ours = instances.filter((instance) => instance !== undefined)
  const owner = ours.find(hasCompiled) ?? ours.find(({ project }) => project.isComponent(filename))
  // What nobody compiled is a library's. plugin-vue takes it in any case.
  return owner ? owner === session : ours.length === instances.length && ours[0] === session
}
