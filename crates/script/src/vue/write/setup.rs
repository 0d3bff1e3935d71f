//! The `setup()` function: its parameters, the author's statements, and what it returns.

use vivace_syntax::{Backend, BindingKind, Code};

use super::{Setup, Writer, join};
use crate::model::{Declarations, Macro};
use crate::vue::bindings::INSTANCE_NAMES;

impl<'a> Writer<'_, 'a> {
    pub(super) fn setup_function(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        let script = self.script;
        let (is_inline, analysis) = (script.target.inline, &setup.block.analysis);
        let calls_expose = setup.macros.call(Macro::Expose).is_some();
        let has_emit = setup.macros.call(Macro::Emits).is_some_and(|it| it.receiver.is_some());
        let [props, emit, attrs, slots] = INSTANCE_NAMES.map(|(name, _)| self.provides(name));

        let context = [
            (calls_expose || !is_inline, "expose: __expose"),
            (has_emit, "emit: __emit"),
            (emit && !has_emit, "emit: $emit"),
            (attrs, "attrs: $attrs"),
            (slots, "slots: $slots"),
        ];
        code.push(if analysis.is_async { "\n  async setup(__props" } else { "\n  setup(__props" });
        if context.iter().any(|(is_needed, _)| *is_needed) {
            let needed = context.into_iter().filter(|(is_needed, _)| *is_needed);
            join(needed, ", ", code.push(", { "), |(_, property), code| _ = code.push(property));
            code.push(" }");
        }
        code.push(") {\n");

        let prologue = [
            (props, "  const $props = __props;\n"),
            (emit && has_emit, "  const $emit = __emit;\n"),
            // Without `defineExpose()` a component is closed, which an inlined one is by having no
            // state to show.
            (!calls_expose && !is_inline, "  __expose();\n"),
            (!analysis.awaits.is_empty(), "  let __temp, __restore;\n"),
        ];
        for (_, statement) in prologue.into_iter().filter(|(is_needed, _)| *is_needed) {
            code.push(statement);
        }
        if let Some(css_vars) = self.parts.css_vars {
            code.append(css_vars).push(";\n");
        }
        setup.body.write(setup.block.source.span(), code);
        self.result(setup, code.push("\n"));
        code.push("\n}");
    }

    /// Whether the template reads `name`, one of [`INSTANCE_NAMES`], from a variable that we must
    /// declare.
    fn provides(&self, name: &str) -> bool {
        self.is_3_6()
            && self.parts.render.is_some()
            && self.script.template_only.contains(&name)
            && (self.parts.uses)(name)
    }

    fn result(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        let script = self.script;
        if !script.target.inline {
            self.state(setup, code.push("const __returned__ = "));
            code.push("\nObject.defineProperty(__returned__, '__isScriptSetup', { enumerable: false, value: true })");
            code.push("\nreturn __returned__");
            return;
        }
        let is_vapor = script.target.backend() == Backend::Vapor;
        let has_render_option = self.exported_option("render").is_some();
        if has_render_option && !script.template.exists {
            return self.state(setup, code.push("return "));
        }
        match self.parts.render {
            Some(render) if !is_vapor => code.push("return ").append(render),
            // The nodes must be made after the wait, when the instance is current again.
            Some(render) if setup.block.analysis.is_async => {
                code.push("return () => {\n").append(render).push("\n}")
            }
            Some(render) => code.append(render),

            // Vue writes this idle statement, and in production renders nothing when `setup()`
            // returns nothing.
            None if is_vapor && script.target.production => code.push(";() => {}"),
            None if is_vapor => code.push("return []"),
            None => code.push("return () => {}"),
        };
    }

    /// The object through which a separate render function reaches the top-level names.
    fn state(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        let script = self.script;
        let none = Declarations::default();
        let plain = script.model.plain.as_ref().map_or(&none, |plain| &plain.declarations);
        let is_declared =
            |name: &&str| plain.contains_key(name) || setup.declarations.contains_key(name);
        let declared = plain
            .keys()
            .chain(setup.declarations.keys().filter(|name| !plain.contains_key(*name)))
            .copied();
        let imported = script.exposed_imports(self.parts.uses).filter(|name| !is_declared(name));

        join(declared.chain(imported), ", ", code.push("{ "), |name, code| {
            let import =
                script.model.imports.get(name).filter(|import| !import.is_type && import.is_live());
            let is_live_import = import.is_some() && script.exposes_import(name, self.parts.uses);
            let is_variable =
                !is_live_import && script.bindings.get(name) == Some(BindingKind::SetupLet);
            if !is_live_import && !is_variable {
                code.push(name);
                return;
            }
            code.push("get ").push(name).push("() { return ").push(name).push(" }");
            if is_variable {
                let value = if name == "v" { "_v" } else { "v" };
                code.push(", set ")
                    .push(name)
                    .push("(")
                    .push(value)
                    .push(") { ")
                    .push(name)
                    .push(" = ")
                    .push(value)
                    .push(" }");
            }
        });
        code.push(" }");
    }
}
