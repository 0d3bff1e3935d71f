//! What a file declares, imports and exports, by name.

mod declare;
mod table;

use std::sync::Arc;

use oxc_ast::ast::{
    Class, Expression, Function, Program, StringLiteral, TSEnumDeclaration, TSInterfaceDeclaration,
    TSModuleReference, TSTypeAliasDeclaration, VariableDeclaration, VariableDeclarator,
};
pub use table::SymbolTable;
use vivace_syntax::{Diagnostic, SourceFile, Span};

#[derive(Clone, Copy)]
pub struct ParsedScript<'a> {
    pub program: &'a Program<'a>,
    /// What to add to the program's spans to get offsets in the whole file.
    pub base: u32,
}

pub struct Module<'a> {
    /// `None` for the component that is being compiled.
    pub file: Option<&'a Arc<SourceFile>>,
    /// A component has up to two.
    pub scripts: Vec<ScriptSource<'a>>,
    /// The top level, then one for each namespace.
    pub scopes: Vec<DeclarationScope<'a>>,
    /// `export * from`
    pub stars: Vec<StarExport<'a>>,
    /// The same inside `declare global`.
    pub global_stars: Vec<StarExport<'a>>,
    /// The name after `export =`, which stands for the whole file.
    pub assigned_export: Option<&'a str>,
    /// A file without imports and exports declares globals.
    pub is_ambient: bool,
}

pub struct ScriptSource<'a> {
    pub file: Option<&'a Arc<SourceFile>>,
    pub text: &'a str,
    pub base: u32,
    /// Where the nodes start that follow a `@vue-ignore` comment, in order.
    ignored: Vec<u32>,
}

pub type ScopeId = u32;

#[derive(Default)]
pub struct DeclarationScope<'a> {
    pub names: SymbolTable<'a, Symbol<'a>>,
    pub exports: SymbolTable<'a, ExportEntry<'a>>,
    pub parent: Option<ScopeId>,
    /// In a `declare namespace` everything is exported.
    pub is_declared: bool,
}

#[derive(Clone, Copy)]
pub struct Symbol<'a> {
    pub declaration: Declaration<'a>,
    pub script: u8,
    pub has_declare_keyword: bool,
    pub has_export_keyword: bool,
    pub in_declare_global: bool,
}

#[derive(Clone, Copy)]
pub enum Declaration<'a> {
    Alias(&'a TSTypeAliasDeclaration<'a>),
    Interface(&'a TSInterfaceDeclaration<'a>),
    Enum(&'a TSEnumDeclaration<'a>),
    Class(&'a Class<'a>),
    Namespace(ScopeId),
    Function(&'a Function<'a>),
    Variable(&'a VariableDeclaration<'a>, &'a VariableDeclarator<'a>),
    /// What follows `export default`.
    Expression(&'a Expression<'a>),
    /// The name of a default export, which is itself declared as `default`.
    DefaultName,
    Import(ImportedName<'a>),
    /// `import A = B.C` or `import A = require('b')`, which the official compiler does not follow.
    ImportEquals(&'a TSModuleReference<'a>),
}

/// Something in another file.
#[derive(Clone, Copy)]
pub struct ImportedName<'a> {
    pub source: &'a StringLiteral<'a>,
    /// `None` for the whole module.
    pub name: Option<&'a str>,
}

#[derive(Clone, Copy)]
pub struct ExportEntry<'a> {
    pub target: ExportTarget<'a>,
    pub script: u8,
    /// In the whole file.
    pub position: u32,
}

#[derive(Clone, Copy)]
pub enum ExportTarget<'a> {
    /// `export interface A {}`
    Declared(&'a str),
    /// `export { A }`
    Listed(&'a str),
    /// `export { A } from './a'`
    Foreign(ImportedName<'a>),
}

#[derive(Clone, Copy)]
pub struct StarExport<'a> {
    pub specifier: &'a str,
    /// In the whole file.
    pub span: Span,
}

impl<'a> ScriptSource<'a> {
    pub fn new(
        file: Option<&'a Arc<SourceFile>>,
        ParsedScript { program, base }: ParsedScript<'a>,
    ) -> Self {
        let source = vivace_js::Source::new(program.source_text, base);
        let mut ignored = Vec::new();
        for comment in &program.comments {
            let is_passed = ignored.last().is_some_and(|&token| token > comment.span.start);
            if !is_passed && source.slice(comment.span).contains("@vue-ignore") {
                ignored.push(source.skip_trivia(comment.span.end));
            }
        }
        Self { file, text: source.text, base, ignored }
    }

    pub fn is_ignored(&self, span: Span) -> bool {
        self.ignored.binary_search(&span.start).is_ok()
    }

    pub fn span_in_file(&self, span: Span) -> Span {
        span.move_right(self.base)
    }

    /// Moves a diagnostic about one of this script's nodes to its place in its file.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        Diagnostic {
            span: self.span_in_file(diagnostic.span),
            file: self.file.cloned(),
            ..diagnostic
        }
    }
}

/// A scope with the module and script that it is in: all that is needed to look up a name.
#[derive(Clone, Copy)]
pub struct ScopeRef<'a> {
    pub module: &'a Module<'a>,
    pub script: &'a ScriptSource<'a>,
    pub scope: ScopeId,
}

impl<'a> ScopeRef<'a> {
    pub fn new(module: &'a Module<'a>, scope: ScopeId, script: u8) -> Self {
        Self { module, script: &module.scripts[usize::from(script)], scope }
    }
}

/// Which of a name's declarations a use of it refers to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Type,
    /// In an expression, or after `typeof`.
    Value,
    /// In front of a dot in a type.
    Namespace,
}

#[derive(PartialEq, Eq)]
enum DeclarationKind {
    Import,
    Type,
    Value,
}

impl<'a> Module<'a> {
    pub const TOP: ScopeId = 0;

    pub fn scope(&self, id: ScopeId) -> &DeclarationScope<'a> {
        &self.scopes[id as usize]
    }

    /// Whether both scripts declare a name in a way that one script could not do twice.
    pub fn has_clashing_scripts(&self) -> bool {
        let names = &self.scope(Self::TOP).names;
        let kind = |symbol: Symbol<'_>| match symbol.declaration {
            Declaration::Import(_) => Some(DeclarationKind::Import),
            Declaration::Alias(_) => Some(DeclarationKind::Type),
            Declaration::Variable(..) | Declaration::Function(_) | Declaration::Class(_) => {
                Some(DeclarationKind::Value)
            }
            _ => None,
        };
        names.names().any(|name| {
            let first_in = |script: u8| {
                names.get(name).filter(|symbol| symbol.script == script).find_map(kind)
            };
            first_in(0).is_some_and(|kind| first_in(1) == Some(kind))
        })
    }

    /// `id`, then each scope around it.
    pub fn enclosing(&self, id: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(id), |&id| self.scope(id).parent)
    }
}
