//! What each top-level variable can hold. The more that is known, the less a template checks for
//! refs.

use oxc_ast::ast::{
    BindingIdentifier, BindingPattern, Declaration, Expression, VariableDeclaration,
};
use vivace_js::Source;
use vivace_syntax::BindingKind;

use crate::ast::{is_literal, named_call};
use crate::model::{Declarations, Imports, Macro, Variable};

pub(super) struct Classifier<'i, 'a> {
    pub source: Source<'a>,
    pub imports: &'i Imports<'a>,
    /// Whether a constant with a literal value lives in the module's scope.
    pub literals_are_static: bool,
    /// Whether the names in a pattern around `defineProps()` are props, and not variables.
    pub destructures_props: bool,
}

impl<'a> Classifier<'_, 'a> {
    pub fn declare(&self, declaration: &'a Declaration<'a>, declarations: &mut Declarations<'a>) {
        let (id, kind) = match declaration {
            _ if declaration.declare() => return,
            Declaration::VariableDeclaration(variables) => {
                return self.declare_variables(variables, declarations);
            }
            Declaration::FunctionDeclaration(function) if function.body.is_some() => {
                (function.id.as_ref(), BindingKind::SetupConst)
            }
            Declaration::ClassDeclaration(class) => (class.id.as_ref(), BindingKind::SetupConst),
            Declaration::TSEnumDeclaration(it) if is_static(declaration) => {
                (Some(&it.id), BindingKind::LiteralConst)
            }
            Declaration::TSEnumDeclaration(it) => (Some(&it.id), BindingKind::SetupConst),
            _ => return,
        };
        if let Some(id) = id {
            self.declare_name(id, kind, declarations);
        }
    }

    fn declare_name(
        &self,
        id: &BindingIdentifier<'a>,
        kind: BindingKind,
        declarations: &mut Declarations<'a>,
    ) {
        declarations.insert(id.name.as_str(), Variable { kind, span: self.source.locate(id.span) });
    }

    fn declare_variables(
        &self,
        variables: &'a VariableDeclaration<'a>,
        declarations: &mut Declarations<'a>,
    ) {
        let is_const = variables.kind.is_const();
        for declarator in &variables.declarations {
            let init = declarator.init.as_ref().map(Expression::get_inner_expression);
            let called = || init.and_then(named_call).and_then(|(name, _)| Macro::from_name(name));
            match &declarator.id {
                BindingPattern::BindingIdentifier(id) => {
                    let kind = init
                        .filter(|_| is_const)
                        .map_or(BindingKind::SetupLet, |init| self.constant(init));
                    self.declare_name(id, kind, declarations);
                }
                _ if self.destructures_props && called() == Some(Macro::Props) => {}
                pattern if !is_const => {
                    self.declare_pattern(pattern, BindingKind::SetupLet, declarations)
                }
                pattern if called().is_some_and(Macro::never_returns_refs) => {
                    self.declare_pattern(pattern, BindingKind::SetupConst, declarations);
                }
                pattern => self.declare_pattern(pattern, BindingKind::SetupMaybeRef, declarations),
            }
        }
    }

    /// `kind` holds for the pattern's own names. A rest element is a fresh object; a deeper name
    /// may be anything.
    fn declare_pattern(
        &self,
        pattern: &BindingPattern<'a>,
        kind: BindingKind,
        declarations: &mut Declarations<'a>,
    ) {
        let (rest_kind, deeper_kind) = match kind {
            BindingKind::SetupLet => (kind, kind),
            _ => (BindingKind::SetupConst, BindingKind::SetupMaybeRef),
        };
        let mut element = |element: &BindingPattern<'a>| {
            self.declare_pattern(
                element,
                if element.get_binding_identifier().is_some() { kind } else { deeper_kind },
                declarations,
            );
        };
        let rest = match pattern {
            BindingPattern::BindingIdentifier(id) => {
                return self.declare_name(id, kind, declarations);
            }
            BindingPattern::AssignmentPattern(defaulted) => return element(&defaulted.left),
            BindingPattern::ObjectPattern(object) => {
                object.properties.iter().for_each(|property| element(&property.value));
                &object.rest
            }
            BindingPattern::ArrayPattern(array) => {
                array.elements.iter().flatten().for_each(element);
                &array.rest
            }
        };
        if let Some(rest) = rest {
            let is_name = rest.argument.is_binding_identifier();
            self.declare_pattern(
                &rest.argument,
                if is_name { rest_kind } else { deeper_kind },
                declarations,
            );
        }
    }

    fn constant(&self, init: &'a Expression<'a>) -> BindingKind {
        if let Some((callee, _)) = named_call(init) {
            return match (Macro::from_name(callee), self.imports.vue_export(callee)) {
                (Some(Macro::Props), _) | (_, Some("reactive")) => BindingKind::SetupReactiveConst,
                (Some(Macro::Model), _)
                | (
                    _,
                    Some(
                        "ref" | "computed" | "shallowRef" | "customRef" | "toRef"
                        | "useTemplateRef",
                    ),
                ) => BindingKind::SetupRef,
                (Some(called), _) if called.never_returns_refs() => BindingKind::SetupConst,
                _ => BindingKind::SetupMaybeRef,
            };
        }
        if self.literals_are_static && is_static_value(init) {
            BindingKind::LiteralConst
        } else if self.is_never_ref(init) {
            BindingKind::SetupConst
        } else {
            BindingKind::SetupMaybeRef
        }
    }

    fn is_never_ref(&self, value: &'a Expression<'a>) -> bool {
        match value.without_parentheses() {
            Expression::UnaryExpression(_)
            | Expression::UpdateExpression(_)
            | Expression::BinaryExpression(_)
            | Expression::PrivateInExpression(_)
            | Expression::ArrayExpression(_)
            | Expression::ObjectExpression(_)
            | Expression::FunctionExpression(_)
            | Expression::ArrowFunctionExpression(_)
            | Expression::ClassExpression(_)
            | Expression::TaggedTemplateExpression(_) => true,
            Expression::SequenceExpression(sequence) => {
                sequence.expressions.last().is_some_and(|last| self.is_never_ref(last))
            }
            other => {
                is_literal(other)
                    || named_call(other).is_some_and(|(callee, _)| {
                        self.imports.vue_export(callee) == Some("reactive")
                    })
            }
        }
    }
}

