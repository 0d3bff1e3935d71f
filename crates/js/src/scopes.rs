//! Finds the references that no enclosing scope declares, in one pass.
//!
//! A declaration may follow its uses, so a scope claims its references when it closes. The
//! unclaimed references to one name form a linked list, newest first, which makes that cost nothing
//! for the references that it leaves alone.

use oxc_ast::ast::{BindingIdentifier, Declaration, IdentifierReference, Statement};
use oxc_span::Span;
use oxc_str::{Ident, IdentHashMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    /// Holds the `var` declarations of the blocks inside it.
    Function,
    Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declared {
    /// `let`, `const` and `class`, which share their name with nothing.
    Lexical,
    /// `var`, which belongs to the nearest function.
    Var,
    /// Clashes with other parameters, and with the lexical declarations of the body.
    Parameter,
    /// Functions and enums, which may repeat.
    Repeatable,
    /// Namespaces, the members of an enum, and the name of a function expression, which clash with
    /// nothing.
    Merging,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Read,
    /// `{ name }`
    Shorthand,
    /// `callee(name)`, where the callee is the reference before this one.
    FirstArgument,
    /// `<Name />`
    Tag,
    /// `name = 1`, `name++`
    Assigned,
    /// `[name] = list`, `for (name of list)`
    Destructured,
    /// `({ name } = object)`
    AssignedShorthand,
}

#[derive(Clone, Copy, Debug)]
pub struct Reference<'a> {
    pub name: Ident<'a>,
    pub span: Span,
    pub usage: Usage,
    is_free: bool,
    /// The last free reference to the same name before this one.
    previous: Link,
}

impl Reference<'_> {
    /// Whether no enclosing scope declares the name.
    pub fn is_free(&self) -> bool {
        self.is_free
    }
}

/// An index into the references, counted from 1 so that 0 means none.
type Link = u32;

#[derive(Clone, Copy, Debug, Default)]
struct Name {
    last_free: Link,
    /// The scope that last declared it, by the order of closing, and whether it did so lexically.
    declared: (u32, bool),
}

/// The outcome of a walk.
#[derive(Debug, Default)]
pub struct References<'a> {
    all: Vec<Reference<'a>>,
    names: IdentHashMap<'a, Name>,
    /// Each declaration that clashes with an earlier one.
    pub redeclared: Vec<Span>,
    /// Whether there may be a clash of a rarer kind.
    pub(crate) may_clash: bool,
}

impl<'a> References<'a> {
    /// In source order.
    pub fn free(&self) -> impl Iterator<Item = &Reference<'a>> {
        self.all.iter().filter(|reference| reference.is_free)
    }

    /// In source order.
    pub fn free_within(&self, span: Span) -> impl Iterator<Item = &Reference<'a>> {
        self.within(span).filter(|reference| reference.is_free)
    }

    pub(crate) fn within(&self, span: Span) -> impl Iterator<Item = &Reference<'a>> {
        let first = self.all.partition_point(|reference| reference.span.start < span.start);
        self.all[first..].iter().take_while(move |reference| reference.span.end <= span.end)
    }

    /// The free references to `name`, last first.
    pub fn free_named(&self, name: Ident<'a>) -> impl Iterator<Item = &Reference<'a>> {
        let follow = |link: Link| self.all.get((link as usize).checked_sub(1)?);
        let last = self.names.get(&name).and_then(|name| follow(name.last_free));
        std::iter::successors(last, move |reference| follow(reference.previous))
    }

    /// Every name that is declared or referred to.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.names.keys().map(Ident::as_str)
    }

    /// The function that a [`Usage::FirstArgument`] is passed to.
    pub fn callee(&self, argument: &Reference<'a>) -> Option<&Reference<'a>> {
        let index =
            self.all.partition_point(|reference| reference.span.start < argument.span.start);
        self.all.get(index.checked_sub(1)?).filter(|_| argument.usage == Usage::FirstArgument)
    }
}

struct Binding<'a> {
    name: Ident<'a>,
    span: Span,
    kind: Declared,
}

struct Scope {
    kind: ScopeKind,
    first_reference: Link,
    first_declaration: usize,
    first_var: usize,
}

