// What sends a project to the official compiler.
import type * as Vue from 'vue/compiler-sfc'
import type { Project } from '../project.js'

/** Syntax that Vivace's parser reads without being told to. */
const BUILT_IN_SYNTAX =
  /^(typescript|decorators(-legacy)?|decoratorAutoAccessors|import(Attributes|Assertions)|explicitResourceManagement|topLevelAwait|class\w+)$/

const NATIVE_OPTIONS = {
  script: ['hoistStatic', 'globalTypeFiles', 'propsDestructure', 'defineModel'],
  template: [
    'compilerOptions',
    'transformAssetUrls',
    'preprocessOptions',
    'preprocessCustomRequire',
  ],
  'template.compilerOptions': [
    'whitespace',
    'comments',
    'delimiters',
    'hoistStatic',
    'cacheHandlers',
    'isCustomElement',
  ],
  // Vivace keeps the author's white space, which is all that `trim` is about.
  style: ['trim'],
}

function asksForSomething([name, value]: [string, unknown]): boolean {
  if (value === undefined || value === null) return false
  if (name === 'babelParserPlugins' || name === 'expressionPlugins') {
    return (
      Array.isArray(value) &&
      value.some((plugin) => !BUILT_IN_SYNTAX.test(String([plugin].flat()[0])))
    )
  }
  return name === 'nodeTransforms' || name === 'directiveTransforms'
    ? Object.keys(value).length > 0
    : true
}

function hasCustomCompiler(project: Project): boolean {
  const given = project.givenCompiler
  if (!given) return false
  const installed = project.require<typeof Vue>('vue/compiler-sfc')
  return (['parse', 'compileScript', 'compileTemplate', 'compileStyleAsync'] as const).some(
    (name) => given[name] !== installed[name],
  )
}

type OptionGroup = keyof typeof NATIVE_OPTIONS

/** The first option of the group that only the official compiler can honour. */
export function unsupportedOption({ options }: Project, group: OptionGroup): string | undefined {
  const given =
    group === 'template.compilerOptions' ? options.template?.compilerOptions : options[group]
  if (!given) return undefined
  return Object.entries(given).find(
    (entry) => !NATIVE_OPTIONS[group].includes(entry[0]) && asksForSomething(entry),
  )?.[0]
}

/** Why the project cannot be compiled natively, if it cannot. */
export function fallbackReason(project: Project): string | undefined {
  if (/^3\.[0-4]\./.test(project.vueVersion ?? ''))
    return `Vue ${project.vueVersion} is older than 3.5`
  if (hasCustomCompiler(project)) return 'the option "compiler" is set'
  for (const group of Object.keys(NATIVE_OPTIONS) as OptionGroup[]) {
    const name = unsupportedOption(project, group)
    if (!name) continue
    const isTransform = name === 'nodeTransforms' || name === 'directiveTransforms'
    const explanation = isTransform ? project.explainTransforms?.(name) : undefined
    return explanation ?? `the option "${group}.${name}" cannot run natively`
  }
  return undefined
}
