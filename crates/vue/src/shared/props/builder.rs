//! Collecting an element's props, and working out its patch flags on the way.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{BindingKind, Span, output::camelize, tree::Snippet};
use vivace_template::{
    NameIndex,
    html::style,
    ir::{Attribute, Component, CustomDirective, Element, Tag},
};

use super::{
    Blocking, DirectiveSource, Key, PatchFlags, Property, Props, PropsPart, RuntimeDirective, Value,
};
use crate::shared::Context;

pub struct PropsBuilder<'a> {
    pub(super) context: Context<'a>,
    pub(super) element: &'a Element<'a>,

    parts: ArenaVec<'a, PropsPart<'a>>,
    /// The object being filled, and the indices of its static keys.
    object: ArenaVec<'a, Property<'a>>,
    keys: NameIndex<'a>,
    indices: ArenaVec<'a, usize>,
    directives: ArenaVec<'a, RuntimeDirective<'a>>,
    dynamic_names: ArenaVec<'a, &'a str>,
    /// The flags that hold unless the names themselves can change.
    named_flags: PatchFlags,
    pub(super) flags: PatchFlags,
    pub(super) blocking: Blocking,
    pub(super) cached_values: u32,
    has_ref_or_hook: bool,
}

/// Vue takes any key of `on` and something other than a small letter for a handler: `onClick`
/// and `on:keyUp` are, and `online` is not.
fn is_handler(key: &str) -> bool {
    matches!(key.as_bytes(), [b'o', b'n', next, ..] if !next.is_ascii_lowercase())
}

fn is_vnode_hook(key: &str) -> bool {
    key.strip_prefix("onVnode").is_some_and(|moment| {
        matches!(
            moment,
            "BeforeMount" | "Mounted" | "BeforeUpdate" | "Updated" | "BeforeUnmount" | "Unmounted"
        )
    })
}

/// A key that the compiler adds for the prop at `span`.
pub(super) fn key(name: &str, span: Span) -> Key<'_> {
    Key::Static(Snippet { text: name, span })
}

impl<'a> PropsBuilder<'a> {
    pub fn new(context: Context<'a>, element: &'a Element<'a>) -> Self {
        let allocator = &context.allocator;
        Self {
            context,
            element,
            parts: ArenaVec::new_in(allocator),
            object: ArenaVec::with_capacity_in(element.props.len(), allocator),
            keys: NameIndex::default(),
            indices: ArenaVec::with_capacity_in(element.props.len(), allocator),
            directives: ArenaVec::new_in(allocator),
            dynamic_names: ArenaVec::new_in(allocator),
            named_flags: PatchFlags::empty(),
            flags: PatchFlags::empty(),
            blocking: Blocking::Never,
            cached_values: 0,
            has_ref_or_hook: false,
        }
    }

    pub(super) fn is_outlet(&self) -> bool {
        matches!(self.element.tag, Tag::Outlet)
    }

    pub fn attribute(&mut self, Attribute { mut name, value, span }: Attribute<'a>) {
        if self.is_outlet() {
            let Some(_) = value else { return };
            name = self.context.keep(camelize(name));
        }
        let text = value.unwrap_or(Snippet { text: "", span });
        let value = match name {
            "style" if value.is_some() && !self.is_outlet() => {
                Value::Style(style::parse(self.context.allocator, text.text))
            }
            "ref" => self.template_ref(text),
            _ => Value::String(text),
        };
        self.insert(key(name, span), value);
    }

