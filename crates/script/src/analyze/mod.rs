//! Reads the top level of both blocks: imports, declarations, the default export and the macros.

mod awaits;
mod bindings;
mod clashes;
mod declarations;
mod exports;
mod imports;
mod options_api;
mod plain;
mod setup;

use oxc_allocator::Allocator;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Block, Diagnostics, Sfc, Target};
use vivace_types::{Component, ParsedScript, Resolver, TypeCache};

pub(crate) use bindings::INSTANCE_NAMES;
pub(crate) use declarations::Declarations;
pub(crate) use exports::Origin;
pub(crate) use imports::{Imports, Owner};
pub(crate) use plain::Plain;
pub(crate) use setup::Setup;

use crate::block::Parsed;
use crate::{Options, Script, page, template, typescript};

/// `None` when there is no script to compile here, or it has a syntax error.
pub fn analyze<'a>(
    allocator: &'a Allocator,
    sfc: &Sfc<'a>,
    target: &Target<'a>,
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
    let mut parse = |block: &Option<Block<'a>>| {
        block.as_ref().map(|block| Parsed::new(allocator, block, lang, diagnostics))
    };
    let (mut plain, mut setup) = match (parse(&sfc.script), parse(&sfc.script_setup)) {
        (Some(None), _) | (_, Some(None)) => return None,
        (plain, setup) => (plain.flatten(), setup.flatten()),
    };

    if lang.is_typescript() {
        let blocks = [plain.as_ref(), setup.as_ref()];
        typescript::check(&blocks, options.transpiler, diagnostics);
        if typescript::needs_types(&blocks, lang, options.transpiler, || {
            cache.compiler_settings(target.filename)
        }) {
            plain.iter_mut().chain(&mut setup).for_each(Parsed::keep_types);
        }
    }

    let page = options
        .page_meta
        .then(|| page::extract(plain.as_mut(), setup.as_mut(), diagnostics))
        .flatten();
    let imports = Imports::collect(plain.as_ref(), setup.as_ref(), diagnostics);
    let plain = plain.map(|block| Plain::new(block, setup.as_ref(), &imports));
    let mut dependencies = Vec::new();
    let setup = setup.map(|mut block| {
        imports::erase_unused_aliases(&mut block, plain.as_ref().map(|plain| &plain.block));
        let for_types =
            |block: &Parsed<'a>| ParsedScript { program: block.program, base: block.source.base };
        let component = Component {
            filename: target.filename,
            script: plain.as_ref().map(|plain| for_types(&plain.block)),
            setup: for_types(&block),
            generic: sfc.script_setup.and_then(|block| block.attribute("generic")),
            global_type_files: options.global_type_files,
            vue: target.vue,
        };
        let resolver = Resolver::new(allocator, cache, component);
        let setup = Setup::new(allocator, block, sfc, &imports, options, &resolver, diagnostics);
        dependencies = resolver.dependencies();
        setup
    });

    let mut script = Script {
        target: *target,
        lang,
        custom_element: options.custom_element,
        transpiler: options.transpiler,
        cache,
        template: template::Summary::new(sfc),
        imports,
        plain,
        setup,
        bindings: Default::default(),
        template_only: Vec::new(),
        dependencies,
        page,
    };
    script.check_redeclared_imports(diagnostics);
    script.check_generated_names(diagnostics);
    script.check_page(diagnostics);
    script.collect_bindings(allocator);
    Some(script)
}
