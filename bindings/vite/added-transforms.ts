// Tells which package added a transform to the plugin's options, so that the user knows what to
// switch off.
import type { Options } from '../bundler/options.js'
import type { TransformKind } from '../bundler/project.js'

const LOCAL = 'a plugin of this project'

/** The package whose code called `callee`. */
function callerOf(callee: Function): string {
  const trace: { stack?: string } = {}
  Error.captureStackTrace(trace, callee)
  const frame = String(trace.stack).split('\n')[1]?.replaceAll('\\', '/') ?? ''
  return /.*\/node_modules\/((?:@[^/]+\/)?[^./][^/]*)\//.exec(frame)?.[1] ?? LOCAL
}

function transformsIn(
  { template }: Options,
  kind: TransformKind,
): [key: string, transform: Function][] {
  const entries = Object.entries(template?.compilerOptions?.[kind] || {})
  return entries.filter((entry): entry is [string, Function] => typeof entry[1] === 'function')
}

/** Each feature of Vue Macros is a package, named after the option that switches it on. */
function adviceFor(origin: string): string {
  const feature = /^@vue-macros\/(.+)/
    .exec(origin)?.[1]
    ?.replace(/-(.)/g, (_, first: string) => first.toUpperCase())
  return feature
    ? `set "${feature}: false" in the options of Vue Macros`
    : `switch that feature of ${origin} off`
}

/**
 * A plugin reads `api.options` and then changes it, so a new transform is from whoever had the
 * options last.
 */
export class AddedTransforms {
  /** The user's own have none. */
  #origins = new WeakMap<Function, string | undefined>()
  #lastCaller: string | undefined

  noteAccess(options: Options, accessor: Function): void {
    this.#attribute(options)
    this.#lastCaller = callerOf(accessor)
  }

  /**
   * What was added and what the user can do about it, if the transforms of this kind are not all
   * the user's own.
   */
  explain(options: Options, kind: TransformKind): string | undefined {
    this.#attribute(options)
    const added = transformsIn(options, kind).flatMap(([key, transform]) => {
      const origin = this.#origins.get(transform)
      const named = transform.name ? `the node transform ${transform.name}` : 'a node transform'
      return origin
        ? [{ origin, what: kind === 'nodeTransforms' ? named : `a transform of v-${key}` }]
        : []
    })
    if (added.length === 0) return undefined
    const list = (texts: string[]): string => [...new Set(texts)].join(' and ')
    return (
      `${list(added.map(({ origin, what }) => `${origin} added ${what}`))} to "template.compilerOptions.${kind}", ` +
      `which cannot run natively. If you can do without, ${list(added.map(({ origin }) => adviceFor(origin)))}`
    )
  }

  #attribute(options: Options): void {
    for (const kind of ['nodeTransforms', 'directiveTransforms'] as const) {
      for (const [, transform] of transformsIn(options, kind))
        if (!this.#origins.has(transform)) this.#origins.set(transform, this.#lastCaller)
    }
  }
}
