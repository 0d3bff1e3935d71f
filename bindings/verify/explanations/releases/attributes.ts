// The values of attributes: URLs, styles, expressions, and the shorthand without a value.
import type * as t from '@babel/types'
import type { Explanation, Respelling, NodeRule } from '../explanation.js'
import { directivesOf, elementsOf, expressionsOf, insert, replace, spellOut } from '../markup.js'
import { keyOf } from '../shapes.js'

/** Vue leaves a `data:` URL alone. */
const NOT_AN_IMPORT = 'data:vivace-verify,'

/**
 * Vue's text is what `spoil` makes of Vivace's, in the value of an attribute or in HTML that has
 * one.
 */
const spoiledText =
  (attribute: string, spoil: (text: string) => string): NodeRule =>
  (official, vivace, { ancestors }) => {
    if (official.type !== 'StringLiteral' || vivace.type !== 'StringLiteral') return undefined
    if (official.value === vivace.value) return undefined
    const spoiled = ancestors.some((node) => keyOf(node) === attribute)
      ? spoil(vivace.value)
      : vivace.value.replace(new RegExp(` ${attribute}="[^"]*`, 'g'), spoil)
    return spoiled === official.value ? [official, official] : undefined
  }

const fragments: Respelling = (descriptor) =>
  elementsOf(descriptor)
    .flatMap(({ props }) => props)
    .flatMap((prop) =>
      'value' in prop && prop.value?.content.startsWith('#') ? [prop.value.loc] : [],
    )
    .map(({ start, source }) => insert(start.offset + source.indexOf('#'), NOT_AN_IMPORT))

/** A `url()` or a string with `//` in it, and a `v-bind()` later in the line. */
const SLASHES_BEFORE_BINDING =
  /(?:url\([^)\n]*\/\/[^)\n]*\)|(["'])[^"'\n]*\/\/[^"'\n]*\1\)?)[;,}]?(?=.*v-bind\()/g

/** Vue takes the `//` of a URL for the start of a comment, which ends with the line. */
const cssVarsAfterUrl: Respelling = ({ styles }) =>
  styles.flatMap(({ content, loc }) =>
    [...content.matchAll(SLASHES_BEFORE_BINDING)].map((match) =>
      insert(loc.start.offset + match.index + match[0].length, '\n'),
    ),
  )

/** `(a + 1) as number` becomes `(a + 1)`, which is what remains of it anyway. */
const withoutAssertion: Respelling = (descriptor) =>
  expressionsOf(descriptor).flatMap((expression) => {
    if (!expression || !('isStatic' in expression) || !expression.ast) return []
    const { ast, content, loc } = expression
    if (!/^TS\w+Expression$/.test(ast.type) || !('expression' in ast) || loc.source !== content)
      return []
    const { start, end } = ast.expression as t.Node
    // Vue parses the text with one character before it.
    return [replace(expression, `(${content.slice(start! - 1, end! - 1)})`)]
  })

/**
 * The hash that names the variable of a `v-bind()` gains a `v`, as a key in the script and in the
 * sheet's `var()`.
 */
const cssVarNamePrefix: Explanation = {
  rule(official, vivace) {
    if (official.type !== 'ObjectProperty' || vivace.type !== 'ObjectProperty') return undefined
    const [, dashes, hash] = /^(:?--|)(\d[\da-f]{7})$/.exec(keyOf(official) ?? '') ?? []
    return hash && keyOf(vivace) === `${dashes}v${hash}`
      ? [official, { ...vivace, key: official.key }]
      : undefined
  },
  restyle: (official, vivace) =>
    official.replace(/var\(--(\d[\da-f]{7})\)/g, (use, hash) =>
      vivace.includes(use) ? use : `var(--v${hash})`,
    ),
}

export const ATTRIBUTES: Record<string, Explanation> = {
  'same-name-shorthand-early': {
    respell: (descriptor) => directivesOf(descriptor, 'bind').flatMap(spellOut),
  },
  'style-comments-in-strings': {
    rule: spoiledText('style', (text) => text.replace(/\/\*[^]*?\*\//g, '')),
  },
  'srcset-base-with-host': {
    rule: spoiledText('srcset', (text) => text.replace(/\/\/(?=[\w[])/g, '/')),
  },
  'fragments-are-not-imports': { respell: fragments, marker: NOT_AN_IMPORT },
  'type-assertions-kept': { respell: withoutAssertion },
  'css-vars-after-url': { respell: cssVarsAfterUrl },
  'css-var-name-prefix': cssVarNamePrefix,
}
