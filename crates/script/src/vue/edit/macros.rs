//! What each macro leaves in `setup()`.

use oxc_allocator::Allocator;
use oxc_ast::ast::Statement;
use oxc_span::{GetSpan, Span};
use oxc_str::Ident;
use vivace_js::{Edits, Piece, Usage};
use vivace_syntax::{Code, Helper};

use crate::model::{Macro, MacroCall, Macros, Model, ModelOptions, PropsPattern, SetupScript};

pub(super) fn expand<'a>(allocator: &'a Allocator, macros: &Macros<'a>, body: &mut Edits<'a>) {
    for model in &macros.models {
        use_model(model, body);
    }
    for &call in macros.calls {
        let span = call.node.span;
        match (call.kind, &macros.props.pattern) {
            (Macro::Model, _) => {}
            (Macro::Expose, _) => body.replace(call.node.callee.span(), Piece::Mapped("__expose")),
            _ if call.receiver.is_none() => remove(call, body),
            (Macro::Props, Some(pattern)) => destructure(allocator, call, pattern, body),
            (Macro::Props | Macro::WithDefaults, _) => body.replace(span, Piece::Mapped("__props")),
            (Macro::Emits, _) => body.replace(span, Piece::Mapped("__emit")),
            (Macro::Slots, _) => {
                body.replace(span, Helper::UseSlots);
                body.replace(span, "()");
            }
            // To keep its result is an error.
            (Macro::Options, _) => {}
        }
    }
}

/// Removes the call's declarator, or its statement if that has nothing else.
fn remove(call: MacroCall<'_>, body: &mut Edits<'_>) {
    let declarators = match call.statement {
        Statement::VariableDeclaration(variables) => variables.declarations.as_slice(),
        _ => &[],
    };
    let index = declarators.partition_point(|declarator| declarator.span.end < call.node.span.end);
    match (declarators[..index].last(), &declarators[index..]) {
        (_, [own, next, ..]) => body.remove(Span::new(own.span.start, next.span.start)),
        (Some(previous), [own]) => body.remove(Span::new(previous.span.end, own.span.end)),
        _ => body.remove_statement(call.statement.span()),
    }
}

/// Of `const { a, ...rest } = defineProps()` only `rest` is a variable.
fn destructure<'a>(
    allocator: &'a Allocator,
    call: MacroCall<'a>,
    pattern: &PropsPattern<'a>,
    body: &mut Edits<'a>,
) {
    let Some(rest) = pattern.rest else { return remove(call, body) };
    let mut arguments = Code::default();
    arguments.push("(__props, [");
    for (index, key) in pattern.props.keys().enumerate() {
        arguments.push(if index > 0 { ", " } else { "" }).push_string(key);
    }
    body.remove(Span::new(pattern.node.span.start, rest.span.start));
    body.remove(Span::new(rest.span.end, pattern.node.span.end));
    body.replace(call.node.span, Helper::CreatePropsRestProxy);
    body.replace(call.node.span, Piece::Glue(allocator.alloc_str(arguments.push("])").as_str())));
}

/// `defineModel('a', { default: 1, set })` becomes `_useModel(__props, 'a', { set })`.
fn use_model<'a>(model: &Model<'a>, body: &mut Edits<'a>) {
    let call = model.call.node;
    let mut emptied = None;
    if let Some(ModelOptions::Listed { prop, accessors }) = &model.options {
        for option in *prop {
            body.remove(body.source().with_comma(option.span));
        }
        emptied = model.options_argument().filter(|_| accessors.is_empty());
    }
    body.replace(call.callee.span(), Helper::UseModel);
    match model.call.argument(0) {
        None => body.replace(Span::sized(call.span.end - 1, 1), "__props, \"modelValue\")"),
        Some(name) if model.is_named => {
            body.before(name.span(), "__props, ");
            if let Some(emptied) = emptied {
                body.remove(Span::new(name.span().end, emptied.span().end));
            }
        }
        Some(options) if emptied.is_some() => {
            body.replace(options.span(), "__props, \"modelValue\"")
        }
        Some(options) => body.before(options.span(), "__props, \"modelValue\", "),
    }
}

/// After `const { a: b } = defineProps()`, `b` becomes `__props.a`.
pub(super) fn rewrite_destructured_props<'a>(
    allocator: &'a Allocator,
    setup: &SetupScript<'a>,
    body: &mut Edits<'a>,
) {
    for (&local, &key) in setup.macros.props.pattern.iter().flat_map(|pattern| &pattern.locals) {
        let access = allocator.alloc_str(Code::default().push("__props").push_member(key).as_str());
        for reference in setup.block.references().free_named(Ident::from(local)) {
            match reference.usage {
                // The analysis has refused these.
                Usage::Assigned | Usage::Tag => {}
                Usage::Shorthand | Usage::AssignedShorthand => {
                    body.after(reference.span, ": ");
                    body.after(reference.span, Piece::Mapped(access));
                }
                _ if local == key => body.before(reference.span, "__props."),
                _ => body.replace(reference.span, Piece::Mapped(access)),
            }
        }
    }
}
