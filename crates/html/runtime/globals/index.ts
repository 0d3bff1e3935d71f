// The globals that Node has and QuickJS lacks. None reaches a file, the network or the environment.
import { define, native } from '../native.js'
import { structuredClone } from './clone.js'
import { console } from './console.js'
import { TextDecoder, TextEncoder } from './encoding.js'
import { Intl } from './intl.js'
import { timers } from './timers.js'
import { URL } from './url.js'
import { URLSearchParams } from './url-search-params.js'

/** `import.meta.env`, as in a server build of Vite. */
export const environment = { MODE: 'production', PROD: true, DEV: false, SSR: true, BASE_URL: '/' }

define(globalThis, {
  ...timers,
  console,
  global: globalThis,
  Intl,
  process: { env: { NODE_ENV: 'production' } },
  structuredClone,
  TextDecoder,
  TextEncoder,
  URL,
  URLSearchParams,
  // Libraries for Vue expect a bundler to define these.
  __VUE_OPTIONS_API__: true,
  __VUE_PROD_DEVTOOLS__: false,
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
})
define(Math, { random: native.random })
