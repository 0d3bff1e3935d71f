//! Style blocks.

catalogue! {
    Error unclosed(what, closer)
        "This {what} is never closed."
        "Add the missing `{closer}`.";
    Error stray_brace()
        "This `}}` closes nothing."
        "Remove it, or add the `{{` that it belongs to.";
    Error not_a_declaration()
        "This is neither a declaration nor a rule."
        "Write `property: value;` or `selector {{ ... }}`. Comments in CSS are written `/* like \
         this */`.";
    Error missing_semicolon()
        "This declaration runs into the next one."
        "End it with `;`.";
    Error unnamed_at_rule()
        "This at-rule has no name."
        "Write the name straight after the `@`, as in `@media`.";
    Error invalid_selector(text)
        "A selector cannot have `{text}` here."
        "Escape it with a backslash if it is part of a name. Comments in CSS are written `/* like \
         this */`.";
    Error missing_selector(pseudo)
        "`{pseudo}` needs a selector."
        "Give it one in parentheses, as in `{pseudo}(.name)`.";
    Error too_deep(limit)
        "This CSS is nested more than {limit} levels deep."
        "Flatten it.";
    Error too_many_alternatives(limit)
        "Scoping this selector would take more than {limit} copies of it."
        "Move the alternatives that use `:deep()` to a rule of their own.";
    Warning old_deep_syntax(spelling)
        "`{spelling}` is a deprecated way to reach into child components."
        "Put the inner selector in `:deep()`, as in `.outer :deep(.inner)`.";
    Warning dropped_around_global()
        "Vue keeps only what is inside `:global()` and drops the rest of this selector."
        "Move the whole selector inside, as in `:global(.a .b)`.";
    Warning dropped_alternatives(pseudo)
        "Vue keeps only the first selector in `{pseudo}()` and drops these."
        "Write one `{pseudo}()` for each, or group them as in `{pseudo}(:is(.a, .b))`.";
    Warning dropped_universal()
        "Vue drops this leading `*`, and what is left is not a complete selector."
        "Write `:where(*)` instead.";
    Warning unscoped_beside_deep()
        "This selector is left unscoped, because its rule has nested rules and a later selector \
         uses `:deep()`."
        "Give the selector with `:deep()` a rule of its own.";
}
