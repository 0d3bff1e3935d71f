//! Keeping the names of helpers and of shared values apart, from each other and from the author's.

use std::cell::Cell;

use rustc_hash::FxHashSet;
use vivace_syntax::{Code, Helper, output::HelperSet};

use super::Printer;
use crate::shared::writer::Writer;

#[derive(Default)]
pub struct Helpers<'a> {
    /// Those that have their usual names.
    plain: HelperSet,
    renamed: Vec<(Helper, &'a str)>,
    /// The variables of all effects so far.
    variables: FxHashSet<&'a str>,
    highest_suffix: Cell<u32>,
}

impl Helpers<'_> {
    fn is_named(&self, name: &str) -> bool {
        self.plain.iter().any(|helper| helper.alias() == name)
            || self.renamed.iter().any(|(_, alias)| *alias == name)
    }

    pub fn write_imports(&self, code: &mut Code) {
        for (helper, alias) in &self.renamed {
            code.push("import { ")
                .push(helper.name())
                .push(" as ")
                .push(alias)
                .push(" } from \"vue\";\n");
        }
    }
}

impl<'a> Printer<'a, '_> {
    /// Writes `_helper(`.
    #[inline]
    pub(super) fn call(&mut self, helper: Helper) -> &mut Writer<'a> {
        self.helper(helper);
        self.out.push_char('(');
        &mut self.out
    }

    #[inline]
    pub(super) fn helper(&mut self, helper: Helper) {
        match if self.helpers.plain.contains(helper) { None } else { self.other_name(helper) } {
            None => self.out.push_helper(helper),
            Some(alias) => self.out.push(alias),
        };
    }

    fn other_name(&mut self, helper: Helper) -> Option<&'a str> {
        if let Some((_, alias)) =
            self.helpers.renamed.iter().find(|(renamed, _)| *renamed == helper)
        {
            return Some(alias);
        }
        let (base, may_clash) = match helper {
            Helper::WithVaporKeys => (Helper::WithKeys.alias(), true),
            Helper::WithVaporModifiers => (Helper::WithModifiers.alias(), true),
            other => (other.alias(), !self.helpers.renamed.is_empty()),
        };
        let alias = self.free_name(base, |name| {
            self.helpers.variables.contains(name) || (may_clash && self.helpers.is_named(name))
        });
        if alias == helper.alias() {
            self.helpers.plain.insert(helper);
            return None;
        }
        self.helpers.renamed.push((helper, alias));
        Some(alias)
    }

    /// Names a shared value. `earlier` are the names of the others in its effect.
    pub(super) fn shared_variable(
        &mut self,
        stem: &str,
        earlier: &mut FxHashSet<&'a str>,
    ) -> &'a str {
        let base = self.context.allocator.alloc_concat_strs_array(["_", stem]);
        // Expressions name these on their own.
        let is_implied = |name: &str| {
            if self.out.inline { matches!(name, "_unref" | "_isRef") } else { name == "_ctx" }
        };
        let name = self.free_name(base, |name| {
            earlier.contains(name) || is_implied(name) || self.helpers.is_named(name)
        });
        earlier.insert(name);
        self.helpers.variables.insert(name);
        name
    }

    fn free_name(&self, base: &'a str, is_taken: impl Fn(&str) -> bool) -> &'a str {
        let (mut name, mut number) = (base, 0);
        while is_taken(name)
            || self.context.binding(name).is_some()
            || self.out.locals.get(name).is_some()
        {
            // Only contrived names clash many times. Not trying those numbers again keeps the work
            // linear.
            number = if number < 16 {
                number + 1
            } else {
                number.max(self.helpers.highest_suffix.get()) + 1
            };
            self.helpers.highest_suffix.update(|highest| highest.max(number));
            name = self.context.allocator.alloc_str(&format!("{base}{number}"));
        }
        name
    }
}
