//! What a component offers its callers, and the TypeScript types that say so.

mod events;
mod props;
mod slots;

use oxc_ast::ast::{Expression, TSType};
use oxc_span::GetSpan;
use rustc_hash::FxHashSet;
use vivace_script::model::{Model, Prop};
use vivace_script::{OrderedMap, Script};
use vivace_syntax::output::camelize;

pub use events::Event;
pub use props::{model_option, model_value_type, modifiers_prop};

use super::blocks::Blocks;
use super::generics::bracketed;
use super::spell;
use super::statements::StatementList;
use super::text::BlockText;
use crate::jsx::names;
use crate::module::Module;
use crate::{Component, Form};
use props::DeclaredProps;
use slots::Slot;

pub struct Interface<'a> {
    /// `None` if only running the script can list them.
    pub props: Option<Vec<Prop<'a>>>,
    /// The declared ones, and those that the template emits without a declaration.
    pub events: OrderedMap<'a, Event<'a>>,
    pub has_unknown_events: bool,
    pub slots: OrderedMap<'a, Slot<'a>>,
    has_unknown_slots: bool,
    models: &'a [Model<'a>],
}

/// The types that the reactive form's functions name. All are `None` in JavaScript.
#[derive(Default)]
pub struct SetupTypes<'a> {
    /// What callers pass.
    pub public: Option<String>,
    /// What `setup()` receives: Vue's names, with the defaults filled in.
    pub props: Option<String>,
    pub emits: Option<String>,
    /// The constant that holds the argument of `defineProps()`, if the types need one.
    pub props_constant: Option<&'a str>,
}

/// A member of the type of the props.
struct Field {
    /// Whole lines, one level deep.
    comments: String,
    name: String,
    is_required: bool,
    ty: String,
}

/// A type that the props' type builds on.
struct Base {
    text: String,
    /// Whether it is known to be an object type, which an interface can extend.
    is_extendable: bool,
}

impl<'a> Interface<'a> {
    pub fn new(component: &Component<'a>) -> Self {
        let script = component.input.script;
        let (events, has_unknown_events) = events::collect(component);
        let (slots, has_unknown_slots) = slots::collect(component);
        Self {
            props: script.map_or(Some(Vec::new()), Script::props),
            events,
            has_unknown_events,
            slots,
            has_unknown_slots,
            models: script.and_then(Script::macros).map_or(&[], |macros| &macros.models),
        }
    }

    /// `from_instance` holds the names that the template reads from the instance.
    pub fn write_reactive(
        &self,
        blocks: &Blocks<'a>,
        from_instance: &FxHashSet<&str>,
        module: &mut Module<'a>,
        list: &mut StatementList,
    ) -> SetupTypes<'a> {
        if !module.typescript {
            return SetupTypes::default();
        }
        let declared = DeclaredProps::write(self, blocks, module, list);
        let emits = blocks.script.and_then(Script::macros).and_then(|it| it.emits.type_argument);
        let emits = emits.map(|ty| name_type("Emits", ty, blocks, module, list));
        let mut parts = Vec::from_iter(declared.for_setup.clone());
        if let Some(text) = &blocks.setup {
            for model in self.models.iter().filter(|it| from_instance.contains(&*camelize(it.name)))
            {
                let key = spell::key(&camelize(model.name), module.style);
                parts.push(format!("{{ {key}: {} }}", model_value_type(model, text)));
            }
        }
        let props_constant = declared.constant;
        let public = self.write_public(declared, emits.as_deref(), None, blocks, module, list);
        SetupTypes {
            public: Some(public),
            props: (!parts.is_empty()).then(|| parts.join(" & ")),
            emits,
            props_constant,
        }
    }

    /// Gives the type of the props. `attributes` is that of the props which fall through.
    pub fn write_plain(
        &self,
        attributes: Option<String>,
        blocks: &Blocks<'a>,
        module: &mut Module<'a>,
        list: &mut StatementList,
    ) -> String {
        let declared = DeclaredProps::write(self, blocks, module, list);
        self.write_public(declared, None, attributes, blocks, module, list)
    }

    fn write_public(
        &self,
        declared: DeclaredProps<'a>,
        emits: Option<&str>,
        attributes: Option<String>,
        blocks: &Blocks<'a>,
        module: &mut Module<'a>,
        list: &mut StatementList,
    ) -> String {
        let DeclaredProps { base, members, mut fields, .. } = declared;
        let mut more = props::model_fields(self.models, blocks);
        more.extend(events::fields(&self.events, emits, blocks, module));
        more.extend(slots::fields(&self.slots, blocks, module));
        let props = self.props.iter().flatten();
        let mut taken: OrderedMap<'_, ()> =
            props.map(|prop| (module.allocator.alloc_str(&react_name(prop.name)), ())).collect();
        more.retain(|field| taken.insert(module.allocator.alloc_str(&field.name), ()).is_none());
        fields.append(&mut more);

        let mut bases = Vec::from_iter(base);
        bases.extend(attributes.map(|text| Base {
            text: omit(&text, taken.keys().copied(), module),
            is_extendable: true,
        }));
        let mut body = members + &spell_fields(&fields, module);
        let has_unknown_props = blocks.script.is_some_and(Script::has_unknown_options)
            || self.props.is_none() && blocks.setup.is_none();
        if has_unknown_props || self.has_unknown_events || self.has_unknown_slots {
            body += &format!("  [name: string]: any{}\n", module.style.semicolon());
        }

        let name = public_name(module);
        let parameters = bracketed(&blocks.generics.of_type);
        let braces = if body.is_empty() { "{}".to_owned() } else { format!("{{\n{body}}}") };
        let texts: Vec<_> = bases.iter().map(|base| base.text.as_str()).collect();
        let code = list.lines();
        if bases.iter().all(|base| base.is_extendable) {
            let head = format!("export interface {name}{parameters}");
            let clause = if texts.is_empty() {
                String::new()
            } else {
                format!("extends {} ", texts.join(", "))
            };
            let gap = if head.len() + clause.len() + 2 > 80 { "\n  " } else { " " };
            code.push(&head).push(gap).push(&clause).push(&braces);
        } else {
            let parts: Vec<_> =
                texts.into_iter().chain((!body.is_empty()).then_some(&*braces)).collect();
            code.push(&format!("export type {name}{parameters} = {}", parts.join(" & ")));
            code.push(module.style.semicolon());
        }
        code.push("\n");
        list.separate();
        [name, &blocks.generics.arguments()].concat()
    }
}

