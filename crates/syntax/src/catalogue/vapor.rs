//! What only Vapor mode has to say about a template.

catalogue! {
    Warning memo()
        "Vapor ignores `v-memo`."
        "Remove it. Each binding already updates only when what it reads changes.";
    Warning read_before_check(property, name)
        "Vapor reads `{property}` once for several bindings, before their checks of `{name}`."
        "That throws while `{name}` is null or undefined. Put `?.` after `{name}`.";
    Warning cannot_delegate()
        "This handler cannot be delegated, and is attached directly."
        "`.delegate` needs an element, and a written event that bubbles, such as `click`, `input` \
         or `keydown`.";
}
