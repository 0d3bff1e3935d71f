// The README's examples are run as they stand, in a copy of the example app.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { transformWithOxc } from 'vite'
import { expect, test } from 'vitest'
import { PLAIN_ENV, vivace } from '../support/cli.js'
import { ROOT, temporaryFolder } from '../support/index.js'

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), 'utf8')
const blocks = Array.from(
  read('README.md').matchAll(/^```(\w*)\n([^]*?)^```/gm),
  ([, lang, text]) => ({
    lang: lang!,
    text: text!,
  }),
)
const node = (cwd: string, ...args: string[]) =>
  execFileSync(process.execPath, args, { cwd, env: PLAIN_ENV, encoding: 'utf8' })

function exampleApp(files = {}) {
  const folder = temporaryFolder(
    { 'package.json': '{ "type": "module" }', ...files },
    { packages: true },
  )
  fs.cpSync(path.join(ROOT, 'examples/tasks'), folder, {
    recursive: true,
    force: false,
    filter: (file) => !/(node_modules|dist)$/.test(file),
  })
  return folder
}

/** The scripts, and what each diff leaves. */
const programs = blocks.flatMap(({ lang, text }) => {
  if (lang === 'diff') return [text.replace(/^-.*\n/gm, '').replace(/^[+ ]/gm, '')]
  return lang === 'ts' || lang === 'js' ? [text] : []
})
const configs = programs.filter((text) => text.includes('vivace/vite'))
const commands = blocks
  .filter(({ lang }) => lang === 'sh')
  .flatMap(({ text }) => text.replace(/ *#.*/g, '').match(/(?<=^(npx )?vivace ).*/gm) ?? [])

test('the README shows how to switch an app, and the command', () => {
  expect([configs.length, commands.length]).not.toContain(0)
})

test.each(configs)('the Vite configuration %# builds the example app', (text) => {
  const cwd = exampleApp({
    'vite.config.ts': text.includes('export default')
      ? text
      : `${text}export default { plugins: [vue()] }`,
  })
  node(cwd, 'node_modules/vite/bin/vite.js', 'build')
  expect(
    globSync('dist/assets/*.css', { cwd })
      .map((file) => fs.readFileSync(path.join(cwd, file), 'utf8'))
      .join(),
  ).toContain('[data-v-')
})

test.each(programs.filter((text) => !configs.includes(text)))(
  'the script %# runs',
  async (text) => {
    const { code } = await transformWithOxc(text, 'example.ts')
    expect(() => node(exampleApp({ 'example.mjs': code }), 'example.mjs')).not.toThrow()
  },
)

test.each(commands)('vivace %s succeeds', (command) => {
  expect(vivace(exampleApp(), command.split(/ +/))).toMatchObject({ status: 0, stderr: '' })
})

test.each(['README.md', ...globSync('docs/*.md', { cwd: ROOT })])(
  'the links and npm scripts that %s names exist',
  (page) => {
    const prose = read(page).replace(/```[^]*?```|`.*?`/g, '')
    const links = Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]+)/g), ([, link]) => link!)
    expect(
      links.filter((link) => !fs.existsSync(path.join(ROOT, path.dirname(page), link))),
    ).toEqual([])
    const { scripts } = JSON.parse(read('package.json'))
    // After a `cd`, the script is that of another project.
    const text = read(page).replace(/^cd .*/gm, '')
    expect(
      (text.match(/(?<=npm run )[\w:-]+/g) ?? []).filter((name) => !(name in scripts)),
    ).toEqual([])
  },
)
