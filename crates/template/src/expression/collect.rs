//! Collecting the identifiers of an expression from its tree. Scopes and types, which few
//! expressions have, are left to [`vivace_js::ScopeAnalysis`].

use oxc_allocator::{Allocator, ArenaVec};
use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::ScopeFlags;

use super::{Usage, tree::Tree};

/// The identifiers of one expression. The lists are used again for the next.
#[derive(Debug, PartialEq)]
pub struct Identifiers<'a> {
    pub variables: ArenaVec<'a, Occurrence<'a>>,
    pub others: ArenaVec<'a, &'a str>,
}

/// A [`Reference`](super::Reference) before it is resolved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Occurrence<'a> {
    pub name: &'a str,
    pub span: Span,
    pub usage: Usage,
    pub is_shorthand: bool,
}

impl<'a> Identifiers<'a> {
    pub fn new(allocator: &'a Allocator) -> Self {
        Self {
            variables: ArenaVec::with_capacity_in(16, &allocator),
            others: ArenaVec::with_capacity_in(16, &allocator),
        }
    }

    pub fn clear(&mut self) {
        self.variables.clear();
        self.others.clear();
    }

    /// Moves the variables that the expression itself declares to the other names.
    pub fn retain_free(&mut self, is_free: impl Fn(Span) -> bool) {
        self.variables.retain(|variable| {
            let is_free = is_free(variable.span);
            self.others.extend((!is_free).then_some(variable.name));
            is_free
        });
    }
}

pub struct Collected {
    /// Whether it declares anything, holds a type, or may break a rule that oxc's parser does not
    /// check.
    pub needs_scope_analysis: bool,
}

pub fn from_tree<'a>(tree: Tree<'a>, identifiers: &mut Identifiers<'a>) -> Collected {
    identifiers.clear();
    let mut collector = TreeCollector {
        identifiers,
        needs_scope_analysis: false,
        statement: Span::default(),
        constructed: None,
    };
    match tree {
        Tree::Expression(expression) => collector.visit_expression(expression),
        Tree::Statements(program) => collector.visit_statements(&program.body),
        Tree::Params(params) => collector.visit_formal_parameters(params.list),
    }
    let TreeCollector { identifiers, needs_scope_analysis, .. } = collector;
    if !identifiers.variables.is_sorted_by_key(|variable| variable.span.start) {
        identifiers.variables.sort_by_key(|variable| variable.span.start);
    }
    Collected { needs_scope_analysis }
}

struct TreeCollector<'a, 's> {
    identifiers: &'s mut Identifiers<'a>,
    needs_scope_analysis: bool,
    /// The latest expression that is all of a statement.
    statement: Span,
    /// The start of the latest callee of `new`.
    constructed: Option<u32>,
}

impl<'a> TreeCollector<'a, '_> {
    fn variable(&mut self, id: &IdentifierReference<'a>, usage: Usage, is_shorthand: bool) {
        let (name, span) = (id.name.as_str(), id.span);
        self.identifiers.variables.push(Occurrence { name, span, usage, is_shorthand });
    }
}

