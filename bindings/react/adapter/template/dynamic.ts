import type { ReactNode } from 'react'
import { jsx } from 'react/jsx-runtime'
import { defer } from '../react/define'

/** `<component :is>`: a component, its registered name, an element's name or a vnode. */
export function Dynamic(props: { is?: unknown; [prop: string]: any }): ReactNode {
  // The pass over a component's output replaces this tag. It only runs in a hand-written one.
  return defer(() => jsx(Dynamic, props))
}
Dynamic.isDynamic = true