/// Tell it of each scope, declaration and reference, in source order.
#[derive(Default)]
pub struct Scopes<'a> {
    references: References<'a>,
    open: Vec<Scope>,
    declarations: Vec<Binding<'a>>,
    vars: Vec<Binding<'a>>,
    closed: u32,
}

impl<'a> Scopes<'a> {
    pub fn with_capacity(references: usize) -> Self {
        let mut scopes = Self::default();
        scopes.references.all.reserve(references);
        scopes.references.names.reserve(references.min(1024));
        scopes.open.reserve(16);
        scopes.declarations.reserve(32);
        scopes
    }

    pub fn enter(&mut self, kind: ScopeKind) {
        self.open.push(Scope {
            kind,
            first_reference: self.references.all.len() as Link + 1,
            first_declaration: self.declarations.len(),
            first_var: self.vars.len(),
        });
    }

    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn declare(&mut self, id: &BindingIdentifier<'a>, kind: Declared) {
        self.declare_name(id.name, id.span, kind);
    }

    pub(crate) fn declare_name(&mut self, name: Ident<'a>, span: Span, kind: Declared) {
        let list = if kind == Declared::Var { &mut self.vars } else { &mut self.declarations };
        list.push(Binding { name, span, kind });
    }

    pub fn reference(&mut self, id: &IdentifierReference<'a>, usage: Usage) {
        let References { all, names, .. } = &mut self.references;
        let previous = std::mem::replace(
            &mut names.entry(id.name).or_default().last_free,
            all.len() as Link + 1,
        );
        all.push(Reference { name: id.name, span: id.span, usage, is_free: true, previous });
    }

    /// Changes the usage of the latest reference.
    pub fn amend(&mut self, usage: Usage) {
        if let Some(reference) = self.references.all.last_mut() {
            reference.usage = usage;
        }
    }

    pub fn leave(&mut self) {
        self.close(true);
    }

    /// Closes a script's top level, whose names are the caller's concern: the references to them
    /// stay free.
    pub fn leave_unclaimed(&mut self) {
        self.close(false);
    }

    fn close(&mut self, claim: bool) {
        let Some(scope) = self.open.pop() else { return };
        let first_var =
            if scope.kind == ScopeKind::Function { scope.first_var } else { self.vars.len() };
        let References { all, names, redeclared, may_clash } = &mut self.references;
        self.closed += 1;
        for declaration in
            self.vars.drain(first_var..).chain(self.declarations.drain(scope.first_declaration..))
        {
            let name = names.entry(declaration.name).or_default();
            if declaration.kind != Declared::Merging {
                let is_lexical = declaration.kind == Declared::Lexical;
                let (last_scope, was_lexical) =
                    std::mem::replace(&mut name.declared, (self.closed, is_lexical));
                if last_scope == self.closed && (is_lexical || was_lexical) {
                    redeclared.push(declaration.span);
                } else if declaration.kind == Declared::Parameter {
                    // The body's scope closes just before that of the parameters.
                    *may_clash |=
                        last_scope == self.closed || was_lexical && last_scope + 1 == self.closed;
                } else {
                    // Two functions, or a `var` that rose through a block.
                    *may_clash |= last_scope == self.closed
                        || declaration.kind == Declared::Var && was_lexical;
                }
            }
            while claim && name.last_free >= scope.first_reference {
                let reference = &mut all[name.last_free as usize - 1];
                reference.is_free = false;
                name.last_free = reference.previous;
            }
        }
    }

    pub fn finish(self) -> References<'a> {
        self.references
    }
}

/// What a statement declares, with or without `export`.
pub fn declaration_of<'a>(statement: &'a Statement<'a>) -> Option<&'a Declaration<'a>> {
    match statement {
        Statement::ExportDeclaration(export) => Some(&export.declaration),
        _ => statement.as_declaration(),
    }
}

/// The names that a declaration adds to its scope.
pub fn declared_names<'a>(declaration: &'a Declaration<'a>) -> impl Iterator<Item = &'a str> {
    let declarators = match declaration {
        Declaration::VariableDeclaration(variables) => variables.declarations.as_slice(),
        _ => &[],
    };
    let variables =
        declarators.iter().flat_map(|declarator| declarator.id.get_binding_identifiers());
    variables.chain(declaration.id()).map(|id| id.name.as_str())
}
