//! The types of props and models.

use oxc_ast::ast::{Expression, ObjectProperty, ObjectPropertyKind, TSType, TSTypeName};
use oxc_span::GetSpan;
use vivace_script::Script;
use vivace_script::ast::{as_object, properties, word};
use vivace_script::model::{BlockKind, Defaults, Model, ModelOptions, Prop};
use vivace_syntax::output::camelize;
use vivace_types::RuntimeType;

use super::{
    Base, Field, Interface, is_inline, is_true, key_union, members_of, name_type, omit, react_name,
    spell_fields,
};
use crate::Form;
use crate::jsx::names;
use crate::module::Module;
use crate::script::blocks::Blocks;
use crate::script::generics::bracketed;
use crate::script::spell;
use crate::script::statements::StatementList;
use crate::script::text::BlockText;
use crate::script::value_types::has_default;

/// What the declared props add to the type that callers see.
#[derive(Default)]
pub(super) struct DeclaredProps<'a> {
    pub base: Option<Base>,
    /// The author's own lines.
    pub members: String,
    pub fields: Vec<Field>,
    /// Their type inside `setup()`.
    pub for_setup: Option<String>,
    pub constant: Option<&'a str>,
}

impl<'a> DeclaredProps<'a> {
    /// Declares what the result refers to.
    pub fn write(
        interface: &Interface<'a>,
        blocks: &Blocks<'a>,
        module: &mut Module<'a>,
        list: &mut StatementList,
    ) -> Self {
        let declared = blocks.script.and_then(Script::macros).map(|macros| &macros.props);
        let Some(props) = &interface.props else {
            let runtime = declared.and_then(|it| it.runtime).zip(blocks.setup.as_ref());
            let Some((runtime, text)) = runtime else { return Self::default() };
            let name = constant_for(runtime, text, module, list);
            let mut extract = |helper| format!("{}<typeof {name}>", module.adapter_type(helper));
            let base = Base { text: extract("ExtractPublicPropTypes"), is_extendable: false };
            return Self {
                base: Some(base),
                for_setup: Some(extract("ExtractPropTypes")),
                constant: Some(name),
                ..Self::default()
            };
        };
        match declared.and_then(|it| it.type_argument) {
            Some(ty) => Self::of_type(ty, props, blocks, module, list),
            None if props.is_empty() => Self::default(),
            None => Self::of_runtime(props, blocks, module, list),
        }
    }

