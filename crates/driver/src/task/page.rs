//! A component's page metadata, when the job asks for it.

use vivace_script::vue::VueScript;
use vivace_syntax::{Block, Code, Diagnostics};

use super::Unit;
use crate::output::Page;

pub fn module(
    unit: &Unit<'_>,
    routes: &[Block<'_>],
    script: Option<&VueScript<'_>>,
    diagnostics: &mut Diagnostics,
) -> Option<Page> {
    let mut code = Code::new(0, unit.job.mode.source_map);
    vivace_page::write(unit.allocator, routes, script, &mut code, diagnostics);
    let is_sound = !code.is_empty() && !diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    is_sound.then(|| Page { mappings: unit.mappings(&code), code: code.into_string() })
}
