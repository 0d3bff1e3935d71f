//! Names that nothing in the component declares. A plugin's auto-imports have supplied them.

use javascript_globals::{GLOBALS, GLOBALS_BUILTIN};
use rustc_hash::FxHashSet;
use vivace_js::{declaration_of, declared_names};
use vivace_script::Script;
use vivace_script::model::{BlockKind, Macro};
use vivace_syntax::Span;
use vivace_syntax::catalogue::react as problem;

use crate::NoteKind;
use crate::module::Module;

/// Imports each free name of the scripts whose origin is known, and notes the others. `is_kept`
/// says whether a name reaches the output.
pub fn supply<'a>(script: &Script<'a>, module: &mut Module<'a>, is_kept: impl Fn(&str) -> bool) {
    // With `declare const`, namespaces and whatever else has no binding for the template.
    let declared_in = |kind| -> FxHashSet<&'a str> {
        let statements = script.block(kind).into_iter().flat_map(|block| block.statements());
        statements.filter_map(declaration_of).flat_map(declared_names).collect()
    };
    let mut known = declared_in(BlockKind::Plain);
    known.extend(declared_in(BlockKind::Setup));
    known.extend(script.default_export().and_then(super::default_export::declared_name));
    for block in script.blocks() {
        for reference in block.references().free() {
            let (name, span) = (reference.name.as_str(), block.locate(reference.span));
            let is_macro = block.kind == BlockKind::Setup && Macro::from_name(name).is_some();
            if !is_macro
                && script.imports.get(name).is_none()
                && is_kept(name)
                && known.insert(name)
                && !import(name, module)
                && !is_global(name)
            {
                note(name, span, module);
            }
        }
    }
}

/// Whether the name's origin is known. It is imported from there.
pub fn import<'a>(name: &'a str, module: &mut Module<'a>) -> bool {
    if module.auto_import(name) {
        return true;
    }
    let is_vues = is_vue_function(name);
    if is_vues {
        module.reserve(name);
        module.import("vue", name, |_| name);
    }
    is_vues
}

pub fn note(name: &str, span: Span, module: &mut Module<'_>) {
    module.note(NoteKind::AutoImport, Some(name), problem::auto_import(span, name));
}

pub fn is_global(name: &str) -> bool {
    GLOBALS_BUILTIN.contains_key(name)
        || is_browser_global(name)
        || matches!(name, "arguments" | "process" | "require" | "global" | "Buffer")
}

pub fn is_browser_global(name: &str) -> bool {
    GLOBALS.get("browser").is_some_and(|globals| globals.contains_key(name))
}

/// The functions of Vue that auto-import presets supply.
#[rustfmt::skip]
pub fn is_vue_function(name: &str) -> bool {
    matches!(
        name,
        "computed" | "customRef" | "defineAsyncComponent" | "defineComponent" | "effectScope"
        | "getCurrentInstance" | "getCurrentScope" | "h" | "inject" | "isProxy" | "isReactive"
        | "isReadonly" | "isRef" | "markRaw" | "nextTick" | "onActivated" | "onBeforeMount"
        | "onBeforeUnmount" | "onBeforeUpdate" | "onDeactivated" | "onErrorCaptured" | "onMounted"
        | "onScopeDispose" | "onServerPrefetch" | "onUnmounted" | "onUpdated" | "onWatcherCleanup"
        | "provide" | "reactive" | "readonly" | "ref" | "resolveComponent" | "shallowReactive"
        | "shallowReadonly" | "shallowRef" | "toRaw" | "toRef" | "toRefs" | "toValue" | "triggerRef"
        | "unref" | "useAttrs" | "useCssModule" | "useCssVars" | "useId" | "useModel" | "useSlots"
        | "useTemplateRef" | "watch" | "watchEffect" | "watchPostEffect" | "watchSyncEffect"
    )
}
