//! Small readings of type syntax that need no names resolved.

use oxc_allocator::{Allocator, Box};
use oxc_ast::ast::{
    PropertyKey, TSImportTypeQualifier, TSType, TSTypeAnnotation, TSTypeName,
    TSTypeParameterInstantiation,
};
use oxc_syntax::number::ToJsString;

/// `A.B.C`
pub struct QualifiedName<'a> {
    pub first: &'a str,
    pub rest: Vec<&'a str>,
}

pub fn type_path<'a>(mut name: &TSTypeName<'a>) -> QualifiedName<'a> {
    let mut rest = Vec::new();
    while let TSTypeName::QualifiedName(qualified) = name {
        rest.push(qualified.right.name.as_str());
        name = &qualified.left;
    }
    rest.reverse();
    QualifiedName { first: plain_name(name).unwrap_or("this"), rest }
}

pub fn import_path<'a>(mut name: &TSImportTypeQualifier<'a>) -> QualifiedName<'a> {
    let mut rest = Vec::new();
    loop {
        match name {
            TSImportTypeQualifier::QualifiedName(qualified) => {
                rest.push(qualified.right.name.as_str());
                name = &qualified.left;
            }
            TSImportTypeQualifier::Identifier(first) => {
                rest.reverse();
                return QualifiedName { first: first.name.as_str(), rest };
            }
        }
    }
}

/// A name without dots.
pub fn plain_name<'a>(name: &TSTypeName<'a>) -> Option<&'a str> {
    match name {
        TSTypeName::IdentifierReference(identifier) => Some(identifier.name.as_str()),
        _ => None,
    }
}

pub fn arguments<'a>(
    list: &'a Option<Box<'a, TSTypeParameterInstantiation<'a>>>,
) -> &'a [TSType<'a>] {
    list.as_ref().map_or(&[], |list| &list.params)
}

pub fn annotated<'a>(
    annotation: &'a Option<Box<'a, TSTypeAnnotation<'a>>>,
) -> Option<&'a TSType<'a>> {
    annotation.as_ref().map(|annotation| &annotation.type_annotation)
}

pub fn number_text(arena: &Allocator, number: f64) -> &str {
    arena.alloc_str(&number.to_js_string())
}

/// A key that is not in brackets, or is a template without substitutions.
pub fn key_text<'a>(
    arena: &'a Allocator,
    key: &PropertyKey<'a>,
    computed: bool,
) -> Option<&'a str> {
    match key {
        PropertyKey::TemplateLiteral(template) => template.single_quasi().map(|text| text.as_str()),
        _ if computed => None,
        PropertyKey::StaticIdentifier(name) => Some(name.name.as_str()),
        PropertyKey::StringLiteral(text) => Some(text.value.as_str()),
        PropertyKey::NumericLiteral(number) => Some(number_text(arena, number.value)),
        _ => None,
    }
}

/// TypeScript's four types that change the case of a string.
pub fn case_change(name: &str) -> Option<fn(&str) -> String> {
    fn first(text: &str, change: fn(&str) -> String) -> String {
        let (first, rest) = text.split_at(text.ceil_char_boundary(1));
        change(first) + rest
    }
    Some(match name {
        "Uppercase" => str::to_uppercase,
        "Lowercase" => str::to_lowercase,
        "Capitalize" => |text| first(text, str::to_uppercase),
        "Uncapitalize" => |text| first(text, str::to_lowercase),
        _ => return None,
    })
}

/// Sorts keys as a JavaScript object lists them: array indexes first, by value, then the rest as
/// they came.
pub fn object_order(key: &str) -> u32 {
    let is_canonical = key == "0" || key.starts_with(['1', '2', '3', '4', '5', '6', '7', '8', '9']);
    if is_canonical { key.parse().unwrap_or(u32::MAX) } else { u32::MAX }
}

pub fn unparenthesized<'a>(mut ty: &'a TSType<'a>) -> &'a TSType<'a> {
    while let TSType::TSParenthesizedType(inner) = ty {
        ty = &inner.type_annotation;
    }
    ty
}

/// The name of a type that is nothing but a name.
pub fn bare_reference<'a>(ty: &'a TSType<'a>) -> Option<&'a str> {
    match unparenthesized(ty) {
        TSType::TSTypeReference(reference) if reference.type_arguments.is_none() => {
            plain_name(&reference.type_name)
        }
        _ => None,
    }
}
