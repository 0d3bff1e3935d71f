//! What a component's scripts declare, in the author's terms and for any target.
//!
//! The fields hold what the analysis has to find in any case. The methods of [`Script`] work out
//! the rest when they are asked, so a back end pays only for what it reads.
//!
//! A `span` field counts from the start of the file. The spans of syntax nodes count from the start
//! of their block, and [`ScriptBlock::locate`] converts them.

mod bindings;
mod block;
mod export;
mod imports;
mod interface;
mod macros;
mod options_api;
mod props;

use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, Statement, VariableDeclaration};
use oxc_span::Span;
use vivace_syntax::{BlockAttribute, ScriptLang};

pub use bindings::{Declarations, Variable};
pub use block::{BlockKind, ScriptBlock};
pub use export::{DefaultExport, ExportedValue};
pub use imports::{Import, Imports};
pub use interface::{ComponentOption, Member};
pub use macros::{
    Defaults, DefineEmits, DefineProps, Macro, MacroCall, Macros, Model, ModelOptions, PropsPattern,
};
pub use props::{Prop, PropDefault};

/// A component's scripts. At least one of the two blocks exists.
pub struct Script<'a> {
    pub lang: ScriptLang,
    pub imports: Imports<'a>,
    pub plain: Option<PlainScript<'a>>,
    pub setup: Option<SetupScript<'a>>,
    /// The call of `definePage()`, if that is a macro.
    pub page: Option<PageCall<'a>>,
    /// The files that were read to resolve types.
    pub dependencies: Vec<String>,
    pub(crate) allocator: &'a Allocator,
}

/// The plain `<script>`, which runs once, in the module's scope.
pub struct PlainScript<'a> {
    pub block: ScriptBlock<'a>,
    pub declarations: Declarations<'a>,
    pub default_export: Option<DefaultExport<'a>>,
}

/// `<script setup>`, which runs once for each instance.
pub struct SetupScript<'a> {
    pub block: ScriptBlock<'a>,
    /// The attribute that lists the component's type parameters.
    pub generic: Option<&'a BlockAttribute<'a>>,
    pub declarations: Declarations<'a>,
    pub macros: Macros<'a>,
    /// The declarations of values that belong to the module, and that the arguments of macros can
    /// therefore use: literal constants, namespaces and import aliases.
    pub hoisted: Vec<&'a Statement<'a>>,
    /// The `const` declarations of names that a `v-model` assigns to, which count as `let`.
    pub reassigned: Vec<&'a VariableDeclaration<'a>>,
}

#[derive(Clone, Copy)]
pub struct PageCall<'a> {
    pub block: BlockKind,
    pub statement: &'a Statement<'a>,
    pub argument: &'a Expression<'a>,
    /// Of the statement.
    pub span: Span,
}

impl<'a> Script<'a> {
    pub fn block(&self, kind: BlockKind) -> Option<&ScriptBlock<'a>> {
        match kind {
            BlockKind::Plain => self.plain.as_ref().map(|plain| &plain.block),
            BlockKind::Setup => self.setup.as_ref().map(|setup| &setup.block),
        }
    }

    /// The plain block first, wherever it stands.
    pub fn blocks(&self) -> impl Iterator<Item = &ScriptBlock<'a>> {
        [BlockKind::Plain, BlockKind::Setup].into_iter().filter_map(|kind| self.block(kind))
    }

    pub fn macros(&self) -> Option<&Macros<'a>> {
        self.setup.as_ref().map(|setup| &setup.macros)
    }

    pub fn default_export(&self) -> Option<&DefaultExport<'a>> {
        self.plain.as_ref()?.default_export.as_ref()
    }
}
