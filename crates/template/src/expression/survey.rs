//! A walk over an expression that notes how each name is used. It leaves scopes and types, which
//! few expressions have, to [`vivace_js::ScopeAnalysis`].

use oxc_allocator::ArenaVec;
use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::ScopeFlags;

use super::{ScopeLevel, Usage, scope::Scope};

#[derive(Clone, Copy, PartialEq)]
pub struct Occurrence<'a> {
    pub name: &'a str,
    pub span: Span,
    /// The text that rewriting it replaces.
    pub replaces: Span,
    pub usage: Usage,
    pub is_shorthand: bool,
}

pub struct Survey<'a, 's> {
    scope: &'s Scope<'a>,
    pub occurrences: &'s mut Vec<Occurrence<'a>>,
    pub outermost_scope: ScopeLevel,
    /// Whether any identifier occurs, other than as the key of an object.
    pub has_names: bool,
    /// Whether a name is called, passed or indexed, or a property is read: then even a global may
    /// vary.
    pub reaches_out: bool,
    /// Whether it declares anything, holds a type, or may break a rule that the parser does not
    /// check.
    pub needs_scan: bool,
    in_optional_chain: bool,
    /// The latest expression whose value is all of a statement, and the start of the latest callee
    /// of `new`.
    whole: Span,
    constructed: Option<u32>,
}

impl<'a, 's> Survey<'a, 's> {
    pub fn new(scope: &'s Scope<'a>, occurrences: &'s mut Vec<Occurrence<'a>>) -> Self {
        occurrences.clear();
        Self {
            scope,
            occurrences,
            outermost_scope: ScopeLevel::NONE,
            has_names: false,
            reaches_out: false,
            needs_scan: false,
            in_optional_chain: false,
            whole: Span::default(),
            constructed: None,
        }
    }

    fn mention(&mut self, name: &str) {
        self.has_names = true;
        self.outermost_scope = self.outermost_scope.min(self.scope.mentioned_by(name));
    }

    fn occurs(
        &mut self,
        id: &IdentifierReference<'a>,
        replaces: Span,
        usage: Usage,
        is_shorthand: bool,
    ) {
        let name = id.name.as_str();
        self.mention(name);
        self.occurrences.push(Occurrence { name, span: id.span, replaces, usage, is_shorthand });
    }

    fn note_operand(&mut self, operand: &Expression<'a>) {
        self.reaches_out |=
            !self.in_optional_chain && operand.without_parentheses().is_identifier_reference();
    }

    fn note_call(&mut self, callee: &Expression<'a>, arguments: &[Argument<'a>], has_types: bool) {
        self.needs_scan |= has_types;
        self.note_operand(callee);
        arguments
            .iter()
            .filter_map(Argument::as_expression)
            .for_each(|argument| self.note_operand(argument));
    }
}

impl<'a> VisitJs<'a> for Survey<'a, '_> {
    fn visit_expression(&mut self, it: &Expression<'a>) {
        self.needs_scan |= match it {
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
        self.occurs(it, it.span, usage, false);
    }

    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.needs_scan = true;
        self.mention(it.name.as_str());
    }

    fn visit_private_identifier(&mut self, _: &PrivateIdentifier<'a>) {
        self.needs_scan = true;
    }

    fn visit_label_identifier(&mut self, _: &LabelIdentifier<'a>) {
        self.has_names = true;
    }

    fn visit_import_meta(&mut self, _: &ImportMeta) {
        self.has_names = true;
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        self.reaches_out |= !self.in_optional_chain;
        self.mention(it.property.name.as_str());
        self.visit_expression(&it.object);
    }

    fn visit_computed_member_expression(&mut self, it: &ComputedMemberExpression<'a>) {
        self.note_operand(&it.object);
        self.note_operand(&it.expression);
        walk_js::walk_computed_member_expression(self, it);
    }

    fn visit_chain_expression(&mut self, it: &ChainExpression<'a>) {
        self.needs_scan |= matches!(it.expression, ChainElement::TSNonNullExpression(_));
        // Only a chain that is optional from its first link escapes Vue's notice.
        let is_optional = it
            .expression
            .as_member_expression()
            .is_some_and(|member| member.optional() && member.object().is_identifier_reference());
        let outer = std::mem::replace(&mut self.in_optional_chain, is_optional);
        walk_js::walk_chain_expression(self, it);
        self.in_optional_chain = outer;
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.note_call(&it.callee, &it.arguments, it.type_arguments.is_some());
        walk_js::walk_call_expression(self, it);
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        self.note_call(&it.callee, &it.arguments, it.type_arguments.is_some());
        self.constructed = Some(it.callee.span().start);
        walk_js::walk_new_expression(self, it);
    }

    fn visit_tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        self.needs_scan |= it.type_arguments.is_some();
        walk_js::walk_tagged_template_expression(self, it);
    }

    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        match &it.value {
            Expression::Identifier(id) if it.shorthand => {
                self.occurs(id, id.span, Usage::Read, true)
            }
            _ => walk_js::walk_object_property(self, it),
        }
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        match &it.left {
            // In `(a) = b` the rest would start with half a pair of parentheses.
            AssignmentTarget::AssignmentTargetIdentifier(id) if id.span.start == it.span.start => {
                self.occurs(
                    id,
                    id.span,
                    Usage::Assign { rest: Span::new(id.span.end, it.span.end) },
                    false,
                );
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
        let usage =
            Usage::Update { is_prefix: it.prefix, is_increment, is_operand: it.span != self.whole };
        self.occurs(id, it.span, usage, false);
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        let typed = it.get_expression();
        self.needs_scan |= typed.is_some();
        match (it, typed.map(Expression::get_inner_expression)) {
            (SimpleAssignmentTarget::AssignmentTargetIdentifier(id), _)
            | (_, Some(Expression::Identifier(id))) => {
                self.occurs(id, id.span, Usage::Target, false);
            }
            _ => walk_js::walk_simple_assignment_target(self, it),
        }
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.occurs(&it.binding, it.binding.span, Usage::Target, true);
        if let Some(init) = &it.init {
            self.visit_expression(init);
        }
    }

    fn visit_function(&mut self, it: &Function<'a>, flags: ScopeFlags) {
        self.needs_scan = true;
        walk_js::walk_function(self, it, flags);
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.needs_scan |= it.type_parameters.is_some() || it.return_type.is_some();
        walk_js::walk_arrow_function_expression(self, it);
    }

    fn visit_formal_parameters(&mut self, it: &FormalParameters<'a>) {
        self.needs_scan |= it.has_parameter();
        walk_js::walk_formal_parameters(self, it);
    }

    fn visit_statements(&mut self, statements: &ArenaVec<'a, Statement<'a>>) {
        for statement in statements {
            match statement {
                Statement::ExpressionStatement(it) => self.whole = it.expression.span(),
                _ => self.needs_scan = true,
            }
            self.visit_statement(statement);
        }
    }
}
