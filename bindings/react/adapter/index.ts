// Vue's API on top of React. `vue` is an alias of this file, so scripts, composables and libraries
// go on importing from it.

// What converted components are written with.
export { AppProvider } from './react/app'
export { asComponent, component, useOptions, useSetup, type ViewModel } from './react/component'
export { keepContext } from './core/setup'
export { all, on } from './dom/listener'
export { cached } from './template/cached'
export { directive, model, show, templateRef } from './template/directives'
export { Dynamic } from './template/dynamic'
export { renderList } from './template/render-list'
export { namedSlots, renderSlot, scopedSlot, slot } from './template/slots'
export { keyOf } from './tree/keys'
export { bind, css, cx } from './tree/props'
export { toDisplayString as display } from '@vue/shared'

// Vue's own names.
export {
  computed,
  customRef,
  effect,
  EffectScope,
  effectScope,
  getCurrentScope,
  getCurrentWatcher,
  isProxy,
  isReactive,
  isReadonly,
  isRef,
  isShallow,
  markRaw,
  onScopeDispose,
  onWatcherCleanup,
  proxyRefs,
  reactive,
  ReactiveEffect,
  readonly,
  ref,
  shallowReactive,
  shallowReadonly,
  shallowRef,
  stop,
  toRaw,
  toRef,
  toRefs,
  toValue,
  TrackOpTypes,
  TriggerOpTypes,
  triggerRef,
  unref,
} from '@vue/reactivity'
export type {
  ComputedGetter,
  ComputedRef,
  ComputedSetter,
  CustomRefFactory,
  DebuggerEvent,
  DebuggerOptions,
  DeepReadonly,
  MaybeRef,
  MaybeRefOrGetter,
  Raw,
  Reactive,
  Ref,
  ShallowReactive,
  ShallowRef,
  ShallowUnwrapRef,
  ToRef,
  ToRefs,
  UnwrapNestedRefs,
  UnwrapRef,
  WatchCallback,
  WatchEffect,
  WatchHandle,
  WatchSource,
  WatchStopHandle,
  WritableComputedOptions,
  WritableComputedRef,
} from '@vue/reactivity'
export {
  camelize,
  capitalize,
  normalizeClass,
  normalizeProps,
  normalizeStyle,
  toDisplayString,
  toHandlerKey,
} from '@vue/shared'
export * from './builtins/async-component'
export * from './builtins/keep-alive'
export * from './builtins/suspense'
export * from './builtins/teleport'
export * from './builtins/transition'
export type { TransitionProps } from './builtins/transition-effects'
export * from './builtins/transition-group'
export * from './compiled'
export * from './core/assets'
export { callWithAsyncErrorHandling, callWithErrorHandling, handleError, warn } from './core/errors'
export { hasInjectionContext, inject, provide, type InjectionKey } from './core/inject'
export { getCurrentInstance, type Instance as ComponentInternalInstance } from './core/instance'
export {
  onActivated,
  onBeforeMount,
  onBeforeUnmount,
  onBeforeUpdate,
  onDeactivated,
  onErrorCaptured,
  onMounted,
  onRenderTracked,
  onRenderTriggered,
  onServerPrefetch,
  onUnmounted,
  onUpdated,
} from './core/lifecycle'
export { nextTick, queuePostFlushCb } from './core/scheduler'
export { withAsyncContext } from './core/setup'
export * from './core/setup-helpers'
export { useTemplateRef } from './core/template-ref'
export * from './core/watch'
export { useCssVars } from './dom/css-vars'
export { withKeys, withModifiers } from './dom/listener'
export {
  vModelDynamic,
  vModelDynamic as vModelCheckbox,
  vModelDynamic as vModelRadio,
  vModelDynamic as vModelSelect,
  vModelDynamic as vModelText,
} from './dom/model'
export { vShow } from './dom/show'
export { createApp, createSSRApp, version } from './react/app'
export { defineComponent } from './react/component'
export { render } from './react/render'
export { mergeProps, toHandlers } from './tree/props'
export {
  cloneVNode,
  Comment,
  createCommentVNode,
  createTextVNode,
  createVNode,
  createVNode as createBlock,
  createVNode as createElementBlock,
  createVNode as createElementVNode,
  Fragment,
  h,
  isVNode,
  Text,
  withCtx,
  withDirectives,
  type DirectiveArguments,
  type VNode,
  type VNodeArrayChildren,
  type VNodeChild,
  type VNodeProps,
  type VNodeRef,
} from './tree/vnode'
export * from './unsupported'
export type * from './types/app'
export type * from './types/component'
export type * from './types/define-component'
export type * from './types/directive'
export type * from './types/attributes'
