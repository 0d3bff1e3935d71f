// Changing one row of a long list of child components: converted, and written for React by hand.
import type { Browser } from 'playwright-core'
import type { Plugin } from 'vite'
import { findChromium, HOW_TO_GET_CHROMIUM, launchChromium } from '../../scripts/chromium.js'
import { median, printTable } from '../measure.js'
import { buildApp, convertApp, PAGE, writeApp } from './apps.js'

const ROWS = 1000
const UPDATES = 200
const INITIAL = `Array.from({ length: ${ROWS} }, (_, id) => ({ id, count: 0 }))`

/** A row gets its item as one object, or as values, which the list must then read itself. */
export function writeVueRows(props: 'object' | 'values'): string {
  const [given, declared, text] =
    props === 'object'
      ? [':row="row"', "['row']", '{{ row.id }}: {{ row.count }}']
      : [':id="row.id" :count="row.count"', "['id', 'count']", '{{ id }}: {{ count }}']
  return writeApp(`rows-${props}`, {
    'index.html': PAGE,
    'src/main.js': `import { createApp } from 'vue'\nimport App from './App.vue'\ncreateApp(App).mount('#app')`,
    'src/App.vue': `<script setup>
import { reactive } from 'vue'
import Row from './Row.vue'

const rows = reactive(${INITIAL})
</script>
<template>
  <button @click="rows[${ROWS / 2}].count++">Change</button>
  <ul><Row v-for="row in rows" :key="row.id" ${given} /></ul>
</template>`,
    'src/Row.vue': `<script setup>defineProps(${declared})</script><template><li>${text}</li></template>`,
  })
}

const writeReactRows = (): string =>
  writeApp('rows-react', {
    'index.html': PAGE,
    'vite.config.mjs': `import react from '@vitejs/plugin-react'\nexport default { plugins: [react()] }`,
    'src/main.js': `import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import App from './App'
createRoot(document.getElementById('app')).render(createElement(App))`,
    'src/App.jsx': `import { useState } from 'react'
import Row from './Row'

export default function App() {
  const [rows, setRows] = useState(() => ${INITIAL})
  const change = () => setRows(rows.with(${ROWS / 2}, { id: ${ROWS / 2}, count: rows[${ROWS / 2}].count + 1 }))
  return (
    <>
      <button onClick={change}>Change</button>
      <ul>{rows.map((row) => <Row key={row.id} row={row} />)}</ul>
    </>
  )
}`,
    'src/Row.jsx': `import { memo } from 'react'

export default memo(function Row({ row }) {
  return <li>{row.id}: {row.count}</li>
})`,
  })

/** Counts each time that the JSX of a row is evaluated, in the same way for every app. */
const countRenders: Plugin = {
  name: 'count-renders',
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('/Row.jsx') ? code.replace('<li', '<li ref={void globalThis.renders++}') : null,
}

interface Sample {
  milliseconds: number
  renders: number
}

/** Runs in the page. The time is from a click to the change of the DOM, without layout. */
async function update([rows, updates]: [number, number]): Promise<Sample> {
  const counter = globalThis as unknown as { renders: number }
  const row = document.querySelectorAll('li')[rows / 2]!
  const before = Number(row.textContent.split(': ')[1])
  let changed = (): void => {}
  const observer = new MutationObserver(() => changed())
  observer.observe(row, { subtree: true, characterData: true, childList: true })
  counter.renders = 0
  const start = performance.now()
  for (let done = 0; done < updates; done++) {
    await new Promise<void>((resolve) => {
      changed = resolve
      document.querySelector('button')!.click()
    })
  }
  const milliseconds = (performance.now() - start) / updates
  observer.disconnect()
  if (row.textContent !== `${rows / 2}: ${before + updates}`) throw new Error('An update was lost.')
  return { milliseconds, renders: counter.renders / updates }
}

async function open(browser: Browser, root: string): Promise<() => Promise<Sample>> {
  const [chunk] = await buildApp(root, { plugins: [countRenders] })
  const page = await browser.newPage()
  await page.setContent('<div id="app"></div>')
  await page.addScriptTag({ content: chunk!.code, type: 'module' })
  await page.waitForSelector(`li:nth-child(${ROWS})`, { state: 'attached' })
  return () => page.evaluate(update, [ROWS, UPDATES] as [number, number])
}

export async function benchmarkRows(rounds: number): Promise<void> {
  if (!findChromium()) return console.warn(`\nUpdates were not measured. ${HOW_TO_GET_CHROMIUM}`)
  const apps = {
    'React by hand, with memo': writeReactRows(),
    'Converted, a row gets an object': convertApp(writeVueRows('object')),
    'Converted, a row gets values': convertApp(writeVueRows('values')),
  }
  const browser = await launchChromium()
  const samples = Object.values(apps).map((): Sample[] => [])
  try {
    const runs = []
    for (const root of Object.values(apps)) runs.push(await open(browser, root))
    for (let round = 0; round <= rounds; round++)
      for (const [index, run] of runs.entries()) samples[index]!.push(await run())
  } finally {
    await browser.close()
  }
  // The first round only warms up.
  const times = samples.map((list) => median(list.slice(1).map((sample) => sample.milliseconds)))
  printTable(
    `Changing one of ${ROWS.toLocaleString('en')} child components`,
    ['', 'rows rendered', 'time', 'time against React'],
    Object.keys(apps).map((name, index) => [
      name,
      String(Math.max(...samples[index]!.map((sample) => sample.renders))),
      `${times[index]!.toFixed(2)} ms`,
      `${(times[index]! / times[0]!).toFixed(2)}x`,
    ]),
  )
}
