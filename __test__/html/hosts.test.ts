// The example hosts, as their users run them.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { browserTest } from '../support/browser.js'
import { expectText } from './browser.js'
import { gson, lacks, python, wasm } from './optional.js'
import { executable, repository, writeFolder } from './support.js'

const cwd = path.join(repository, 'examples/html')
const HOSTS = {
  'Python and the daemon': [[python], python, '-B', 'python/server.py', executable],
  'Python and wasmtime': [[python, wasm], python, '-B', 'python/server.py', wasm],
  Java: [[gson], 'java', '-cp', gson, 'java/Server.java', executable],
}

for (const [name, [needs, command, ...args]] of Object.entries(HOSTS)) {
  browserTest.skipIf(lacks(...needs))(name, async ({ page }) => {
    const site = writeFolder({})
    fs.cpSync(path.join(cwd, 'site'), site, { recursive: true })
    const host = spawn(command, [...args, site, '0'], { cwd })
    onTestFinished(() => void host.kill())
    let log = ''
    host.stderr.on('data', (text) => (log += text))
    const [line] = await Promise.race([once(host.stdout, 'data'), once(host, 'close')])
    expect(String(line), log).toMatch(/^http:/)
    const url = String(line).trim()

    await page.goto(`${url}?customer=${encodeURIComponent('<b>Zoë')}`)
    await page.click('button')
    await expectText(page, 'title, li', 'Orders of <b>Zoë|Tea × 3|Scones × 6')

    fs.writeFileSync(path.join(site, 'Orders.vue'), '<template>{{ no.such }}</template>')
    expect((await fetch(url)).status).toBe(500)
    await expect.poll(() => log).toContain('Orders.vue:1:')
  })
}
