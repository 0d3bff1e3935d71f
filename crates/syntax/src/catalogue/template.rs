//! Directives, components and expressions in a template.

catalogue! {
    Error 28 if_without_expression(directive)
        "`{directive}` has no condition."
        "Write one, as in `{directive}=\"visible\"`.";
    Error 29 same_key_in_branches()
        "An earlier branch of this `v-if` has the same key."
        "Give each branch its own key, or remove the keys: Vue adds them.";
    Error 30 else_without_if()
        "No `v-if` or `v-else-if` comes right before this branch."
        "Only white space and comments may stand between the branches, and `v-else` must be the \
         last.";
    Error 31 for_without_expression()
        "`v-for` has nothing to loop over."
        "Write `v-for=\"item in items\"`.";
    Error 32 malformed_for()
        "This `v-for` lacks `in` or `of` and a source."
        "Write `item in items` or `(item, index) in items`, with spaces around `in`.";
    Error 32 malformed_aliases()
        "The aliases of this `v-for` are not valid parameters."
        "Write up to three distinct names or patterns, as in `(value, key, index)`.";
    Error 33 key_inside_template_loop()
        "This key is on a child of `<template v-for>`."
        "Move it to the `<template>`.";
    Error 34 bind_without_expression()
        "`v-bind` has no value."
        "Write one, as in `:title=\"name\"`, or drop `=\"\"` to bind the variable of the same \
         name.";
    Error 35 on_without_expression()
        "`v-on` has no handler."
        "Write one, as in `@click=\"save\"`, or give a modifier such as `.prevent`.";
    Error 36 directive_on_outlet(name)
        "`v-{name}` cannot go on `<slot>`, which is not an element."
        "Put it on an element around the slot.";
    Error 37 mixed_slots()
        "The component has `v-slot` both on itself and on a `<template>` inside it."
        "Move the component's own `v-slot` to a `<template #default>`.";
    Error 38 duplicate_slot(name)
        "The slot `{name}` is filled twice."
        "Merge the two templates, or choose between them with `v-if` and `v-else`.";
    Error 39 content_beside_default_slot()
        "This content has no slot, because a `<template>` already fills the default one."
        "Move it into that template.";
    Error 40 misplaced_slot()
        "`v-slot` only works on a component or a `<template>`."
        "Wrap the element in `<template v-slot>`.";
    Error 40 stray_slot_template()
        "This `<template v-slot>` is not the direct child of a component that takes slots."
        "Move it right under the component. A `v-if` or `v-for` can go on the same tag.";
    Error 41 model_without_expression()
        "`v-model` has nothing to bind."
        "Name a variable, as in `v-model=\"text\"`.";
    Error 42 malformed_model()
        "`v-model` cannot assign to this expression."
        "Name a variable or a property, such as `form.name`, or use a writable `computed`.";
    Error 43 model_on_scope_variable(name)
        "`v-model` cannot assign to `{name}`, which comes from `v-for` or `v-slot`."
        "Bind a property of it, or the list's item by its index: `items[index]`.";
    Error 44 model_on_prop(name)
        "`v-model` cannot assign to the prop `{name}`."
        "Declare it with `defineModel()` and bind the ref that it returns, or emit \
         `update:{name}` yourself.";
    Error 45 model_on_constant(name)
        "`v-model` cannot assign to the constant `{name}`."
        "Make it a `ref()`.";
    Error 46 invalid_expression(reason)
        "This expression does not parse: {reason}."
        "Write one JavaScript expression. Only a handler can hold statements, with `;` between \
         them.";
    Error 46 closed_slot_params()
        "On the server, the parameters of a slot cannot end in `...rest` or a comma."
        "A slot gets one object: write `props` or `{{ item, ...rest }}`.";
    Error 47 keep_alive_children()
        "`<KeepAlive>` has more than one child."
        "Keep one component inside it, or choose among them with `v-if`. Comments count as \
         children.";
    Error 52 vnode_hook()
        "Vue no longer has `@vnode-` hooks."
        "Write `@vue:mounted` for `@vnode-mounted`, and so on.";
    Error 53 dynamic_same_name()
        "A binding with a dynamic name needs a value."
        "Write one, as in `:[name]=\"value\"`.";
    Error 54 html_without_expression()
        "`v-html` has no value."
        "Write one, as in `v-html=\"markup\"`.";
    Error 55 html_with_children()
        "`v-html` replaces the content of this element."
        "Remove the content or the directive.";
    Error 56 text_without_expression()
        "`v-text` has no value."
        "Write one, as in `v-text=\"message\"`.";
    Error 57 text_with_children()
        "`v-text` replaces the content of this element."
        "Remove the content or the directive.";
    Error 58 model_on_invalid_element(tag)
        "`v-model` does not work on `<{tag}>`."
        "Use it on `<input>`, `<textarea>`, `<select>` or a component.";
    Error 59 model_argument_on_element()
        "`v-model` takes an argument only on a component."
        "Remove the argument.";
    Error 60 model_on_file_input()
        "`v-model` cannot set the value of a file input."
        "Read the files in a `@change` handler.";
    Error 61 value_beside_model()
        "`v-model` already sets the value of this control."
        "Remove `value`, and give the model its first value instead.";
    Error 62 show_without_expression()
        "`v-show` has no condition."
        "Write one, as in `v-show=\"visible\"`.";
    Error 63 transition_children()
        "`<Transition>` can render more than one child here."
        "Wrap the children in one element, or use `<TransitionGroup>` for a list.";
    Error 64 side_effect_tag(tag)
        "`<{tag}>` is not rendered inside a template."
        "Move it to a block of the component, or write `<component is=\"{tag}\">`.";
    Error 65 unsafe_attribute_name(name)
        "`{name}` cannot be the name of an attribute in HTML."
        "Remove the quotes, `=`, `/` or `>` from it.";
    Error 66 teleport_without_target()
        "`<Teleport>` has no target."
        "Add `to`, as in `<Teleport to=\"body\">`.";
    Error too_many_models(limit)
        "This element has more than {limit} `v-model` directives."
        "A control has one value: keep one of them.";
    Error slots_too_large(megabytes)
        "On the server each slot repeats all that is inside it, and these would repeat more than \
         {megabytes} MB of code."
        "Move the inner part to a component of its own.";
    Warning invalid_nesting(child, parent)
        "HTML does not allow `<{child}>` directly inside `<{parent}>`."
        "A browser would rearrange them in a server-rendered page, and hydration would fail. \
         Change one of the tags.";
    Warning once_on_else()
        "Vue ignores `v-once` on this branch, and every `v-once` after it."
        "Put it on the branch with `v-if`, where it covers the whole chain.";
    Warning memo_in_server_slot()
        "On the server, this memoized loop throws if the slot's component has a hand-written \
         render function."
        "Move the loop to a component of its own, or remove `v-memo`.";
    Warning memo_inside_template_loop()
        "All items of the loop share this `v-memo`, and lose their keys."
        "Put `v-memo` on the tag that has `v-for`.";
}
