//! The module of the reactive form: the author's script runs once for each instance, and the
//! adapter renders the JSX again when something that it read has changed.
//!
//! What copies the scripts and types the component is here too, and serves the plain form as well.

pub mod blocks;
mod default_export;
pub mod free_names;
pub mod generics;
pub mod hoist;
pub mod imports;
pub mod interface;
mod members;
mod options;
mod scope;
pub mod setup;
pub mod spell;
pub mod statements;
mod syntax;
pub mod text;
pub mod value_types;

use vivace_script::model::BlockKind;
use vivace_syntax::Code;

use crate::module::{Module, Written};
use crate::{Component, jsx};
use blocks::Blocks;
use generics::bracketed;
use interface::Interface;
use options::OptionsWriter;
use scope::ReactiveScope;
use setup::SetupFunction;
use statements::StatementList;

pub fn write<'a>(component: &Component<'a>, module: &mut Module<'a>) -> Written {
    let mut blocks = Blocks::new(component, module);
    if let Some(script) = blocks.script {
        free_names::supply(script, module, |_| true);
    }
    let mut body = StatementList::new(module.code(component.input.sfc.source.len() * 2), 0);
    let has_setup = blocks.setup.is_some();
    let export = blocks.script.and_then(|script| script.default_export());
    let options = export.zip(blocks.plain.as_mut());
    let options = options.map(|(it, text)| default_export::rewrite(it, !has_setup, text, module));
    blocks.copy(BlockKind::Plain, &mut body, |_| true);
    body.separate();

    match options {
        Some(options) if !has_setup && component.template.is_none() => {
            export_options(options, module, body.paragraph());
        }
        _ => write_component(component, &mut blocks, options, module, &mut body),
    }
    Written { imports: imports::write(&blocks, module, |_| true), body: body.code }
}

/// Options with a render function of their own are a component as they are.
fn export_options<'a>(options: &str, module: &mut Module<'a>, code: &mut Code) {
    let mut writer = OptionsWriter { code: module.code(64), module };
    writer.styles();
    let OptionsWriter { code: extras, module } = writer;
    code.push("export default ");
    if extras.is_empty() {
        code.push(options);
    } else {
        code.push(module.adapter("defineComponent")).push("({\n  ...").push(options).push(",\n");
        code.append(&extras).push("})");
    }
    code.push(module.style.semicolon()).push("\n");
}

/// `options` is the variable that holds the plain script's default export.
fn write_component<'a>(
    component: &Component<'a>,
    blocks: &mut Blocks<'a>,
    options: Option<&'a str>,
    module: &mut Module<'a>,
    body: &mut StatementList,
) {
    let setup = blocks.script.and_then(|script| script.setup.as_ref());
    let interface = Interface::new(component);
    let mut function =
        setup.zip(blocks.setup.as_mut()).map(|(it, text)| SetupFunction::new(it, text, module));
    let mut scope = ReactiveScope::new(component, blocks, interface.props.as_deref(), module);
    let render = jsx::write(component, &mut scope, module);
    let ReactiveScope { instance, uses_instance, returned, from_instance, .. } = scope;

    blocks.copy(BlockKind::Setup, body, |chunk| blocks.is_hoisted(chunk));
    body.separate();
    if let Some(function) = &function {
        blocks.copy_comments(BlockKind::Setup, body, |chunk| function.is_dropped(chunk));
    }
    let types = interface.write_reactive(blocks, &from_instance, module, body);

    let mut setup_name = None;
    if let Some(function) = &mut function {
        let statements = function.body(blocks, render.css_vars.as_ref(), &returned, module);
        if !function.is_needless(&statements, &types) {
            let name = *setup_name.insert(module.fresh_outside_setup("setup"));
            function.write(name, &statements, &types, blocks, module, body.lines());
        }
    }

    let (hook, argument) = match (setup_name, options) {
        (Some(name), _) => ("useSetup", [name, &blocks.generics.arguments()].concat()),
        (None, Some(options)) if setup.is_none() => ("useOptions", options.to_owned()),
        (None, _) => ("useSetup", "undefined".to_owned()),
    };
    let (hook, end) = (module.adapter_outside_setup(hook), module.style.semicolon());
    // It is only read on the next line, so it can share its name with a variable inside `setup()`.
    let is_taken = blocks.script.is_some_and(|script| {
        script.declares("props") && setup.is_none_or(|it| !it.declarations.contains_key("props"))
    }) || blocks.hoisted.values.contains("props");
    let props = if is_taken { module.fresh("props") } else { "props" };
    let parameter = types.public.as_ref().map_or(props.to_owned(), |ty| format!("{props}: {ty}"));
    let head = format!("function {}{}(", module.name, bracketed(&blocks.generics.of_function));
    let receiver = if uses_instance { format!("const {instance} = ") } else { String::new() };
    let code = body.paragraph();
    code.push(&spell::enclosed(&head, &[parameter], ") {", 0));
    code.push(&format!("\n  {receiver}{hook}({argument}, {props}){end}\n"))
        .append(&render.body)
        .push("}\n");

    let mut writer = OptionsWriter { code: module.code(256), module };
    if blocks.script.is_none_or(|script| script.option("name").is_none()) {
        writer.string("name", writer.module.stem);
    }
    if let Some(options) = options {
        writer.line(&format!("...{options}"));
    }
    if let Some(setup) = setup {
        blocks.forget_generics_in_options();
        if let Some(text) = &blocks.setup {
            writer.macros(&setup.macros, &interface, types.props_constant, text);
        }
    } else if let Some(getter) = &render.css_vars {
        writer.code.push("  cssVars: ").append(getter).push(",\n");
    }
    writer.list("slots", interface.slots.keys().copied().filter(|name| *name != "default"));
    writer.styles();
    let OptionsWriter { code: lines, module } = writer;
    let code = body.paragraph();
    code.push("export default ")
        .push(module.adapter_outside_setup("component"))
        .push("(")
        .push(module.name);
    match options.filter(|options| lines.as_str() == format!("  ...{options},\n")) {
        Some(options) => code.push(", ").push(options).push(")"),
        None => code.push(", {\n").append(&lines).push("})"),
    };
    // `component()` cannot pass type parameters on.
    if let Some(ty) = types.public.filter(|_| !blocks.generics.names.is_empty()) {
        let (props, node) = (module.adapter_type("WithAttributes"), module.react_type("ReactNode"));
        let parameters = &blocks.generics.of_function;
        code.push(&format!(" as unknown as <{parameters}>(\n  props: {props}<{ty}>,\n) => {node}"));
    }
    code.push(end).push("\n");
}
