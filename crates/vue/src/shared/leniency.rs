//! The faults that Vue's compiler overlooks in each mode. An app that builds with it must build
//! with us.

use vivace_syntax::{
    Backend, Change, Target,
    tree::{BuiltIn, ElementKind},
};
use vivace_template::leniency::{Fault, Leniency, Site, Verdict};

pub struct OfficialLeniency<'a>(pub &'a Target<'a>);

impl Leniency for OfficialLeniency<'_> {
    fn verdict(&self, fault: Fault, site: Site<'_>) -> Verdict {
        let target = self.0;
        match (target.backend(), fault) {
            (Backend::Client, _) => for_virtual_dom(target, fault),
            (Backend::Vapor, _) => for_vapor(target, fault),
            // The server renders `<script>`, and has rules of its own for the last two.
            (
                Backend::Ssr,
                Fault::InvalidNesting
                | Fault::SideEffectTag
                | Fault::StraySlotTemplate
                | Fault::ValueBesideModel,
            ) => Verdict::Allow,
            // A slot is also compiled to virtual DOM.
            (Backend::Ssr, _) if site.in_component => for_virtual_dom(target, fault),
            (Backend::Ssr, _) if matters_to_html(fault, site) => for_virtual_dom(target, fault),
            (Backend::Ssr, _) => Verdict::Allow,
        }
    }
}

fn for_virtual_dom(target: &Target<'_>, fault: Fault) -> Verdict {
    match fault {
        _ if !target.production => Verdict::Report,
        Fault::InvalidNesting => Verdict::Allow,
        Fault::TransitionChildren if !target.vue.has(Change::TransitionInProduction) => {
            Verdict::Allow
        }
        // Vue's production build skips these checks and compiles on. So do we, with a warning.
        Fault::KeepAliveChildren
        | Fault::SideEffectTag
        | Fault::TransitionChildren
        | Fault::ValueBesideModel
        | Fault::VnodeHook => Verdict::Warn,
        _ => Verdict::Report,
    }
}

fn for_vapor(target: &Target<'_>, fault: Fault) -> Verdict {
    match fault {
        Fault::InvalidNesting if target.production => Verdict::Allow,
        Fault::KeepAliveChildren
        | Fault::KeyInsideTemplateLoop
        | Fault::SideEffectTag
        | Fault::VnodeHook => Verdict::Allow,
        // Vue lets `<input v-for="item in list" v-model="item">` pass, although it cannot work.
        Fault::ModelOnReadOnly => Verdict::Warn,
        _ => Verdict::Report,
    }
}

/// The server checks only what it writes. So `<p @click>` and `<input v-model="a + b">` pass there:
/// HTML has no handlers, and only reads the model.
fn matters_to_html(fault: Fault, Site { element, built_in, .. }: Site<'_>) -> bool {
    let is_native = element.kind == ElementKind::Native;
    // Of the built-ins only this one renders an element.
    let renders_props = built_in.is_none()
        || (built_in == Some(BuiltIn::TransitionGroup) && element.valued_prop("tag").is_some());
    match fault {
        Fault::ConflictingSlots => matches!(built_in, None | Some(BuiltIn::Suspense)),
        Fault::MissingValue | Fault::DirectiveOnOutlet => renders_props,
        Fault::MissingHandler | Fault::VnodeHook => !is_native && built_in.is_none(),
        Fault::ModelTarget | Fault::ModelOnReadOnly => !is_native && renders_props,
        Fault::ModelControl => is_native,
        // Of `<div v-model>`, the server says that a `<div>` is no control.
        Fault::MissingModel if is_native => {
            element.is_custom || matches!(element.tag, "input" | "select" | "textarea")
        }
        Fault::MissingModel => renders_props,
        _ => false,
    }
}
