import assert from 'node:assert/strict'
import { once } from 'node:events'
import { isMainThread, Worker } from 'node:worker_threads'
import type { PluginOption } from 'vite'
import { compileSfc, compileSfcBatch } from 'vivace'
import vue from 'vivace/vite'

const source = '<template>{{ greeting }}</template>'
const results = [compileSfc(source), ...(await compileSfcBatch([{ filename: 'A.vue', source }]))]
for (const { code } of results) assert.match(code, /_ctx\.greeting/)
// @ts-expect-error The types are more than `any`.
assert.throws(() => compileSfc(source, { ssr: 'yes' }), TypeError)
assert.ok(vue() satisfies PluginOption)

if (isMainThread) {
  assert.deepEqual(await once(new Worker(import.meta.filename), 'exit'), [0])
  console.log('works')
}
