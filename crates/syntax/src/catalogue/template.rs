//! Directives, components and expressions in a template.

catalogue! {
    Error 28 if_without_expression(name)
        "`v-{name}` has no condition."
        "Write one, as in `v-{name}=\"visible\"`.";
}
