//! The types of props and emits.

catalogue! {
    Error unknown_type(name)
        "The type `{name}` cannot be found."
        "Declare or import it, or list its file in `globalTypeFiles`. To leave its members out of \
         the props, put `/* @vue-ignore */` in front of it.";
    Error unknown_value(name)
        "The value `{name}` cannot be found, so its type is not known."
        "Declare it at the top level without destructuring, import it, or write the type out.";
    Error missing_export(specifier, name)
        "`{specifier}` exports no type or typed value named `{name}`."
        "Check the name. A JavaScript file needs a `.d.ts` file beside it.";
    Error component_type(specifier)
        "Only a type checker can work out the type of the component in `{specifier}`."
        "Export the type of its props from that file, and import that instead.";
    Error circular_export(name)
        "`{name}` is passed on from file to file and never declared."
        "Declare it in one of the files that export it.";
    Error circular_type(name)
        "`{name}` is defined in terms of itself."
        "Remove the reference that closes the circle. A type may only refer to itself inside one \
         of its members.";
    Error missing_property(name, key)
        "`{name}` asks for the property `{key}`, which does not exist."
        "Correct the key, or add the property.";
    Error not_an_object(name)
        "`{name}` is not an object type, so it has no members to declare."
        "Pass an object type or an interface, such as `{{ title: string }}`.";
    Error endless_keys(name)
        "`{name}` allows any key, but props and events are declared by name."
        "List the names, as in `Record<'a' | 'b', string>`. Attributes that are not declared are \
         in `useAttrs()`.";
    Error depends_on_generic(name)
        "The names of the props or events depend on the type parameter `{name}`, which is not \
         known at run time."
        "Use `{name}` only in the types of members, as in `{{ value: {name} }}`.";
    Error needs_checker(name)
        "Only a type checker can work out `{name}`, and the names of the props or events depend \
         on it."
        "Give it a type annotation or write the members out. To leave a base type out of the \
         props, put `/* @vue-ignore */` in front of it.";
    Error missing_module(specifier)
        "No file is found for the import `{specifier}`."
        "Check the path, or install the package. An alias must be in the `paths` of \
         tsconfig.json, not only in the bundler's settings.";
    Error invalid_config()
        "This tsconfig is needed to follow an import, but it is not valid JSON."
        "Correct the syntax here. Comments and trailing commas are allowed.";
    Error missing_base_config(name)
        "This tsconfig is needed to follow an import, but `{name}`, which it extends, cannot be \
         found."
        "Correct the path, install the package, or run the tool that generates the file.";
    Error circular_config(name)
        "This tsconfig is needed to follow an import, but extending `{name}` never comes to an end."
        "Remove the `extends` that closes the circle.";
    Error mixed_emits()
        "The type of `defineEmits()` has both call signatures and properties."
        "Write every event in one way: `(event: 'change', id: number): void` or `change: [id: \
         number]`.";
    Error type_too_deep(limit)
        "This type is nested more than {limit} levels deep."
        "Check for a generic type that refers to itself without end, or write the props out.";
    Error type_too_large(limit)
        "This type expands to more than {limit} types."
        "Use fewer combinations in its templates and generic types, or write the props out.";
    Warning uncast_boolean(name)
        "`{name}` can only be a boolean, but Vue does not cast this prop: a bare attribute \
         arrives as an empty string."
        "Write its type as `{name} & boolean`.";
    Warning uncast_prop(name)
        "The prop `{name}` may be a boolean, but Vue cannot follow its type and does not cast it: \
         a bare attribute arrives as an empty string."
        "Add `| boolean` to its type, or import the type by the name of its package or by its \
         real path.";
    Warning untyped_prop(name, cause)
        "The prop `{name}` loses its type, so Vue neither checks it nor casts it to a boolean. \
         {cause}"
        "Correct that, or write the prop's type out. To leave it unchecked, put `/* @vue-ignore \
         */` in front of its type.";
    Warning prop_needs_checker(name, text)
        "The prop `{name}` loses its type, so Vue neither checks it nor casts it to a boolean. \
         Only a type checker can work out `{text}`."
        "Write the prop's type out. To leave it unchecked, put `/* @vue-ignore */` in front of \
         its type.";
    Warning undeclared_event(name)
        "Vue does not find the event `{name}` in this type, so its listeners also fall through as \
         attributes."
        "Write the name as a string in the signature, or use a property: `'{name}': []`.";
}
