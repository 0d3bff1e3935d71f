import { expect, test } from 'vitest'
import { ask, component, fragment } from './support.js'

const parentOf = (child) => ({
  'App.vue': component(`import Child from './parts/Child.vue'`, '<div>before<Child /></div>'),
  'parts/Child.vue': child,
})

const importing = (name, source, statement = `import './${name}'`) => ({
  'App.vue': component(statement),
  [name]: source,
})

// The line of each fault says `here`.
test.for([
  [
    'a template that does not compile',
    parentOf('<template>\n<p v-else>here</p></template>'),
    'v-else',
  ],
  ['a script that does not parse', parentOf(component('\nconst here = ;')), 'Unexpected'],
  ['setup', parentOf(component(`\nthrow new Error('here')`)), 'Error: here'],
  ['a thrown string', parentOf(component(`if (0) throw 'no'\nthrow 'here'`)), 'Uncaught "here"'],
  ['async setup', parentOf(component(`await 0\nnull.here`)), 'TypeError'],
  [
    'a timer',
    parentOf(component(`await new Promise(() =>\nsetTimeout(() => null.here))`)),
    'TypeError',
  ],
  [
    'an interpolation',
    parentOf('<template>\n<p>é😀 {{ 1 }}</p>\n<p>{{ here.name }}</p>\n</template>'),
    'TypeError',
  ],
  ['an attribute', parentOf('<template><p\nid="a"\n:title="here.name" /></template>'), 'TypeError'],
  [
    'a slot',
    {
      ...parentOf('<template><slot /></template>'),
      'App.vue': component(
        `import Child from './parts/Child.vue'`,
        '<Child>\n{{ here() }}\n</Child>',
      ),
    },
    'not a function',
  ],
  [
    'a computed value',
    parentOf(
      component(`import { computed } from 'vue'\nconst a = computed(() => here)`, '{{ a }}'),
    ),
    'ReferenceError',
  ],
  [
    'a hook of the Options API',
    parentOf(`<script>export default {\ncreated() { here() } }</script><template>a</template>`),
    'ReferenceError',
  ],
  [
    'a prefetch',
    parentOf(
      `<script>export default {\nasync serverPrefetch() { here() } }</script><template>a</template>`,
    ),
    'ReferenceError',
  ],
  ["a browser's global", parentOf(component(`\nwindow.here`)), 'window is not defined'],
  ['a supplied global', parentOf(component(`\nnew URL('here')`)), 'Invalid URL'],
  [
    'TypeScript',
    importing('a.ts', 'interface A {\n  a: 1\n}\n\nenum B { C }\n\n\nconst here: A = B.x.y'),
    'TypeError',
  ],
  ['TypeScript that does not parse', importing('a.ts', '\nconst here: = 1'), 'Unexpected'],
  ['CommonJS', importing('a.cjs', '\n\nexports.a = here'), 'ReferenceError'],
  ['JSON that does not parse', importing('a.json', '{\n"a": here\n}'), 'not valid JSON'],
  ['a missing file', parentOf(component(`\nimport './here.js'`)), 'no such file'],
  [
    'a missing export',
    importing('a.js', 'export const a = 1', `\nimport { here } from './a.js'; here()`),
    "export 'here'",
  ],
  [
    "one of Node's modules",
    parentOf(component(`\nimport here from 'node:fs'`)),
    "Node's own modules",
  ],
  [
    'a lazy import whose failure is caught',
    parentOf(component(`\nawait import('./here.js').catch(() => {})`)),
    'no such file',
  ],
  [
    'a component, under the error handler of a plugin',
    {
      ...parentOf(component('\nhere()')),
      'App.vue': component(
        `import { getCurrentInstance } from 'vue'; import Child from './parts/Child.vue'; getCurrentInstance().appContext.config.errorHandler = () => {}`,
        '<Child />',
      ),
    },
    'ReferenceError',
  ],
])('a fault in %s has its file, line and frame, and no HTML', ([, files, message]) => {
  const [file, source] = Object.entries(files).find(([, text]) => text.includes('here'))
  const line = source.split('\n').findIndex((text) => text.includes('here')) + 1
  const response = ask(fragment(files))
  expect(response).toMatchObject({ ok: false, file, line })
  expect(response).not.toHaveProperty('html')
  expect(response.frame).toMatch(new RegExp(`${line} \\| .*here.*\\n +\\| +\\^`))
  expect(response.error).toContain(message)
  expect(response.error).toContain(`${file}:${line}:${response.column}: `)
  expect(response.error).toContain(response.frame)
})

test('a rejection without a stack names its component', () => {
  const response = ask(fragment(parentOf(component('await Promise.reject({ status: 404 })'))))
  expect(response).toMatchObject({ ok: false, file: 'parts/Child.vue' })
  expect(response.error).toContain('{ status: 404 }')
})
