//! The first and last lines of a module.

use vivace_syntax::{Code, Target};

/// `body` under the imports of the helpers that it names.
pub fn with_imports(mut body: Code) -> Code {
    let mut imports = Code::new(1024, false);
    for (from_server, source) in [(false, "vue"), (true, "vue/server-renderer")] {
        let mut separator = "import { ";
        for helper in body.helpers().iter().filter(|helper| helper.is_server() == from_server) {
            imports.push(separator).push(helper.name()).push(" as ").push(helper.alias());
            separator = ", ";
        }
        if separator == ", " {
            imports.push(" } from \"").push(source).push("\"\n");
        }
    }
    body.prepend(imports.as_str());
    body
}

/// The option that holds the render function, which is declared as `_sfc_` and this name.
pub fn render_key(target: &Target<'_>) -> &'static str {
    if target.ssr { "ssrRender" } else { "render" }
}

/// `Object.assign` for any component. The loop names no global, and a class keeps its options in
/// `__vccOpts`.
const ASSIGN_TO_ANY: &str = "((main, more) => { for (const key in more) (main.__vccOpts || main)[key] = more[key]; return main })";

/// A module's `export default`, and what it attaches to `_sfc_main` beside the script's options.
/// Bundler plugins get theirs from here too, even for code of the official compiler.
#[derive(Debug, Default)]
pub struct ModuleExport<'a> {
    /// Whether `Object.assign` may not do: the component may be a class, or the script may declare
    /// its own `Object`.
    pub avoids_assign: bool,
    /// `render` or `ssrRender`, if the module declares `_sfc_` and that name.
    pub render_key: Option<&'a str>,
    /// An expression for the classes of each `<style module>`, by its name.
    pub css_modules: Option<&'a str>,
    /// An expression for the list of a custom element's style sheets.
    pub styles: Option<&'a str>,
    /// Without `data-v-`.
    pub scope_id: Option<&'a str>,
    /// The file that Vue's warnings and devtools name.
    pub file: Option<&'a str>,
}

impl ModuleExport<'_> {
    /// The statement alone, without a line break.
    pub fn statement(&self) -> String {
        let mut code = Code::new(256, false);
        self.write(&mut code);
        code.into_string()
    }

    /// Attaches in one pure call, because an assignment would keep an unused component in the
    /// bundle.
    pub(super) fn write(&self, code: &mut Code) {
        let Self { avoids_assign, render_key, css_modules, styles, scope_id, file } = *self;
        if [render_key, css_modules, styles, scope_id, file].iter().all(Option::is_none) {
            code.push("export default _sfc_main");
            return;
        }
        code.push("export default /* @__PURE__ */ ");
        code.push(if avoids_assign { ASSIGN_TO_ANY } else { "Object.assign" });
        let mut before_key = "(_sfc_main, { ";
        let mut separator = || std::mem::replace(&mut before_key, ", ");
        if let Some(key) = render_key {
            code.push(separator()).push(key).push(": _sfc_").push(key);
        }
        if let Some(modules) = css_modules {
            code.push(separator()).push("__cssModules: ").push(modules);
        }
        if let Some(styles) = styles {
            code.push(separator()).push("styles: ").push(styles);
        }
        if let Some(id) = scope_id {
            code.push(separator()).push("__scopeId: \"data-v-").push_string_content(id).push("\"");
        }
        if let Some(file) = file {
            code.push(separator()).push("__file: ").push_string(file);
        }
        code.push(" })");
    }
}
