//! What a name stands for at the place that the walk has reached.

use oxc_ast::ast::{Expression, IdentifierReference, StaticMemberExpression};
use vivace_template::expression::{Origin, Reference};

use super::plan::Meaning;
use super::proof::{Location, Prover};
use super::values::Value;
use crate::jsx::ValueType;
use crate::script::free_names::{is_global, is_vue_function};

#[derive(Clone, Copy, PartialEq)]
pub enum Name<'a> {
    Local(Local<'a>),
    Global(&'a str),
    Component(Meaning<'a>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Local<'a> {
    /// A `const`, or a variable of `v-for` or `v-slot`.
    Constant(Value<'a>),
    /// A `const` that holds a new array or object, which is the function's own to change.
    Fresh,
    /// Of the routine, by its index.
    Parameter(usize),
    Unknown,
}

impl<'a> Prover<'_, 'a> {
    pub(super) fn resolve(&mut self, id: &IdentifierReference<'a>) -> Name<'a> {
        let name = id.name.as_str();
        match self.frame().location {
            Location::Script(block) if block.references().free_within(id.span).next().is_some() => {
                return match self.plan.names.get(name) {
                    Some(meaning) => Name::Component(*meaning),
                    None if name == "arguments" => Name::Local(Local::Unknown),
                    None if is_vue_function(name) => Name::Component(Meaning::Instance),
                    None if is_global(name)
                        && !self.module.input.options.auto_imports.contains_key(name) =>
                    {
                        Name::Global(name)
                    }
                    None => Name::Component(Meaning::Foreign),
                };
            }
            Location::Template(expression)
                if let Some(reference) = expression.reference_at(id.span.start) =>
            {
                return self.resolve_in_template(reference);
            }
            _ => {}
        }
        Name::Local(self.frame().locals.get(name).copied().unwrap_or(Local::Unknown))
    }

    pub(super) fn resolve_in_template(&self, reference: &Reference<'a>) -> Name<'a> {
        let name = reference.name;
        match reference.origin {
            Origin::Global => Name::Global(name),
            Origin::Event => Name::Local(Local::Unknown),
            Origin::Scope => {
                let variable = self.loop_variables.iter().rev().find(|(known, _)| *known == name);
                Name::Local(Local::Constant(variable.map_or(Value::UNKNOWN, |it| it.1)))
            }
            _ if self.module.css_modules.iter().any(|(known, _)| *known == name)
                || name == "$slots" =>
            {
                Name::Component(Meaning::Constant(ValueType::Object(&[])))
            }
            _ => {
                Name::Component(super::scope::meaning(self.component, self.plan, self.props, name))
            }
        }
    }

    /// What an expression names, if it is `name`, or stands for one as `count.value` and
    /// `props.title` do.
    pub(super) fn name_of(&mut self, expression: &Expression<'a>) -> Option<Name<'a>> {
        match expression.get_inner_expression() {
            Expression::Identifier(id) => Some(self.resolve(id)),
            Expression::StaticMemberExpression(member) => {
                self.member_meaning(member).map(Name::Component)
            }
            _ => None,
        }
    }

    pub(super) fn member_meaning(
        &mut self,
        member: &StaticMemberExpression<'a>,
    ) -> Option<Meaning<'a>> {
        let Expression::Identifier(object) = &member.object else { return None };
        let key = member.property.name.as_str();
        match self.resolve(object) {
            Name::Component(Meaning::Props) => self.props.get_index_of(key).map(Meaning::Prop),
            Name::Component(meaning @ (Meaning::State(_) | Meaning::Computed(_))) => {
                (key == "value" && self.is_in_script()).then_some(meaning)
            }
            _ => None,
        }
    }
}
