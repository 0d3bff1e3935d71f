//! A component's props as one list, however they were declared.

use oxc_ast::ast::{Expression, ObjectProperty};
use oxc_span::Span;
use vivace_types::{RuntimeType, RuntimeTypes};

use super::{BlockKind, Defaults, DefineProps, Member, Script};
use crate::ast::{as_object, properties, word};

#[derive(Clone, Copy)]
pub struct Prop<'a> {
    /// As written, so perhaps with hyphens.
    pub name: &'a str,
    /// Of its key, or of the type that it came from if another file declares it.
    pub span: Span,
    /// The block that holds `definition` and `default`.
    pub block: BlockKind,
    /// Empty if none is given. A class that is not built in counts as `Unknown`.
    pub types: RuntimeTypes,
    pub is_required: bool,
    pub default: Option<PropDefault<'a>>,
    /// Of a prop that an object declares: `String`, `[String, Number]` or `{ type: String }`.
    pub definition: Option<&'a Expression<'a>>,
}

#[derive(Clone, Copy)]
pub enum PropDefault<'a> {
    /// `const { a = value } = defineProps()`: the value itself.
    Destructured(&'a Expression<'a>),
    /// The `default` option, or an entry of `withDefaults()`. A function makes the value, unless
    /// the prop takes only functions.
    Property(&'a ObjectProperty<'a>),
}

impl<'a> Script<'a> {
    /// The props of `defineProps()` or of the `props` option, without those of models. `None` if
    /// only running the script can list them.
    pub fn props(&self) -> Option<Vec<Prop<'a>>> {
        let declared = self.macros().map(|macros| &macros.props);
        let mut props = match declared {
            Some(declared) if declared.type_argument.is_some() => typed_props(declared),
            Some(DefineProps { runtime: Some(list), .. }) => {
                self.runtime_props(BlockKind::Setup, list)?
            }
            _ if self.has_unknown_options() => return None,
            _ => match self.option("props") {
                Some(option) => self.runtime_props(option.block, &option.property.value)?,
                None => Vec::new(),
            },
        };
        if let Some(pattern) = declared.and_then(|declared| declared.pattern.as_ref()) {
            for prop in &mut props {
                let default = pattern.props.get(prop.name).copied().flatten();
                prop.default = default.map(PropDefault::Destructured).or(prop.default);
            }
        }
        Some(props)
    }

    fn runtime_props(&self, block: BlockKind, list: &'a Expression<'a>) -> Option<Vec<Prop<'a>>> {
        let prop = |Member { name, span, value: definition }: Member<'a>| {
            let options = definition.map(Expression::get_inner_expression).and_then(as_object);
            let option = |name| properties(options?).find(|it| word(&it.key) == Some(name));
            let constructors = match options {
                Some(_) => option("type").map(|it| &it.value),
                None => definition,
            };
            Prop {
                name,
                span,
                block,
                types: constructors.into_iter().flat_map(constructor_types).collect(),
                is_required: option("required").is_some_and(|it| is_true(&it.value)),
                default: option("default").map(PropDefault::Property),
                definition,
            }
        };
        Some(self.members(block, list)?.into_iter().map(prop).collect())
    }
}

fn typed_props<'a>(declared: &DefineProps<'a>) -> Vec<Prop<'a>> {
    let default = |index: usize| match &declared.defaults {
        Some(Defaults::Known(defaults)) => defaults[index].map(PropDefault::Property),
        Some(Defaults::Dynamic(_)) | None => None,
    };
    let prop = |(index, prop): (usize, &vivace_types::ResolvedProp<'a>)| Prop {
        name: prop.name,
        span: prop.span,
        block: BlockKind::Setup,
        types: prop.types,
        is_required: !prop.optional,
        default: default(index),
        definition: None,
    };
    declared.typed.iter().enumerate().map(prop).collect()
}

fn is_true(value: &Expression<'_>) -> bool {
    matches!(value.get_inner_expression(), Expression::BooleanLiteral(it) if it.value)
}

/// What `String` or `[String, Number]` allows.
fn constructor_types(constructors: &Expression<'_>) -> Vec<RuntimeType> {
    use RuntimeType as Type;
    const BUILT_IN: [Type; 15] = [
        Type::String,
        Type::Number,
        Type::Boolean,
        Type::BigInt,
        Type::Symbol,
        Type::Object,
        Type::Array,
        Type::Function,
        Type::Date,
        Type::Error,
        Type::Promise,
        Type::Map,
        Type::Set,
        Type::WeakMap,
        Type::WeakSet,
    ];
    let type_of = |constructor: Option<&Expression<'_>>| match constructor
        .map(Expression::get_inner_expression)
    {
        Some(Expression::NullLiteral(_)) => Type::Null,
        Some(Expression::Identifier(id)) => {
            BUILT_IN.into_iter().find(|it| id.name == it.as_str()).unwrap_or(Type::Unknown)
        }
        _ => Type::Unknown,
    };
    match constructors.get_inner_expression() {
        Expression::ArrayExpression(list) => {
            list.elements.iter().map(|element| type_of(element.as_expression())).collect()
        }
        constructor => vec![type_of(Some(constructor))],
    }
}
