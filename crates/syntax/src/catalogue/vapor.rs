//! What only Vapor mode has to say about a template.

catalogue! {
    Warning memo()
        "Vapor ignores `v-memo`."
        "Remove it. Each binding already updates only when what it reads changes.";
    Warning cannot_delegate()
        "This handler cannot be delegated, and is attached directly."
        "`.delegate` needs an element, and a written event that bubbles, such as `click`, `input` or `keydown`.";
}
