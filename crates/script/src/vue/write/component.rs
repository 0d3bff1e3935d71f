//! The options object that a `<script setup>` becomes.

use oxc_ast::ast::ObjectProperty;
use oxc_span::GetSpan;
use vivace_syntax::{Backend, Code, Helper};

use super::{Setup, Writer};
use crate::ast::{is_method, properties, word};
use crate::vue::edit::ExportSource;

impl<'a> Writer<'_, 'a> {
    /// Every call here is marked pure, so that a bundler can drop a component that nothing uses.
    pub(super) fn component(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        let script = self.script;
        let is_typescript = script.model.lang.is_typescript();
        let is_vapor_client = script.target.backend() == Backend::Vapor;
        let has_export = script.plain.as_ref().is_some_and(|it| it.origin != ExportSource::Missing);
        let is_merged = has_export || setup.macros.options.is_some();

        code.push("\nconst _sfc_main = ");
        if is_typescript {
            let define = if is_vapor_client {
                Helper::DefineVaporComponent
            } else {
                Helper::DefineComponent
            };
            code.push("/*@__PURE__*/").push_helper(define).push("({");
        } else if is_merged {
            code.push("/*@__PURE__*/Object.assign(");
        }
        let (before, after) = if is_typescript { ("\n  ...", ",") } else { ("", ", ") };
        if has_export {
            code.push(before).push("__default__").push(after);
        }
        if let Some(options) = setup.macros.options {
            setup.edits.write(options.span(), code.push(before));
            code.push(after);
        }
        if !is_typescript {
            code.push("{");
        }

        // Only the plain script's `name` takes its place: after `defineOptions({ name: 'A' })`, Vue
        // still writes `__name: 'File'`.
        let has_name = self.exported_option("name").is_some_and(|name| !is_method(name));
        if let Some(name) = component_name(script.target.filename).filter(|_| !has_name) {
            code.push("\n  __name: ").push_string(name).push(",");
        }
        if script.target.ssr && self.parts.render.is_some() {
            code.push("\n  __ssrInlineRender: true,");
        }
        self.props_option(setup, code);
        self.emits_option(setup, code);
        if is_vapor_client && script.template.is_multi_root {
            code.push("\n  __multiRoot: true,");
        }
        // `defineVaporComponent` sets the flag itself.
        if script.target.vapor && !(is_typescript && is_vapor_client) {
            code.push("\n  __vapor: true,");
        }
        self.setup_function(setup, code);
        code.push(if is_typescript || is_merged { "\n})\n" } else { "\n}\n" });
    }

    /// An option in the plain script's default export.
    pub(super) fn exported_option(&self, name: &str) -> Option<&'a ObjectProperty<'a>> {
        let options = self.script.model.default_export()?.options()?;
        properties(options).find(|option| word(&option.key) == Some(name))
    }
}

/// The file's name without its folder and extension.
fn component_name(filename: &str) -> Option<&str> {
    let (stem, extension) = filename.rsplit(['/', '\\']).next()?.rsplit_once('.')?;
    let is_extension = !extension.is_empty()
        && extension.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    (is_extension && !stem.is_empty() && filename != "anonymous.vue").then_some(stem)
}