    fn of_type(
        ty: &'a TSType<'a>,
        props: &[Prop<'a>],
        blocks: &Blocks<'a>,
        module: &mut Module<'a>,
        list: &mut StatementList,
    ) -> Self {
        let is_same = !props.iter().any(|prop| differs_for_callers(prop, prop.name));
        if let (TSType::TSTypeLiteral(_), Some(text)) = (ty, &blocks.setup)
            && is_same
            && is_inline(blocks, module)
        {
            return Self { members: members_of(ty, text, module), ..Self::default() };
        }
        let is_extendable =
            blocks.script.is_some_and(|it| it.signatures(BlockKind::Setup, ty).is_some());
        let text = name_type("Props", ty, blocks, module, list);
        Self::on_base(Base { text, is_extendable }, props, |prop| prop.name.to_owned(), module)
    }

    fn of_runtime(
        props: &[Prop<'a>],
        blocks: &Blocks<'a>,
        module: &mut Module<'a>,
        list: &mut StatementList,
    ) -> Self {
        let field = |prop: &Prop<'a>, name: String, is_required| {
            let text = blocks.text(prop.block);
            let comments =
                text.map(|it| it.comments_above(prop.span.start - it.block.source.base, 1));
            let ty = text.zip(prop.definition).map(|(text, it)| type_of_definition(it, text));
            Field {
                comments: comments.unwrap_or_default(),
                name,
                is_required,
                ty: ty.unwrap_or("any".into()),
            }
        };
        if is_inline(blocks, module) {
            let fields = props
                .iter()
                .map(|it| field(it, react_name(it.name), it.is_required && it.default.is_none()));
            return Self { fields: fields.collect(), ..Self::default() };
        }
        let key = |prop: &Prop<'a>| camelize(prop.name).into_owned();
        let fields: Vec<_> = props.iter().map(|it| field(it, key(it), it.is_required)).collect();
        let (name, parameters) = (module.fresh("Props"), bracketed(&blocks.generics.of_type));
        list.lines().push(&format!(
            "interface {name}{parameters} {{\n{}}}\n",
            spell_fields(&fields, module)
        ));
        list.separate();
        let text = [name, &blocks.generics.arguments()].concat();
        Self::on_base(Base { text, is_extendable: true }, props, key, module)
    }

    /// `key` gives a prop's name in `base`.
    fn on_base(
        base: Base,
        props: &[Prop<'a>],
        key: impl Fn(&Prop<'a>) -> String,
        module: &mut Module<'a>,
    ) -> Self {
        let (ty, macros) = (base.text, module.input.script.and_then(Script::macros));
        let keyed: Vec<_> = props.iter().map(|prop| (key(prop), prop)).collect();
        let different = || keyed.iter().filter(|(key, prop)| differs_for_callers(prop, key));
        let fields = different().map(|(key, prop)| Field {
            comments: String::new(),
            name: react_name(prop.name),
            is_required: prop.is_required && prop.default.is_none(),
            ty: format!("{ty}[{}]", spell::string(key, module.style)),
        });
        let text = omit(&ty, different().map(|(key, _)| key.as_str()), module);
        let base = Some(Base { text, is_extendable: base.is_extendable });
        let declared = Self { base, fields: fields.collect(), ..Self::default() };
        if module.form == Form::Plain {
            return declared;
        }
        let is_filled = |prop: &Prop<'a>| {
            has_default(prop)
                || prop.default.is_none() && prop.types.iter().eq([RuntimeType::Boolean])
        };
        let filled = keyed.iter().filter(|(_, prop)| !prop.is_required && is_filled(prop));
        let listed = key_union(filled.map(|(key, _)| key.as_str()), module);
        let mut keys = Vec::from_iter(Some(listed).filter(|keys| !keys.is_empty()));
        if let Some(Defaults::Dynamic(defaults)) = macros.and_then(|it| it.props.defaults.as_ref())
        {
            keys.extend(
                keys_of_defaults(defaults, module)
                    .map(|keys| format!("Extract<{keys}, keyof {ty}>")),
            );
        }
        let keys = if keys.is_empty() { String::new() } else { format!(", {}", keys.join(" | ")) };
        let for_setup = format!("{}<{ty}{keys}>", module.adapter_type("ResolvedProps"));
        Self { for_setup: Some(for_setup), ..declared }
    }
}

/// The type of the keys in `defaults` or `{ a, ...defaults }`, as far as they can be named.
fn keys_of_defaults(defaults: &Expression<'_>, module: &Module<'_>) -> Option<String> {
    match defaults.get_inner_expression() {
        Expression::Identifier(id) => Some(format!("keyof typeof {}", id.name)),
        Expression::ObjectExpression(object) => {
            let keys = object.properties.iter().filter_map(|property| match property {
                ObjectPropertyKind::SpreadProperty(it) => keys_of_defaults(&it.argument, module),
                ObjectPropertyKind::ObjectProperty(it) if it.value.is_undefined() => None,
                ObjectPropertyKind::ObjectProperty(it) => {
                    Some(spell::string(word(&it.key)?, module.style))
                }
            });
            Some(keys.collect::<Vec<_>>().join(" | ")).filter(|keys| !keys.is_empty())
        }
        _ => None,
    }
}

fn differs_for_callers(prop: &Prop<'_>, key: &str) -> bool {
    react_name(prop.name) != key || prop.is_required && prop.default.is_some()
}

fn constant_for<'a>(
    value: &Expression<'a>,
    text: &BlockText<'a>,
    module: &mut Module<'a>,
    list: &mut StatementList,
) -> &'a str {
    if let Expression::Identifier(id) = value {
        return id.name.as_str();
    }
    let (name, code) = (module.fresh("propOptions"), list.lines());
    text.write(value.span(), 0, code.push("const ").push(name).push(" = "));
    code.push(module.style.semicolon()).push("\n");
    list.separate();
    name
}

