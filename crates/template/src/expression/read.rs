//! Parsing an expression and resolving its names.

use oxc_allocator::Vec as ArenaVec;
use oxc_ast::ast;
use oxc_ast_visit::VisitJs;
use oxc_span::GetSpan;
use oxc_syntax::keyword::is_reserved_keyword;
use vivace_js::{Parameters, Scan, Source};
use vivace_syntax::{
    BindingKind, Code, Diagnostic, Diagnostics, ScriptLang, Span,
    catalogue::{script::syntax, template as problem},
    tree::Snippet,
};

use super::{
    Constancy, Edit, EditKind, Expression, Origin, Reference, ScopeLevel, Shape, Usage, entities,
    scope::Scope,
    survey::{Occurrence, Survey},
};
use crate::{Context, Uses};

/// What an expression is for, which decides its grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Value,
    /// A value that Vue reads as part of a larger expression, where a lone name gets no special treatment.
    Embedded,
    /// The value of `v-on:event`: a method, a function or statements.
    Handler,
    /// The aliases of `v-for` or the parameters of `v-slot`.
    Params,
}

impl Role {
    fn takes_lone_name(self, text: &str) -> bool {
        self != Self::Embedded && is_name(text) && !(self == Self::Params && is_reserved_keyword(text))
    }
}

pub struct Reader<'a> {
    context: Context<'a>,
    pub scope: Scope<'a>,
    pub uses: Uses<'a>,
    occurrences: Vec<Occurrence<'a>>,
}

#[derive(Clone, Copy)]
enum Tree<'a> {
    Expression(&'a ast::Expression<'a>),
    Statements(&'a ast::Program<'a>),
    Params(Parameters<'a>),
}

/// Whether the text is one word. Even a keyword such as `class` then names a property of the component.
pub fn is_name(text: &str) -> bool {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
    match text.bytes().position(|byte| !is_word(byte)) {
        None => text.bytes().next().is_some_and(|first| !first.is_ascii_digit()),
        Some(at) => !text.as_bytes()[at].is_ascii() && vivace_syntax::output::is_identifier(text),
    }
}

/// The globals that a template may use without the component exposing them.
#[rustfmt::skip]
fn is_global(name: &str) -> bool {
    matches!(
        name,
        "Array" | "BigInt" | "Boolean" | "Date" | "Error" | "Infinity" | "Intl" | "JSON" | "Map" | "Math" | "NaN"
        | "Number" | "Object" | "RegExp" | "Set" | "String" | "Symbol" | "console" | "decodeURI" | "decodeURIComponent"
        | "encodeURI" | "encodeURIComponent" | "isFinite" | "isNaN" | "parseFloat" | "parseInt" | "undefined"
    )
}

impl<'a> Reader<'a> {
    pub fn new(context: Context<'a>, uses: Uses<'a>) -> Self {
        Self { context, scope: Scope::new(context.target.ssr), uses, occurrences: Vec::new() }
    }

