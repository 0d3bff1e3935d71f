//! `<script setup>` as a function that runs once for each instance.

use oxc_ast::ast::{BindingPattern, Statement};
use oxc_span::{GetSpan, Span};
use oxc_str::Ident;
use vivace_js::Usage;
use vivace_script::OrderedMap;
use vivace_script::model::{BlockKind, Macro, MacroCall, Model, ModelOptions, SetupScript};
use vivace_syntax::Code;

use super::blocks::Blocks;
use super::generics::bracketed;
use super::interface::{self, SetupTypes};
use super::scope::Returned;
use super::spell;
use super::statements::{Chunk, StatementList};
use super::text::BlockText;
use crate::module::Module;

/// The variable in `const props = defineProps()`.
pub fn props_variable<'a>(setup: &SetupScript<'a>) -> Option<&'a str> {
    variable(setup.macros.call(Macro::Props).or(setup.macros.call(Macro::WithDefaults))?)
}

/// The name that receives a macro's result, if its statement says no more than that.
pub fn variable<'a>(call: MacroCall<'a>) -> Option<&'a str> {
    let Statement::VariableDeclaration(variables) = call.statement else { return None };
    let [only] = variables.declarations.as_slice() else { return None };
    only.id
        .get_identifier_name()
        .map(|name| name.as_str())
        .filter(|_| only.type_annotation.is_none())
}

/// The function's parameters, and the statements that they make needless.
pub struct SetupFunction<'a> {
    setup: &'a SetupScript<'a>,
    props: &'a str,
    uses_props: bool,
    /// The members of the context that it takes, each with its variable.
    context: Vec<(&'static str, &'a str)>,
    dropped: Vec<Span>,
}

impl<'a> SetupFunction<'a> {
    /// Rewrites the macros and the `await`s in `text`.
    pub fn new(
        setup: &'a SetupScript<'a>,
        text: &mut BlockText<'a>,
        module: &mut Module<'a>,
    ) -> Self {
        let own_name = props_variable(setup);
        let props = own_name.unwrap_or_else(|| module.fresh("props"));
        let mut function = Self {
            setup,
            props,
            uses_props: own_name.is_some(),
            context: Vec::new(),
            dropped: Vec::new(),
        };
        function.rewrite_destructured_props(text, module);
        for found in setup.block.awaits() {
            text.insert(found.argument.start, &format!("{}(", module.adapter("keepContext")));
            text.insert(found.argument.end, ")");
        }
        for variables in &setup.reassigned {
            text.replace(Span::sized(variables.span.start, "const".len() as u32), "let");
        }
        for &call in setup.macros.calls {
            function.rewrite_macro(call, text, module);
        }
        for model in &setup.macros.models {
            function.rewrite_model(model, text, module);
        }
        function
    }

    fn rewrite_macro(
        &mut self,
        call: MacroCall<'a>,
        text: &mut BlockText<'a>,
        module: &mut Module<'a>,
    ) {
        match (call.kind, call.receiver) {
            (Macro::Model, _) => {}
            (Macro::Expose, _) => {
                let expose = module.fresh("expose");
                self.context.push(("expose", expose));
                text.replace(call.node.callee.span(), expose);
            }
            (_, None) | (Macro::Options, _) => self.dropped.push(call.statement.span()),
            (Macro::Props | Macro::WithDefaults, Some(receiver)) => {
                self.rewrite_props(call, receiver, text, module);
            }
            (Macro::Emits, _) => match variable(call) {
                Some(name) => {
                    self.context.push(("emit", name));
                    self.dropped.push(call.statement.span());
                }
                None => {
                    let emit = module.fresh("emit");
                    self.context.push(("emit", emit));
                    text.replace(call.node.span, emit);
                }
            },
            (Macro::Slots, _) => {
                text.replace(call.node.span, format!("{}()", module.adapter("useSlots")))
            }
        }
    }

    fn rewrite_props(
        &mut self,
        call: MacroCall<'a>,
        receiver: &BindingPattern<'a>,
        text: &mut BlockText<'a>,
        module: &mut Module<'a>,
    ) {
        let is_alone = matches!(call.statement, Statement::VariableDeclaration(it) if it.declarations.len() == 1);
        let pattern = self.setup.macros.props.pattern.as_ref();
        if variable(call).is_some() || is_alone && pattern.is_some_and(|it| it.rest.is_none()) {
            return self.dropped.push(call.statement.span());
        }
        self.uses_props = true;
        let mut value = self.props.to_owned();
        if let Some(pattern) = pattern {
            text.replace(receiver.span(), pattern.rest.map_or("{}", |rest| rest.name.as_str()));
            if pattern.rest.is_some() {
                let keys = spell::string_list(pattern.props.keys().copied(), module.style);
                value = format!("{}({value}, {keys})", module.adapter("createPropsRestProxy"));
            }
        }
        text.replace(call.node.span, value);
    }

    /// After `const { a: b } = defineProps()`, `b` becomes `props.a`.
    fn rewrite_destructured_props(&mut self, text: &mut BlockText<'a>, module: &Module<'a>) {
        let Some(pattern) = &self.setup.macros.props.pattern else { return };
        for (&local, &key) in &pattern.locals {
            let access = spell::member(self.props, key, module.style);
            for reference in self.setup.block.references().free_named(Ident::from(local)) {
                self.uses_props = true;
                let is_shorthand =
                    matches!(reference.usage, Usage::Shorthand | Usage::AssignedShorthand);
                let key = if is_shorthand { format!("{local}: ") } else { String::new() };
                text.replace(reference.span, key + &access);
            }
        }
    }

