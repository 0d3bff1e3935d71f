//! The JavaScript in a template: its text, and the edits that make it run inside a render function.

pub mod constant;
mod entities;
mod locals;
mod parsed;
mod read;
mod scope;
mod skim;
mod survey;
mod tree;
mod write;

use oxc_ast::ast;
use vivace_syntax::{BindingKind, Span, tree::Snippet};

pub use locals::Locals;
pub use read::{Reader, Role, is_left_alone, is_name};
pub use scope::{Scope, ScopeLevel};

pub struct Expression<'a> {
    pub snippet: Snippet<'a>,
    pub shape: Shape,
    pub constancy: Constancy,
    /// Whether it is a lone name or has no names at all. Vue applies several optimisations to these
    /// only.
    pub is_simple: bool,
    /// The outermost `v-for` or `v-slot` whose variable's name occurs anywhere in it.
    pub outermost_scope: ScopeLevel,
    /// In the order of the text.
    pub edits: &'a [Edit<'a>],
    /// For parameters, the names that they bind.
    pub declares: &'a [&'a str],
    /// `None` if it was recognised without the parser, or is no single expression.
    pub ast: Option<&'a ast::Expression<'a>>,
    /// For parameters that are more than a name. Its spans count a parenthesis before the text.
    pub params: Option<&'a ast::FormalParameters<'a>>,
    /// Where the text and the source fall out of step, because an entity was decoded.
    shifts: &'a [entities::Shift],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A variable, which can be assigned to.
    Name,
    /// `a.b` or `a[b]`.
    Member,
    Function,
    /// `a, b`, which needs parentheses wherever a comma means something else.
    Sequence,
    Statements,
    Params,
    /// Parameters that end in `...rest` or a comma.
    ClosedParams,
    /// Written by the compiler.
    Generated,
    Empty,
    /// Its syntax error has been reported.
    Invalid,
    Other,
}

/// How much is known of a value before it is rendered. Each level allows what the ones before it
/// do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constancy {
    Dynamic,
    /// The same in every render of one instance, so never patched.
    Stable,
    /// The same for all instances, so it can be cached or hoisted.
    Cacheable,
    /// Known now, so it can become HTML.
    Literal,
}

#[derive(Clone, Copy)]
pub struct Edit<'a> {
    /// Offsets in the expression's text.
    pub span: Span,
    pub kind: EditKind<'a>,
}

#[derive(Clone, Copy)]
pub enum EditKind<'a> {
    Reference(Reference<'a>),
    /// What erasing a type leaves behind.
    Replace(&'a str),
}

#[derive(Clone, Copy)]
pub struct Reference<'a> {
    pub name: &'a str,
    pub origin: Origin<'a>,
    pub usage: Usage,
    /// Whether it stands for both the key and the value in an object.
    pub is_shorthand: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin<'a> {
    /// A variable of `v-for` or `v-slot`.
    Scope,
    Script(BindingKind),
    /// A destructured prop, with the name that the parent passes it by.
    RenamedProp(&'a str),
    /// Unknown until run time.
    Instance,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Read,
    /// At the start of what `new` calls.
    Construct,
    /// `name = value` or `name += value`. `rest` runs from the end of the name to the end of the
    /// value.
    Assign {
        rest: Span,
    },
    /// `name++` or `--name`. The edit covers the operator too.
    Update {
        is_prefix: bool,
        is_increment: bool,
        is_operand: bool,
    },
    /// Any other place that is written to, as in `[name] = list`.
    Target,
}

impl<'a> Expression<'a> {
    fn plain(snippet: Snippet<'a>, shape: Shape, constancy: Constancy) -> Self {
        Self {
            snippet,
            shape,
            constancy,
            is_simple: true,
            outermost_scope: ScopeLevel::NONE,
            edits: &[],
            declares: &[],
            ast: None,
            params: None,
            shifts: &[],
        }
    }

    pub fn generated(code: Snippet<'a>, constancy: Constancy) -> Self {
        Self::plain(code, Shape::Generated, constancy)
    }

    pub fn is_empty(&self) -> bool {
        self.shape == Shape::Empty
    }

    /// Whether it names a place: something that `v-model` can assign to, or a method that `v-on`
    /// can call.
    pub fn is_place(&self) -> bool {
        matches!(self.shape, Shape::Name | Shape::Member)
    }

    /// For parameters, whether more can follow after a comma.
    pub fn can_precede_params(&self) -> bool {
        self.shape != Shape::ClosedParams
    }

    pub fn mentions_scope(&self) -> bool {
        self.outermost_scope != ScopeLevel::NONE
    }

    /// The constancy that counts where Vue looks at simple expressions only.
    pub fn simple_constancy(&self) -> Constancy {
        if self.is_simple { self.constancy } else { Constancy::Dynamic }
    }

    /// The variable, if the expression is nothing more.
    pub fn variable(&self) -> Option<Reference<'a>> {
        match self.edits {
            [Edit { kind: EditKind::Reference(reference), .. }]
                if reference.name == self.snippet.text.trim() =>
            {
                Some(*reference)
            }
            _ => None,
        }
    }

    /// Each variable that is rewritten, with the text that it replaces.
    pub fn references(&self) -> impl Iterator<Item = (Span, Reference<'a>)> + use<'a> {
        self.edits.iter().filter_map(|edit| match edit.kind {
            EditKind::Reference(reference) => Some((edit.span, reference)),
            EditKind::Replace(_) => None,
        })
    }

    /// The variable at the byte `offset` of the text.
    pub fn reference_at(&self, offset: u32) -> Option<Reference<'a>> {
        match self.edits.get(self.edits.partition_point(|edit| edit.span.end <= offset))? {
            Edit { span, kind: EditKind::Reference(reference) } if span.start <= offset => {
                Some(*reference)
            }
            _ => None,
        }
    }

    /// The byte of the file that the byte `offset` of the text came from.
    pub fn original(&self, offset: u32) -> u32 {
        entities::original(self.snippet, self.shifts, offset)
    }

    /// A part of the text, to be read on its own.
    pub fn excerpt(&self, span: Span) -> Snippet<'a> {
        Snippet {
            text: span.source_text(self.snippet.text),
            span: Span::new(self.original(span.start), self.original(span.end)),
        }
    }

    /// Whether Vue holds it as anything but its own text.
    pub fn is_rewritten(&self, inline: bool) -> bool {
        use BindingKind::{LiteralConst, SetupConst, SetupReactiveConst};
        match self.variable().map(|variable| variable.origin) {
            _ if !self.is_simple => true,
            None | Some(Origin::Scope) => false,
            Some(Origin::Script(SetupConst | SetupReactiveConst | LiteralConst)) => !inline,
            Some(_) => true,
        }
    }
}
