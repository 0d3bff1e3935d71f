// A project may have several instances of the plugin, or of plugin-vue beside it. Each block
// belongs to one of them.
import type { Plugin } from 'vite'
import type { Call } from './serve.js'
import type { Session } from './session.js'

/** By the plugin's `api`, which survives when Vite or a framework copies the plugin. */
const SESSIONS = new WeakMap<object, Session>()

export const registerInstance = (api: object, session: Session): void =>
  void SESSIONS.set(api, session)

/** The instances of plugin-vue are undefined. */
function instancesIn(plugins: readonly Plugin[]): (Session | undefined)[] {
  return plugins.filter(({ name }) => name === 'vite:vue').map(({ api }) => SESSIONS.get(api))
}

/**
 * Whether the block is for this instance to serve. Scoping a style twice would change its
 * specificity.
 */
export function ownsBlock({ session, context, filename, query, ssr }: Call): boolean {
  const { environment } = context
  const plugins = environment && 'plugins' in environment ? environment.plugins : undefined
  const instances = instancesIn(plugins ?? session.project.options.viteConfig?.plugins ?? [])
  if (instances.length < 2) return true
  const hasCompiled = (instance: Session): unknown => {
    const store = instance.storeFor(context, ssr)
    return query.src === undefined ? store.get(filename) : store.withId(query.src)
  }
  const ours = instances.filter((instance) => instance !== undefined)
  const owner = ours.find(hasCompiled) ?? ours.find(({ project }) => project.isComponent(filename))
  // What nobody compiled is a library's. plugin-vue takes it in any case.
  return owner ? owner === session : ours.length === instances.length && ours[0] === session
}
