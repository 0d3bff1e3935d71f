//! `ExtractPropTypes`: props from the declared type of an object of prop options.

use std::rc::Rc;

use oxc_ast::ast::{TSLiteral, TSSignature, TSType, TSTypeLiteral};

use super::members::{TypeMember, TypeMembers};
use super::{SyntacticResolver, TypeNode, TypeNodeKind};
use crate::runtime::RuntimeType;
use crate::spelling::{annotated, arguments, plain_name};

impl<'q> SyntacticResolver<'_, 'q> {
    pub(super) fn props_from_options(
        &mut self,
        options: TypeNode<'q>,
    ) -> Option<Rc<TypeMembers<'q>>> {
        let mut props = TypeMembers::default();
        for (&name, &member) in &self.members(options)?.properties {
            let declared = member?.annotation()?;
            let (kind, optional) = match declared.kind {
                TypeNodeKind::Type(ty) => read_option(ty),
                _ => (TypeNodeKind::Runtime(RuntimeType::Null), true),
            };
            let value = options.context.adopt(declared.context.node(kind));
            props.properties.insert(name, Some(TypeMember { optional, value, span: member?.span }));
        }
        Some(Rc::new(props))
    }
}

/// The type that an option declares, and whether the prop is optional.
fn read_option<'q>(mut ty: &'q TSType<'q>) -> (TypeNodeKind<'q>, bool) {
    let mut optional = true;
    let mut may_be_options = true;
    loop {
        let wrapped = match ty {
            TSType::TSTypeLiteral(options) if may_be_options => {
                if let Some(declared) = property(options, "type") {
                    optional = !property(options, "required").is_some_and(is_true);
                    (ty, may_be_options) = (declared, false);
                    continue;
                }
                &[]
            }
            TSType::TSTypeReference(it) => {
                match (plain_name(&it.type_name), arguments(&it.type_arguments)) {
                    (Some(name), _) if name.ends_with("Constructor") => {
                        return (TypeNodeKind::Runtime(constructed(name)), optional);
                    }
                    (Some("PropType"), [declared, ..]) => {
                        return (TypeNodeKind::Type(declared), optional);
                    }
                    (_, arguments) => arguments,
                }
            }
            TSType::TSImportType(import) => arguments(&import.type_arguments),
            _ => &[],
        };
        // Any other generic type is taken for a wrapper around its first argument:
        // `{ a: Box<StringConstructor> }` gives `String`.
        let Some(inner) = wrapped.first() else {
            return (TypeNodeKind::Runtime(RuntimeType::Null), optional);
        };
        (ty, may_be_options) = (inner, true);
    }
}

fn constructed(constructor: &str) -> RuntimeType {
    match constructor.trim_end_matches("Constructor") {
        "String" => RuntimeType::String,
        "Number" => RuntimeType::Number,
        "Boolean" => RuntimeType::Boolean,
        "Error" => RuntimeType::Null,
        class => RuntimeType::of_class(class).unwrap_or(RuntimeType::Null),
    }
}

fn property<'q>(object: &'q TSTypeLiteral<'q>, name: &str) -> Option<&'q TSType<'q>> {
    object.members.iter().find_map(|member| match member {
        TSSignature::TSPropertySignature(it) if it.key.is_specific_static_name(name) => {
            annotated(&it.type_annotation)
        }
        _ => None,
    })
}

fn is_true(ty: &TSType<'_>) -> bool {
    let TSType::TSLiteralType(it) = ty else { return false };
    matches!(&it.literal, TSLiteral::BooleanLiteral(flag) if flag.value)
}
