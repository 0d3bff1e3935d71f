// What a converted component is written with.
import type { ShallowUnwrapRef } from '@vue/reactivity'
import { isFunction } from '@vue/shared'
import type { ComponentType, ReactNode } from 'react'
import { renderingInstance, type Instance } from '../core/instance'
import { runSetup } from '../core/setup'
import { useCssVars } from '../dom/css-vars'
import type {
  AnyFunction,
  ComponentOptions,
  ComponentPublicInstance,
  Data,
  ReactComponent,
  SetupContext,
} from '../types/component'
import type { DefineComponentFunction } from '../types/define-component'
import { define } from './define'

/** What a template sees. Plugins add `$` names. */
export type ViewModel<Bindings = {}, Props = {}> = ShallowUnwrapRef<Bindings> &
  Readonly<Omit<Props, keyof Bindings>> &
  ComponentPublicInstance & { [name: `$${string}`]: any }

/**
 * Makes a function that calls `useSetup` or `useOptions` render again when what it read changes.
 */
export function component<Props extends object = {}>(
  view: (props: Props) => ReactNode,
  options: ComponentOptions = {},
): ReactComponent<Props> {
  const afterSetup = options.cssVars && (() => useCssVars(options.cssVars))
  return define({ ...options, view, afterSetup })
}

function viewInstance(hook: string): Instance {
  if (renderingInstance) return renderingInstance
  throw new Error(`${hook}() can only be called in a function that is passed to component().`)
}

/**
 * Runs `setup` once for each instance, and returns its bindings with refs unwrapped. `setup` gets
 * the declared props as a reactive object, which follows the function's own.
 */
export function useSetup<Bindings = {}, Props = {}>(
  setup: ((props: Props, context: SetupContext<any>) => Bindings) | undefined,
  _props?: object,
): ViewModel<Awaited<Bindings> extends object ? Awaited<Bindings> : {}, Props> {
  const instance = viewInstance('useSetup')
  // A parent sees only what `<script setup>` exposes.
  if (setup) instance.exposed ??= {}
  runSetup(instance, setup)
  return instance.proxy as any
}

/** Like `useSetup`, for the Options API and `setup()`. `component()` must get the same options. */
export function useOptions<Options extends ComponentOptions>(
  options: Options,
  _props?: object,
): (Options extends { readonly viewModel?: infer Model } ? Model : Data) & ViewModel {
  const instance = viewInstance('useOptions')
  runSetup(instance, instance.type.setup ?? options.setup)
  return instance.proxy as any
}

export const defineComponent = ((options: ComponentOptions | AnyFunction, extra?: Data) =>
  define(
    isFunction(options) ? { name: options.name, ...extra, setup: options } : options,
  )) as DefineComponentFunction

/** Lets TypeScript accept a Vue library's component as a tag. */
export function asComponent(vueComponent: unknown): ComponentType<any> {
  return vueComponent as ComponentType<any>
}
