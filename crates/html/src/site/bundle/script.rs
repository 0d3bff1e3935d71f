//! A module as the body of a function, cut into the parts that a bundle can take or leave.

use std::collections::BTreeMap;

use oxc_allocator::Allocator;
use oxc_ast::ast::{
    BindingPattern, Declaration, ExportDefaultDeclarationKind, ImportDeclarationSpecifier, Program,
    Statement,
};
use oxc_ast_visit::Visit;
use oxc_codegen::{Codegen, CodegenOptions, CommentOptions};
use oxc_span::{GetSpan, SourceType, Span};
use rustc_hash::FxHashMap;
use vivace_js::{ScopeAnalysis, Source, Usage};

use super::features::{Features, Hints};
use super::purity::{is_pure, is_pure_class};
use super::write::member;
use crate::error::Error;

/// The variable that holds a default export which has no name of its own.
const DEFAULT: &str = "$$default";
const IMPORT_META: &str = "Object({url:location.href,env:{MODE:'production',PROD:true,DEV:false,SSR:false,BASE_URL:'/'}})";

#[derive(Default)]
pub struct Script {
    pub is_common_js: bool,
    pub parts: Vec<Part>,
    pub imports: Vec<Import>,
    pub exports: BTreeMap<String, Binding>,
    /// The positions of the imports of `export *`.
    pub stars: Vec<usize>,
    /// The parts that declare each top-level name.
    pub declarations: FxHashMap<String, Vec<usize>>,
    /// Why a browser cannot run it, which matters only if it is bundled.
    pub obstacle: Option<&'static str>,
}

pub struct Import {
    pub specifier: String,
    /// Whether it runs before the module, unlike `import()` and `require()`.
    pub is_static: bool,
}

#[derive(Clone)]
pub enum Binding {
    Local(String),
    /// An export of the import at this position. `None` is the whole namespace.
    Imported(usize, Option<String>),
}

pub struct Part {
    /// `let`, `const` or `var`, if the code is one declarator.
    pub keyword: Option<&'static str>,
    pub code: String,
    pub uses: Vec<Binding>,
    pub has_effects: bool,
    pub hints: Hints,
}

fn parse<'a>(
    allocator: &'a Allocator,
    path: &str,
    code: &'a str,
    is_common_js: bool,
) -> Result<&'a Program<'a>, Error> {
    let source = Source::new(code, 0);
    let language = if is_common_js { SourceType::cjs() } else { SourceType::mjs() };
    let mut errors = Vec::new();
    let program = vivace_js::parse_program(allocator, source, language, &mut errors);
    let Some(program) = program.filter(|_| errors.is_empty()) else {
        let (message, offset) =
            errors.first().map_or(("Syntax error", 0), |it| (&it.message, it.span.start));
        return Err(Error::at(message, path, code, offset as usize));
    };
    Ok(program)
}

impl Script {
    /// Without comments and layout, which a browser does not need and a visitor should not read.
    pub fn minify(path: &str, code: &str, is_common_js: bool) -> Result<Self, Error> {
        let allocator = Allocator::new();
        let program = parse(&allocator, path, code, is_common_js)?;
        // Annotations tell which calls can be left out.
        let comments = CommentOptions { normal: false, jsdoc: false, ..CommentOptions::default() };
        let options = CodegenOptions { comments, ..CodegenOptions::minify() };
        Self::parse(path, &Codegen::new().with_options(options).build(program).code, is_common_js)
    }

    pub fn parse(path: &str, code: &str, is_common_js: bool) -> Result<Self, Error> {
        let allocator = Allocator::new();
        let (source, program) =
            (Source::new(code, 0), parse(&allocator, path, code, is_common_js)?);
        let mut cutter = Cutter {
            source,
            analysis: ScopeAnalysis::module(source, program),
            imported: FxHashMap::default(),
            script: Self { is_common_js, ..Self::default() },
        };
        if cutter.analysis.is_async {
            cutter.script.obstacle = Some("it has an `await` outside any function");
        }
        if is_common_js {
            let whole = Cut::new(source.span(), true);
            cutter.add(whole, |features| features.visit_program(program));
        } else {
            cutter.read_imports(program);
            program.body.iter().for_each(|statement| cutter.statement(statement));
        }
        Ok(cutter.script)
    }
}

