//! What the writers of one module share: its names, its imports and its notes.

mod habits;
mod imports;
mod names;
mod notes;
mod specifiers;

use oxc_allocator::Allocator;
use vivace_syntax::catalogue::react as problem;
use vivace_syntax::{Code, Diagnostic, Diagnostics, ScriptLang, Span};

use crate::layout::{self, Style};
use crate::{
    Component, Converted, Form, Input, ModuleImport, Note, NoteKind, Reason, StyleFile, Usage,
    styles,
};
use imports::Imports;
use names::Names;
pub use names::identifier;

/// The part of a module that comes from its scripts and its template.
pub struct Written {
    /// The author's imports, a line each. Generated ones go around them.
    pub imports: Code,
    /// All the rest. It ends with a line break.
    pub body: Code,
}

pub struct Module<'a> {
    pub input: &'a Input<'a>,
    pub allocator: &'a Allocator,
    pub form: Form,
    pub style: Style,
    pub typescript: bool,
    /// The name of the component's file, without its extension.
    pub stem: &'a str,
    /// The name of the function component.
    pub name: &'a str,
    /// `data-v-...`, if any style is scoped.
    pub scope_id: Option<&'a str>,
    /// Whether a scoped style uses `:slotted()`.
    pub is_slotted: bool,
    /// The name of each CSS module, such as `$style`, and the variable that holds it.
    pub css_modules: Vec<(&'a str, &'a str)>,
    pub components: Vec<Usage>,
    pub directives: Vec<Usage>,

    names: Names<'a>,
    imports: Imports<'a>,
    listed_imports: Vec<ModuleImport>,
    styles: Vec<StyleFile<'a>>,
    /// The specifier of each style, and the variable for its classes.
    style_imports: Vec<(&'a str, Option<&'a str>)>,
    /// Declarations for the end of the module.
    epilogue: Code,
    notes: Vec<Note>,
    obstacles: Vec<Reason>,
    errors: Diagnostics,
}

impl<'a> Module<'a> {
    pub fn new(component: &Component<'a>, form: Form) -> Self {
        let input = component.input;
        let (allocator, sfc) = (input.template.allocator, input.sfc);
        let mut scoped = sfc.styles.iter().filter(|style| style.has("scoped"));
        let mut module = Self {
            input,
            allocator,
            form,
            style: input.script.map(habits::of).unwrap_or_default(),
            typescript: match input.script {
                Some(script) => ScriptLang::is_typescript(script.lang),
                None => input.options.typescript,
            },
            stem: names::stem(input.template.filename),
            name: "",
            scope_id: sfc
                .is_scoped()
                .then(|| allocator.alloc_concat_strs_array(["data-v-", input.id])),
            is_slotted: scoped.any(|style| vivace_style::uses_slotted(style.content)),
            css_modules: Vec::new(),
            components: Vec::new(),
            directives: Vec::new(),

            names: Names::new(component),
            imports: Imports::default(),
            listed_imports: Vec::new(),
            styles: Vec::new(),
            style_imports: Vec::new(),
            epilogue: Code::new(0, input.source_map),
            notes: Vec::new(),
            obstacles: Vec::new(),
            errors: Diagnostics::new(),
        };
        module.name = module.component_name();
        module.plan_styles();
        module
    }

    fn plan_styles(&mut self) {
        let stem = self.input.options.style_name.as_deref().unwrap_or(self.stem);
        for block in &self.input.sfc.styles {
            let Some(file) = styles::plan(block, stem, self.styles.len() + 1) else {
                self.style_imports.extend(block.src().map(|src| (src, None)));
                continue;
            };
            let variable = block.has("module").then(|| {
                let name = block.value("module").unwrap_or("$style");
                let variable = self.name_css_module(name);
                self.css_modules.retain(|(known, _)| *known != name);
                self.css_modules.push((name, variable));
                variable
            });
            let specifier = self.allocator.alloc_concat_strs_array(["./", &file.name]);
            self.style_imports.push((specifier, variable));
            self.styles.push(file);
        }
    }

    /// An empty buffer, which records mappings if a source map is wanted.
    pub fn code(&self, capacity: usize) -> Code {
        Code::new(capacity, self.input.source_map)
    }

    /// [Lays out](layout::statements) statements that were written on one line.
    pub fn lay_out(&mut self, statements: &Code, level: u32, out: &mut Code) {
        if let Err(error) = layout::statements(self.allocator, statements, level, self.style, out) {
            let start = layout::original(statements, error.span.start);
            let block = self.input.sfc.template.map_or(0, |block| block.span.start);
            self.error(problem::invalid_as_jsx(Span::empty(start.unwrap_or(block)), error.message));
        }
    }

    /// Adds a declaration, which ends with a line break, to the end of the module.
    pub fn declare(&mut self, declaration: &str) {
        self.epilogue.push("\n").push(declaration);
    }

    pub fn error(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    pub fn note(&mut self, kind: NoteKind, subject: Option<&str>, diagnostic: Diagnostic) {
        self.notes.push(Note { kind, subject: subject.map(str::to_owned), diagnostic });
    }

    /// Gives the plain form up. Only the first obstacle of each rule is kept.
    #[cold]
    pub fn obstacle(&mut self, rule: &'static str, span: Span, message: impl Into<String>) {
        if self.obstacles.iter().all(|known| known.rule != rule) {
            self.obstacles.push(Reason { rule, message: message.into(), span });
        }
    }

    pub fn has_obstacles(&self) -> bool {
        !self.obstacles.is_empty()
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub(crate) fn take_obstacles(&mut self) -> Vec<Reason> {
        std::mem::take(&mut self.obstacles)
    }

    pub(crate) fn finish(
        mut self,
        written: &Written,
        reasons: Vec<Reason>,
        diagnostics: &mut Diagnostics,
    ) -> Converted<'a> {
        for block in &self.input.sfc.custom_blocks {
            let tag = Span::new(block.span.start, block.content_span.start);
            self.note(
                NoteKind::Unsupported,
                Some(block.tag),
                problem::custom_block(tag, block.tag),
            );
        }
        self.notes.sort_by_key(|note| note.diagnostic.span.start);
        let mut code =
            self.code(written.imports.len() as usize + written.body.len() as usize + 512);
        notes::write(&self.notes, self.input.sfc.source, &mut code);
        let start = code.len();
        self.write_imports(&written.imports, &mut code);
        if code.len() > start {
            code.push("\n");
        }
        code.append(&written.body).append(&self.epilogue);
        diagnostics.append(&mut self.errors);
        Converted {
            code,
            name: self.name,
            is_typescript: self.typescript,
            form: self.form,
            reasons,
            imports: self.list_imports(),
            styles: self.styles,
            notes: self.notes,
            components: self.components,
            directives: self.directives,
        }
    }
}
