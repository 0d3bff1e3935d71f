//! `Checked extends Pattern ? Yes : No`

use oxc_ast::ast::{TSConditionalType, TSInferType, TSTemplateLiteralType, TSTypeParameter};
use oxc_ast_visit::Visit;

use super::ternary::Ternary;
use super::ty::{Primitive, Ty};
use super::{Env, TypeEvaluator};
use crate::spelling::bare_reference;

/// The `infer` declarations of one conditional type.
#[derive(Default)]
struct Variables<'q> {
    all: Vec<&'q TSTypeParameter<'q>>,
    /// The names of those that are a hole in a template.
    holes: Vec<&'q str>,
}

impl<'q> Visit<'q> for Variables<'q> {
    fn visit_ts_infer_type(&mut self, infer: &TSInferType<'q>) {
        let parameter: &TSTypeParameter<'q> = self.alloc(&infer.type_parameter);
        if !self.all.iter().any(|known| known.name.name == parameter.name.name) {
            self.all.push(parameter);
        }
    }

    fn visit_ts_template_literal_type(&mut self, template: &TSTemplateLiteralType<'q>) {
        let known = self.all.len();
        self.visit_ts_types(&template.types);
        self.holes.extend(self.all[known..].iter().map(|variable| variable.name.name.as_str()));
    }

    /// Those in an inner pattern belong to the inner type.
    fn visit_ts_conditional_type(&mut self, inner: &TSConditionalType<'q>) {
        [&inner.check_type, &inner.true_type, &inner.false_type]
            .into_iter()
            .for_each(|ty| self.visit_ts_type(ty));
    }
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn conditional(
        &mut self,
        conditional: &'q TSConditionalType<'q>,
        env: Env<'q>,
    ) -> Ty<'q> {
        let mut variables = Variables::default();
        variables.visit_ts_type(&conditional.extends_type);
        let checked = self.evaluate(&conditional.check_type, env);
        match bare_reference(&conditional.check_type)
            .filter(|name| env.type_parameter(name).is_some())
        {
            Some(parameter) => self.distribute(checked, |evaluator, member| {
                evaluator.choose(
                    conditional,
                    &variables,
                    member,
                    evaluator.bind_type(env, parameter, member),
                )
            }),
            None => self.choose(conditional, &variables, checked, env),
        }
    }

    fn choose(
        &mut self,
        conditional: &'q TSConditionalType<'q>,
        variables: &Variables<'q>,
        checked: Ty<'q>,
        env: Env<'q>,
    ) -> Ty<'q> {
        let site = env.site(conditional.span);
        if let Err(refusal) = self.spend(1, site) {
            return Ty::Opaque(refusal);
        }
        let inferred = self.infer_variables(&variables.all, checked, env, site, |it, env| {
            it.evaluate(&conditional.extends_type, env)
        });
        let mut matched = env;
        let mut answer = Ternary::Yes;
        for (variable, value) in variables.all.iter().zip(inferred) {
            let constraint =
                variable.constraint.as_ref().map_or(Ty::Unknown, |ty| self.evaluate(ty, matched));
            let value = match value.unwrap_or(constraint) {
                Ty::Literal(Primitive::String, text, _)
                    if variables.holes.contains(&variable.name.name.as_str()) =>
                {
                    self.read_hole(text, constraint, site)
                }
                value => value,
            };
            answer = answer.and(|| self.relate(value, constraint, site));
            matched = self.bind_type(matched, variable.name.name.as_str(), value);
        }
        let target = self.evaluate(&conditional.extends_type, matched);

        let both = move |evaluator: &mut Self| {
            let branches = [
                evaluator.evaluate(&conditional.true_type, matched),
                evaluator.evaluate(&conditional.false_type, env),
            ];
            evaluator.union(branches)
        };
        if checked == Ty::Any && !matches!(target, Ty::Any | Ty::Unknown) {
            return both(self);
        }
        match answer.and(|| self.relate(checked, target, site)) {
            Ternary::Yes => self.evaluate(&conditional.true_type, matched),
            Ternary::No => self.evaluate(&conditional.false_type, env),
            Ternary::Unknown(cause) => {
                let bound = self.later(site, both);
                self.derived(cause, Some(bound))
            }
        }
    }
}