impl<'a> VisitJs<'a> for TreeCollector<'a, '_> {
    fn visit_expression(&mut self, it: &Expression<'a>) {
        self.needs_scope_analysis |= match it {
            Expression::ClassExpression(_) | Expression::AwaitExpression(_) => true,
            // These may be octal, or spell the start of an HTML comment, which a module does not
            // allow.
            Expression::NumericLiteral(number) => {
                number.raw.is_some_and(|raw| raw.len() > 1 && raw.starts_with('0'))
            }
            Expression::StringLiteral(string) => {
                string.span.size() as usize != string.value.len() + 2
            }
            Expression::BinaryExpression(binary) if binary.operator == BinaryOperator::LessThan => {
                matches!(
                    binary.right,
                    Expression::UnaryExpression(_) | Expression::BinaryExpression(_)
                )
            }
            other => other.is_typescript_syntax(),
        };
        walk_js::walk_expression(self, it);
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        let usage =
            if self.constructed == Some(it.span.start) { Usage::Construct } else { Usage::Read };
        self.variable(it, usage, false);
    }

    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.needs_scope_analysis = true;
        self.identifiers.others.push(it.name.as_str());
    }

    fn visit_private_identifier(&mut self, _: &PrivateIdentifier<'a>) {
        self.needs_scope_analysis = true;
    }

    fn visit_label_identifier(&mut self, it: &LabelIdentifier<'a>) {
        self.identifiers.others.push(it.name.as_str());
    }

    fn visit_import_meta(&mut self, _: &ImportMeta) {
        self.identifiers.others.push("meta");
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        self.visit_expression(&it.object);
        self.identifiers.others.push(it.property.name.as_str());
    }

    fn visit_chain_expression(&mut self, it: &ChainExpression<'a>) {
        self.needs_scope_analysis |= matches!(it.expression, ChainElement::TSNonNullExpression(_));
        walk_js::walk_chain_expression(self, it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.needs_scope_analysis |= it.type_arguments.is_some();
        walk_js::walk_call_expression(self, it);
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        self.needs_scope_analysis |= it.type_arguments.is_some();
        self.constructed = Some(it.callee.span().start);
        walk_js::walk_new_expression(self, it);
    }

    fn visit_tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        self.needs_scope_analysis |= it.type_arguments.is_some();
        walk_js::walk_tagged_template_expression(self, it);
    }

    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        match &it.value {
            Expression::Identifier(id) if it.shorthand => self.variable(id, Usage::Read, true),
            _ => walk_js::walk_object_property(self, it),
        }
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        match &it.left {
            // In `(a) = b` the assignment does not start at the name.
            AssignmentTarget::AssignmentTargetIdentifier(id) if id.span.start == it.span.start => {
                let usage = Usage::Assign { operator: it.operator, value: it.right.span() };
                self.variable(id, usage, false);
            }
            other => self.visit_assignment_target(other),
        }
        self.visit_expression(&it.right);
    }

    fn visit_update_expression(&mut self, it: &UpdateExpression<'a>) {
        let SimpleAssignmentTarget::AssignmentTargetIdentifier(id) = &it.argument else {
            return walk_js::walk_update_expression(self, it);
        };
        let is_increment = it.operator == UpdateOperator::Increment;
        let (whole, is_prefix, is_operand) = (it.span, it.prefix, it.span != self.statement);
        self.variable(id, Usage::Update { whole, is_prefix, is_increment, is_operand }, false);
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        let typed = it.get_expression();
        self.needs_scope_analysis |= typed.is_some();
        match (it, typed.map(Expression::get_inner_expression)) {
            (SimpleAssignmentTarget::AssignmentTargetIdentifier(id), _)
            | (_, Some(Expression::Identifier(id))) => {
                self.variable(id, Usage::Target, false);
            }
            _ => walk_js::walk_simple_assignment_target(self, it),
        }
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.variable(&it.binding, Usage::Target, true);
        if let Some(init) = &it.init {
            self.visit_expression(init);
        }
    }

    fn visit_function(&mut self, it: &Function<'a>, flags: ScopeFlags) {
        self.needs_scope_analysis = true;
        walk_js::walk_function(self, it, flags);
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.needs_scope_analysis |= it.type_parameters.is_some() || it.return_type.is_some();
        walk_js::walk_arrow_function_expression(self, it);
    }

    fn visit_formal_parameters(&mut self, it: &FormalParameters<'a>) {
        self.needs_scope_analysis |= it.has_parameter();
        walk_js::walk_formal_parameters(self, it);
    }

    fn visit_statements(&mut self, statements: &ArenaVec<'a, Statement<'a>>) {
        for statement in statements {
            match statement {
                Statement::ExpressionStatement(it) => self.statement = it.expression.span(),
                _ => self.needs_scope_analysis = true,
            }
            self.visit_statement(statement);
        }
    }
}
