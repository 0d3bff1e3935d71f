//! The blocks of a component and the syntax of its template.

catalogue! {
    Error 2 duplicate_attribute(name)
        "The attribute `{name}` is written twice."
        "Remove one of them.";
}