    /// The snippet for `part`, which is a slice of `whole`'s text.
    pub fn part_of(&self, whole: Snippet<'a>, part: &'a str) -> Snippet<'a> {
        let shifts = entities::shifts(self.context.allocator, self.context.source, whole);
        let start = (part.as_ptr().addr() - whole.text.as_ptr().addr()) as u32;
        let [start, end] = [start, start + part.len() as u32].map(|offset| entities::original(whole, shifts, offset));
        Snippet { text: part, span: Span::new(start, end) }
    }

    pub fn read(&mut self, snippet: Snippet<'a>, role: Role, diagnostics: &mut Diagnostics) -> &'a Expression<'a> {
        let expression = if role.takes_lone_name(snippet.text) {
            self.name(snippet, role)
        } else if let Some(path) = self.path(snippet, role) {
            path
        } else if snippet.text.trim_start().is_empty() {
            Expression::plain(snippet, Shape::Empty, Constancy::Dynamic)
        } else {
            self.parsed(snippet, role).unwrap_or_else(|cause| {
                diagnostics.push(problem::invalid_expression(snippet.span, cause.message.trim_end_matches('.')));
                Expression::plain(snippet, Shape::Invalid, Constancy::Dynamic)
            })
        };
        self.context.allocator.alloc(expression)
    }

    fn origin(&mut self, name: &'a str) -> Origin<'a> {
        let binding = self.context.binding(name);
        if binding.is_some() {
            self.uses.insert(name);
        }
        match binding {
            _ if self.scope.find(name) != ScopeLevel::NONE => Origin::Scope,
            Some(BindingKind::PropsAliased) => {
                Origin::RenamedProp(self.context.bindings.and_then(|bindings| bindings.prop_key(name)).unwrap_or(name))
            }
            Some(kind) => Origin::Script(kind),
            None => Origin::Instance,
        }
    }

    fn only_edit(&self, span: Span, name: &'a str, origin: Origin<'a>) -> &'a [Edit<'a>] {
        let reference = Reference { name, origin, usage: Usage::Read, is_shorthand: false };
        std::slice::from_ref(self.context.allocator.alloc(Edit { span, kind: EditKind::Reference(reference) }))
    }

    fn name(&mut self, snippet: Snippet<'a>, role: Role) -> Expression<'a> {
        let name = snippet.text;
        let outermost_scope = self.scope.find(name);
        if role == Role::Params {
            self.uses.insert(name);
            let declares = std::slice::from_ref(self.context.allocator.alloc(name));
            return Expression {
                declares,
                outermost_scope,
                ..Expression::plain(snippet, Shape::Params, Constancy::Dynamic)
            };
        }
        if matches!(name, "true" | "false" | "null" | "this") {
            return Expression::plain(snippet, Shape::Other, Constancy::Literal);
        }
        let is_variable = name != "undefined" && (role != Role::Handler || !is_keyword(name));
        let shape = if is_variable { Shape::Name } else { Shape::Other };
        let origin = self.origin(name);
        let constancy = match origin {
            Origin::Instance if is_global(name) => return Expression::plain(snippet, shape, Constancy::Cacheable),
            Origin::Script(BindingKind::SetupConst | BindingKind::LiteralConst) => Constancy::Stable,
            _ => Constancy::Dynamic,
        };
        let edits = self.only_edit(Span::sized(0, name.len() as u32), name, origin);
        Expression { edits, outermost_scope, ..Expression::plain(snippet, shape, constancy) }
    }

    /// Recognises `a.b.c` and `!a.b`, which are too common to send through the parser.
    fn path(&mut self, snippet: Snippet<'a>, role: Role) -> Option<Expression<'a>> {
        let path = snippet.text.trim_start_matches('!');
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'.');
        // Vapor looks into the tree of every expression that is more than a name.
        if role == Role::Params
            || self.context.is_vapor()
            || !path.bytes().all(is_plain)
            || snippet.text.len() != snippet.span.size() as usize
        {
            return None;
        }
        let mut outermost_scope = ScopeLevel::NONE;
        let mut root = None;
        for name in path.as_bytes().split(|byte| *byte == b'.') {
            let start = name.as_ptr().addr() - path.as_ptr().addr();
            let name = &path[start..start + name.len()];
            name.bytes().next().filter(|first| !first.is_ascii_digit())?;
            outermost_scope = outermost_scope.min(self.scope.mentioned_by(name));
            root.get_or_insert(name);
        }
        let root = root.filter(|root| !is_reserved_keyword(root) && !is_left_alone(root) && *root != "$event")?;
        let start = snippet.text.len() - path.len();
        let origin = self.origin(root);
        let edits = self.only_edit(Span::sized(start as u32, root.len() as u32), root, origin);
        let shape = if start == 0 { Shape::Member } else { Shape::Other };
        Some(Expression {
            edits,
            outermost_scope,
            is_simple: false,
            ..Expression::plain(snippet, shape, Constancy::Dynamic)
        })
    }

    fn parse(&self, source: Source<'a>, role: Role, lang: ScriptLang) -> Result<Tree<'a>, Diagnostic> {
        let allocator = self.context.allocator;
        if role == Role::Params {
            return vivace_js::parse_parameters(allocator, source, lang).map(Tree::Params);
        }
        if role == Role::Handler && source.text.contains(';') {
            return vivace_js::parse_statements(allocator, source, lang).map(Tree::Statements);
        }
        let expression = vivace_js::parse_expression(allocator, source, lang)?;
        let after = &source.text[expression.span().end as usize..];
        if after.rsplit(['\n', '\r']).next().is_some_and(|last_line| last_line.trim_start().starts_with("//")) {
            return Err(syntax(source.span(), "A `//` comment needs a line break after it"));
        }
        Ok(Tree::Expression(expression))
    }

    fn parsed(&mut self, snippet: Snippet<'a>, role: Role) -> Result<Expression<'a>, Diagnostic> {
        let Context { allocator, options, .. } = self.context;
        let source = Source::new(snippet.text, 0);
        // Vue accepts types in the expressions of a JavaScript component too.
        let tree = match options.typescript {
            true => self.parse(source, role, ScriptLang::Ts)?,
            false => self
                .parse(source, role, ScriptLang::Js)
                .or_else(|error| self.parse(source, role, ScriptLang::Ts).or(Err(error)))?,
        };
        let shape = tree.shape();

        let mut occurrences = std::mem::take(&mut self.occurrences);
        let mut survey = Survey::new(&self.scope, &mut occurrences);
        match tree {
            Tree::Expression(expression) => survey.visit_expression(expression),
            Tree::Statements(program) => survey.visit_statements(&program.body),
            Tree::Params(params) => survey.visit_formal_parameters(params.list),
        }
        let Survey { outermost_scope, has_names, reaches_out, needs_scan, .. } = survey;

        let mut edits = ArenaVec::with_capacity_in(occurrences.len(), &allocator);
        let mut is_dynamic = reaches_out || occurrences.iter().any(|occurrence| !is_left_alone(occurrence.name));
        // The parser saw parameters with a parenthesis before them.
        let skew = u32::from(role == Role::Params);
        if needs_scan {
            let scan = tree.scan(source)?;
            occurrences.retain(|occurrence| scan.references.free_within(occurrence.span).next().is_some());
            self.push_erasures(&scan, Span::sized(skew, snippet.text.len() as u32), &mut edits);
        }
        let takes_event = role == Role::Handler && !matches!(shape, Shape::Name | Shape::Member | Shape::Function);
        for &Occurrence { name, replaces, usage, is_shorthand, .. } in &occurrences {
            if is_left_alone(name) || (takes_event && name == "$event") {
                self.uses.insert(name);
                continue;
            }
            let usage = match usage {
                Usage::Assign { rest } => Usage::Assign { rest: rest.move_left(skew) },
                other => other,
            };
            let reference = Reference { name, origin: self.origin(name), usage, is_shorthand };
            edits.push(Edit { span: replaces.move_left(skew), kind: EditKind::Reference(reference) });
            is_dynamic = true;
        }
        self.occurrences = occurrences;
        if let Some(end) = tree.function_end().filter(|end| (*end as usize) < snippet.text.len()) {
            edits.push(Edit { span: Span::new(end, snippet.text.len() as u32), kind: EditKind::Replace("") });
        }
        if !edits.is_sorted_by_key(|edit| edit.span) {
            edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        }

        Ok(Expression {
            snippet,
            shape,
            constancy: if is_dynamic { Constancy::Dynamic } else { Constancy::Literal },
            is_simple: !has_names,
            outermost_scope,
            edits: edits.into_arena_slice(),
            declares: self.declared_by(tree)?,
            ast: if let Tree::Expression(expression) = tree { Some(expression) } else { None },
            params: if let Tree::Params(params) = tree { Some(params.list) } else { None },
            shifts: entities::shifts(allocator, self.context.source, snippet),
        })
    }

    /// Adds an edit for each place where the text within `range` differs once its types are gone.
    fn push_erasures(&self, scan: &Scan<'a>, range: Span, edits: &mut ArenaVec<'a, Edit<'a>>) {
        if scan.edits.is_empty() {
            return;
        }
        let mut erased = Code::new(range.size() as usize, true);
        scan.edits.write(range, &mut erased);
        let runs = erased.mappings().unwrap_or_default().iter().map(|run| (run.generated, run.original - range.start));
        let (mut written, mut read) = (0, 0);
        for (generated, start) in runs.chain([(Span::empty(erased.len()), range.size())]) {
            let replacement = &erased.as_str()[written as usize..generated.start as usize];
            if read < start || !replacement.is_empty() {
                let kind = EditKind::Replace(self.context.allocator.alloc_str(replacement));
                edits.push(Edit { span: Span::new(read, start), kind });
            }
            (written, read) = (generated.end, start + generated.size());
        }
    }

    fn declared_by(&self, tree: Tree<'a>) -> Result<&'a [&'a str], Diagnostic> {
        let Tree::Params(params) = tree else { return Ok(&[]) };
        let mut names = ArenaVec::new_in(&self.context.allocator);
        for id in params.list.iter_bindings().flat_map(|pattern| pattern.get_binding_identifiers()) {
            if is_reserved_keyword(&id.name) {
                return Err(syntax(id.span, format_args!("`{}` is a reserved word", id.name)));
            }
            names.push(id.name.as_str());
        }
        Ok(names.into_arena_slice())
    }
}

/// Inside a larger expression, these keep their meaning even if the script declares them.
pub fn is_left_alone(name: &str) -> bool {
    is_global(name) || name == "require" || name == "arguments"
}

/// The words that are reserved outside strict mode too.
fn is_keyword(name: &str) -> bool {
    is_reserved_keyword(name) && !vivace_js::is_reserved_only_in_modules(name)
}

impl<'a> Tree<'a> {
    fn shape(self) -> Shape {
        let expression = match self {
            Self::Params(params) if !params.list.has_parameter() => return Shape::Empty,
            Self::Params(params) => {
                let Parameters { list, source, .. } = params;
                let has_comma =
                    list.items.last().is_some_and(|last| source.byte(source.skip_trivia(last.span.end)) == b',');
                return if list.rest.is_some() || has_comma { Shape::ClosedParams } else { Shape::Params };
            }
            Self::Statements(_) if self.function_end().is_some() => return Shape::Function,
            Self::Statements(_) => return Shape::Statements,
            Self::Expression(ast::Expression::SequenceExpression(_)) => return Shape::Sequence,
            Self::Expression(expression) => expression.get_inner_expression(),
        };
        match expression {
            ast::Expression::Identifier(id) if id.name != "undefined" => Shape::Name,
            ast::Expression::ChainExpression(chain) if chain.expression.member_expression().is_some() => Shape::Member,
            _ if expression.is_member_expression() => Shape::Member,
            _ if expression.is_function() => Shape::Function,
            _ => Shape::Other,
        }
    }

    /// Where the function ends, for a handler that was read as statements but is one function.
    fn function_end(self) -> Option<u32> {
        let Self::Statements(program) = self else { return None };
        let [ast::Statement::ExpressionStatement(only)] = program.body.as_slice() else { return None };
        only.expression.get_inner_expression().is_function().then(|| only.expression.span().end)
    }

    fn scan(self, source: Source<'a>) -> Result<Scan<'a>, Diagnostic> {
        let scan = match self {
            Self::Expression(expression) => Scan::expression(source, expression),
            Self::Statements(program) => Scan::statements(source, program),
            Self::Params(params) => Scan::parameters(params),
        };
        let mut errors = Diagnostics::new();
        scan.report(&mut errors);
        errors.extend(
            scan.needs_lowering
                .map(|span| syntax(span, "Enums, namespaces and parameter properties belong in a script")),
        );
        errors.into_iter().next().map_or(Ok(scan), Err)
    }
}
