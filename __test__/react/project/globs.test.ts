// Imports by pattern give the same keys and modules after a conversion, by the word of Vite itself.
import { expect, test } from 'vitest'
import { vivace } from '../../support/cli.js'
import { read, run, SHELL, workspace } from './support.js'

const named = (name: string, lang = 'js') =>
  `<script lang="${lang}">export default { name: '${name}' }</script><template><p /></template>`

const PROBE = `const names = (modules) => Object.entries(modules).map(([key, module]) => [key, module.displayName ?? module.name ?? module])
const [a, b] = ['A', 'B']
export default {
  plain: names(import.meta.glob(['./plain/*.vue', '!**/B.vue'], { eager: true, import: 'default' })),
  both: names(import.meta.glob('/src/both/**/*.vue', { eager: true, import: 'default' })),
  mixed: names(import.meta.glob('./mixed/*', { eager: true, import: 'default' })),
  lazy: Object.keys(import.meta.glob('./mixed/*.vue')),
  scripts: Object.keys(import.meta.glob('./mixed/*.{js,jsx}')),
  text: import.meta.glob('./plain/A.vue', { eager: true, query: '?raw', import: 'default' }),
  raw: (await import('./plain/B.vue?raw')).default,
  variable: names({
    a: (await import(\`./plain/\${a}.vue\`)).default,
    b: (await import(\`./both/\${b}.vue\`)).default,
    c: (await import(\`./mixed/\${a}.vue\`)).default,
  }),
}`

test('globs, imports with a variable and imports as text find what they found', async () => {
  const cwd = workspace(
    {
      ...SHELL,
      'src/probe.js': PROBE,
      'src/plain/A.vue': named('PlainA'),
      'src/plain/B.vue': named('PlainB'),
      'src/both/[id]/A.vue': named('BothA', 'ts'),
      'src/both/B.vue': named('BothB'),
      'src/mixed/A.vue': named('MixedA'),
      'src/mixed/A.js': `export default 'script'`,
      'src/mixed/B (1).vue': named('MixedB'),
    },
    { packages: true },
  )
  expect(vivace(cwd, ['react', 'app', '--out-dir=out']).status).toBe(0)
  const results = []
  for (const side of ['app', 'out']) {
    run(`${cwd}/${side}`, 'vite/bin/vite.js', 'build', '--ssr', 'src/probe.js')
    results.push((await import(`${cwd}/${side}/dist/probe.js`)).default)
  }
  expect(results[0].plain).toEqual([['./plain/A.vue', 'PlainA']])
  expect(results[1]).toEqual(results[0])
  // Where a pattern can do it, a component that is added later is found too.
  expect(read(cwd, 'out/src/probe.js')).toContain(`'/src/both/**/*.{jsx,tsx}'`)
})
