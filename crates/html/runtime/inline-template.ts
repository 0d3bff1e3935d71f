// Compiles the `template` option, as Vue does in Node. `rolldown.config.ts` has the server renderer
// call this.
import * as vue from 'vue'
import * as serverRenderer from 'vue/server-renderer'
import { host, native } from './native.js'

const compiled = new Map<string, unknown>()

export function compileInlineTemplate({
  type,
  appContext,
}: vue.ComponentInternalInstance): unknown {
  const { template, delimiters, compilerOptions } = type as vue.ComponentOptions
  const options = { delimiters, ...appContext.config.compilerOptions, ...compilerOptions }
  if (options.isCustomElement)
    throw new Error('In vivace-html, a `template` option cannot use `isCustomElement`.')
  const settings = JSON.stringify({
    delimiters: options.delimiters,
    comments: options.comments,
    preserveWhitespace: options.whitespace === 'preserve',
    assetUrls: { disabled: true },
  })
  const key = settings + String(template)
  if (!compiled.has(key)) {
    const body = host('compileTemplate', String(template), settings)
    const create = native.evaluate(`(modules) => {"use strict";\n${body}}`, 'template') as (
      modules: object,
    ) => unknown
    compiled.set(key, create({ vue, 'vue/server-renderer': serverRenderer }))
  }
  return compiled.get(key)
}
