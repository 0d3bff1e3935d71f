//! The expressions of `v-bind()` in style blocks.

use oxc_allocator::Allocator;
use vivace_syntax::{Bindings, Code, Diagnostics, Helper, Target, tree::Snippet};
use vivace_template::expression::{ExpressionParser, Role};

use crate::{
    Options, Uses,
    shared::{Context, writer::Writer},
};

#[derive(Clone, Copy, Debug)]
pub struct CssVariable<'a> {
    /// The custom property, without `--`.
    pub name: &'a str,
    pub expression: Snippet<'a>,
}

/// The call that keeps the custom properties of `options.css_vars` up to date, for `setup()`, and
/// the names it uses.
pub fn css_vars<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    bindings: Option<&'a Bindings<'a>>,
    target: &'a Target<'a>,
    options: &'a Options<'a>,
    diagnostics: &mut Diagnostics,
) -> (Code, Uses<'a>) {
    // Options are reached through the instance alone.
    let bindings = bindings.filter(|bindings| !bindings.from_options);
    let context = Context::new(allocator, source, bindings, target, options);
    let mut out =
        Writer::new(context, Code::new(64, target.source_map), true, Uses::new(options.typescript));
    out.call(if target.vapor { Helper::UseVaporCssVars } else { Helper::UseCssVars })
        .push("_ctx => (");
    write_object(context, "", &mut out, diagnostics);
    out.push("))");
    let render = out.finish();
    (render.function, render.uses)
}

/// Writes `{ "name": (expression), ... }`, with `prefix` before each name.
pub(crate) fn write_object<'a>(
    context: Context<'a>,
    prefix: &str,
    out: &mut Writer<'a>,
    diagnostics: &mut Diagnostics,
) {
    let mut parser = ExpressionParser::new(context.input);
    out.push("{ ");
    out.separated(context.options.css_vars, |out, variable| {
        out.push("\"").push(prefix).push_string_content(variable.name).push("\": (");
        out.expression(parser.parse(variable.expression, Role::Embedded, diagnostics)).push(")");
    });
    out.push(" }");
}
