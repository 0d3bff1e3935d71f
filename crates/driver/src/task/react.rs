//! A component as a React component, with its styles and what is left to do.

use serde::Serialize;
use vivace_react::{Converted, Form, ModuleImport, NoteKind, StyleFile, Treatment, Usage};
use vivace_syntax::catalogue::{file, react};
use vivace_syntax::tree::{Node, Snippet};
use vivace_syntax::{Code, Diagnostics, ParseOptions, ScriptLang, Sfc};
use vivace_template::Dialect;
use vivace_template::leniency::Strict;

use super::{Unit, blocks, render, script, styles};
use crate::Details;
use crate::output::Style;
use crate::report::{Location, Report};

/// `bindings/react/compile.ts` reads it as JSON.
#[derive(Debug, Serialize)]
pub struct Conversion {
    name: String,
    extension: &'static str,
    form: Form,
    reasons: Vec<Reason>,
    styles: Vec<ConvertedStyle>,
    notes: Vec<Note>,
    imports: Vec<ModuleImport>,
    components: Vec<Usage>,
    directives: Vec<Usage>,
}

#[derive(Debug, Serialize)]
struct Reason {
    rule: &'static str,
    message: String,
    loc: Location,
}

#[derive(Debug, Serialize)]
struct Note {
    kind: NoteKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    subject: Option<String>,
    #[serde(flatten)]
    report: Report,
}

#[derive(Debug, Serialize)]
struct ConvertedStyle {
    file: String,
    pending: bool,
    #[serde(flatten)]
    style: Style,
}

pub fn convert(
    unit: &Unit<'_>,
    details: &mut Details,
    diagnostics: &mut Diagnostics,
) -> Option<Code> {
    let Unit { allocator, source, job, .. } = *unit;
    let sfc = parse(unit, false, diagnostics);
    check_languages(&sfc, diagnostics);
    let vue = job.mode.vue_or_default();
    let script = script::model(unit, &sfc, vue, diagnostics);
    details.dependencies = script.iter().flat_map(|it| &it.dependencies).cloned().collect();
    details.custom_blocks = sfc.custom_blocks.iter().map(blocks::custom).collect();

    let (bindings, asset_urls) =
        (script.as_ref().map(|it| it.bindings()), render::asset_urls(unit));
    let variables = styles::variables(unit, &sfc);
    let variables: Vec<_> = variables.iter().map(|it| (it.name, it.expression)).collect();
    let template = vivace_template::Input {
        allocator,
        source,
        filename: &job.filename,
        bindings: bindings.as_ref(),
        typescript: sfc.script_lang().is_some_and(ScriptLang::is_typescript),
        vue,
        dialect: Dialect::Classic,
        asset_urls: asset_urls.as_ref(),
        builds_trees: true,
        leniency: &Strict,
    };
    let comments = comments(unit, &sfc);
    let usual = vivace_react::Options::default();
    let input = vivace_react::Input {
        sfc: &sfc,
        script: script.as_ref(),
        template: &template,
        comments: &comments,
        css_variables: &variables,
        id: unit.id,
        source_map: job.mode.source_map,
        options: job.options.react.as_deref().unwrap_or(&usual),
    };
    let (code, conversion) =
        describe(unit, vivace_react::convert(&input, diagnostics)?, diagnostics);
    details.react = Some(Box::new(conversion));
    Some(code)
}

fn parse<'a>(unit: &'a Unit<'_>, comments: bool, diagnostics: &mut Diagnostics) -> Sfc<'a> {
    unit.with_parse_options(|options| {
        let options = ParseOptions { comments, ..options };
        vivace_syntax::parse(unit.allocator, unit.file, &options, diagnostics)
    })
}

fn check_languages(sfc: &Sfc<'_>, diagnostics: &mut Diagnostics) {
    if let Some(template) =
        sfc.template.as_ref().filter(|it| sfc.tree.is_none() && it.src().is_none())
    {
        let lang = template.lang().unwrap_or_default();
        diagnostics.push(react::foreign_template(blocks::opening_tag(template), lang));
    }
    for block in sfc.script.iter().chain(&sfc.script_setup) {
        if let (Some(lang), None) = (block.lang(), ScriptLang::from_attribute(block.lang())) {
            diagnostics.push(file::unknown_script_language(blocks::opening_tag(block), lang));
        }
    }
}

/// A tree that has the comments has other white space than Vue's production build. So a template
/// with comments is parsed a second time, for them alone.
fn comments<'a>(unit: &'a Unit<'_>, sfc: &Sfc<'_>) -> Vec<Snippet<'a>> {
    fn collect<'a>(nodes: &[Node<'a>], comments: &mut Vec<Snippet<'a>>) {
        for node in nodes {
            match node {
                Node::Comment(comment) => comments.push(*comment),
                Node::Element(element) => collect(element.children, comments),
                Node::Text(_) | Node::Interpolation(_) => {}
            }
        }
    }
    let mut comments = Vec::new();
    if sfc.template.is_some_and(|template| template.content.contains("<!--"))
        && let Some(tree) = parse(unit, true, &mut Diagnostics::new()).tree
    {
        collect(tree.children, &mut comments);
    }
    comments
}

fn describe(
    unit: &Unit<'_>,
    converted: Converted<'_>,
    diagnostics: &mut Diagnostics,
) -> (Code, Conversion) {
    let reasons = converted.reasons.into_iter().map(|reason| Reason {
        rule: reason.rule,
        message: reason.message,
        loc: unit.lines().location(reason.span),
    });
    let notes = converted.notes.into_iter().map(|note| Note {
        kind: note.kind,
        subject: note.subject,
        report: Report::new(&note.diagnostic, &unit.job.filename, Some(unit.lines())),
    });
    let conversion = Conversion {
        name: converted.name.to_owned(),
        extension: if converted.is_typescript { "tsx" } else { "jsx" },
        form: converted.form,
        reasons: reasons.collect(),
        styles: converted.styles.into_iter().map(|file| style(unit, file, diagnostics)).collect(),
        notes: notes.collect(),
        imports: converted.imports,
        components: converted.components,
        directives: converted.directives,
    };
    (converted.code, conversion)
}

fn style(unit: &Unit<'_>, file: StyleFile<'_>, diagnostics: &mut Diagnostics) -> ConvertedStyle {
    ConvertedStyle {
        style: styles::block_as(
            unit,
            file.block,
            file.treatment == Treatment::Compile,
            diagnostics,
        ),
        pending: file.treatment == Treatment::Pending,
        file: file.name,
    }
}
