// Types of props under Plug'n'Play, in projects that Yarn itself installs from local packages.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { compileSfc, compileSfcBatch } from 'vivace'
import { expect, test } from 'vitest'
import { temporaryFolder } from '../support/files.js'
import { from } from './support.js'

const YARN = path.join(from, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')
const json = JSON.stringify
const pkg = (folder: string, name: string, manifest: object, files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries({ 'package.json': json({ name, version: '1.0.0', ...manifest }), ...files }).map(
      ([file, text]) => [`${folder}/${file}`, text],
    ),
  )
const needing = (name: string, from: string) =>
  `import type { Flag } from '${from}'\nexport interface Props { ${name}?: Flag }`

/** Each package but `flag` declares a prop of its own name, with a type that it imports. */
const PACKAGES = {
  ...pkg('flag', 'flag', { types: 'flag.d.ts' }, { 'flag.d.ts': 'export type Flag = boolean' }),
  ...pkg('text', 'flag', {}, { 'index.d.ts': 'export type Flag = string' }),
  ...pkg(
    'zipped',
    '@kit/zipped',
    { exports: { './props': { types: './dist/a.d.ts' } }, dependencies: { flag: '1' } },
    {
      'dist/a.d.ts': `export * from './b.js'`,
      'dist/b.d.ts': needing('zipped', 'flag'),
    },
  ),
  ...pkg(
    'peer',
    'peer',
    { peerDependencies: { flag: '*' } },
    { 'index.d.ts': needing('peer', 'flag') },
  ),
  ...pkg(
    'unplugged',
    'unplugged',
    { preferUnplugged: true, dependencies: { flag: '1' } },
    { 'index.d.ts': needing('unplugged', 'flag') },
  ),
  ...pkg(
    'portal',
    'portal',
    { dependencies: { flag: '1' } },
    { 'index.d.ts': needing('portal', 'flag') },
  ),
  ...pkg('untyped', 'untyped', {}, { 'index.js': '' }),
  ...pkg(
    'types',
    '@types/untyped',
    { dependencies: { flag: '1' } },
    { 'index.d.ts': needing('untyped', 'flag') },
  ),
  ...pkg(
    'config',
    'config',
    {},
    {
      'base.json': json({
        compilerOptions: { moduleResolution: 'bundler', paths: { '@/*': ['${configDir}/src/*'] } },
      }),
    },
  ),
}
const SPECIFIERS = {
  zipped: '@kit/zipped/props',
  peer: 'peer',
  unplugged: 'unplugged',
  portal: 'portal',
  untyped: 'untyped',
  workspace: 'workspace',
  aliased: '@/aliased',
  imported: '#imported',
}

function app(folder: string, flag: string) {
  const dependencies = {
    flag: `file:../${flag}`,
    '@kit/zipped': 'file:../zipped',
    '@types/untyped': 'file:../types',
    portal: 'portal:../portal',
    workspace: 'workspace:*',
    ...Object.fromEntries(
      ['peer', 'unplugged', 'untyped', 'config'].map((name) => [name, `file:../${name}`]),
    ),
  }
  const manifest = {
    workspaces: ['workspace'],
    dependencies,
    resolutions: { flag: dependencies.flag },
    imports: { '#imported': './src/imported.js' },
  }
  return {
    ...pkg(folder, 'app', manifest, {
      'yarn.lock': '',
      'tsconfig.json': json({ extends: 'config/base.json' }),
      'src/aliased.ts': needing('aliased', 'flag'),
      'src/imported.ts': needing('imported', 'flag'),
    }),
    ...pkg(
      `${folder}/workspace`,
      'workspace',
      { types: 'index.ts', peerDependencies: { flag: '*' } },
      { 'index.ts': needing('workspace', 'flag') },
    ),
  }
}

function install(root: string, folder: string, settings: Record<string, string> = {}): void {
  const isolated = {
    YARN_GLOBAL_FOLDER: path.join(root, 'global'),
    YARN_ENABLE_NETWORK: '0',
    YARN_ENABLE_TELEMETRY: '0',
  }
  const env = {
    ...process.env,
    ...isolated,
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
    YARN_ENABLE_HARDENED_MODE: '0',
    ...settings,
  }
  execFileSync(process.execPath, [YARN, 'install'], {
    cwd: path.join(root, folder),
    env,
    encoding: 'utf8',
  })
  expect(fs.existsSync(path.join(root, folder, 'node_modules'))).toBe(false)
}

const component = (specifier: string) =>
  `<script setup lang="ts">import type { Props } from '${specifier}'\ndefineProps<Props>()</script>`
const compile = (folder: string, specifier: string) =>
  compileSfc(component(specifier), { filename: path.join(folder, 'src/App.vue') })

async function expectProps(folder: string, type: string): Promise<void> {
  const files = Object.values(SPECIFIERS).map((specifier) => ({
    filename: path.join(folder, 'src/App.vue'),
    source: component(specifier),
  }))
  const results = await compileSfcBatch(files)
  expect(results.flatMap(({ errors, warnings }) => [...errors, ...warnings].map(String))).toEqual(
    [],
  )
  expect(results.map(({ code }) => code.match(/\w+: { type: \w+/)?.[0])).toEqual(
    Object.keys(SPECIFIERS).map((name) => `${name}: { type: ${type}`),
  )
  // Watchers get files that the system knows.
  expect(
    results.flatMap(({ dependencies }) => dependencies).filter((file) => !fs.existsSync(file)),
  ).toEqual([])
}

test.each<[string, Record<string, string>]>([
  ['its own settings', {}],
  [
    'compressed archives in the project',
    { YARN_ENABLE_GLOBAL_CACHE: '0', YARN_COMPRESSION_LEVEL: 'mixed' },
  ],
  ['the manifest in a file of its own', { YARN_PNP_ENABLE_INLINING: '0' }],
])('types are found in every kind of package, with %s', async (_, settings) => {
  const root = temporaryFolder({ ...PACKAGES, ...app('app', 'flag') })
  install(root, 'app', settings)
  await expectProps(path.join(root, 'app'), 'Boolean')
})

test('two projects that share an archive give it their own dependencies', async () => {
  const root = temporaryFolder({ ...PACKAGES, ...app('one', 'flag'), ...app('other', 'text') })
  for (const folder of ['one', 'other']) install(root, folder)
  const archiveIn = (folder: string) =>
    compile(path.join(root, folder), SPECIFIERS.zipped).dependencies[0]
  expect(archiveIn('one')).toMatch(/\.zip$/)
  expect(archiveIn('other')).toBe(archiveIn('one'))
  await expectProps(path.join(root, 'one'), 'Boolean')
  await expectProps(path.join(root, 'other'), 'String')
})

test('each call sees the project as it is: before an install, after another, edited, damaged and moved to npm', async () => {
  const root = temporaryFolder({ ...PACKAGES, ...app('app', 'flag') })
  const folder = path.join(root, 'app')
  const errorsOf = (specifier: string) =>
    compile(folder, specifier).errors.map(({ message }) => message)
  expect(errorsOf('peer')).not.toEqual([])
  install(root, 'app')
  await expectProps(folder, 'Boolean')
  // From here on Linux reports the changes.
  for (let call = 0; call < 110; call++) compile(folder, 'workspace')

  fs.writeFileSync(path.join(root, 'flag/flag.d.ts'), 'export type Flag = number')
  install(root, 'app')
  await expectProps(folder, 'Number')

  fs.writeFileSync(path.join(folder, 'workspace/index.ts'), needing('renamed', 'flag'))
  expect(compile(folder, 'workspace').code).toContain('renamed: { type: Number')

  fs.writeFileSync(compile(folder, 'peer').dependencies[0], 'damaged')
  expect(errorsOf('peer')).toEqual(['No file is found for the import `peer`.'])

  fs.cpSync(path.join(root, 'text'), path.join(folder, 'node_modules/flag'), { recursive: true })
  expect(compile(folder, '@/aliased').code).toContain('aliased: { type: String')
})
