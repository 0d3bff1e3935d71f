//! Collecting an element's props, and working out its patch flags on the way.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    BindingKind, Diagnostics, Helper, Span,
    catalogue::template as problem,
    output::camelize,
    tree::{DirectiveKind, Snippet},
};

use super::{Blocking, Key, Part, PatchFlags, Property, Props, RuntimeDirective, Value};
use crate::{
    Context,
    expression::Expression,
    html::style,
    ir::{Attribute, Component, Directive, Element, Prop, Tag},
    name_index::NameIndex,
};

pub struct Builder<'a, 'd> {
    pub(super) context: Context<'a>,
    pub(super) element: &'a Element<'a>,
    pub diagnostics: &'d mut Diagnostics,
    parts: ArenaVec<'a, Part<'a>>,
    /// The object being filled, and the places of its static keys.
    object: ArenaVec<'a, Property<'a>>,
    keys: NameIndex<'a>,
    places: ArenaVec<'a, usize>,
    directives: ArenaVec<'a, RuntimeDirective<'a>>,
    dynamic_names: ArenaVec<'a, &'a str>,
    /// The flags that hold unless the names themselves can change.
    named_flags: PatchFlags,
    pub(super) flags: PatchFlags,
    pub(super) blocking: Blocking,
    pub(super) cached_values: u32,
    has_ref_or_hook: bool,
}

/// Vue takes any key of `on` and something other than a small letter for a handler.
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

impl<'a, 'd> Builder<'a, 'd> {
    pub fn new(
        context: Context<'a>,
        element: &'a Element<'a>,
        diagnostics: &'d mut Diagnostics,
    ) -> Self {
        let allocator = &context.allocator;
        Self {
            context,
            element,
            diagnostics,
            parts: ArenaVec::new_in(allocator),
            object: ArenaVec::with_capacity_in(element.props.len(), allocator),
            keys: NameIndex::default(),
            places: ArenaVec::with_capacity_in(element.props.len(), allocator),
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

    /// Adds a prop that means the same to every back end. Returns a directive that does not.
    pub fn add(&mut self, prop: &Prop<'a>) -> Option<&'a Directive<'a>> {
        let names_itself = match self.element.tag {
            Tag::Outlet => prop.sets("name"),
            _ => prop.sets("is") && self.is_component_name(prop),
        };
        match *prop {
            _ if names_itself => {}
            Prop::Attribute(attribute) => self.attribute(attribute),
            Prop::Directive(directive) => match directive.kind {
                DirectiveKind::Bind => self.bind(directive),
                DirectiveKind::Custom if directive.definition.is_some() => {
                    if !self.element.children.is_empty() {
                        self.blocking = Blocking::Always;
                    }
                    self.apply(directive, None);
                }
                DirectiveKind::Custom
                | DirectiveKind::Once
                | DirectiveKind::Memo
                | DirectiveKind::Cloak => {}
                _ => return Some(directive),
            },
        }
        None
    }

    fn is_component_name(&self, is: &Prop<'a>) -> bool {
        matches!(self.element.syntax.tag, "component" | "Component")
            || matches!(is, Prop::Attribute(Attribute { value: Some(name), .. }) if name.text.starts_with("vue:"))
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
    pub fn apply(&mut self, directive: &'a Directive<'a>, helper: Option<Helper>) {
        if self.is_outlet() {
            self.diagnostics.push(problem::directive_on_outlet(directive.span, directive.name));
        }
        self.directives.push(RuntimeDirective { directive, helper });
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
                    self.object[self.places[number]].more.push(value);
                }
                return;
            }
            self.places.push(self.object.len());
        }
        self.object.push(Property { key, value, more: ArenaVec::new_in(&self.context.allocator) });
    }

    pub(super) fn end_object(&mut self) {
        if !self.object.is_empty() {
            let object =
                std::mem::replace(&mut self.object, ArenaVec::new_in(&self.context.allocator));
            self.parts.push(Part::Object(object.into_arena_slice()));
            self.keys.clear();
            self.places.clear();
        }
    }

    pub(super) fn merge(&mut self, part: Part<'a>) {
        self.flags |= PatchFlags::FULL_PROPS;
        self.end_object();
        self.parts.push(part);
    }

    /// `v-bind="object"`.
    pub fn spread(&mut self, object: &'a Expression<'a>) {
        self.end_object();
        self.mark_ref_in_loop(object.snippet.span);
        self.merge(Part::Spread(object));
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
