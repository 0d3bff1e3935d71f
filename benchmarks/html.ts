// vivace-html on a page of 100 child components, beside Jinja2 and beside Vue in Node. All times
// are CPU times, which other work on the machine disturbs least.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import { build } from 'vite'
import { median, printTable } from './measure.js'

const ROOT = path.resolve('benchmarks/html')
const WORK = path.resolve('.cache/html-benchmark')
const WARM_PAGES = 1000
const STARTS = 10

const DATA = {
  heading: 'Catalogue',
  reader: { name: 'Ada' },
  books: Array.from({ length: 100 }, (_, n) => ({
    isbn: 9780000000000 + n * 7919,
    title: `Tales & "trifles" <vol. ${n}>, édition ${1900 + n}`,
    copies: n % 5,
    days: 7 + (n % 21),
    rate: 0.25 * (1 + (n % 4)),
    lent: n % 3 === 0,
  })),
}

const REQUEST = JSON.stringify({
  entry_path: 'Catalogue.vue',
  root: ROOT,
  data: DATA,
  fragment: true,
})

/** Node starts from components that are already compiled. vivace-html has to compile them. */
const NODE_PAGE = `import fs from 'node:fs'
import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import Catalogue from './Catalogue.mjs'
const { data } = JSON.parse(fs.readFileSync(0, 'utf8'))
console.log(JSON.stringify({ html: await renderToString(createSSRApp(Catalogue, data)) }))`

interface Run {
  /** In milliseconds. */
  cpu: number
  html: string
}

/** Runs a command `times` times. Node cannot see the CPU time of a child, but a shell can. */
function run(command: string[], input: string, times = 1): Run {
  fs.writeFileSync(path.join(WORK, 'input'), input)
  const loop = `for ((i = 0; i < ${times}; i++)); do "$@" <input >output || exit; done; times`
  const report = execFileSync('bash', ['-c', loop, 'bash', ...command], {
    cwd: WORK,
    env: { ...process.env, NODE_ENV: 'production', LC_ALL: 'C' },
    encoding: 'utf8',
  })
  // The last line has the user and system times of the shell's children.
  const parts = [
    ...report
      .trim()
      .split('\n')
      .at(-1)!
      .matchAll(/(\d+)m([\d.]+)s/g),
  ]
  const seconds = parts.reduce((sum, [, m, s]) => sum + Number(m) * 60 + Number(s), 0)
  const last = fs.readFileSync(path.join(WORK, 'output'), 'utf8').trim().split('\n').at(-1)!
  const { html, error } = JSON.parse(last) as { html?: string; error?: string }
  if (html === undefined) throw new Error(error)
  return { cpu: (seconds * 1000) / times, html }
}

function runJinja(): Run {
  const script = [path.join(ROOT, 'jinja.py'), String(WARM_PAGES)]
  return JSON.parse(
    execFileSync('python3', script, { input: JSON.stringify(DATA), encoding: 'utf8' }),
  )
}

function buildExecutable(): string {
  execFileSync(process.execPath, ['.cache/tools/scripts/build-html.js'], { stdio: 'inherit' })
  return 'release/vivace-html'
}

async function buildNodePage(): Promise<void> {
  await build({
    root: ROOT,
    configFile: false,
    logLevel: 'error',
    plugins: [vue()],
    build: {
      ssr: 'Catalogue.vue',
      outDir: WORK,
      emptyOutDir: true,
      rollupOptions: { output: { entryFileNames: 'Catalogue.mjs' } },
    },
  })
  fs.writeFileSync(path.join(WORK, 'page.mjs'), NODE_PAGE)
}

/** Takes turns, so that both meet the same machine. Gives the two medians. */
function compare(rounds: number, ours: () => Run, theirs: () => Run): [number, number] {
  const pairs = Array.from({ length: rounds }, () => [ours(), theirs()] as const)
  const plain = ({ html }: Run): string =>
    html.replace(/<!--.*?-->/g, '').replaceAll('&#34;', '&quot;')
  if (pairs.some(([a, b]) => plain(a) !== plain(b))) throw new Error('The two pages differ.')
  return [median(pairs.map(([a]) => a.cpu)), median(pairs.map(([, b]) => b.cpu))]
}

export async function benchmarkHtml(rounds: number): Promise<void> {
  const executable = path.resolve(process.env.VIVACE_HTML ?? buildExecutable())
  await buildNodePage()
  const ms = (time: number): string => `${time.toFixed(time < 10 ? 2 : 0)} ms`
  const rows: string[][] = []

  if (spawnSync('python3', ['-c', 'import jinja2']).status === 0) {
    // This counts the daemon's start and the JSON in both directions, which Jinja2 is spared.
    const daemon = (): Run => {
      const lines = `${REQUEST}\n`.repeat(WARM_PAGES)
      const { cpu, html } = run([executable, '--daemon', '--threads', '1'], lines)
      return { cpu: cpu / WARM_PAGES, html }
    }
    const [ours, jinja] = compare(rounds, daemon, runJinja)
    const ratio = `${(ours / jinja).toFixed(2)} of its time`
    rows.push(['A warm page', ms(ours), `Jinja2: ${ms(jinja)}`, ratio, 'at most 1.5'])
  } else {
    console.log('\nThe warm page is left out: it needs `python3` with Jinja2.')
  }

  const [ours, node] = compare(
    rounds,
    () => run([executable], REQUEST, STARTS),
    () => run([process.execPath, 'page.mjs'], REQUEST, STARTS),
  )
  const speed = `${(node / ours).toFixed(1)}x as fast`
  rows.push(['Start and first page', ms(ours), `Node with Vue: ${ms(node)}`, speed, 'at least 3x'])
  const size = `${(fs.statSync(executable).size / 1e6).toFixed(1)} MB`
  rows.push(['The executable', size, '', '', 'under 15 MB'])
  printTable('HTML without Node', ['', 'vivace-html', 'against', 'ratio', 'required'], rows)
}