/// Where a part lies, and what is known of it.
struct Cut<'a> {
    span: Span,
    keyword: Option<&'static str>,
    prefix: String,
    declares: Vec<&'a str>,
    has_effects: bool,
}

impl Cut<'_> {
    fn new(span: Span, has_effects: bool) -> Self {
        Self { span, keyword: None, prefix: String::new(), declares: Vec::new(), has_effects }
    }
}

struct Cutter<'a> {
    source: Source<'a>,
    analysis: ScopeAnalysis<'a>,
    imported: FxHashMap<&'a str, Binding>,
    script: Script,
}

impl<'a> Cutter<'a> {
    fn import(&mut self, specifier: &str, is_static: bool) -> usize {
        let imports = &mut self.script.imports;
        imports.iter().position(|it| it.specifier == specifier).unwrap_or_else(|| {
            imports.push(Import { specifier: specifier.to_owned(), is_static });
            imports.len() - 1
        })
    }

    fn export(&mut self, name: &str, binding: Binding) {
        self.script.exports.insert(name.to_owned(), binding);
    }

    fn binding(&self, name: &str) -> Binding {
        self.imported.get(name).cloned().unwrap_or_else(|| Binding::Local(name.to_owned()))
    }

    fn read_imports(&mut self, program: &'a Program<'a>) {
        for statement in &program.body {
            match statement {
                Statement::ImportDeclaration(it) => {
                    let position = self.import(&it.source.value, true);
                    for specifier in it.specifiers.iter().flatten() {
                        use ImportDeclarationSpecifier as Kind;
                        let name = match specifier {
                            Kind::ImportSpecifier(it) => Some(it.imported.name().to_string()),
                            Kind::ImportDefaultSpecifier(_) => Some("default".to_owned()),
                            Kind::ImportNamespaceSpecifier(_) => None,
                        };
                        let local = specifier.local().name.as_str();
                        self.imported.insert(local, Binding::Imported(position, name));
                    }
                }
                Statement::ExportFromDeclaration(it) => {
                    let position = self.import(&it.source.value, true);
                    for specifier in &it.specifiers {
                        let name = Some(specifier.local.name().to_string());
                        self.export(&specifier.exported.name(), Binding::Imported(position, name));
                    }
                }
                Statement::ExportAllDeclaration(it) => {
                    let position = self.import(&it.source.value, true);
                    match &it.exported {
                        Some(name) => self.export(&name.name(), Binding::Imported(position, None)),
                        None => self.script.stars.push(position),
                    }
                }
                _ => {}
            }
        }
    }

    fn statement(&mut self, statement: &'a Statement<'a>) {
        match statement {
            Statement::ImportDeclaration(_)
            | Statement::ExportFromDeclaration(_)
            | Statement::ExportAllDeclaration(_)
            | Statement::EmptyStatement(_) => {}
            Statement::ExportNamedDeclaration(it) => {
                for specifier in &it.specifiers {
                    self.export(&specifier.exported.name(), self.binding(&specifier.local.name()));
                }
            }
            Statement::ExportDeclaration(it) => {
                for name in vivace_js::declared_names(&it.declaration) {
                    self.export(name, self.binding(name));
                }
                self.declaration(&it.declaration);
            }
            Statement::ExportDefaultDeclaration(it) => self.default_export(&it.declaration),
            _ => match statement.as_declaration() {
                Some(declaration) => self.declaration(declaration),
                None => {
                    let cut = Cut::new(statement.span(), true);
                    self.add(cut, |features| features.visit_statement(statement));
                }
            },
        }
    }

