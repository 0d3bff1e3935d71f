//! The syntax tree of an expression, in whichever grammar its role calls for.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use oxc_ast::ast;
use oxc_span::GetSpan;
use oxc_syntax::keyword::is_reserved_keyword;
use vivace_js::{Parameters, ScopeAnalysis, Source};
use vivace_syntax::{Diagnostic, Diagnostics, ScriptLang, catalogue::script::syntax};

use super::{Role, Shape, Syntax};

#[derive(Clone, Copy)]
pub enum Tree<'a> {
    Expression(&'a ast::Expression<'a>),
    Statements(&'a ast::Program<'a>),
    Params(Parameters<'a>),
}

impl<'a> Tree<'a> {
    pub fn parse(
        allocator: &'a Allocator,
        source: Source<'a>,
        role: Role,
        lang: ScriptLang,
    ) -> Result<Self, Diagnostic> {
        if role == Role::Params {
            return vivace_js::parse_parameters(allocator, source, lang).map(Self::Params);
        }
        if role == Role::Handler && source.text.contains(';') {
            return vivace_js::parse_statements(allocator, source, lang).map(Self::Statements);
        }
        let expression = vivace_js::parse_expression(allocator, source, lang)?;
        let after = &source.text[expression.span().end as usize..];
        if after
            .rsplit(['\n', '\r'])
            .next()
            .is_some_and(|last_line| last_line.trim_start().starts_with("//"))
        {
            return Err(syntax(source.span(), "A `//` comment needs a line break after it"));
        }
        Ok(Self::Expression(expression))
    }

    pub fn syntax(self) -> Syntax<'a> {
        match self {
            Self::Expression(expression) => Syntax::Expression(expression),
            Self::Statements(program) => Syntax::Statements(program),
            Self::Params(params) => Syntax::Params(params.list),
        }
    }

    pub fn declares(self, allocator: &'a Allocator) -> Result<&'a [&'a str], Diagnostic> {
        let Self::Params(params) = self else { return Ok(&[]) };
        let mut names = ArenaVec::new_in(&allocator);
        for id in params.list.iter_bindings().flat_map(|pattern| pattern.get_binding_identifiers())
        {
            if is_reserved_keyword(&id.name) {
                return Err(syntax(id.span, format_args!("`{}` is a reserved word", id.name)));
            }
            names.push(id.name.as_str());
        }
        Ok(names.into_arena_slice())
    }

    pub fn shape(self) -> Shape {
        let expression = match self {
            Self::Params(params) if !params.list.has_parameter() => return Shape::Empty,
            Self::Params(params) => {
                let Parameters { list, source, .. } = params;
                let has_comma = list
                    .items
                    .last()
                    .is_some_and(|last| source.byte(source.skip_trivia(last.span.end)) == b',');
                return if list.rest.is_some() || has_comma {
                    Shape::ClosedParams
                } else {
                    Shape::Params
                };
            }
            Self::Statements(_) if self.function_end().is_some() => return Shape::Function,
            Self::Statements(_) => return Shape::Statements,
            Self::Expression(ast::Expression::SequenceExpression(_)) => return Shape::Sequence,
            Self::Expression(expression) => expression.get_inner_expression(),
        };
        match expression {
            ast::Expression::Identifier(id) if id.name != "undefined" => Shape::Name,
            ast::Expression::ChainExpression(chain)
                if chain.expression.member_expression().is_some() =>
            {
                Shape::Member
            }
            _ if expression.is_member_expression() => Shape::Member,
            _ if expression.is_function() => Shape::Function,
            _ => Shape::Other,
        }
    }

    /// Where the function ends, for a handler that was read as statements but is one function.
    pub fn function_end(self) -> Option<u32> {
        let Self::Statements(program) = self else { return None };
        let [ast::Statement::ExpressionStatement(only)] = program.body.as_slice() else {
            return None;
        };
        only.expression.get_inner_expression().is_function().then(|| only.expression.span().end)
    }

    pub fn analyze_scopes(self, source: Source<'a>) -> Result<ScopeAnalysis<'a>, Diagnostic> {
        let analysis = match self {
            Self::Expression(expression) => ScopeAnalysis::expression(source, expression),
            Self::Statements(program) => ScopeAnalysis::statements(source, program),
            Self::Params(params) => ScopeAnalysis::parameters(params),
        };
        let mut errors = Diagnostics::new();
        analysis.report(&mut errors);
        errors.extend(analysis.needs_lowering.map(|span| {
            syntax(span, "Enums, namespaces and parameter properties belong in a script")
        }));
        errors.into_iter().next().map_or(Ok(analysis), Err)
    }
}
