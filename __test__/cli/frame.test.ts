import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { EXECUTABLE, PLAIN_ENV, vivace } from '../support/cli.js'
import { ROOT, temporaryFolder } from '../support/index.js'

const BROKEN = '<template><p v-else /></template>'

test('--version is that of the package', () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))
  expect(vivace(ROOT, ['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
})

test('--help lists the commands, each has its own help, and the manual has every option', () => {
  const { status, stdout } = vivace(ROOT, ['--help'])
  const commands = Array.from(stdout.matchAll(/^ {2}([a-z]+) /gm), ([, name]) => name!)
  expect([status, commands]).toEqual([0, expect.arrayContaining(['build', 'check', 'verify'])])
  const manual = fs
    .readdirSync(path.join(ROOT, 'docs'))
    .map((name) => fs.readFileSync(path.join(ROOT, 'docs', name), 'utf8'))
    .join()
  for (const command of commands) {
    const help = vivace(ROOT, [command, '-h'])
    expect(help).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: vivace ${command} `),
    })
    expect(help.stdout.match(/--[a-z-]+/g)!.filter((option) => !manual.includes(option))).toEqual(
      [],
    )
  }
})

test.each([
  [[], 'Usage: vivace <command>'],
  [['toString'], 'There is no command "toString"'],
  [['check', '--frmat'], "Unknown option '--frmat'"],
  [['check', '--format'], 'argument missing'],
  [['check', '--format=xml'], '--format must be one of text, json, github, not "xml"'],
  [['check', 'Missing.vue'], 'Missing.vue does not exist'],
  [['check', 'A.vue', 'other/*.vue'], 'Found no .vue file in other/*.vue'],
  [['build', '--out-dir=out'], 'Name the files'],
  [['build', '.'], '--out-dir'],
  [['verify', '--mode=fast'], '--mode must be one of'],
])('the wrong call %j exits with 2', (args, message) => {
  const result = vivace(temporaryFolder({ 'A.vue': BROKEN }), args)
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

test('paths are files, folders and globs, and each component counts once', () => {
  const names = [
    'a/One.vue',
    'a/deep/Two.vue',
    'b/[id].vue',
    'b/i.vue',
    'node_modules/p/X.vue',
    'dist/X.vue',
    '.hidden/X.vue',
  ]
  const cwd = temporaryFolder(Object.fromEntries(names.map((name) => [name, BROKEN])))
  const checked = (...paths: string[]) =>
    JSON.parse(vivace(cwd, ['check', '--format=json', ...paths]).stdout).map(
      (finding: { filename: string }) => finding.filename,
    )
  expect(checked()).toEqual(['a/One.vue', 'a/deep/Two.vue', 'b/[id].vue', 'b/i.vue'])
  expect(checked('a', 'a/One.vue', path.join(cwd, 'a/*.vue'))).toEqual([
    'a/One.vue',
    'a/deep/Two.vue',
  ])
  expect(checked('**/T*.vue', 'b/[id].vue')).toEqual(['a/deep/Two.vue', 'b/[id].vue'])
  expect(checked('node_modules/p')).toEqual(['node_modules/p/X.vue'])
})

/** Runs the command on a pseudo-terminal. */
function inTerminal(cwd: string, args: string, env: NodeJS.ProcessEnv = {}) {
  const command = `"${process.execPath}" "${EXECUTABLE}" ${args}`
  return spawnSync('script', ['-qec', command, '/dev/null'], {
    cwd,
    env: { ...PLAIN_ENV, TERM: 'xterm', ...env },
    encoding: 'utf8',
  }).stdout
}

test.runIf(process.platform === 'linux')('colour is for terminals, unless NO_COLOR is set', () => {
  const cwd = temporaryFolder({ 'A.vue': BROKEN })
  expect(inTerminal(cwd, 'check')).toContain('\x1b[31merror 30')
  expect(inTerminal(cwd, 'check', { NO_COLOR: '1' })).toContain('A.vue:1:11: error 30')
  expect(vivace(cwd, ['check']).stdout).toContain('A.vue:1:11: error 30')
})

test.runIf(process.platform === 'linux')(
  'a long run shows its progress on a terminal and clears it',
  () => {
    // A clock that leaps makes any run a long one.
    const cwd = temporaryFolder({
      'A.vue': BROKEN,
      'B.vue': BROKEN,
      'clock.cjs': 'let now = 0; performance.now = () => (now += 1000)',
    })
    const env = { NODE_OPTIONS: '--require ./clock.cjs' }
    expect(inTerminal(cwd, 'check', env)).toContain(
      '\rChecking 1/2\x1b[K\rChecking 2/2\x1b[K\r\x1b[K',
    )
    expect(vivace(cwd, ['check'], { env }).stderr).toBe('')
  },
)
