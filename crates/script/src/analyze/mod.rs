//! Reads the top level of both blocks into the model, and raises the errors.

mod declarations;
mod imports;
mod macros;
mod page;
mod parse;
mod plain;
mod setup;

use oxc_allocator::Allocator;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Block, Diagnostics, Sfc, VueVersion};
use vivace_types::{ComponentScripts, ParsedScript, TypeCache, TypeResolver};

use crate::model::{BlockKind, Script, ScriptBlock};

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// Imported types are looked for from here.
    pub filename: &'a str,
    /// The release whose reading of types is to be matched.
    pub vue: VueVersion,
    pub props_destructure: PropsDestructure,
    /// Whether constants with literal values belong to the module, and not to each instance.
    pub hoist_static: bool,
    pub global_type_files: &'a [String],
    /// Whether `definePage()` is a macro.
    pub page_meta: bool,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            filename: "anonymous.vue",
            vue: VueVersion::default(),
            props_destructure: PropsDestructure::On,
            hoist_static: true,
            global_type_files: &[],
            page_meta: false,
        }
    }
}

/// What `const { a } = defineProps()` means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PropsDestructure {
    /// Each use of `a` reads the prop.
    #[default]
    On,
    /// `a` is an ordinary constant.
    Off,
    Error,
}

/// `None` when there is no script to read here, or it has a syntax error.
pub fn analyze<'a>(
    allocator: &'a Allocator,
    sfc: &Sfc<'a>,
    options: &Options<'a>,
    cache: &'a TypeCache,
    diagnostics: &mut Diagnostics,
) -> Option<Script<'a>> {
    if let (Some(plain), Some(setup)) = (&sfc.script, &sfc.script_setup)
        && plain.lang() != setup.lang()
    {
        let lang = setup.attribute("lang").or(plain.attribute("lang"))?;
        diagnostics.push(errors::languages_differ(lang.span));
        return None;
    }
    if sfc.script_setup.or(sfc.script)?.src().is_some() {
        return None;
    }
    let lang = sfc.script_lang()?;
    let mut parse = |block: &Option<Block<'a>>, kind| {
        block.as_ref().map(|block| parse::block(allocator, block, kind, lang, diagnostics))
    };
    let (plain, setup) =
        match (parse(&sfc.script, BlockKind::Plain), parse(&sfc.script_setup, BlockKind::Setup)) {
            (Some(None), _) | (_, Some(None)) => return None,
            (plain, setup) => (plain.flatten(), setup.flatten()),
        };

    let blocks = || plain.iter().chain(&setup);
    let page = options.page_meta.then(|| page::find(blocks(), diagnostics)).flatten();
    let imports = imports::collect(blocks(), diagnostics);
    let plain = plain.map(|block| plain::analyze(block, &imports));
    let mut dependencies = Vec::new();
    let setup = setup.map(|block| {
        let for_types = |block: &ScriptBlock<'a>| ParsedScript {
            program: block.program,
            base: block.source.base,
        };
        let component = ComponentScripts {
            filename: options.filename,
            script: plain.as_ref().map(|plain| for_types(&plain.block)),
            setup: for_types(&block),
            generic: setup::generic(sfc),
            global_type_files: options.global_type_files,
            vue: options.vue,
        };
        let resolver = TypeResolver::new(allocator, cache, component);
        let setup =
            setup::analyze(allocator, block, sfc, &imports, options, &resolver, diagnostics);
        dependencies = resolver.dependencies();
        setup
    });

    let script = Script { lang, imports, plain, setup, page, dependencies, allocator };
    imports::check_redeclared(&script, diagnostics);
    page::check(&script, diagnostics);
    Some(script)
}
