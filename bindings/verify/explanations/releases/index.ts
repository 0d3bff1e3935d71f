// An explanation for each row of the table of changes whose kind is form or repair, under the row's
// id.
import type { Explanation } from '../explanation.js'
import { ATTRIBUTES } from './attributes.js'
import { BINDINGS } from './bindings.js'
import { CACHING } from './caching.js'
import { PATCHING } from './patching.js'
import { SERVER } from './server.js'
import { STATIC_HTML } from './static-html.js'

/** These leave no two programs that differ. */
const NOTHING_TO_EXPLAIN = [
  // Before them, Vue refuses the component or writes a module that does not parse.
  'destructured-with-defaults',
  'empty-dynamic-argument',
  'empty-srcset-candidate',
  'global-inside-is',
  'malformed-asset-escapes',
  'model-options-use-props-refused',
  'space-between-conditional-slots',
  'ssr-custom-element-model',
  'textarea-v-pre',
  'unassigned-model-accepted',
  'v-pre-modifiers',
  // Vivace gives each release its own form.
  'cached-space-flag',
  'ssr-static-style',
  // A later change took this one back.
  'slot-cache-keys',
  // The codes of errors are not compared.
  'error-codes-renumbered',
]

export const RELEASE_EXPLANATIONS: Record<string, Explanation> = {
  ...ATTRIBUTES,
  ...BINDINGS,
  ...CACHING,
  ...PATCHING,
  ...SERVER,
  ...STATIC_HTML,
  ...Object.fromEntries(NOTHING_TO_EXPLAIN.map((id) => [id, {}])),
}
