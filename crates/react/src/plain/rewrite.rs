//! Turns the refs in the script's text into variables and setters.

use oxc_ast::ast::{Expression, Statement};
use oxc_span::{GetSpan, Span};
use vivace_script::ast::argument;

use super::plan::{Body, Plan, Routine};
use super::proof::Proof;
use super::props::unwrap;
use super::scope::PlainScope;
use super::writes::Write;
use crate::jsx::ValueType;
use crate::module::Module;
use crate::script::text::BlockText;

pub fn apply<'a>(
    plan: &Plan<'a>,
    proof: &Proof<'a>,
    scope: &PlainScope<'_, 'a>,
    text: &mut BlockText<'a>,
    module: &mut Module<'a>,
) {
    for (index, state) in plan.states.iter().enumerate() {
        let setter = if proof.written & 1 << index == 0 {
            String::new()
        } else {
            format!(", {}", scope.setters[index])
        };
        text.replace(state.id.span, format!("[{}{setter}]", state.id.name));
        // `ref()` holds `any`, and `useState()` only `undefined`.
        let is_any = module.typescript
            && state.call.arguments.is_empty()
            && state.call.type_arguments.is_none();
        text.replace(
            state.call.callee.span(),
            [module.react("useState"), if is_any { "<any>" } else { "" }].concat(),
        );
    }
    for routine in &plan.routines {
        derived_value(routine, text);
    }
    for &(span, name) in &proof.ref_reads {
        text.replace(span, name);
    }
    for &(span, index) in &proof.prop_reads {
        text.replace(span, scope.props[index].variable);
    }
    for &(span, event) in &proof.emits {
        if let Some(callback) = scope.callbacks.get(event) {
            text.replace(span, format!("{}?.(", callback.variable));
        }
    }
    for write in &proof.writes {
        let state = &plan.states[write.state];
        let is_queued = write.reads_state && proof.queued & 1 << write.state != 0;
        let updater = if is_queued { format!("({}) => ", state.id.name) } else { String::new() };
        let head = format!("{}({updater}", scope.setters[write.state]);
        setter_call(write, &head, &state.id.name, state.ty == ValueType::Number, text);
    }
}

fn setter_call(write: &Write, head: &str, name: &str, is_number: bool, text: &mut BlockText<'_>) {
    let Write { span, operator, operand, .. } = *write;
    let Some(operand) = operand else {
        // `text++` makes a number, and `text + 1` a longer text.
        let cast = if operator == "+" && !is_number { "+" } else { "" };
        return text.replace(span, format!("{head}{cast}{name} {operator} 1)"));
    };
    let (open, close) = match operator {
        "" => (String::new(), ")"),
        _ if operand.is_tight => (format!("{name} {operator} "), ")"),
        _ => (format!("{name} {operator} ("), "))"),
    };
    text.replace_around_comments(Span::new(span.start, operand.span.start), [head, &open].concat());
    text.insert(span.end, close);
}

/// `const a = computed(() => b)` becomes `const a = b`. A getter with statements is called at once.
fn derived_value<'a>(routine: &Routine<'a>, text: &mut BlockText<'a>) {
    let Some((call, getter)) = routine.computed.and_then(|call| Some((call, argument(call, 0)?)))
    else {
        return;
    };
    let returns = match getter {
        Expression::ArrowFunctionExpression(it) => it.return_type.as_ref(),
        Expression::FunctionExpression(it) => it.return_type.as_ref(),
        _ => None,
    };
    let declared = call.type_arguments.as_ref().and_then(|list| list.params.first());
    let ty = declared.or(returns.map(|it| &it.type_annotation));
    let annotation = ty.map(|ty| format!(": {}", text.to_string(ty.span(), 1))).unwrap_or_default();
    let value = match routine.body {
        Body::Expression(value) => Some(unwrap(value)),
        Body::Block(body) => match body.statements.as_slice() {
            [Statement::ReturnStatement(only)] => only.argument.as_ref().map(unwrap),
            _ => None,
        },
    };
    let (kept, open, close) =
        value.map_or((getter.span(), "(", ")()"), |value| (value.span(), "", ""));
    let head = Span::new(routine.id.span.end, kept.start);
    // A value that starts a line of its own keeps it, and so its later lines keep their depth.
    let before = text.slice(head).trim_end_matches([' ', '\t']);
    let is_broken = before.ends_with('\n') && text.slice(kept).contains('\n');
    let gap = if is_broken { "\n    " } else { " " };
    text.replace_around_comments(head, format!("{annotation} ={gap}{open}"));
    text.replace_around_comments(Span::new(kept.end, call.span.end), close);
}
