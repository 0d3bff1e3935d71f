// The option `transformAssetUrls`, as Vue's compiler reads it.
import type { AssetTags, AssetUrlOptions } from '../types.js'
import { isObject } from '../validate.js'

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
export function toAssetUrlOptions(option: unknown): AssetUrlOptions {
  if (!isObject(option)) return {}
  const { base, includeAbsolute, tags, ...rest } = option
  const table = Object.values(option).some(Array.isArray) ? rest : tags
  return {
    ...('base' in option && { base: (base || null) as string | null }),
    ...('includeAbsolute' in option && { includeAbsolute: Boolean(includeAbsolute) }),
    ...(isObject(table) && { tags: toTags(table) }),
  }
}
