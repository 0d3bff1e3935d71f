// A part of `<KeepAlive>` or `<Suspense>` that stays mounted while it is out of the document.
import { requireInstance, type Instance } from '../core/instance'
import { setHidden } from '../dom/placement'
import { define } from '../react/define'
import { hostNodes } from '../react/host-nodes'
import { DEFAULT_SLOT, slotFunctionOf } from '../tree/keys'
import { firstTag, Tag } from '../tree/tag'
import type { Data, Slots } from '../types/component'

const Branch = /* @__PURE__ */ define({
  name: 'Branch',
  props: ['content', 'isHidden', 'prepare'],
  isInternal: true,
  isTransparent: true,
  setup(props: Data) {
    const instance = requireInstance('setup')
    props.prepare(instance)
    instance.onCommit.push(() => {
      for (const node of hostNodes(instance)) setHidden(node, instance, props.isHidden)
    })
    // Reading `isHidden` makes a change of it a render, and so a commit.
    return () => (void props.isHidden, props.content)
  },
})

export function branch(
  key: string,
  content: Tag | undefined,
  isHidden: boolean,
  prepare: (instance: Instance) => void,
): Tag {
  return new Tag(Branch, { content, isHidden, prepare }, key)
}

export function slotContent(slots: Slots, name = 'default'): unknown {
  return slotFunctionOf(slots[name])?.({})
}

/** The child of a built-in's tag, before the built-in has an instance. */
export function childOf({ props }: Tag): Tag | undefined {
  const content = props[DEFAULT_SLOT] ?? props.children
  const render = slotFunctionOf(content) ?? content
  return firstTag(typeof render === 'function' ? render({}) : render)
}

/** Looks through `<KeepAlive>` and `<Suspense>` for the tag that is switched. */
export function innermost(tag: Tag | undefined): Tag | undefined {
  return tag?.type.wrapsChild ? innermost(childOf(tag)) : tag
}
