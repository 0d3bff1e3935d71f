//! What code holds beside references to variables.

use oxc_ast::ast::{
    BindingPattern, CallExpression, Expression, ImportExpression, ImportMeta, ObjectProperty,
    Program, StaticMemberExpression, StringLiteral, TaggedTemplateExpression, TemplateElement,
    VariableDeclarator,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::Span;

/// Signs that code belongs to a component.
#[derive(Clone, Default)]
pub struct Hints {
    /// Whether an object has a key such as `onClick`.
    pub has_listener: bool,
    /// The names that are read from `this`, `proxy` or `globalProperties`, and so may be data.
    pub members: Vec<String>,
}

#[derive(Default)]
pub struct Features {
    pub hints: Hints,
    /// Each `import()`, with its specifier if that is a literal.
    pub imports: Vec<(Span, Option<String>)>,
    /// Each `require()` of a literal, with the span of the word `require`.
    pub requires: Vec<(Span, String, Span)>,
    pub import_metas: Vec<Span>,
    /// Each string or piece of a template that holds `{{`.
    pub mustaches: Vec<Span>,
}

impl Hints {
    pub fn of(program: &Program<'_>) -> Self {
        let mut features = Features::default();
        features.visit_program(program);
        features.hints
    }

    pub fn is_listener(name: &str) -> bool {
        name.strip_prefix("on").is_some_and(|event| event.starts_with(char::is_uppercase))
    }
}

fn literal(expression: &Expression<'_>) -> Option<String> {
    match expression {
        Expression::StringLiteral(it) => Some(it.value.to_string()),
        Expression::TemplateLiteral(it) => it.single_quasi().map(|text| text.to_string()),
        _ => None,
    }
}

fn is_instance(expression: &Expression<'_>) -> bool {
    let name = match expression.get_inner_expression() {
        Expression::ThisExpression(_) => return true,
        Expression::Identifier(it) => it.name,
        Expression::StaticMemberExpression(it) => it.property.name,
        _ => return false,
    };
    matches!(name.as_str(), "proxy" | "globalProperties" | crate::site::van::INSTANCE)
}

impl<'a> Visit<'a> for Features {
    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        self.hints.has_listener |= it.key.static_name().is_some_and(|key| Hints::is_listener(&key));
        walk::walk_object_property(self, it);
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        if is_instance(&it.object) {
            self.hints.members.push(it.property.name.to_string());
        }
        walk::walk_static_member_expression(self, it);
    }

    fn visit_variable_declarator(&mut self, it: &VariableDeclarator<'a>) {
        if let BindingPattern::ObjectPattern(pattern) = &it.id
            && it.init.as_ref().is_some_and(is_instance)
        {
            let keys = pattern.properties.iter().filter_map(|it| it.key.static_name());
            self.hints.members.extend(keys.map(String::from));
        }
        walk::walk_variable_declarator(self, it);
    }

    fn visit_import_expression(&mut self, it: &ImportExpression<'a>) {
        self.imports.push((it.span, literal(&it.source)));
    }

    fn visit_string_literal(&mut self, it: &StringLiteral<'a>) {
        self.mustaches.extend(it.value.contains("{{").then_some(it.span));
    }

    fn visit_template_element(&mut self, it: &TemplateElement<'a>) {
        self.mustaches.extend(it.value.raw.contains("{{").then_some(it.span));
    }

    /// A tag may read the raw text, so that stays as it is.
    fn visit_tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        self.visit_expression(&it.tag);
        self.visit_expressions(&it.quasi.expressions);
    }

    fn visit_import_meta(&mut self, it: &ImportMeta) {
        self.import_metas.push(it.span);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        if let (Expression::Identifier(callee), [argument]) = (&it.callee, &it.arguments[..])
            && callee.name == "require"
            && let Some(specifier) = argument.as_expression().and_then(literal)
        {
            self.requires.push((it.span, specifier, callee.span));
        }
        walk::walk_call_expression(self, it);
    }
}
