//! A component as a React function component.
//!
//! [`convert`] tries the [plain form](plain), which needs nothing but React, and falls back on the
//! reactive form, which runs the author's script in the adapter. In both, [`script`] writes the
//! module and [`jsx`] the template, and they share the names and imports of one [`Module`].

pub mod jsx;
pub mod layout;
pub mod module;
mod options;
mod plain;
mod report;
mod script;
mod styles;

use vivace_script::Script;
use vivace_syntax::catalogue::react as problem;
use vivace_syntax::tree::Snippet;
use vivace_syntax::{Code, Diagnostics, Sfc};
use vivace_template::expression::{Expression, ExpressionParser, Role};
use vivace_template::ir::Template;

use jsx::Summary;
use module::Module;
pub use options::{Export, Options};
pub use report::{Form, ModuleImport, Note, NoteKind, Reason, Usage};
pub use styles::{StyleFile, Treatment};

pub struct Input<'a> {
    pub sfc: &'a Sfc<'a>,
    pub script: Option<&'a Script<'a>>,
    pub template: &'a vivace_template::Input<'a>,
    /// The template's comments, in order. Its tree must be parsed without them, as for production,
    /// because a comment changes the white space around it.
    pub comments: &'a [Snippet<'a>],
    /// The names and the expressions of `v-bind()` in the styles.
    pub css_variables: &'a [(&'a str, Snippet<'a>)],
    /// The scope id, without `data-v-`.
    pub id: &'a str,
    pub source_map: bool,
    pub options: &'a Options,
}

/// A component after analysis: all that the writers read.
pub struct Component<'a> {
    pub input: &'a Input<'a>,
    pub template: Option<Template<'a>>,
    /// The expressions of [`Input::css_variables`].
    pub css_variables: Vec<&'a Expression<'a>>,
    pub summary: Summary<'a>,
}

pub struct Converted<'a> {
    pub code: Code,
    pub name: &'a str,
    pub is_typescript: bool,
    pub form: Form,
    /// Why it is not plain.
    pub reasons: Vec<Reason>,
    pub styles: Vec<StyleFile<'a>>,
    pub notes: Vec<Note>,
    pub imports: Vec<ModuleImport>,
    pub components: Vec<Usage>,
    pub directives: Vec<Usage>,
}

/// `None` if `diagnostics` has an error once the template has been analysed.
pub fn convert<'a>(input: &'a Input<'a>, diagnostics: &mut Diagnostics) -> Option<Converted<'a>> {
    let component = analyze(input, diagnostics);
    if diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return None;
    }
    let mut reasons = Vec::new();
    if !input.options.always_reactive {
        let mut module = Module::new(&component, Form::Plain);
        let written = plain::write(&component, &mut module);
        reasons = module.take_obstacles();
        if let (Some(written), [], false) = (written, &reasons[..], module.has_errors()) {
            return Some(module.finish(&written, reasons, diagnostics));
        }
    }
    let mut module = Module::new(&component, Form::Reactive);
    let written = script::write(&component, &mut module);
    Some(module.finish(&written, reasons, diagnostics))
}

fn analyze<'a>(input: &'a Input<'a>, diagnostics: &mut Diagnostics) -> Component<'a> {
    let sfc = input.sfc;
    let blocks = [&sfc.template, &sfc.script, &sfc.script_setup].into_iter().flatten();
    for source in blocks.filter_map(|block| block.attribute("src")) {
        diagnostics.push(problem::external_block(source.span));
    }
    let template = sfc.tree.map(|tree| vivace_template::analyze(input.template, tree, diagnostics));
    let mut parser = ExpressionParser::new(input.template);
    let css_variables: Vec<_> = (input.css_variables.iter())
        .map(|(_, expression)| parser.parse(*expression, Role::Embedded, diagnostics))
        .collect();
    let summary = Summary::new(template.as_ref(), &css_variables);
    Component { input, template, css_variables, summary }
}
