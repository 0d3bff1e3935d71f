//! Which imports survive. In TypeScript one that is never used as a value may be a type, and must
//! go.

use oxc_ast::ast::{ImportDeclaration, ImportDeclarationSpecifier, Statement};
use oxc_span::{GetSpan, Span};
use oxc_str::Ident;
use vivace_js::Source;
use vivace_syntax::Code;

use super::{Setup, Writer, join};
use crate::model::{BlockKind, ScriptBlock};

impl<'a> Writer<'_, 'a> {
    pub(super) fn setup_imports(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        for statement in &setup.block.program.body {
            if let Statement::ImportDeclaration(import) = statement {
                self.import(import, setup.block.source, BlockKind::Setup, code);
            }
        }
    }

    /// Writes what is left of the declaration, if anything, and a line break.
    pub(super) fn import(
        &self,
        import: &ImportDeclaration<'a>,
        source: Source<'a>,
        kind: BlockKind,
        code: &mut Code,
    ) {
        if import.import_kind.is_type() && !self.keeps_imports {
            return;
        }
        let specifiers = specifiers_of(import);
        // Macros, and what the other block imports too, are not this declaration's own.
        let own = |specifier: &ImportDeclarationSpecifier<'a>| {
            self.script.model.imports.get(&specifier.local().name).filter(|it| it.block == kind)
        };
        let is_kept = |specifier: &&ImportDeclarationSpecifier<'a>| {
            own(specifier).is_some_and(|import| {
                self.keeps_imports || !import.is_type && self.keeps(specifier.local().name)
            })
        };
        let kept = specifiers.iter().filter(is_kept).count();
        if kept == specifiers.len() {
            source.copy(import.span, code);
        } else if kept > 0 {
            write_some(import, specifiers.iter().filter(is_kept), source, code);
        } else if specifiers.iter().any(|specifier| own(specifier).is_some()) && self.is_verbatim()
        {
            source.copy(from_module(import), code.push("import "));
        } else {
            return;
        }
        code.push("\n");
    }

    fn keeps(&self, name: Ident<'a>) -> bool {
        !self.script.model.lang.is_typescript() || self.is_used(name) || self.is_verbatim()
    }

    /// Under a bundler, a script that this could matter to has gone to its transpiler.
    fn is_verbatim(&self) -> bool {
        self.script.options.transpiler.is_none() && self.settings().verbatim_module_syntax
    }

    /// Whether settings decide what is left of some import: `a` in `import { a }` that no value
    /// uses, or the module in `import { type A }`.
    pub(super) fn has_unused_import(&self) -> bool {
        let statements = self.script.model.blocks().flat_map(|block| &block.program.body);
        let imports = statements.filter_map(|statement| match statement {
            Statement::ImportDeclaration(import) if import.import_kind.is_value() => {
                Some(specifiers_of(import))
            }
            _ => None,
        });
        imports.filter(|specifiers| !specifiers.is_empty()).any(|specifiers| {
            let names = specifiers.iter().map(|specifier| specifier.local().name);
            let mut values = names
                .filter(|name| self.script.model.imports.get(name).is_some_and(|it| !it.is_type))
                .peekable();
            values.peek().is_none() || values.any(|name| !self.is_used(name))
        })
    }

    /// Where `block` refers to `name`, apart from the page's metadata.
    fn references(&self, block: &ScriptBlock<'a>, name: Ident<'a>) -> impl Iterator<Item = Span> {
        let spans = block.analysis.references.free_named(name).map(|reference| reference.span);
        spans.filter(|&span| {
            self.script
                .model
                .page
                .is_none_or(|page| !page.span.contains_inclusive(block.source.locate(span)))
        })
    }

    fn is_used(&self, name: Ident<'a>) -> bool {
        let script = self.script;
        if let Some(plain) = &script.model.plain {
            if plain.declarations.contains_key(name.as_str()) {
                return false;
            }
            if self.references(&plain.block, name).next().is_some() {
                return true;
            }
        }
        if let Some(setup) = &script.model.setup {
            if setup.declarations.contains_key(name.as_str())
                || setup.macros.props.is_destructured(&name)
            {
                return false;
            }
            if self.references(&setup.block, name).any(|span| !setup.macros.is_inert(span))
                || script.exposes_import(&name, self.parts.uses)
                || self.parts.render.is_some() && (self.parts.uses)(&name)
                || self.parts.css_vars.is_some() && (self.parts.styles_use)(&name)
            {
                return true;
            }
        }
        let factories = || script.model.blocks().flat_map(jsx_factories).collect();
        self.jsx_factories.get_or_init(factories).contains(name.as_str())
    }
}

/// The names that the block's JSX, if it has any, may come to call: `React`, and what a `@jsx` or
/// `@jsxFrag` comment at the top names.
pub(super) fn jsx_factories<'a>(block: &ScriptBlock<'a>) -> impl Iterator<Item = &'a str> {
    let source = Some(block.source).filter(|_| block.has_jsx());
    source.into_iter().flat_map(|source| {
        let comments = &source.text[..source.skip_trivia(0) as usize];
        let mut words =
            comments.split(|char: char| char.is_whitespace() || matches!(char, '*' | '/' | '.'));
        let named = std::iter::from_fn(move || {
            words.find(|word| matches!(*word, "@jsx" | "@jsxFrag")).and_then(|_| words.next())
        });
        named.chain(["React"])
    })
}

fn specifiers_of<'s, 'a>(
    import: &'s ImportDeclaration<'a>,
) -> &'s [ImportDeclarationSpecifier<'a>] {
    import.specifiers.as_ref().map_or(&[], |specifiers| specifiers.as_slice())
}

/// Writes `import` with only `specifiers`, of which there is at least one.
pub(super) fn write_some<'s, 'a: 's>(
    import: &ImportDeclaration<'a>,
    specifiers: impl Iterator<Item = &'s ImportDeclarationSpecifier<'a>>,
    source: Source<'a>,
    code: &mut Code,
) {
    code.push(if import.import_kind.is_type() { "import type " } else { "import " });
    if let Some(phase) = import.phase {
        code.push(phase.as_str()).push(" ");
    }
    let mut in_braces = false;
    join(specifiers, ", ", code, |specifier, code| {
        if matches!(specifier, ImportDeclarationSpecifier::ImportSpecifier(_))
            && !std::mem::replace(&mut in_braces, true)
        {
            code.push("{ ");
        }
        source.copy(specifier.span(), code);
    });
    source.copy(from_module(import), code.push(if in_braces { " } from " } else { " from " }));
}

/// The module's name and all that follows it.
fn from_module(import: &ImportDeclaration<'_>) -> Span {
    Span::new(import.source.span.start, import.span.end)
}
