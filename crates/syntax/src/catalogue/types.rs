//! The types of props and emits.

catalogue! {
    Error unknown_type(name)
        "The type `{name}` cannot be found."
        "Declare or import it, or list its file in `globalTypeFiles`.";
    Error missing_module(specifier)
        "No file is found for the import `{specifier}`."
        "Check the path, or install the package. An alias must be in the `paths` of tsconfig.json, not only in the bundler's settings.";
    Error invalid_config()
        "This tsconfig is needed to follow an import, but it is not valid JSON."
        "Correct the syntax here. Comments and trailing commas are allowed.";
    Error missing_base_config(name)
        "This tsconfig is needed to follow an import, but `{name}`, which it extends, cannot be found."
        "Correct the path, install the package, or run the tool that generates the file.";
    Error circular_config(name)
        "This tsconfig is needed to follow an import, but extending `{name}` never comes to an end."
        "Remove the `extends` that closes the circle.";
    Error mixed_emits()
        "The type of `defineEmits()` has both call signatures and properties."
        "Write every event in one way: `(event: 'change', id: number): void` or `change: [id: number]`.";
    Error type_too_deep(limit)
        "This type is nested more than {limit} levels deep."
        "Check for a generic type that refers to itself without end, or write the props out.";
    Error type_too_large(limit)
        "This type expands to more than {limit} types."
        "Use fewer combinations in its templates and generic types, or write the props out.";
}
