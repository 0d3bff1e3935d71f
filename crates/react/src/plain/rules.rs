//! Why a script cannot be written with `useState`.

use vivace_syntax::Span;

use crate::module::Module;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    OptionsApi,
    Composable,
    Watcher,
    LifecycleHook,
    ProvideInject,
    Model,
    Expose,
    SetupCode,
    ObjectState,
    Props,
    Events,
    Instance,
    ImportedValue,
    ImpureRender,
    EagerComputed,
    Identity,
    Mutation,
    StaleRead,
    Closure,
}

impl Rule {
    /// The name to count by, and the sentence for a person.
    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::OptionsApi => ("options-api", "It has an option that only the adapter runs."),
            Self::Composable => {
                ("composable", "It calls a function that may keep state, and must run only once.")
            }
            Self::Watcher => ("watcher", "It watches its state."),
            Self::LifecycleHook => ("lifecycle-hook", "It has a lifecycle hook."),
            Self::ProvideInject => ("provide-inject", "It provides or injects a value."),
            Self::Model => {
                ("model", "A model follows the parent's value, or else keeps one of its own.")
            }
            Self::Expose => ("expose", "It exposes members to a template ref."),
            Self::SetupCode => {
                ("setup-code", "This runs once in Vue, and would run at every render in React.")
            }
            Self::ObjectState => {
                ("object-state", "This state may hold an object, whose changes Vue would track.")
            }
            Self::Props => ("props", "These props cannot be taken apart in a parameter list."),
            Self::Events => ("events", "This cannot be written as the call of a callback prop."),
            Self::Instance => ("instance", "This needs Vue's instance, or a ref as an object."),
            Self::ImportedValue => {
                ("imported-value", "Rendering uses a value from outside, which may be reactive.")
            }
            Self::ImpureRender => {
                ("impure-render", "This may have an effect, or another result at each render.")
            }
            Self::EagerComputed => {
                ("eager-computed", "This could throw if it were computed before it is needed.")
            }
            Self::Identity => {
                ("identity", "A child would get a new object at each render, where Vue keeps one.")
            }
            Self::Mutation => {
                ("mutation", "An object is changed in place, which React cannot see.")
            }
            Self::StaleRead => {
                ("stale-read", "This may read state after a write that React has not yet applied.")
            }
            Self::Closure => (
                "closure",
                "This may run after the render that made it, and see that one's values.",
            ),
        }
    }

    /// `span` is in the file.
    pub fn raise(self, span: Span, module: &mut Module<'_>) {
        let (name, message) = self.describe();
        module.obstacle(name, span, message);
    }

    /// The rule that a call at the top of `<script setup>` breaks.
    pub fn of_call(name: &str) -> Self {
        let has_prefix = |prefix| {
            name.strip_prefix(prefix).is_some_and(|rest: &str| rest.starts_with(char::is_uppercase))
        };
        match name {
            "provide" | "inject" => Self::ProvideInject,
            "reactive" | "shallowReactive" => Self::ObjectState,
            "useAttrs" | "useSlots" | "useTemplateRef" | "getCurrentInstance" | "toRef"
            | "toRefs" => Self::Instance,
            _ if name == "watch" || has_prefix("watch") => Self::Watcher,
            _ if has_prefix("on") && crate::script::free_names::is_vue_function(name) => {
                Self::LifecycleHook
            }
            _ => Self::Composable,
        }
    }
}
