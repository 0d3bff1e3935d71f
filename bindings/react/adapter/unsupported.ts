// The rest of what `vue` exports. Libraries import these names without always using them, so they
// exist, and those that need Vue's own renderer or compiler say so when they are called.
import type { AnyFunction } from './types/component'

function unsupported(name: string): AnyFunction {
  return function () {
    throw new Error(`${name} needs Vue's own renderer or compiler, and this app runs on React.`)
  }
}

function macro(name: string): AnyFunction {
  return () => {
    throw new Error(`${name}() is a macro of <script setup>, and cannot be called at run time.`)
  }
}

export const compile = /* @__PURE__ */ unsupported('compile')
export const createRenderer = /* @__PURE__ */ unsupported('createRenderer')
export const createHydrationRenderer = /* @__PURE__ */ unsupported('createHydrationRenderer')
export const hydrate = /* @__PURE__ */ unsupported('hydrate')
export const defineCustomElement = /* @__PURE__ */ unsupported('defineCustomElement')
export const defineSSRCustomElement = /* @__PURE__ */ unsupported('defineSSRCustomElement')
export const VueElement = /* @__PURE__ */ unsupported('VueElement')
export const useHost = /* @__PURE__ */ unsupported('useHost')
export const useShadowRoot = /* @__PURE__ */ unsupported('useShadowRoot')
export const patchProp = /* @__PURE__ */ unsupported('patchProp')
export const registerRuntimeCompiler = /* @__PURE__ */ unsupported('registerRuntimeCompiler')
export const transformVNodeArgs = /* @__PURE__ */ unsupported('transformVNodeArgs')
export const BaseTransition = /* @__PURE__ */ unsupported('BaseTransition')
export const resolveTransitionHooks = /* @__PURE__ */ unsupported('resolveTransitionHooks')
export const setTransitionHooks = /* @__PURE__ */ unsupported('setTransitionHooks')
export const useTransitionState = /* @__PURE__ */ unsupported('useTransitionState')
export const getTransitionRawChildren = /* @__PURE__ */ unsupported('getTransitionRawChildren')

export const defineProps = /* @__PURE__ */ macro('defineProps')
export const defineEmits = /* @__PURE__ */ macro('defineEmits')
export const defineExpose = /* @__PURE__ */ macro('defineExpose')
export const defineModel = /* @__PURE__ */ macro('defineModel')
export const defineOptions = /* @__PURE__ */ macro('defineOptions')
export const defineSlots = /* @__PURE__ */ macro('defineSlots')
export const withDefaults = /* @__PURE__ */ macro('withDefaults')

// These only tune Vue's devtools, warnings and hydration, so there is nothing for them to do.
const ignore: AnyFunction = () => undefined
export {
  ignore as assertNumber,
  ignore as hydrateOnIdle,
  ignore as hydrateOnInteraction,
  ignore as hydrateOnMediaQuery,
  ignore as hydrateOnVisible,
  ignore as initCustomFormatter,
  ignore as initDirectivesForSSR,
  ignore as setDevtoolsHook,
  ignore as useSSRContext,
}

const absent = null
export {
  absent as compatUtils,
  absent as DeprecationTypes,
  absent as devtools,
  absent as ErrorTypeStrings,
  absent as nodeOps,
  absent as resolveFilter,
  absent as ssrUtils,
}

export const BaseTransitionPropsValidators = {}
export const Static = /* @__PURE__ */ Symbol.for('v-stc')
export const ssrContextKey = /* @__PURE__ */ Symbol.for('v-scx')
export const isRuntimeOnly = (): boolean => true

/** What `callWithErrorHandling` is told about where an error came from. */
export const ErrorCodes = {
  SETUP_FUNCTION: 0,
  RENDER_FUNCTION: 1,
  NATIVE_EVENT_HANDLER: 5,
  COMPONENT_EVENT_HANDLER: 6,
  VNODE_HOOK: 7,
  DIRECTIVE_HOOK: 8,
  TRANSITION_HOOK: 9,
  APP_ERROR_HANDLER: 10,
  APP_WARN_HANDLER: 11,
  FUNCTION_REF: 12,
  ASYNC_COMPONENT_LOADER: 13,
  SCHEDULER: 14,
  COMPONENT_UPDATE: 15,
  APP_UNMOUNT_CLEANUP: 16,
} as const
