// What the adapter adds to an app, together with the parts of Vue's reactivity that it keeps.
import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { printTable } from '../measure.js'
import { buildApp, convertApp } from './apps.js'
import { writeVueRows } from './rows.js'

const ADAPTER = /[\\/](vue-adapter|@vue[\\/](reactivity|shared))[\\/]/

/** As a chunk of its own it compresses a little worse than it does within the app. */
async function adapterSize(root: string): Promise<string> {
  const groups = [{ name: 'adapter', test: ADAPTER, includeDependenciesRecursively: false }]
  const chunks = await buildApp(root, {
    build: { rolldownOptions: { output: { codeSplitting: { groups } } } },
  })
  const { code, moduleIds } = chunks.find(({ name }) => name === 'adapter')!
  if (moduleIds.some((id) => /node_modules[\\/]react/.test(id)))
    throw new Error("React itself is in the adapter's chunk.")
  return `${(gzipSync(code).length / 1000).toFixed(1)} KB`
}

export async function benchmarkAdapterSize(): Promise<void> {
  const list = convertApp(writeVueRows('object'))
  const rows = [
    ['A list of components', await adapterSize(list)],
    ['examples/tasks, with vue-router', await adapterSize(convertApp('examples/tasks'))],
  ]
  const everything = `import * as adapter from 'vue'\nglobalThis.adapter = adapter\n`
  fs.writeFileSync(path.join(list, 'src/main.js'), everything)
  rows.push(['Every export', await adapterSize(list)])
  printTable('The adapter, minified and gzipped', ['app', 'size'], rows)
}
