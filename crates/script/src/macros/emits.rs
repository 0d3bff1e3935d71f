//! `defineEmits()`

use oxc_ast::ast::Expression;
use oxc_span::GetSpan;

use super::{Call, Expander, Macro};

#[derive(Default)]
pub(crate) struct Emits<'a> {
    pub runtime: Option<&'a Expression<'a>>,
    pub typed: Vec<&'a str>,
    /// Whether `setup()` keeps the `emit` function.
    pub is_received: bool,
}

impl<'a> Expander<'_, 'a> {
    pub(super) fn define_emits(&mut self, call: Call<'a>) {
        let runtime = call.argument(0);
        if let Some(runtime) = runtime {
            self.hoist(Macro::Emits, runtime.span());
        }
        let typed = call
            .type_argument()
            .map(|ty| self.resolver.emits(ty, self.diagnostics))
            .unwrap_or_default();
        self.macros.emits = Emits { runtime, typed, is_received: call.receiver.is_some() };
        self.substitute(call, "__emit");
    }
}
