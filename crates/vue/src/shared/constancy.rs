//! How constant Vue's compiler takes an expression to be.

use oxc_ast::ast::{
    Argument, CallExpression, ChainExpression, ComputedMemberExpression, Expression as Js,
    IdentifierReference, NewExpression, StaticMemberExpression,
};
use oxc_ast_visit::{VisitJs, walk_js};
use vivace_syntax::BindingKind;
use vivace_template::expression::{Expression, Origin, Reference, Syntax, is_always_global};

/// How much is known of a value before it is rendered. Each level allows what the ones before it
/// do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constancy {
    Dynamic,
    /// The same in every render of one instance, so never patched.
    Stable,
    /// The same for all instances, so it can be cached or hoisted.
    Cacheable,
    /// Known now, so it can become HTML.
    Literal,
}

pub trait Classify<'a> {
    /// The variable, if the text is its name without so much as a space.
    fn lone_name(&self) -> Option<&'a Reference<'a>>;

    /// Whether it is a lone name or has no names at all. Vue applies several optimisations to these
    /// only: it hoists the props of `<p :a="[1]">`, but not those of `<p :a="[NaN]">`.
    fn is_simple(&self) -> bool;

    fn constancy(&self) -> Constancy;

    /// The constancy that counts where Vue looks at simple expressions only.
    fn simple_constancy(&self) -> Constancy {
        if self.is_simple() { self.constancy() } else { Constancy::Dynamic }
    }
}

impl<'a> Classify<'a> for Expression<'a> {
    #[inline]
    fn lone_name(&self) -> Option<&'a Reference<'a>> {
        match (self.references, self.syntax) {
            ([only], Syntax::None) if only.name.len() == self.snippet.text.len() => Some(only),
            _ => None,
        }
    }

    #[inline]
    fn is_simple(&self) -> bool {
        self.lone_name().is_some() || (self.references.is_empty() && self.other_names.is_empty())
    }

    #[inline]
    fn constancy(&self) -> Constancy {
        use BindingKind::{LiteralConst, SetupConst};
        match self.lone_name().map(|name| name.origin) {
            Some(Origin::Global) => Constancy::Cacheable,
            Some(Origin::Script(SetupConst | LiteralConst)) => Constancy::Stable,
            _ if self.references.iter().any(|it| it.origin != Origin::Global) => Constancy::Dynamic,
            _ if is_literal(self) => Constancy::Literal,
            _ => Constancy::Dynamic,
        }
    }
}

/// For an expression that refers to nothing but globals.
fn is_literal(expression: &Expression<'_>) -> bool {
    let mut finder = VariationFinder { may_vary: false, in_optional_chain: false };
    match expression.syntax {
        Syntax::None => {
            return matches!(expression.snippet.text, "true" | "false" | "null" | "this");
        }
        Syntax::Params(_) => return false,
        _ if expression.is_simple() => {}
        Syntax::Url(_) => {}
        Syntax::Expression(tree) => finder.visit_expression(tree),
        Syntax::Statements(program) => finder.visit_statements(&program.body),
    }
    !finder.may_vary
}

/// To Vue, even a global may vary once it is called, passed or indexed, or a property is read:
/// `:a="[NaN]"` is never patched, and `:a="Math.PI"` always.
struct VariationFinder {
    may_vary: bool,
    in_optional_chain: bool,
}

impl VariationFinder {
    fn note_operand(&mut self, operand: &Js<'_>) {
        self.may_vary |=
            !self.in_optional_chain && operand.without_parentheses().is_identifier_reference();
    }

    fn note_call(&mut self, callee: &Js<'_>, arguments: &[Argument<'_>]) {
        self.note_operand(callee);
        arguments.iter().filter_map(Argument::as_expression).for_each(|it| self.note_operand(it));
    }
}

impl<'a> VisitJs<'a> for VariationFinder {
    /// This also catches the expression's own variables, as in `x => x`.
    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.may_vary |= !is_always_global(&it.name);
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        self.may_vary |= !self.in_optional_chain;
        self.visit_expression(&it.object);
    }

    fn visit_computed_member_expression(&mut self, it: &ComputedMemberExpression<'a>) {
        self.note_operand(&it.object);
        self.note_operand(&it.expression);
        walk_js::walk_computed_member_expression(self, it);
    }

    /// A chain that is optional from its first link escapes Vue's notice: `Math?.PI` is constant.
    fn visit_chain_expression(&mut self, it: &ChainExpression<'a>) {
        let is_optional = it
            .expression
            .as_member_expression()
            .is_some_and(|member| member.optional() && member.object().is_identifier_reference());
        let outer = std::mem::replace(&mut self.in_optional_chain, is_optional);
        walk_js::walk_chain_expression(self, it);
        self.in_optional_chain = outer;
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.note_call(&it.callee, &it.arguments);
        walk_js::walk_call_expression(self, it);
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        self.note_call(&it.callee, &it.arguments);
        walk_js::walk_new_expression(self, it);
    }
}
