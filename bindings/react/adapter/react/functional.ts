import { isOn } from '@vue/shared'
import { requireInstance } from '../core/instance'
import { setupContext } from '../core/setup'
import type { AnyFunction, ComponentOptions, Data } from '../types/component'

/** A functional component of Vue's. Without declared props, every attribute is a prop. */
export function functionalDefinition(render: AnyFunction & Data): ComponentOptions {
  const { props, emits, inheritAttrs } = render
  const onlyCommon = (attrs: Data): Data =>
    Object.fromEntries(
      Object.entries(attrs).filter(([key]) => key === 'class' || key === 'style' || isOn(key)),
    )
  return {
    name: render.displayName ?? render.name,
    props,
    emits,
    inheritAttrs,
    inherits: props ? undefined : onlyCommon,
    isInternal: true,
    setup() {
      const instance = requireInstance('setup')
      return () => render(props ? instance.props : instance.attrs, setupContext(instance))
    },
  }
}
