//! What must be spelled differently in any form: specifiers, and the TypeScript that a `.tsx` file
//! would read as tags.

use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};
use vivace_script::model::ScriptBlock;
use vivace_syntax::catalogue::react as problem;

use super::text::BlockText;
use crate::NoteKind;
use crate::jsx::string;
use crate::module::Module;

/// A name in a type.
#[derive(Clone, Copy)]
pub struct TypeMention<'a> {
    pub name: &'a str,
    /// `Name<A>`, `Name.Member` or `typeof name.member`.
    pub span: Span,
    /// Where its type arguments open, if it has any.
    pub arguments: Option<u32>,
}

/// The block's text, and the names in its types in source order.
pub fn adapt<'a>(
    block: &'a ScriptBlock<'a>,
    module: &mut Module<'a>,
) -> (BlockText<'a>, Vec<TypeMention<'a>>) {
    let text = BlockText::new(block);
    let mut respeller = Respeller { text, mentions: Vec::new(), module, has_noted_jsx: false };
    respeller.visit_statements(&block.program.body);
    (respeller.text, respeller.mentions)
}

struct Respeller<'m, 'a> {
    text: BlockText<'a>,
    mentions: Vec<TypeMention<'a>>,
    module: &'m mut Module<'a>,
    has_noted_jsx: bool,
}

impl<'a> Respeller<'_, 'a> {
    fn specifier(&mut self, written: &'a str, span: Span) {
        let specifier = self.module.specifier(written);
        if specifier != written {
            let quote = char::from(self.text.block.source.byte(span.start));
            self.text.replace(span, string::literal(specifier, quote));
        }
    }

    fn mention(
        &mut self,
        mut name: &TSTypeName<'a>,
        span: Span,
        arguments: Option<&TSTypeParameterInstantiation<'a>>,
    ) {
        while let TSTypeName::QualifiedName(qualified) = name {
            name = &qualified.left;
        }
        if let TSTypeName::IdentifierReference(id) = name {
            let arguments = arguments.map(|list| list.span.start);
            self.mentions.push(TypeMention { name: id.name.as_str(), span, arguments });
        }
    }

    fn note_jsx(&mut self, span: Span) {
        if !std::mem::replace(&mut self.has_noted_jsx, true) {
            let note = problem::vue_jsx(self.text.block.locate(span));
            self.module.note(NoteKind::Unsupported, None, note);
        }
    }
}

impl<'a> Visit<'a> for Respeller<'_, 'a> {
    fn visit_import_declaration(&mut self, it: &ImportDeclaration<'a>) {
        self.specifier(it.source.value.as_str(), it.source.span);
        if it.specifiers.as_ref().is_none_or(|names| names.is_empty()) {
            self.module.record_import(&it.source.value, &[], false, false);
        }
    }

    fn visit_export_from_declaration(&mut self, it: &ExportFromDeclaration<'a>) {
        self.specifier(it.source.value.as_str(), it.source.span);
        let names: Vec<_> = it.specifiers.iter().map(|name| name.local.name().as_str()).collect();
        self.module.record_import(&it.source.value, &names, false, it.export_kind.is_type());
    }

    fn visit_export_all_declaration(&mut self, it: &ExportAllDeclaration<'a>) {
        self.specifier(it.source.value.as_str(), it.source.span);
        self.module.record_import(&it.source.value, &["*"], false, it.export_kind.is_type());
    }

    fn visit_import_expression(&mut self, it: &ImportExpression<'a>) {
        let written = match it.source.without_parentheses() {
            Expression::StringLiteral(literal) => Some(literal.value),
            Expression::TemplateLiteral(template) => template.single_quasi(),
            _ => None,
        };
        if let Some(written) = written {
            self.specifier(written.as_str(), it.source.without_parentheses().span());
            self.module.record_import(&written, &["*"], true, false);
        }
        walk::walk_import_expression(self, it);
    }

    fn visit_ts_import_type(&mut self, it: &TSImportType<'a>) {
        self.specifier(it.source.value.as_str(), it.source.span);
        walk::walk_ts_import_type(self, it);
    }

    fn visit_template_element(&mut self, it: &TemplateElement<'a>) {
        self.text.protect(it.span);
    }

    fn visit_string_literal(&mut self, it: &StringLiteral<'a>) {
        self.text.protect(it.span);
    }

    /// `<T>value` becomes `(value as T)`.
    fn visit_ts_type_assertion(&mut self, it: &TSTypeAssertion<'a>) {
        walk::walk_ts_type_assertion(self, it);
        let ty = self.text.to_string(it.type_annotation.span(), 1);
        self.text.replace(Span::new(it.span.start, it.expression.span().start), "(");
        self.text.insert(it.span.end, &format!(" as {ty})"));
    }

    /// `<T>() => {}` becomes `<T,>() => {}`.
    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        let source = self.text.block.source;
        if let Some([only]) = it.type_parameters.as_ref().map(|list| list.params.as_slice())
            && only.constraint.is_none()
            && source.byte(source.skip_trivia(only.span.end)) != b','
        {
            self.text.insert(only.span.end, ",");
        }
        walk::walk_arrow_function_expression(self, it);
    }

    fn visit_ts_type_reference(&mut self, it: &TSTypeReference<'a>) {
        self.mention(&it.type_name, it.span, it.type_arguments.as_deref());
        walk::walk_ts_type_reference(self, it);
    }

    fn visit_ts_interface_heritage(&mut self, it: &TSInterfaceHeritage<'a>) {
        self.mention(&it.type_name, it.span, it.type_arguments.as_deref());
        walk::walk_ts_interface_heritage(self, it);
    }

    fn visit_ts_type_query(&mut self, it: &TSTypeQuery<'a>) {
        if let Some(name) = it.expr_name.as_ts_type_name() {
            self.mention(name, it.span, None);
        }
        walk::walk_ts_type_query(self, it);
    }

    fn visit_jsx_opening_element(&mut self, it: &JSXOpeningElement<'a>) {
        self.note_jsx(it.span);
        walk::walk_jsx_opening_element(self, it);
    }

    fn visit_jsx_opening_fragment(&mut self, it: &JSXOpeningFragment) {
        self.note_jsx(it.span);
    }
}
