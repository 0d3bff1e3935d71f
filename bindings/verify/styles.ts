// Compares style sheets by their rules and declarations, whatever white space and comments lie
// between.
import type { Container } from 'postcss'
import { type Difference, listDifference } from './difference.js'
import type { Toolchain } from './toolchain.js'

const TOKEN =
  /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|url\([^"')]*\)|\\[\da-f]{1,6}\s?|\\[^]|\/\*[^]*?\*\/|\s+|[^]/gi

/**
 * Keeps one space wherever there was any, except after a token in `opens` or before one in
 * `closes`.
 */
function tighten(text: string, opens: string, closes: string): string {
  let tight = ''
  let gap = false
  let open = true
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith('/*')) continue
    if (token.trim() === '') {
      gap = true
      continue
    }
    tight += (gap && !open && !closes.includes(token) ? ' ' : '') + token
    open = opens.includes(token)
    gap = false
  }
  return tight.trimEnd()
}

function outline(container: Container, lines: string[] = []): string[] {
  container.each((node) => {
    if (node.type === 'comment') return
    if (node.type === 'decl')
      lines.push(
        `${node.prop}: ${tighten(node.value, ',', ',')}${node.important ? ' !important' : ''};`,
      )
    else {
      const head =
        node.type === 'rule'
          ? tighten(node.selector, ',>+~(', ',>+~)')
          : `@${node.name} ${tighten(node.params, ',', ',')}`
      lines.push(head + (node.nodes ? ' {' : ';'))
      if (node.nodes) outline(node, lines).push('}')
    }
  })
  return lines
}

export function styleDifference(
  { parseCss }: Toolchain,
  official: string,
  vivace: string,
): Difference | undefined {
  return listDifference(outline(parseCss(official)), outline(parseCss(vivace)))
}
