import path from 'node:path'
import { rolldown } from 'rolldown'
import { expect, test, vi } from 'vitest'

export const ROOT = path.join(import.meta.dirname, '../../../..')
export const ADAPTER = path.join(ROOT, 'bindings/react/adapter/index.ts')

export const RUNTIMES = {
  Vue: { mode: 'production' },
  'React 19': { mode: 'production', react: 19 },
  'React 19 in StrictMode': { mode: 'development', react: 19, isStrict: true },
  'React 18 in StrictMode': { mode: 'development', react: 18, isStrict: true },
}
export const REACT_RUNTIMES = Object.keys(RUNTIMES).slice(1)

export async function bundle(
  input,
  { mode, react, isStrict = false, hasOptionsApi = true },
  options = {},
) {
  const alias = {
    '@vue/compiler-dom': '@vue/compiler-dom/dist/compiler-dom.esm-bundler.js',
    ...(react && { vue$: ADAPTER }),
    ...(react === 18 && { react: 'react-18', 'react-dom': 'react-dom-18' }),
  }
  const define = {
    'process.env.NODE_ENV': JSON.stringify(mode),
    STRICT: String(isStrict),
    __VUE_OPTIONS_API__: String(hasOptionsApi),
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
  }
  const { output: settings, ...rest } = options
  const build = await rolldown({
    input,
    platform: 'browser',
    resolve: { alias },
    transform: { define },
    logLevel: 'silent',
    ...rest,
  })
  const { output } = await build.generate({ format: 'iife', name: 'bundled', ...settings })
  await build.close()
  return output[0].code
}

const kits = new Map()

export function kitCode(runtime) {
  const entry = path.join(import.meta.dirname, 'kit.ts')
  if (!kits.has(runtime)) kits.set(runtime, bundle(entry, RUNTIMES[runtime]))
  return kits.get(runtime)
}

const loaded = new Map()

/** Returns what the scenario logged, with whatever reached `console.error`, where React warns. */
async function run(runtime, scenario) {
  if (!loaded.has(runtime))
    loaded.set(runtime, new Function(`${await kitCode(runtime)}; return bundled`)())
  const kit = loaded.get(runtime).createKit()
  const errors = vi.spyOn(console, 'error').mockImplementation((first, ...rest) => {
    kit.log('console.error:', first?.message ?? [first, ...rest].join(' ').slice(0, 400))
  })
  let logged
  try {
    await scenario(kit)
  } finally {
    logged = await kit.finish()
    errors.mockRestore()
  }
  return logged
}

/** The scenario must log the same with the adapter as with Vue. */
export function sameAsVue(name, scenario) {
  test.for(REACT_RUNTIMES)(`${name} (%s)`, async (runtime) => {
    const expected = await run('Vue', scenario)
    expect(expected.length).toBeGreaterThan(0)
    expect(await run(runtime, scenario)).toEqual(expected)
  })
}

/** For what Vue has no counterpart of. */
export function inReact(name, scenario, expected) {
  test.for(REACT_RUNTIMES)(`${name} (%s)`, async (runtime) => {
    expect(await run(runtime, scenario)).toEqual(expected)
  })
}
