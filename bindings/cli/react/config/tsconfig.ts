// A tsconfig or jsconfig: React's JSX, the adapter for `vue`, and .tsx files for .vue files.
import picomatch from 'picomatch'
import { dirname, extname, isOutside, join, wayFrom } from '../paths.js'
import type { Project } from '../project.js'
import { ADAPTER, wayOut } from '../specifiers.js'
import { JsonFile } from '../syntax/json.js'

const OPTIONS = 'compilerOptions'

/** Whether the tsconfig that `chain` starts with takes in `name`, if that is of a type it knows. */
function covers(chain: JsonFile[], name: string): boolean {
  const owner = chain.find((config) => (config.get('include') ?? config.get('files')) !== undefined)
  const folder = dirname((owner ?? chain[0]!).filename)
  const patterns = owner ? [...owner.strings('include'), ...owner.strings('files')] : ['.']
  return patterns
    .map((pattern) => join(folder, pattern.replace(/^\$\{configDir\}/, '.')))
    .some((pattern) => picomatch([pattern, join(pattern, '**')])(name))
}

/** Adds a pattern for the converted components beside each one for `.vue`, which goes. */
function convertPatterns(config: JsonFile, key: string, project: Project): void {
  const outputs = [...project.outputs.values()]
  const extensions = new Set(outputs.map(({ module }) => extname(module)))
  const folder = dirname(config.filename)
  for (const pattern of config.strings(key).filter((each) => each.endsWith('.vue'))) {
    const module = project.outputs.get(join(folder, pattern))?.module
    const patterns = module
      ? [wayFrom(config.filename, module)]
      : Array.from(extensions, (extension) => pattern.replace(/\.vue$/, extension))
    const isImplied = config.strings(key).includes(pattern.replace(/\.vue$/, ''))
    if (!isImplied) for (const each of patterns) config.add([key], each)
  }
  const isDropped = (name: string): boolean => key === 'files' && project.dropped.has(name)
  config.map([key], (pattern) =>
    pattern.endsWith('.vue') || isDropped(join(folder, pattern)) ? undefined : pattern,
  )
}

function pointAtAdapter(config: JsonFile, project: Project): void {
  const { paths, baseUrl } = project.settings.pathsOf(config.filename)
  const base = join(baseUrl ?? dirname(config.filename), '_')
  // `paths` are not merged with those of an extended file.
  if (config.get(OPTIONS, 'paths') === undefined) {
    for (const [pattern, targets] of Object.entries(paths))
      config.set(
        [OPTIONS, 'paths', pattern],
        targets.map((target) => wayFrom(base, target)),
      )
  }
  for (const name of ['vue', ADAPTER])
    config.set([OPTIONS, 'paths', name], [wayFrom(base, `${project.adapter}/index.ts`)])
}

export function convertTsconfig(config: JsonFile, project: Project, outDir: string): string {
  const { filename } = config
  const chain = project.settings.chainOf(filename)
  const inherited = (option: string): unknown =>
    chain.map((each) => each.get(OPTIONS, option)).find((value) => value !== undefined)
  const folder = dirname(filename)
  const follow = (way: string): string =>
    way.startsWith('.') && isOutside(join(folder, way))
      ? wayOut(join(folder, way), filename, project, outDir)
      : way
  const base = config.get('extends')
  if (typeof base === 'string' && follow(base) !== base) config.set(['extends'], follow(base))
  config.map(['extends'], follow)
  config.remove('vueCompilerOptions')
  config.map([OPTIONS, 'types'], (name) => (/^(vivace|vue)\//.test(name) ? undefined : name))
  for (const key of ['include', 'exclude', 'files']) convertPatterns(config, key, project)

  // One for tests takes in components through imports. One for Node's files takes in none.
  const reachesApp = [...project.modules.values()].some(
    ({ name, component, imports }) =>
      (component || imports.some(({ target = '' }) => project.outputs.has(target))) &&
      (covers(chain, name) || covers(chain, project.outputs.get(name)?.module ?? name)),
  )
  if (!reachesApp) return config.text
  config.set([OPTIONS, 'jsx'], 'react-jsx')
  // A base such as @vue/tsconfig names Vue here.
  if (base !== undefined || inherited('jsxImportSource'))
    config.set([OPTIONS, 'jsxImportSource'], 'react')
  for (const option of ['jsxFactory', 'jsxFragmentFactory']) config.remove(OPTIONS, option)
  const hasJsx = [...project.outputs.values()].some(({ module }) => module.endsWith('.jsx'))
  if (hasJsx && filename.includes('tsconfig')) config.set([OPTIONS, 'allowJs'], true)
  pointAtAdapter(config, project)

  // The adapter is written for ES2022. Older templates have ES2020, and the one for Vitest has
  // `[]`.
  const isOld = (name: unknown): boolean => /^es([356]|201\d|202[01])$/i.test(`${name}`)
  const lib = inherited('lib')
  const isNew = (name: unknown): boolean => /^es(\d+|next)$/i.test(`${name}`) && !isOld(name)
  if (Array.isArray(lib) ? !lib.some(isNew) : isOld(inherited('target'))) {
    const others = Array.isArray(lib) ? lib.filter((name) => !isOld(name)) : ['DOM', 'DOM.Iterable']
    config.set([OPTIONS, 'lib'], ['ES2022', ...others])
  }
  // A composite project must list every file that it imports.
  const entry = `${project.adapter}/index.ts`
  if (inherited('composite') && !covers(chain, entry))
    config.add(['include'], `${wayFrom(filename, project.adapter)}/**/*`)
  return config.text
}

/** For a project in TypeScript that had none. */
export function newTsconfig(project: Project): string {
  const config = new JsonFile('', 'tsconfig.json')
  const hasJsx = [...project.outputs.values()].some(({ module }) => module.endsWith('.jsx'))
  config.set([OPTIONS], {
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'bundler',
    jsx: 'react-jsx',
    types: ['vite/client'],
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    ...(hasJsx && { allowJs: true }),
  })
  pointAtAdapter(config, project)
  config.set(['include'], [wayFrom('tsconfig.json', dirname(project.adapter))])
  config.set(['exclude'], ['node_modules', 'dist', 'vite.config.*'])
  return config.text
}