/// Whether it declares only constants that are computed from literals, and so can run anywhere.
pub(super) fn is_static(declaration: &Declaration<'_>) -> bool {
    match declaration {
        Declaration::VariableDeclaration(variables) => {
            variables.kind.is_const()
                && variables.declarations.iter().all(|it| {
                    it.id.is_binding_identifier() && it.init.as_ref().is_some_and(is_static_value)
                })
        }
        Declaration::TSEnumDeclaration(it) => it
            .body
            .members
            .iter()
            .all(|member| member.initializer.as_ref().is_none_or(is_static_value)),
        _ => false,
    }
}

fn is_static_value(value: &Expression<'_>) -> bool {
    match value.get_inner_expression() {
        Expression::UnaryExpression(it) => is_static_value(&it.argument),
        Expression::BinaryExpression(it) => is_static_value(&it.right) && is_static_value(&it.left),
        Expression::LogicalExpression(it) => {
            is_static_value(&it.right) && is_static_value(&it.left)
        }
        Expression::ConditionalExpression(it) => {
            [&it.test, &it.consequent, &it.alternate].into_iter().all(is_static_value)
        }
        Expression::SequenceExpression(it) => it.expressions.iter().all(is_static_value),
        Expression::TemplateLiteral(it) => it.expressions.iter().all(is_static_value),
        // A regular expression has state.
        Expression::RegExpLiteral(_) => false,
        other => other.is_literal(),
    }
}