/// The name by which React code passes a prop.
pub fn react_name(prop: &str) -> String {
    names::component_prop(prop).into()
}

/// `CounterProps`, unless the author has a type of that name.
fn public_name<'a>(module: &mut Module<'a>) -> &'a str {
    let usual = format!("{}Props", module.name);
    let name = module.fresh(&usual);
    if name == usual { name } else { module.fresh(&format!("{}ReactProps", module.name)) }
}

fn omit<'k>(ty: &str, keys: impl Iterator<Item = &'k str>, module: &Module<'_>) -> String {
    let keys = key_union(keys, module);
    if keys.is_empty() { ty.to_owned() } else { format!("Omit<{ty}, {keys}>") }
}

fn key_union<'k>(keys: impl Iterator<Item = &'k str>, module: &Module<'_>) -> String {
    keys.map(|key| spell::string(key, module.style)).collect::<Vec<_>>().join(" | ")
}

fn spell_fields(fields: &[Field], module: &Module<'_>) -> String {
    let line = |Field { comments, name, is_required, ty }: &Field| {
        let (key, mark) = (spell::key(name, module.style), if *is_required { "" } else { "?" });
        format!("{comments}  {key}{mark}: {ty}{}\n", module.style.semicolon())
    };
    fields.iter().map(line).collect()
}

/// A way to name a macro's type argument, which gets a declaration unless it is a name already.
fn name_type<'a>(
    wanted: &str,
    ty: &TSType<'a>,
    blocks: &Blocks<'a>,
    module: &mut Module<'a>,
    list: &mut StatementList,
) -> String {
    let Some(text) = &blocks.setup else { return "any".to_owned() };
    if matches!(ty, TSType::TSTypeReference(_)) && !text.slice(ty.span()).contains('\n') {
        return text.to_string(ty.span(), 0);
    }
    let is_generic = blocks.hoisted.generic_mentions(ty.span()).next().is_some();
    let parameters = bracketed(if is_generic { &blocks.generics.of_type } else { "" });
    let (name, code) = (module.fresh(wanted), list.lines());
    if matches!(ty, TSType::TSTypeLiteral(_)) {
        code.push(&format!(
            "interface {name}{parameters} {{\n{}}}\n",
            members_of(ty, text, module)
        ));
    } else {
        text.write(ty.span(), 0, code.push(&format!("type {name}{parameters} = ")));
        code.push(module.style.semicolon()).push("\n");
    }
    list.separate();
    if is_generic { [name, &blocks.generics.arguments()].concat() } else { name.to_owned() }
}

/// What stands between the braces of a type literal, as whole lines one level deep.
fn members_of(ty: &TSType<'_>, text: &BlockText<'_>, module: &Module<'_>) -> String {
    let TSType::TSTypeLiteral(literal) = ty else { return String::new() };
    let inner = literal.span.shrink(1);
    let comments = &text.block.program.comments;
    if text.slice(inner).contains('\n')
        || comments.iter().any(|it| inner.contains_inclusive(it.span))
    {
        return format!("  {}\n", text.to_string(inner, 0).trim());
    }
    let line = |member| {
        let member = text.to_string(GetSpan::span(member), 1);
        format!("  {}{}\n", member.trim_end_matches([',', ';']), module.style.semicolon())
    };
    literal.members.iter().map(line).collect()
}

fn is_true(value: &Expression<'_>) -> bool {
    matches!(value.get_inner_expression(), Expression::BooleanLiteral(it) if it.value)
}

/// The plain form has no `setup()` that would need Vue's names, and neither has an object of
/// options.
fn is_inline(blocks: &Blocks<'_>, module: &Module<'_>) -> bool {
    module.form == Form::Plain || blocks.setup.is_none()
}