/// Of `String`, `[String, Number]` or `{ type: Array as PropType<Item[]> }`.
fn type_of_definition(definition: &Expression<'_>, text: &BlockText<'_>) -> String {
    match definition.without_parentheses() {
        Expression::TSAsExpression(cast) => match &cast.type_annotation {
            TSType::TSTypeReference(it) if is_prop_type(&it.type_name) => {
                let argument = it.type_arguments.as_ref().and_then(|list| list.params.first());
                argument.map_or("any".into(), |ty| text.to_string(ty.span(), 1))
            }
            // `Object as () => Item`
            TSType::TSFunctionType(it) if !cast.expression.is_specific_id("Function") => {
                text.to_string(it.return_type.type_annotation.span(), 1)
            }
            _ => type_of_definition(&cast.expression, text),
        },
        Expression::ObjectExpression(options) => properties(options)
            .find(|option| word(&option.key) == Some("type"))
            .map_or("any".into(), |option| type_of_definition(&option.value, text)),
        Expression::ArrayExpression(list) if !list.elements.is_empty() => {
            let member = |constructor: Option<&Expression<'_>>| match constructor {
                Some(Expression::NullLiteral(_)) => "null".to_owned(),
                Some(constructor) => match type_of_definition(constructor, text) {
                    ty if ty.contains("=>") => format!("({ty})"),
                    ty => ty,
                },
                None => "any".to_owned(),
            };
            list.elements
                .iter()
                .map(|it| member(it.as_expression()))
                .collect::<Vec<_>>()
                .join(" | ")
        }
        Expression::Identifier(constructor) => match constructor.name.as_str() {
            "String" => "string",
            "Number" => "number",
            "Boolean" => "boolean",
            "Symbol" => "symbol",
            "BigInt" => "bigint",
            "Array" => "any[]",
            "Object" => "Record<string, any>",
            "Function" => "(...args: any[]) => any",
            name @ ("Date" | "Error" | "RegExp") => name,
            _ => "any",
        }
        .to_owned(),
        _ => "any".to_owned(),
    }
}

fn is_prop_type(name: &TSTypeName<'_>) -> bool {
    matches!(name, TSTypeName::IdentifierReference(id) if id.name == "PropType")
}

pub fn model_option<'a>(model: &Model<'a>, name: &str) -> Option<&'a ObjectProperty<'a>> {
    match model.options.as_ref()? {
        ModelOptions::Listed { prop, .. } => {
            prop.iter().copied().find(|it| word(&it.key) == Some(name))
        }
        ModelOptions::Shared(options) => properties(as_object(options.get_inner_expression())?)
            .find(|it| word(&it.key) == Some(name)),
    }
}

fn is_required(model: &Model<'_>) -> bool {
    model_option(model, "required").is_some_and(|option| is_true(&option.value))
}

fn model_type(model: &Model<'_>, text: &BlockText<'_>) -> String {
    match (model.call.type_argument(), model_option(model, "type"), model_option(model, "default"))
    {
        (Some(ty), ..) => text.to_string(ty.span(), 1),
        (_, Some(option), _) => type_of_definition(&option.value, text),
        (_, _, default) => match default.map(|it| &it.value) {
            Some(Expression::StringLiteral(_)) => "string",
            Some(Expression::NumericLiteral(_)) => "number",
            Some(Expression::BooleanLiteral(_)) => "boolean",
            _ => "any",
        }
        .to_owned(),
    }
}

/// What the model's ref holds.
pub fn model_value_type(model: &Model<'_>, text: &BlockText<'_>) -> String {
    let has_default = model_option(model, "default").is_some_and(|it| !it.value.is_undefined());
    match model_type(model, text) {
        ty if ty == "any" || has_default || is_required(model) || ty.ends_with("| undefined") => ty,
        ty if ty.contains("=>") || ty.contains(" extends ") => format!("({ty}) | undefined"),
        ty => format!("{ty} | undefined"),
    }
}

/// The prop that holds the modifiers of a model.
pub fn modifiers_prop(model: &str) -> String {
    format!("{}Modifiers", if camelize(model) == "modelValue" { "model" } else { model })
}

pub(super) fn model_fields(models: &[Model<'_>], blocks: &Blocks<'_>) -> Vec<Field> {
    let Some(text) = &blocks.setup else { return Vec::new() };
    let field = |name, is_required, ty| Field { comments: String::new(), name, is_required, ty };
    let fields = models.iter().flat_map(|model| {
        let (ty, listener) =
            (model_type(model, text), names::listener(&format!("update:{}", model.name)).into());
        [
            field(react_name(model.name), is_required(model), ty.clone()),
            field(listener, false, format!("(value: {ty}) => void")),
            field(react_name(&modifiers_prop(model.name)), false, "Record<string, boolean>".into()),
        ]
    });
    fields.collect()
}