    fn declaration(&mut self, declaration: &'a Declaration<'a>) {
        let Declaration::VariableDeclaration(variables) = declaration else {
            let has_effects =
                matches!(declaration, Declaration::ClassDeclaration(it) if !is_pure_class(it));
            let declares = vivace_js::declared_names(declaration).collect();
            let cut = Cut { declares, ..Cut::new(declaration.span(), has_effects) };
            return self.add(cut, |features| features.visit_declaration(declaration));
        };
        for variable in &variables.declarations {
            let has_effects = !matches!(variable.id, BindingPattern::BindingIdentifier(_))
                || !variable.init.as_ref().is_none_or(is_pure);
            let names = variable.id.get_binding_identifiers();
            let cut = Cut {
                keyword: Some(variables.kind.as_str()),
                declares: names.iter().map(|it| it.name.as_str()).collect(),
                ..Cut::new(variable.span, has_effects)
            };
            self.add(cut, |features| features.visit_variable_declarator(variable));
        }
    }

    fn default_export(&mut self, value: &'a ExportDefaultDeclarationKind<'a>) {
        let (id, is_pure) = match value {
            ExportDefaultDeclarationKind::FunctionDeclaration(it) => (it.id.as_ref(), true),
            ExportDefaultDeclarationKind::ClassDeclaration(it) => {
                (it.id.as_ref(), is_pure_class(it))
            }
            _ => (None, value.as_expression().is_some_and(is_pure)),
        };
        let name = id.map_or(DEFAULT, |id| id.name.as_str());
        let mut cut = Cut { declares: vec![name], ..Cut::new(value.span(), !is_pure) };
        if id.is_none() {
            (cut.keyword, cut.prefix) = (Some("const"), format!("{DEFAULT}="));
        }
        self.export("default", Binding::Local(name.to_owned()));
        self.add(cut, |features| features.visit_export_default_declaration_kind(value));
    }

    /// Adds a part, with each use of another module spelt as `browser/loader.ts` offers it.
    fn add(&mut self, cut: Cut<'a>, visit: impl FnOnce(&mut Features)) {
        let mut features = Features::default();
        visit(&mut features);
        let (mut uses, mut edits) = (Vec::new(), Vec::new());
        for reference in self.analysis.references.free_within(cut.span) {
            let binding = self.binding(&reference.name);
            if let Binding::Imported(position, name) = &binding {
                let value = member(*position, name.as_deref());
                edits.push(match reference.usage {
                    Usage::Shorthand => (reference.span, format!("{}:{value}", reference.name)),
                    _ => (reference.span, value),
                });
            }
            uses.push(binding);
        }
        for (span, specifier) in features.imports {
            let Some(specifier) = specifier else {
                // A package may import by URL, which the browser does by itself.
                continue;
            };
            let position = self.import(&specifier, false);
            uses.push(Binding::Imported(position, None));
            edits.push((span, format!("Promise.resolve({position}).then($$load)")));
        }
        for (span, specifier, word) in features.requires {
            if self.script.is_common_js && self.analysis.references.free_within(word).count() > 0 {
                let position = self.import(&specifier, false);
                uses.push(Binding::Imported(position, None));
                edits.push((span, format!("$$load({position},true)")));
            }
        }
        edits.extend(features.import_metas.into_iter().map(|span| (span, IMPORT_META.to_owned())));
        // A host that fills in placeholders must not find any in an inline script.
        let escaped = |span| (span, self.source.slice(span).replace("{{", "{\\x7b"));
        edits.extend(features.mustaches.into_iter().map(escaped));

        let code = cut.prefix + &crate::site::splice(self.source.text, cut.span, edits);
        for name in cut.declares {
            let index = self.script.parts.len();
            self.script.declarations.entry(name.to_owned()).or_default().push(index);
        }
        let (keyword, has_effects) = (cut.keyword, cut.has_effects);
        self.script.parts.push(Part { keyword, code, uses, has_effects, hints: features.hints });
    }
}
