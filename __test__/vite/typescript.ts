// TypeScript means what Vite takes it to mean: each project gives the same program under both
// plugins.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import pluginVue from '@vitejs/plugin-vue'
import * as newestVite from 'vite'
import { expect, test } from 'vitest'
import { buildIn, createApp, type Files, serveIn, type Setup } from '../support/vite.js'

const component = (script: string) =>
  `<script lang="ts">\n${script}\nexport default {}\n</script><template><p /></template>`

/** Each exports as `seen` something that a setting changes. */
const PROBES: Record<string, string> = {
  Field: `class Base { constructor() { Object.assign(this, { name: 'kept' }) } }
class User extends Base { name!: string }
export const seen = new User().name ?? 'lost'`,
  UnusedImport: `import { value } from './unused'\nexport const seen = 'unusedRan' in scratch`,
  TypeImport: `import { type Shape } from './types'\nexport const seen: Shape = 'typesRan' in scratch`,
  EmptyImport: `import {} from './empty'\nexport const seen = 'emptyRan' in scratch`,
  TypeExport: `export { type Shape } from './exported'\nexport const seen = 'exportedRan' in scratch`,
  Alias: `import * as all from './aliased'\nimport value = all.value\nexport const seen = 'aliasedRan' in scratch`,
  AmbientEnum: `declare const enum Kind { A = 3 }\nexport const seen = String(() => Kind.A).includes('3')`,
  Decorator: `const kinds: unknown[] = []
Reflect.metadata = (key: string, value: any) => () => void kinds.push(key, value.name)
function note(_: unknown, key: unknown) { kinds.push(typeof key) }
export const make = () => { class Form { @note open!: boolean } }
export const seen = String(make).includes('@note') ? 'left alone' : (make(), kinds)`,
  Enum: `enum Size { Small, Large }\nnamespace Size { export const most = Size.Large }\nexport const seen = Size.most`,
  Syntax: `export const seen = String((a?: { b: 1 }) => a?.b).includes('?.')`,
  Define: `declare const FLAG: string\nexport const seen = typeof FLAG`,
}

const SIDE_EFFECTS = ['unused', 'types', 'empty', 'exported', 'aliased']

/** Decorators that nothing lowers would not run in Node. */
function probesIn(folder: string, hasDecorators: boolean): Files {
  const probes = Object.entries(PROBES).filter(([name]) => hasDecorators || name !== 'Decorator')
  const files = {
    ...Object.fromEntries(
      SIDE_EFFECTS.map((name) => [
        `${name}.js`,
        `scratch.${name}Ran = true\nexport const value = 1`,
      ]),
    ),
    'index.js': probes
      .map(([name]) => `export { seen as ${name} } from './${name}.vue'`)
      .join('\n'),
    ...Object.fromEntries(probes.map(([name, script]) => [`${name}.vue`, component(script)])),
  }
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]),
  )
}

const STRICT = { target: 'esnext', verbatimModuleSyntax: true }
const LEGACY = { target: 'es2020', experimentalDecorators: true, emitDecoratorMetadata: true }

interface Project {
  tsconfigs?: Record<string, object>
  oxc?: object
  esbuild?: object
  folder?: string
  hasDecorators?: boolean
}

const PROJECTS: Record<string, Project> = {
  'no tsconfig': {},
  'no target': {
    tsconfigs: {
      'tsconfig.json': { compilerOptions: { strict: true }, include: ['src/**/*.vue'] },
    },
  },
  'everything included': { tsconfigs: { 'tsconfig.json': { compilerOptions: STRICT } } },
  'only .ts included': {
    tsconfigs: { 'tsconfig.json': { compilerOptions: STRICT, include: ['**/*.ts'] } },
  },
  'only .vue included': {
    tsconfigs: { 'tsconfig.json': { compilerOptions: LEGACY, include: ['**/*.vue'] } },
    hasDecorators: true,
  },
  'references, as create-vue writes them': {
    tsconfigs: {
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { extends: './base.json', include: ['src/**/*', 'src/**/*.vue'] },
      'base.json': { compilerOptions: STRICT },
    },
  },
  'a nearer tsconfig that leaves the file out': {
    tsconfigs: {
      'tsconfig.json': { compilerOptions: STRICT, include: ['**/*.vue'] },
      'src/tsconfig.json': { compilerOptions: { target: 'es2019' }, include: ['nothing'] },
    },
  },
  'a component in a package': {
    tsconfigs: { 'tsconfig.json': { compilerOptions: STRICT, include: ['**/*.vue'] } },
    folder: 'node_modules/ui',
  },
  'the switches before verbatimModuleSyntax': {
    tsconfigs: {
      'tsconfig.json': {
        compilerOptions: { preserveValueImports: true, importsNotUsedAsValues: 'preserve' },
      },
    },
  },
  'a target of Vite': { oxc: { target: 'es2019' }, esbuild: { target: 'es2019' } },
  'a constant of the transform': {
    oxc: { define: { FLAG: '"on"' } },
    esbuild: { define: { FLAG: '"on"' } },
  },
  'settings in the options of Vite': {
    oxc: { typescript: { onlyRemoveTypeImports: true }, decorator: { legacy: true } },
    esbuild: { tsconfigRaw: { compilerOptions: { ...STRICT, experimentalDecorators: true } } },
    hasDecorators: true,
  },
}

export function testTypeScript(given: Setup, official = pluginVue): void {
  const setup = { ...given, isServerOnly: true }
  const usesOxc = 'rolldownVersion' in (setup.vite ?? newestVite)

  async function observe(
    stage: string,
    project: Project,
    plugins?: Setup['plugins'],
  ): Promise<unknown> {
    const { tsconfigs = {}, folder = 'src', hasDecorators = false } = project
    const files = {
      ...Object.fromEntries(
        Object.entries(tsconfigs).map(([name, json]) => [name, JSON.stringify(json)]),
      ),
      ...probesIn(folder, hasDecorators),
      'entry.js': `export * from './${folder}/index.js'`,
    }
    const root = createApp(files, setup)
    const config = {
      ...(usesOxc ? { oxc: project.oxc } : { esbuild: project.esbuild }),
      ssr: { noExternal: ['ui'] },
      build: { ssr: 'entry.js', target: 'esnext' },
    }
    Object.assign(globalThis, { scratch: {} })
    if (stage === 'dev') {
      const { server } = await serveIn(root, { ...setup, plugins, config })
      return { ...(await server.ssrLoadModule('/entry.js')) }
    }
    await buildIn(root, { ...setup, plugins, config })
    return { ...(await import(pathToFileURL(path.join(root, 'dist/entry.js')).href)) }
  }

  for (const stage of ['dev', 'build']) {
    test.each(Object.entries(PROJECTS))(`${stage}: %s`, async (_, project) => {
      const expected = await observe(stage, project, () => [official()])
      expect(expected).toHaveProperty('Enum', 1)
      expect(await observe(stage, project)).toEqual(expected)
    })
  }

  test('a namespace that is merged runs as TypeScript would run it, or is refused by name', async () => {
    const merged = `namespace Size { export const base = 1 }\nnamespace Size { export const big = base + 1 }`
    const { server } = await serveIn(
      createApp({ 'A.vue': component(`${merged}\nexport const { big } = Size`) }, setup),
      setup,
    )
    const loading = server.ssrLoadModule('/A.vue')
    if (usesOxc) await expect(loading).rejects.toThrow('Write `Size.base`')
    else expect((await loading).big).toBe(2)
  })
}
