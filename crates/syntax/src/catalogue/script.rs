//! JavaScript, TypeScript and the macros of `<script setup>`.

catalogue! {
    Error syntax(reason)
        "{reason}"
        "Correct the syntax here.";
    Error other_language(reason, language, lang)
        "{reason}"
        "The script is valid {language}. If that is what it is meant to be, give its block \
         `lang=\"{lang}\"`.";
    Error nested_too_deeply(limit)
        "This code is nested more than {limit} levels deep."
        "Move the inner parts into variables, functions or type aliases.";
    Error chain_too_long(limit)
        "This expression or chain of statements runs for more than {limit} tokens."
        "Split it into several statements.";
    Error too_ambiguous()
        "This code nests too many brackets that could each open a type, a parameter list or an \
         expression."
        "Move the inner parts into variables or type aliases.";
    Error redeclared(name)
        "`{name}` is already declared in this scope."
        "Rename or remove one of the declarations.";
    Warning generated_name(name)
        "The compiled component needs the name `{name}` for itself, and may fail to load or render."
        "Choose another name. An import can be renamed with `as`.";
    Error await_in_template()
        "A template cannot wait."
        "Wait in `<script setup>`, or make the handler an async function: `async () => {{ await \
         ... }}`.";
    Error await_in_enum()
        "A member of an enum cannot wait."
        "Wait before the enum, and give the member the result.";
    Error import_assertion()
        "`assert` was withdrawn from the syntax of imports."
        "Write `with` instead.";
    Error parameter_decorator()
        "JavaScript has no decorators on parameters."
        "Set `experimentalDecorators` in the tsconfig.json of this file.";
    Error decorator_of_assigned_field()
        "This field becomes an assignment, which cannot keep a standard decorator."
        "Set `useDefineForClassFields` or `experimentalDecorators` in the tsconfig.json of this \
         file.";
    Error merged_namespace(name, namespace)
        "`{name}` is not declared in this block of the namespace `{namespace}`, and oxc cannot \
         find it in another."
        "Write `{namespace}.{name}`.";
    Error namespace_variable(name, namespace)
        "oxc would keep two copies of `{name}`, a variable that the namespace `{namespace}` \
         exports."
        "Write `{namespace}.{name}`, or declare it with `const`.";
    Error cannot_lower(reason)
        "This TypeScript cannot be turned into JavaScript: {reason}"
        "Write it with plain objects, classes and ES module syntax.";

    Error languages_differ()
        "`<script>` and `<script setup>` are in different languages."
        "Give both blocks the same `lang` attribute.";
    Error export_in_setup()
        "`<script setup>` can export only types."
        "Move the export to a plain `<script>` block, or use `defineExpose()` to offer a value to \
         the parent.";
    Error import_conflict(name)
        "`{name}` is imported from somewhere else in the plain `<script>`."
        "The two blocks share their imports. Rename one with `as`.";
    Error macro_renamed(name)
        "`{name}` is a compiler macro and cannot be imported under another name."
        "Remove the import and call `{name}()` by its own name.";
    Warning macro_imported(name)
        "`{name}` is a compiler macro and needs no import."
        "Remove the import.";
    Warning macro_misplaced(name)
        "`{name}()` is not compiled here, and does not exist at run time."
        "Call it at the top level of `<script setup>`, as a whole statement or as the value of a \
         variable.";
    Error macro_repeated(name)
        "`{name}()` is called more than once."
        "Merge the calls into one.";
    Error type_and_argument(name)
        "`{name}()` has both a type argument and an argument."
        "Declare with one or the other: `{name}<{{ ... }}>()` or `{name}({{ ... }})`.";
    Error spread_argument(name)
        "The arguments of `{name}()` cannot be spread."
        "Write each argument out.";
    Error local_in_macro(name, local)
        "`{name}()` cannot use `{local}`: its argument is moved out of `setup()`, where `{local}` \
         is declared."
        "Import `{local}`, or declare it in a plain `<script>` block.";
    Warning unreachable_in_macro(name, local)
        "`{local}` will not be defined here: the argument of `{name}()` is moved out of `setup()`."
        "Declare a constant in a plain `<script>` block. A default that needs another prop can be \
         `props => props.name`.";

    Error defaults_without_props()
        "The first argument of `withDefaults()` is not a `defineProps()` call."
        "Write `withDefaults(defineProps<Props>(), {{ ... }})`.";
    Error defaults_for_runtime_props()
        "`withDefaults()` works only with props that are declared by a type."
        "Give each prop a `default` in the object passed to `defineProps()`.";
    Error defaults_missing()
        "`withDefaults()` has no defaults."
        "Pass them as the second argument, or remove `withDefaults()`.";
    Warning defaults_destructured()
        "Props destructured from `withDefaults()` are not reactive."
        "Drop `withDefaults()` and put the defaults in the pattern: `const {{ size = 1 }} = \
         defineProps<Props>()`.";
    Error destructure_forbidden()
        "Destructuring props is forbidden by the option `propsDestructure: 'error'`."
        "Write `const props = defineProps(...)` and read `props.name`.";
    Error destructure_computed_key()
        "A destructured prop needs a name that is known at compile time."
        "Write the name of the prop as an identifier or a string.";
    Error destructure_nested()
        "A prop cannot be destructured further inside `defineProps()`'s pattern."
        "Name the prop here, and read its parts in a `computed()`.";
    Error default_mismatch(prop, found, declared)
        "The default of the prop `{prop}` is of type {found}, but the prop is declared as \
         {declared}."
        "Change the default or the type.";
    Error prop_assigned(local)
        "`{local}` is a prop, and props are read-only."
        "Emit an event for the parent to change it, or declare it with `defineModel()`.";
    Error prop_passed_by_value(local, function)
        "`{function}()` would get only the present value of the prop `{local}`."
        "Pass a getter: `{function}(() => {local})`.";
    Warning prop_as_tag(local)
        "The destructured prop `{local}` is not in scope as a JSX tag."
        "Copy it into a variable in the function that renders it, and use that as the tag.";

    Error model_repeated(name)
        "The model `{name}` is declared more than once."
        "Give each `defineModel()` a name of its own.";
    Error prop_in_model_options(local)
        "The options of `defineModel()` cannot use the prop `{local}`: they are moved out of \
         `setup()`."
        "Only `get` and `set` stay in place. A default can be `default: props => props.name`.";
    Error slots_argument()
        "`defineSlots()` takes no argument."
        "Describe the slots with a type: `defineSlots<{{ ... }}>()`.";
    Error options_type_argument()
        "`defineOptions()` takes no type argument."
        "Remove it.";
    Error options_assigned()
        "`defineOptions()` returns nothing."
        "Call it as a statement of its own.";
    Error option_has_macro(option, name)
        "`defineOptions()` cannot declare `{option}`."
        "Use `{name}()`.";
    Warning constant_model(name)
        "`v-model` assigns to `{name}`, so it is compiled as `let` although it is declared `const`."
        "Replacing a reactive object does not trigger an update. Hold it in a `ref()`, or bind \
         one of its properties.";
}
