//! The type parameters in `<script setup generic="...">`.

use oxc_ast::ast::Statement;
use oxc_span::{GetSpan, Span};
use vivace_js::{Source, parse_statements};
use vivace_script::Script;
use vivace_syntax::ScriptLang;
use vivace_syntax::catalogue::react as problem;

use crate::NoteKind;
use crate::module::Module;

/// Empty for a component that is not generic. The lists have no angle brackets.
#[derive(Default)]
pub struct Generics<'a> {
    pub names: Vec<&'a str>,
    /// `const T extends Item`
    pub of_function: String,
    /// `T extends Item`, since only a function's may be `const`.
    pub of_type: String,
}

impl<'a> Generics<'a> {
    pub fn new(script: &Script<'a>, module: &mut Module<'a>) -> Self {
        let attribute = script.setup.as_ref().and_then(|setup| setup.generic);
        let Some((attribute, written)) = attribute.and_then(|it| Some((it, it.value?))) else {
            return Self::default();
        };
        if !module.typescript {
            return Self::default();
        }
        let text = module.allocator.alloc_concat_strs_array(["function _<", written, "\n>() {}"]);
        let program = parse_statements(module.allocator, Source::new(text, 0), ScriptLang::Ts);
        let parameters = match program.map(|program| program.body.as_slice()) {
            Ok([Statement::FunctionDeclaration(function)]) => function.type_parameters.as_ref(),
            _ => None,
        };
        let Some(parameters) = parameters.map(|list| &list.params) else {
            module.note(NoteKind::Unsupported, None, problem::invalid_generic(attribute.span));
            return Self::default();
        };
        let (mut names, mut of_function, mut of_type) = (Vec::new(), Vec::new(), Vec::new());
        for parameter in parameters {
            names.push(parameter.name.name.as_str());
            module.reserve(parameter.name.name.as_str());
            of_function.push(parameter.span().source_text(text));
            of_type
                .push(Span::new(parameter.name.span.start, parameter.span.end).source_text(text));
        }
        Self { names, of_function: of_function.join(", "), of_type: of_type.join(", ") }
    }

    /// `<T, U>`, or nothing.
    pub fn arguments(&self) -> String {
        bracketed(&self.names.join(", "))
    }
}

pub fn bracketed(list: &str) -> String {
    if list.is_empty() { String::new() } else { format!("<{list}>") }
}
