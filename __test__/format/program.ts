import { babelParse } from '@vue/compiler-sfc'
import { compileSfc } from 'vivace'

const tidyClasses = (classes: string) => [...new Set(classes.split(' '))].toSorted().join(' ')
const keyOf = (property: any) => property.key?.name ?? property.key?.value
const UNRELATED = new Set([
  'start',
  'end',
  'loc',
  'extra',
  'errors',
  'comments',
  'leadingComments',
  'trailingComments',
  'innerComments',
])

/** Sorts the plain keys between spreads and computed keys. */
function sortedRuns(properties: any[]) {
  let run = 0
  const placed = properties.map((property) => ({
    property,
    run: property.key && !property.computed ? run : (run += 2) - 1,
  }))
  return placed.toSorted(
    (a, b) => a.run - b.run || String(keyOf(a.property)).localeCompare(keyOf(b.property)),
  )
}

/**
 * The arguments of `mergeProps`, with the props that are no listeners gathered from both sides of
 * an object `v-on`.
 */
function gatherProps(sources: any[]) {
  let props = { type: 'ObjectExpression', properties: [] as any[] }
  const gathered = [props]
  for (const source of sources) {
    if (source.type === 'ObjectExpression') {
      const isListener = (property: any) => property.computed || /^on[A-Z:]/.test(keyOf(property))
      props.properties.push(...source.properties.filter((property: any) => !isListener(property)))
      gathered.push({ ...source, properties: source.properties.filter(isListener) })
    } else if (source.callee?.name === '_toHandlers') gathered.push(source)
    else gathered.push(source, (props = { ...props, properties: [] }))
  }
  return gathered.filter((source) => source.properties?.length !== 0)
}

/**
 * A component's program, apart from the order of distinct keys in an object, of the names of
 * dynamic props and of static classes. Whatever Vue merges or runs in order is in an array or a
 * list of arguments, and still counts.
 */
export function programOf(source: string, filename: string): string | undefined {
  const { code, errors } = compileSfc(source, {
    filename,
    isProduction: true,
    hoistStatic: false,
    cacheHandlers: false,
  })
  if (errors.length > 0) return undefined
  const isSetUp = (node: any) =>
    /^_(component|directive)_/.test(node.declarations?.[0].id.name) || node.source?.value === 'vue'
  const { program } = babelParse(code.replace(/_imports_\d+/g, '_imports_'), {
    sourceType: 'module',
    plugins: ['jsx'],
    errorRecovery: true,
  })
  return JSON.stringify(program, (key, node) => {
    if (UNRELATED.has(key)) return undefined
    if (key === 'body' && Array.isArray(node))
      return node.filter(
        (each) => !isSetUp(each) && each.specifiers?.[0]?.local.name !== '_imports_',
      )
    if (node?.callee?.name === '_mergeProps') node.arguments = gatherProps(node.arguments)
    if (node?.type === 'ObjectExpression') return sortedRuns(node.properties)
    if (node?.type === 'ObjectProperty' && keyOf(node) === 'class') {
      const merged =
        node.value.callee?.name === '_normalizeClass' ? node.value.arguments[0] : node.value
      for (const each of merged.elements ?? [merged])
        if (each.type === 'StringLiteral') each.value = tidyClasses(each.value)
    }
    if (/^_create\w*(VNode|Block)$/.test(node?.callee?.name))
      node.arguments[4]?.elements?.sort((a: any, b: any) => a.value.localeCompare(b.value))
    return node
  })
}
