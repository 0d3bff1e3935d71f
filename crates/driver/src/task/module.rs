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

/// What goes on the component beside its script's options.
pub struct Attachments<'a> {
    pub render_key: Option<&'a str>,
    pub scope_id: Option<&'a str>,
    pub attacher: &'a str,
}

/// The function that attaches them. `Object.assign` may not do: a class keeps its options in
/// `__vccOpts`, and a script can hide `Object`.
pub fn attacher(avoids_assign: bool) -> &'static str {
    match avoids_assign {
        true => {
            "((main, more) => { for (const key in more) (main.__vccOpts || main)[key] = more[key]; return main })"
        }
        false => "Object.assign",
    }
}

/// Attaches in one pure call, because an assignment would keep an unused component in the bundle.
pub fn write_export(code: &mut Code, attachments: &Attachments<'_>) {
    code.push("\nexport default ");
    if attachments.render_key.is_none() && attachments.scope_id.is_none() {
        code.push("_sfc_main\n");
        return;
    }
    code.push("/* @__PURE__ */ ").push(attachments.attacher);
    let mut separator = "(_sfc_main, { ";
    if let Some(key) = attachments.render_key {
        code.push(separator).push(key).push(": _sfc_").push(key);
        separator = ", ";
    }
    if let Some(id) = attachments.scope_id {
        code.push(separator).push("__scopeId: \"data-v-").push_string_content(id).push("\"");
    }
    code.push(" })\n");
}
