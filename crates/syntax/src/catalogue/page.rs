//! `definePage()` and `<route>`.

catalogue! {
    Error repeated()
        "This file already declares its page's metadata."
        "Keep one `definePage()` call or one `<route>` block.";
    Error misplaced()
        "`definePage()` must be a statement of its own at the top level of a script."
        "Move the call there. It returns nothing.";
    Error arguments()
        "`definePage()` takes exactly one argument."
        "Pass an object, or a function that returns one.";
    Error local_variable(name)
        "`definePage()` cannot use `{name}`: its argument becomes a module of its own, which \
         never runs this script."
        "Move `{name}` to another file and import it.";
    Error top_level_await()
        "The argument of `definePage()` cannot wait."
        "Pass an async function instead.";
    Error route_language(lang)
        "A `<route>` block cannot be written in `{lang}`."
        "Use `json5` (the default), `json` or `yaml`.";
    Error route_source()
        "A `<route>` block cannot be loaded through `src`."
        "Write it in place, or import the file and pass it to `definePage()`.";
    Error route_syntax(lang, reason)
        "This `<route>` block is not valid {lang}: {reason}"
        "Correct it here. For code, use `definePage()`.";
}
