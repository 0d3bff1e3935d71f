//! A component's scripts, and what stands in for one that is missing or elsewhere.

use oxc_codegen::{Codegen, CodegenOptions};
use vivace_script::Script;
use vivace_script::vue::{self, VueScript, WriteOptions};
use vivace_syntax::catalogue::file;
use vivace_syntax::{Code, Diagnostics, ScriptLang, Sfc, Target, VueVersion};

use super::{Unit, blocks};
use crate::Task;
use crate::job::{PropsDestructure, Transpiler};

/// What the scripts declare, for any back end.
pub fn model<'a>(
    unit: &'a Unit<'_>,
    sfc: &Sfc<'a>,
    vue: VueVersion,
    diagnostics: &mut Diagnostics,
) -> Option<Script<'a>> {
    let given = &unit.job.options;
    let options = vivace_script::Options {
        filename: &unit.job.filename,
        vue,
        props_destructure: match given.props_destructure {
            PropsDestructure::Reactive => vivace_script::PropsDestructure::On,
            PropsDestructure::Plain => vivace_script::PropsDestructure::Off,
            PropsDestructure::Error => vivace_script::PropsDestructure::Error,
        },
        hoist_static: given.hoist_script.unwrap_or(true),
        global_type_files: &given.global_type_files,
        page_meta: given.page_meta,
    };
    vivace_script::analyze(unit.allocator, sfc, &options, unit.types, diagnostics)
}

/// The scripts, ready to be written for Vue.
pub fn analyze<'a>(
    unit: &'a Unit<'_>,
    sfc: &'a Sfc<'a>,
    target: &'a Target<'a>,
    diagnostics: &mut Diagnostics,
) -> Option<VueScript<'a>> {
    let model = model(unit, sfc, target.vue, diagnostics)?;
    let given = &unit.job.options;
    let options = WriteOptions {
        custom_element: given.custom_element,
        transpiler: given.transpiler.map(|Transpiler { is_oxc, takes_all, may_keep_imports }| {
            vue::Transpiler { is_oxc, takes_all, may_keep_imports }
        }),
    };
    Some(VueScript::new(model, sfc, target, options, unit.types, diagnostics))
}

/// Declares `_sfc_main` for a component that has no script to compile.
pub fn write_stand_in(
    unit: &Unit<'_>,
    sfc: &Sfc<'_>,
    target: &Target<'_>,
    code: &mut Code,
    diagnostics: &mut Diagnostics,
) {
    let Some(block) = sfc.script_setup.or(sfc.script) else {
        code.push(if target.vapor {
            "const _sfc_main = { __vapor: true }"
        } else {
            "const _sfc_main = {}"
        });
        return;
    };
    if unit.job.task == Task::Body && sfc.script_setup.is_none() {
        // The bundler imports it, through whichever plugin knows its language.
        return;
    }
    if let Some(src) = block.src() {
        code.push("import _sfc_main from ")
            .push_string(src)
            .push("\nexport * from ")
            .push_string(src);
    } else if let (Some(lang), None) = (block.lang(), ScriptLang::from_attribute(block.lang())) {
        diagnostics.push(file::unknown_script_language(blocks::opening_tag(&block), lang));
    }
}

/// Empty if a script is in a language that cannot be parsed.
pub fn print(unit: &Unit<'_>, diagnostics: &mut Diagnostics) -> Code {
    let sfc = blocks::parse(unit, unit.source, &mut Diagnostics::new());
    let mut code = Code::default();
    let Some(source_type) = sfc.script_lang().map(vivace_js::source_type) else { return code };
    for block in sfc.script.iter().chain(&sfc.script_setup) {
        if let Some(program) =
            vivace_js::parse_program(unit.allocator, block.into(), source_type, diagnostics)
        {
            code.push(&Codegen::new().with_options(CodegenOptions::minify()).build(program).code)
                .push("\n");
        }
    }
    code
}
