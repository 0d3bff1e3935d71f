//! JSON and JSON5. Both are JavaScript already, so the text is checked to hold only data, and
//! copied.

use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, ObjectPropertyKind, PropertyKey, PropertyKind, UnaryOperator};
use oxc_span::{GetSpan, Span};
use serde::de::IgnoredAny;
use vivace_js::{Edits, Source, parse_expression};
use vivace_syntax::catalogue::page as errors;
use vivace_syntax::{Code, Diagnostic, ScriptLang};

pub(crate) fn check_strict(source: Source<'_>) -> Result<(), Diagnostic> {
    let Err(error) = serde_json::from_str::<IgnoredAny>(source.text) else { return Ok(()) };
    let line: usize =
        source.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset = source.text.floor_char_boundary(line + error.column().saturating_sub(1));
    // Its own position counts from the start of the block.
    let message = error.to_string();
    let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
    Err(errors::route_syntax(source.locate(Span::empty(offset as u32)), "JSON", reason))
}

pub(crate) fn write<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    code: &mut Code,
) -> Result<(), Diagnostic> {
    let value = parse_expression(allocator, source, ScriptLang::Js)
        .map_err(|error| errors::route_syntax(error.span, "JSON5", error.message))?;
    let mut edits = Edits::new(source);
    check_data(value, &mut edits).map_err(|span| {
        errors::route_syntax(source.locate(span), "JSON5", "this is not plain data")
    })?;
    edits.sort();
    edits.write(value.span(), code.push("export default "));
    code.push("\n");
    Ok(())
}

fn check_data(value: &Expression<'_>, edits: &mut Edits<'_>) -> Result<(), Span> {
    match value {
        Expression::StringLiteral(_)
        | Expression::BooleanLiteral(_)
        | Expression::NullLiteral(_) => Ok(()),
        Expression::ArrayExpression(array) => array.elements.iter().try_for_each(|element| {
            check_data(element.as_expression().ok_or(element.span())?, edits)
        }),
        Expression::ObjectExpression(object) => {
            object.properties.iter().try_for_each(|property| check_property(property, edits))
        }
        Expression::UnaryExpression(signed)
            if matches!(
                signed.operator,
                UnaryOperator::UnaryPlus | UnaryOperator::UnaryNegation
            ) =>
        {
            check_number(&signed.argument)
        }
        _ => check_number(value),
    }
}

fn check_property(property: &ObjectPropertyKind<'_>, edits: &mut Edits<'_>) -> Result<(), Span> {
    let property = property.as_property().ok_or(property.span())?;
    let is_named =
        matches!(property.key, PropertyKey::StaticIdentifier(_) | PropertyKey::StringLiteral(_));
    if !is_named || property.computed || property.shorthand || property.kind != PropertyKind::Init {
        return Err(property.span);
    }
    // In an object literal this key would set the prototype.
    if property.key.is_specific_static_name("__proto__") {
        edits.replace(property.key.span(), "[\"__proto__\"]");
    }
    check_data(&property.value, edits)
}

fn check_number(value: &Expression<'_>) -> Result<(), Span> {
    match value {
        // A leading zero is an error in a module.
        Expression::NumericLiteral(number)
            if !matches!(
                number.raw.as_ref().map(|raw| raw.as_bytes()),
                Some([b'0', b'0'..=b'9', ..])
            ) =>
        {
            Ok(())
        }
        Expression::Identifier(name) if matches!(name.name.as_str(), "Infinity" | "NaN") => Ok(()),
        _ => Err(value.span()),
    }
}
