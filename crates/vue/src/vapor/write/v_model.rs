//! `v-model`.

use vivace_template::{
    expression::{Expression, Origin},
    ir::{Model, Operand},
};

use super::Printer;
use crate::shared::props::write_setter;

impl<'a> Printer<'a, '_> {
    /// Writes the getter, the setter and the modifiers that a control's helper takes.
    pub(super) fn model_arguments(&mut self, model: &Model<'a>) {
        self.getter(model.target);
        self.out.push(", ");
        self.setter(model.target);
        if !model.modifiers.is_empty() {
            self.out.push(", ");
            self.out.modifiers(model.modifiers);
        }
    }

    pub(super) fn setter(&mut self, target: &'a Expression<'a>) {
        // A variable of a loop or slot cannot be assigned to, which has been warned of.
        if target.variable().is_some_and(|variable| variable.origin == Origin::Scope) {
            return self.enclosed("_value => (", Operand::Dynamic(target), ")");
        }
        write_setter(&mut self.out, target, "_value");
    }
}
