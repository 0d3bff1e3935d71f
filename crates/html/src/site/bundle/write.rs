//! The text of a bundle.

use super::reach::{Reach, Reached};
use super::script::Binding;
use crate::error::Error;

const LOADER: &str = include_str!(concat!(env!("OUT_DIR"), "/browser-loader.js"));

/// The globals that packages expect a bundler to define.
const FLAGS: [(&str, &str); 6] = [
    ("process", "{env:{NODE_ENV:'production'}}"),
    ("global", "globalThis"),
    ("__VUE_OPTIONS_API__", "true"),
    ("__VUE_PROD_DEVTOOLS__", "false"),
    ("__VUE_PROD_HYDRATION_MISMATCH_DETAILS__", "false"),
    ("__INTLIFY_PROD_DEVTOOLS__", "false"),
];

/// A JavaScript string.
pub fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// An export of the module at a position of the imports, or its namespace.
pub fn member(position: usize, name: Option<&str>) -> String {
    match name {
        None => format!("$${position}"),
        Some(name) if is_word(name) => format!("$${position}.{name}"),
        Some(name) => format!("$${position}[{}]", string(name)),
    }
}

fn is_word(name: &str) -> bool {
    oxc_syntax::identifier::is_identifier_name(name)
}

/// A classic script, which unlike a module runs again for each fragment that names it.
pub fn write(reach: &Reach<'_>) -> Result<String, Error> {
    let mut code = String::from("{");
    for (name, value) in FLAGS {
        let mut uses = reach.modules.iter().flat_map(Reached::parts).flat_map(|part| &part.uses);
        if uses.any(|binding| matches!(binding, Binding::Local(used) if used == name)) {
            code += &format!("const {name}={value};");
        }
    }
    code += &format!("(function(){{{LOADER};return loader.run}})()([");
    for (index, module) in reach.modules.iter().enumerate() {
        if let Some(obstacle) = module.script.obstacle {
            let path = reach.relative(&module.path);
            return Err(Error::new(format!("{path}: an island cannot import it, as {obstacle}")));
        }
        if module.script.is_common_js {
            code += "[function($$load,module){(function(exports){";
            write_parts(module, &mut code);
            code += "\n}).call(module.exports,module.exports)},[";
        } else {
            code += "[function($$load,$$module,$$define){'use strict';";
            write_links(reach, index, &mut code);
            write_parts(module, &mut code);
            code += "},[";
        }
        for import in &module.imports {
            code += &import.map_or_else(|| "-1,".to_owned(), |index| format!("{index},"));
        }
        code += "]],\n";
    }
    Ok(code + "])}")
}

/// The exports come before the imports, so that a cycle finds them.
fn write_links(reach: &Reach<'_>, index: usize, code: &mut String) {
    let Reached { script, exports, .. } = &reach.modules[index];
    let own = exports.iter().filter_map(|name| {
        Some(match script.exports.get(name)? {
            Binding::Local(local) => (name.as_str(), local.clone()),
            Binding::Imported(position, it) => (name.as_str(), member(*position, it.as_deref())),
        })
    });
    let stars = reach.star_exports(index);
    *code += "$$define({";
    for (name, value) in own.chain(stars.iter().map(|&(it, star)| (it, member(star, Some(it))))) {
        let key = if is_word(name) { name.to_owned() } else { string(name) };
        *code += &format!("{key}:()=>{value},");
    }
    *code += "});";
    for (position, _) in script.imports.iter().enumerate().filter(|(_, it)| it.is_static) {
        *code += &format!("const $${position}=$$load({position});");
    }
}

fn write_parts(module: &Reached, code: &mut String) {
    let mut parts = module.parts().peekable();
    let mut continues = false;
    while let Some(part) = parts.next() {
        if let (Some(keyword), false) = (part.keyword, continues) {
            code.extend([keyword, " "]);
        }
        *code += &part.code;
        continues =
            part.keyword.is_some() && parts.peek().is_some_and(|it| it.keyword == part.keyword);
        let is_closed = part.keyword.is_none() && part.code.starts_with("function ");
        if !is_closed && !module.script.is_common_js {
            code.push(if continues { ',' } else { ';' });
        }
    }
}
