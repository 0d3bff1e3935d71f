//! The module of the plain form.

use oxc_ast::ast::Expression;
use oxc_span::GetSpan;
use rustc_hash::FxHashSet;
use vivace_script::OrderedMap;
use vivace_script::model::BlockKind;
use vivace_syntax::Code;
use vivace_template::ir::{self, Definition, Element, Tag};

use super::plan::Plan;
use super::props::PlainProp;
use super::scope::{Parameter, PlainScope};
use crate::Component;
use crate::jsx::string;
use crate::module::{Module, Written};
use crate::script::blocks::Blocks;
use crate::script::generics::bracketed;
use crate::script::hoist::words;
use crate::script::interface::Interface;
use crate::script::statements::{Chunk, StatementList};
use crate::script::{free_names, imports, spell};

pub struct Parts<'p, 'a> {
    pub component: &'p Component<'a>,
    pub interface: &'p Interface<'a>,
    pub blocks: &'p Blocks<'a>,
    pub plan: &'p Plan<'a>,
    pub props: &'p OrderedMap<'a, PlainProp<'a>>,
    pub scope: &'p PlainScope<'p, 'a>,
    /// The function's `return`.
    pub render: &'p Code,
}

impl<'a> Parts<'_, 'a> {
    pub fn write(&self, module: &mut Module<'a>) -> Written {
        let blocks = self.blocks;
        let export = blocks.script.and_then(|script| script.default_export());
        let calls = blocks.script.and_then(|script| script.macros()).map_or(&[][..], |it| it.calls);
        let constants: FxHashSet<_> = self.plan.constants.iter().map(|it| it.span.start).collect();
        let is_macro =
            |chunk: Chunk<'a>| calls.iter().any(|it| it.statement.span().start == chunk.span.start);
        let is_export = |chunk: Chunk<'a>| {
            export.is_some_and(|it| it.statement.span().start == chunk.span.start)
        };
        let is_outside =
            |chunk: Chunk<'a>| blocks.is_hoisted(chunk) || constants.contains(&chunk.span.start);

        let mut list =
            StatementList::new(module.code(self.component.input.sfc.source.len() * 2), 0);
        blocks.copy(BlockKind::Plain, &mut list, |chunk| !is_export(chunk));
        list.separate();
        blocks.copy(BlockKind::Setup, &mut list, is_outside);
        list.separate();
        blocks.copy_comments(BlockKind::Plain, &mut list, is_export);
        blocks.copy_comments(BlockKind::Setup, &mut list, is_macro);
        self.validators(&mut list);
        let ty = module.typescript.then(|| {
            let attributes = self
                .scope
                .takes_attrs
                .then(|| attributes_type(&self.component.summary.roots, module));
            self.interface.write_plain(attributes, blocks, module, &mut list)
        });
        let mut body = StatementList::new(module.code(256), 1);
        blocks.copy(BlockKind::Setup, &mut body, |chunk| !is_outside(chunk) && !is_macro(chunk));

        let code = list.lines();
        code.push(&self.signature(ty, module)).push("\n").append(&body.code);
        code.push(if body.code.is_empty() { "" } else { "\n" }).append(self.render).push("}\n\n");
        let name = match blocks.script.and_then(|it| it.option("name")).map(|it| &it.property.value)
        {
            Some(Expression::StringLiteral(name)) => name.value.as_str(),
            _ => module.stem,
        };
        let style = module.style;
        code.push(&format!(
            "{}.displayName = {}{}\n",
            module.name,
            spell::string(name, style),
            style.semicolon()
        ));
        Written { imports: self.imports(&list.code, module), body: list.code }
    }

    /// Of Vue's names only the types that are still mentioned stay.
    fn imports(&self, body: &Code, module: &mut Module<'a>) -> Code {
        let Some(script) = self.blocks.script else { return module.code(0) };
        free_names::supply(script, module, |name| !free_names::is_vue_function(name));
        imports::write(self.blocks, module, |import| {
            let is_value = || {
                script
                    .blocks()
                    .any(|it| it.references().free_named(import.local.into()).next().is_some())
            };
            import.module != "vue"
                || !is_value() && words(body.as_str()).any(|word| word == import.local)
        })
    }

    /// They only made Vue warn in development, and React has no place for them.
    fn validators(&self, list: &mut StatementList) {
        for (name, prop) in self.props {
            let Some((validator, text)) =
                prop.validator().zip(self.blocks.text(prop.declared.block))
            else {
                continue;
            };
            let comment = format!(
                "In development, Vue checked `{name}` with this:\n{}",
                text.to_string(validator, 0)
            );
            for line in string::comment(&comment).lines() {
                list.lines().push("// ").push(line).push("\n");
            }
        }
    }

    fn signature(&self, ty: Option<String>, module: &mut Module<'a>) -> String {
        let (scope, style) = (self.scope, module.style);
        // What the root must not get is taken out of the rest, used or not.
        let is_needed = |parameter: &Parameter<'a>| parameter.is_used || scope.takes_attrs;
        let mut members = Vec::new();
        for (parameter, prop) in
            scope.props.iter().zip(self.props.values()).filter(|(it, _)| is_needed(it))
        {
            let Some(text) = self.blocks.text(prop.declared.block) else { continue };
            let mut member = String::new();
            // In TypeScript they are on the type's members.
            if !module.typescript {
                let comments =
                    text.comments_above(prop.declared.span.start - text.block.source.base, 1);
                member = if comments.is_empty() {
                    comments
                } else {
                    format!("{}  ", comments.trim_start())
                };
            }
            member += &spell::property(parameter.key, parameter.variable, style);
            match prop.default.filter(|default| !default.is_undefined()) {
                Some(default) => member += &format!(" = {}", text.to_string(default.span(), 1)),
                None if prop.is_cast() => member += " = false",
                None => {}
            }
            members.push(member);
        }
        let others =
            scope.callbacks.values().chain(scope.slots.values()).filter(|it| is_needed(it));
        members.extend(others.map(|it| spell::property(it.key, it.variable, style)));
        if scope.takes_attrs {
            let roots = &self.component.summary.roots;
            if !scope.slots.contains_key("default")
                && roots.iter().any(|root| would_show_children(root))
            {
                members.push(spell::property("children", module.fresh("children"), style));
            }
            members.push(format!("...{}", scope.attrs));
        }

        let head = format!(
            "export default function {}{}(",
            module.name,
            bracketed(&self.blocks.generics.of_function)
        );
        let annotation = ty.map(|ty| format!(": {ty}")).unwrap_or_default();
        match members.as_slice() {
            [] if annotation.is_empty() => format!("{head}) {{"),
            [] => format!("{head}{}{annotation}) {{", module.fresh("_props")),
            [_] if scope.takes_attrs => format!("{head}{}{annotation}) {{", scope.attrs),
            _ => {
                spell::enclosed(&format!("{head}{{ "), &members, &format!(" }}{annotation}) {{"), 0)
            }
        }
    }
}

/// Whether `children` among the spread props would get past what the JSX gives the root.
fn would_show_children(root: &Element<'_>) -> bool {
    root.children.is_empty() || root.is_component()
}

/// The type of the props that fall through to the roots.
fn attributes_type<'a>(roots: &[&'a Element<'a>], module: &mut Module<'a>) -> String {
    let is_shared = roots.windows(2).all(|pair| pair[0].syntax.tag == pair[1].syntax.tag);
    match roots.first().map(|root| root.tag).filter(|_| is_shared) {
        Some(Tag::Native(tag)) => {
            format!(
                "{}<{}>",
                module.react_type("ComponentPropsWithoutRef"),
                spell::string(tag, module.style)
            )
        }
        Some(Tag::Component(ir::Component::Named(Definition::Setup { name, members, .. }))) => {
            let (props, with_children) =
                (module.react_type("ComponentProps"), module.react_type("PropsWithChildren"));
            format!("{with_children}<Partial<{props}<typeof {name}{members}>>>")
        }
        _ => format!("{}<Element>", module.react_type("HTMLAttributes")),
    }
}
