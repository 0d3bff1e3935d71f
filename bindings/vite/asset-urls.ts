// The option `transformAssetUrls`, as plugin-vue reads it.
import path from 'node:path'
import type { AssetTags, AssetUrlOptions } from '../types.js'
import { isObject } from '../validate.js'
import { toPosix } from './filter.js'
import type { ResolvedOptions } from './options.js'

/**
 * Vue asks `attributes.includes(name)`, which a string answers for each of its parts:
 * `'xlink:href'` has `href` too.
 */
function attributeNames(attributes: unknown): string[] {
  if (Array.isArray(attributes)) return attributes.filter((name) => typeof name === 'string')
  if (typeof attributes !== 'string') return []
  const parts = new Set<string>()
  for (let start = 0; start < attributes.length; start++)
    for (let end = start + 1; end <= attributes.length; end++)
      parts.add(attributes.slice(start, end))
  return [...parts]
}

const toTags = (tags: object): AssetTags =>
  Object.fromEntries(
    Object.entries(tags).map(([tag, attributes]) => [tag, attributeNames(attributes)]),
  )

/**
 * One array makes the object a table of tags. Without any, other keys mean nothing:
 * `{ img: 'src' }` is `{}`.
 */
function overridesIn(option: Record<string, unknown>): AssetUrlOptions {
  const { base, includeAbsolute, tags, ...rest } = option
  const table = Object.values(option).some(Array.isArray) ? rest : tags
  return {
    ...('base' in option && { base: (base || null) as string | null }),
    ...('includeAbsolute' in option && { includeAbsolute: Boolean(includeAbsolute) }),
    ...(isObject(table) && { tags: toTags(table) }),
  }
}

/**
 * The dev server serves the files under its root, so their URLs need no imports. A build bundles
 * all local URLs.
 */
export function assetUrls(
  { template, devServer }: ResolvedOptions,
  filename: string,
): AssetUrlOptions | undefined {
  const given: unknown = template?.transformAssetUrls
  // As in @vitejs/plugin-vue, `false` only drops the presets below.
  if (given === false) return undefined
  const overrides = isObject(given) ? overridesIn(given) : {}
  if (!devServer) return { includeAbsolute: true, ...overrides }
  const { root, base, server } = devServer.config
  if (!filename.startsWith(`${root}/`)) return overrides
  const folder = toPosix(path.relative(root, path.dirname(filename)))
  return { base: (server.origin ?? '') + base + folder, includeAbsolute: true, ...overrides }
}