    fn template_ref(&mut self, name: Snippet<'a>) -> Value<'a> {
        use BindingKind::{SetupLet, SetupMaybeRef, SetupRef};
        self.has_ref_or_hook = true;
        self.mark_ref_in_loop(name.span);
        // Inlined, the runtime cannot look the variable up by its name.
        if self.context.target.inline
            && matches!(self.context.binding(name.text), Some(SetupLet | SetupRef | SetupMaybeRef))
        {
            self.insert(key("ref_key", name.span), Value::String(name));
            return Value::Variable(name);
        }
        Value::String(name)
    }

    /// Makes a ref collect its elements in an array.
    pub(super) fn mark_ref_in_loop(&mut self, span: Span) {
        if self.element.in_loop {
            self.insert(key("ref_for", span), Value::Code("true"));
        }
    }

    /// Has the runtime apply `directive` to the element.
    pub fn apply(&mut self, directive: RuntimeDirective<'a>) {
        self.directives.push(directive);
    }

    pub fn custom_directive(&mut self, directive: &'a CustomDirective<'a>) {
        // Its `beforeUpdate` hook must run before the children are patched.
        if !self.element.children.is_empty() {
            self.blocking = Blocking::Always;
        }
        let CustomDirective { value, argument, modifiers, .. } = *directive;
        self.apply(RuntimeDirective {
            source: DirectiveSource::Custom(directive),
            value,
            argument,
            modifiers,
        });
    }

    /// Adds a prop under a fixed name that comes from the directive at `span`.
    pub fn set(&mut self, name: &'a str, span: Span, value: Value<'a>) {
        self.push(key(name, span), value);
    }

    pub(super) fn push(&mut self, key: Key<'a>, value: Value<'a>) {
        match key.name() {
            Some(name) => self.track(name, &value),
            None => self.flags |= PatchFlags::FULL_PROPS,
        }
        self.insert(key, value);
    }

    fn track(&mut self, name: &'a str, value: &Value<'a>) {
        let is_component = self.element.is_component();
        if is_handler(name) {
            let may_be_element =
                !is_component || matches!(self.element.tag, Tag::Component(Component::Dynamic(_)));
            if is_vnode_hook(name) {
                self.has_ref_or_hook = true;
            } else if may_be_element
                && !name.eq_ignore_ascii_case("onclick")
                && name != "onUpdate:modelValue"
            {
                // Hydration attaches these two without being told.
                self.named_flags |= PatchFlags::NEED_HYDRATION;
            }
        }
        self.has_ref_or_hook |= name == "ref";
        match name {
            _ if value.is_stable() => {}
            "ref" | "key" => {}
            "class" if !is_component => self.named_flags |= PatchFlags::CLASS,
            "style" if !is_component => self.named_flags |= PatchFlags::STYLE,
            _ => self.dynamic_names.push(name),
        }
    }

    /// Of two props with one name, the first wins unless both can apply.
    fn insert(&mut self, key: Key<'a>, value: Value<'a>) {
        if let Some(name) = key.name() {
            if let Some(number) = self.keys.find_or_add(name) {
                if name == "class" || name == "style" || is_handler(name) {
                    self.object[self.indices[number]].more.push(value);
                }
                return;
            }
            self.indices.push(self.object.len());
        }
        self.object.push(Property { key, value, more: ArenaVec::new_in(&self.context.allocator) });
    }

    pub(super) fn end_object(&mut self) {
        if !self.object.is_empty() {
            let object =
                std::mem::replace(&mut self.object, ArenaVec::new_in(&self.context.allocator));
            self.parts.push(PropsPart::Object(object.into_arena_slice()));
            self.keys.clear();
            self.indices.clear();
        }
    }

    pub(super) fn merge(&mut self, part: PropsPart<'a>) {
        self.flags |= PatchFlags::FULL_PROPS;
        self.end_object();
        self.parts.push(part);
    }

    pub fn finish(mut self) -> Props<'a> {
        self.end_object();
        if self.dynamic_names.len() > 1 {
            self.dynamic_names.retain(|name| self.keys.insert(name));
        }
        let mut flags = self.flags;
        if !flags.contains(PatchFlags::FULL_PROPS) {
            flags |= self.named_flags;
            flags.set(PatchFlags::PROPS, !self.dynamic_names.is_empty());
        }
        let needs_patch = (flags - PatchFlags::NEED_HYDRATION).is_empty()
            && (self.has_ref_or_hook || !self.directives.is_empty());
        flags.set(PatchFlags::NEED_PATCH, needs_patch && self.blocking == Blocking::Never);
        Props {
            has_dynamic_style: self.named_flags.contains(PatchFlags::STYLE)
                || self.dynamic_names.contains(&"style"),
            parts: self.parts.into_arena_slice(),
            directives: self.directives.into_arena_slice(),
            flags,
            dynamic_names: self.dynamic_names.into_arena_slice(),
            needs_patch,
            blocking: self.blocking,
            cached_values: self.cached_values,
        }
    }
}
