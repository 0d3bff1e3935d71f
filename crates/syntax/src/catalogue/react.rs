//! Converting to React. The warnings are notes: work that is left for a person.

catalogue! {
    Error external_block()
        "A template or a script in another file cannot be converted by itself."
        "Move its content into the block, or convert with `vivace react`, which does so.";
    Error foreign_template(lang)
        "A template in `{lang}` cannot be converted by itself."
        "Put its HTML into the block, or convert with `vivace react`, which does so for Pug.";
    Error angle_brackets()
        "JSX would take this `<` for the start of a tag."
        "Write `value as T` for `<T>value`, and `<T,>() => ...` for a generic function.";
    Error invalid_as_jsx(reason)
        "The code that was generated for this is not valid: {reason}"
        "This is a fault in Vivace. Please report it, with the component.";
    Warning library_component(name, package)
        "`{name}` comes from `{package}`, a library for Vue, and may need Vue's own renderer."
        "Replace it with a React component, or check that it works on the adapter.";
    Warning library_directive(name, package)
        "`v-{name}` comes from `{package}`, a library for Vue, and may need Vue's own renderer."
        "Replace it with a hook, or check that it works on the adapter.";
    Warning script_url()
        "React 19 replaces a `javascript:` URL with one that throws."
        "Move its code into a listener.";
    Warning deep_cache(limit)
        "This `v-once` or `v-memo` is inside more than {limit} loops, and is left out."
        "Move the inner loops into a component of their own.";
    Warning unknown_component(name)
        "Nothing here imports or registers `<{name}>`, so it is looked up on the app as it renders."
        "Import it, or register it with `app.component()`.";
    Warning unknown_directive(name)
        "Nothing here imports or registers `v-{name}`, so it is looked up on the app as it renders."
        "Import it, or register it with `app.directive()`.";
    Warning hoisted_element(tag)
        "React 19 moves a `<{tag}>` to the document's head, where Vue leaves it in place."
        "Check that no style or script expects it here.";
    Warning auto_import(name)
        "Nothing here declares or imports `{name}`."
        "Import it, or keep the plugin or the global property that supplies it.";
    Warning vue_jsx()
        "This JSX was written for Vue, and now goes through React's transform."
        "Write it with `h()`, or give it React's names: `className`, and props for slots and models.";
    Warning invalid_generic()
        "`generic` is not a list of type parameters, so the component is converted without them."
        "Write them as they would stand between `<` and `>`.";
    Warning custom_block(tag)
        "The `<{tag}>` block is not converted, because only a Vue plugin knows what it means."
        "Move its content into the code, or into a file that the code imports.";
}