    /// `defineModel('a', { default: 1, set })` becomes `useModel(props, 'a', { set })`.
    fn rewrite_model(
        &mut self,
        model: &Model<'a>,
        text: &mut BlockText<'a>,
        module: &mut Module<'a>,
    ) {
        self.uses_props = true;
        let (call, mut types) = (model.call.node, Vec::new());
        if module.typescript {
            types.push(interface::model_value_type(model, text));
            let others =
                call.type_arguments.iter().flat_map(|list| list.params.iter().skip(1).take(1));
            types.extend(others.map(|ty| text.to_string(ty.span(), 1)));
        }
        let head = format!(
            "{}{}({}, {}",
            module.adapter("useModel"),
            bracketed(&types.join(", ")),
            self.props,
            spell::string(model.name, module.style)
        );
        let kept = match &model.options {
            Some(ModelOptions::Listed { accessors: [], .. }) | None => None,
            Some(_) => model.options_argument(),
        };
        let Some(options) = kept else { return text.replace(call.span, head + ")") };
        text.replace(Span::new(call.span.start, options.span().start), head + ", ");
        if let Some(ModelOptions::Listed { prop, .. }) = &model.options {
            for option in *prop {
                let source = text.block.source;
                let start = source.text[..option.span.start as usize].trim_end().len() as u32;
                let comma = source.skip_trivia(option.span.end);
                let end = if source.byte(comma) == b',' { comma + 1 } else { option.span.end };
                text.hide(Span::new(start, end));
            }
        }
    }

    pub fn is_dropped(&self, chunk: Chunk<'a>) -> bool {
        chunk.statement.is_some_and(|statement| self.dropped.contains(&statement.span()))
    }

    /// The statements that stay, and the `return`.
    pub fn body(
        &mut self,
        blocks: &Blocks<'a>,
        css_vars: Option<&Code>,
        returned: &OrderedMap<'a, Returned<'a>>,
        module: &mut Module<'a>,
    ) -> Code {
        let mut body = StatementList::new(module.code(self.setup.block.source.text.len() + 256), 1);
        if let Some(getter) = css_vars {
            let mut call = module.code(64);
            call.push(module.adapter("useCssVars")).push("(").append(getter).push(")");
            module.lay_out(&call, 1, body.paragraph());
        }
        blocks.copy(BlockKind::Setup, &mut body, |chunk| {
            !blocks.is_hoisted(chunk) && !self.is_dropped(chunk)
        });
        if !returned.is_empty() {
            self.write_return(returned, module, body.paragraph());
        }
        body.code
    }

    fn write_return(
        &mut self,
        returned: &OrderedMap<'a, Returned<'a>>,
        module: &Module<'a>,
        code: &mut Code,
    ) {
        let mut names: Vec<_> = returned.iter().collect();
        names.sort_by_key(|(name, _)| self.setup.declarations.get_index_of(*name));
        let end = module.style.semicolon();
        let mut members = Vec::new();
        for (&name, how) in names {
            let getter =
                |value: &str| format!("get {name}() {{\n      return {value}{end}\n    }}");
            match *how {
                Returned::Constant => members.push(name.to_owned()),
                Returned::RenamedProp(key) => {
                    self.uses_props = true;
                    members.push(getter(&spell::member(self.props, key, module.style)));
                }
                Returned::Variable => {
                    let value = if name == "value" { "next" } else { "value" };
                    members.push(getter(name));
                    members.push(format!(
                        "set {name}({value}) {{\n      {name} = {value}{end}\n    }}"
                    ));
                }
            }
        }
        code.push(&spell::enclosed("return { ", &members, &format!(" }}{end}"), 1)).push("\n");
    }

    /// Whether there is nothing to run, and no props to give their types to the template.
    pub fn is_needless(&self, body: &Code, types: &SetupTypes<'a>) -> bool {
        body.is_empty() && types.props.is_none()
    }

    pub fn write(
        &self,
        name: &str,
        body: &Code,
        types: &SetupTypes<'a>,
        blocks: &Blocks<'a>,
        module: &mut Module<'a>,
        code: &mut Code,
    ) {
        let mut parameters = Vec::new();
        if self.uses_props || !self.context.is_empty() || types.props.is_some() {
            let unused = if self.uses_props { self.props } else { module.fresh("_props") };
            let ty = types.props.as_deref().unwrap_or("object");
            parameters.push(if module.typescript {
                format!("{unused}: {ty}")
            } else {
                unused.to_owned()
            });
        }
        if !self.context.is_empty() {
            let members =
                self.context.iter().map(|&(key, local)| spell::property(key, local, module.style));
            let mut pattern = format!("{{ {} }}", members.collect::<Vec<_>>().join(", "));
            if module.typescript {
                let emits = bracketed(types.emits.as_deref().unwrap_or_default());
                pattern += &format!(": {}{emits}", module.adapter_type("SetupContext"));
            }
            parameters.push(pattern);
        }
        let keyword = if self.setup.block.is_async() { "async function" } else { "function" };
        let head = format!("{keyword} {name}{}(", bracketed(&blocks.generics.of_function));
        code.push(&spell::enclosed(&head, &parameters, ") {", 0));
        code.push(if body.is_empty() { "" } else { "\n" }).append(body).push("}\n");
    }
}
