// What Vue itself gives in Node, through Vite and the official compiler.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import official from '@vitejs/plugin-vue'
import { build } from 'vite'
import { repository, writeFolder } from './support.js'

const typeFiles = {
  fileExists: (file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false,
  readFile: (file) => fs.readFileSync(file, 'utf8'),
}

const RENDER = `
import fs from 'node:fs'
import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
const pages = []
for (const [index, data] of JSON.parse(fs.readFileSync(0, 'utf8')).entries()) {
  const { default: App } = await import('./out/' + index + '.mjs')
  const declared = Array.isArray(App.props) ? App.props : Object.keys(App.props ?? {})
  const app = createSSRApp(App, Object.fromEntries(Object.entries(data).filter(([name]) => declared.includes(name))))
  Object.assign(app.config.globalProperties, data)
  app.config.errorHandler = (error) => { console.error(error); process.exit(1) }
  pages.push(await renderToString(app))
}
fs.writeFileSync(1, JSON.stringify(pages))`

/**
 * Writes each app into a folder from which the repository's packages are found, and renders its
 * `App.vue` with its data. All take one build and one process.
 */
export async function renderInNode(apps) {
  const files = apps.flatMap((app, index) =>
    Object.entries(app.files).map(([name, text]) => [`${index}/${name}`, text]),
  )
  const root = writeFolder(
    { ...Object.fromEntries(files), 'render.mjs': RENDER, 'tsconfig.json': '{}' },
    path.join(repository, '.cache'),
  )
  // The ids of vivace-html, so that the HTML can be compared byte for byte.
  const componentIdGenerator = (file) =>
    createHash('sha256')
      .update(file.replace(/^\d+\//, ''))
      .digest('hex')
      .slice(0, 8)
  const production = {
    name: 'production',
    enforce: 'pre',
    configResolved: (config) => void (config.isProduction = true),
  }
  await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [
      production,
      official({
        features: { componentIdGenerator },
        script: { fs: typeFiles },
        template: { compilerOptions: { comments: false } },
      }),
    ],
    build: {
      ssr: true,
      outDir: 'out',
      rollupOptions: {
        input: Object.fromEntries(apps.map((_, index) => [index, `${root}/${index}/App.vue`])),
        output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
      },
    },
  })
  const output = execFileSync(process.execPath, [path.join(root, 'render.mjs')], {
    input: JSON.stringify(apps.map((app) => app.data ?? {})),
    env: { ...process.env, NODE_ENV: 'production' },
    encoding: 'utf8',
  })
  return JSON.parse(output).map((html, index) => ({ html, root: path.join(root, String(index)) }))
}
