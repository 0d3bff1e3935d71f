//! What surrounds a variable in an expression, where that decides how it is spelled.

use oxc_ast::ast::{
    Argument, ArrowFunctionExpression, CallExpression, Class, Expression as Js, Function,
    StaticMemberExpression, TSTypeAssertion, ThisExpression,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::ScopeFlags;
use vivace_template::expression::{Expression, Syntax};

#[derive(Clone, Copy)]
pub enum Use<'a> {
    /// `name.key`, which ends at `end`.
    Member { key: &'a str, end: u32 },
    /// `name('first', ...)`. The other arguments, or else the parenthesis, start at `rest`.
    Call { first: &'a str, rest: u32 },
    /// `callee(name)`.
    Argument { callee: &'a str, index: usize },
}

#[derive(Default)]
pub struct Uses<'a> {
    /// By where the variable starts.
    found: Vec<(u32, Use<'a>)>,
    /// Each `this` that means the component.
    pub this: Vec<Span>,
    /// The start of the first `<T>value` or `<T>() => value`, neither of which TSX has.
    pub angle_bracket: Option<u32>,
    /// How many functions with a `this` of their own are open.
    depth: u32,
}

impl<'a> Uses<'a> {
    pub fn of(expression: &Expression<'a>) -> Self {
        let mut uses = Self::default();
        match expression.syntax {
            Syntax::Expression(tree) => uses.visit_expression(tree),
            Syntax::Statements(program) => uses.visit_program(program),
            Syntax::None if expression.snippet.text == "this" => uses.this.push(Span::new(0, 4)),
            _ => {}
        }
        uses.found.sort_unstable_by_key(|(start, _)| *start);
        uses
    }

    pub fn at(&self, start: u32) -> Option<Use<'a>> {
        let index = self.found.binary_search_by_key(&start, |(start, _)| *start).ok()?;
        Some(self.found[index].1)
    }
}

impl<'a> Visit<'a> for Uses<'a> {
    fn visit_static_member_expression(&mut self, member: &StaticMemberExpression<'a>) {
        if let Js::Identifier(object) = &member.object {
            let key = member.property.name.as_str();
            self.found.push((object.span.start, Use::Member { key, end: member.span.end }));
        }
        self.visit_expression(&member.object);
    }

    fn visit_call_expression(&mut self, call: &CallExpression<'a>) {
        if let Js::Identifier(callee) = &call.callee {
            if let Some(Argument::StringLiteral(first)) = call.arguments.first() {
                let rest = call.arguments.get(1).map_or(call.span.end - 1, |it| it.span().start);
                self.found
                    .push((callee.span.start, Use::Call { first: first.value.as_str(), rest }));
            }
            for (index, argument) in call.arguments.iter().enumerate() {
                if let Argument::Identifier(name) = argument {
                    let callee = callee.name.as_str();
                    self.found.push((name.span.start, Use::Argument { callee, index }));
                }
            }
        }
        walk::walk_call_expression(self, call);
    }

    fn visit_ts_type_assertion(&mut self, assertion: &TSTypeAssertion<'a>) {
        self.angle_bracket.get_or_insert(assertion.span.start);
    }

    fn visit_arrow_function_expression(&mut self, arrow: &ArrowFunctionExpression<'a>) {
        // `<T,>` and `<T extends U>` are unambiguous.
        if let Some(types) = &arrow.type_parameters
            && let [only] = &types.params[..]
            && only.name.span.end + 1 == types.span.end
        {
            self.angle_bracket.get_or_insert(types.span.start);
        }
        walk::walk_arrow_function_expression(self, arrow);
    }

    fn visit_this_expression(&mut self, this: &ThisExpression) {
        if self.depth == 0 {
            self.this.push(this.span);
        }
    }

    fn visit_function(&mut self, function: &Function<'a>, flags: ScopeFlags) {
        self.depth += 1;
        walk::walk_function(self, function, flags);
        self.depth -= 1;
    }

    fn visit_class(&mut self, class: &Class<'a>) {
        self.depth += 1;
        walk::walk_class(self, class);
        self.depth -= 1;
    }
}
