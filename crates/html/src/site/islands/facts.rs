//! What islands need to know of one component, from its script model and its template's IR.

use oxc_ast::ast::{BindingPattern, Expression};
use vivace_script::Script;
use vivace_script::model::Macro;
use vivace_syntax::BindingKind;
use vivace_syntax::output::camelize;
use vivace_syntax::tree::BuiltIn;
use vivace_template::expression::{Expression as TemplateExpression, Origin, Reference};
use vivace_template::ir::{Component, Element, LookupKind, Node, Prop, Tag, Template};

use super::selection::{Selection, members_at};
use crate::site::bundle::Hints;
use crate::site::van;

/// The exports of `vue` that make state, or run code once there is a DOM.
pub const STATEFUL: &[&str] = &[
    "customRef",
    "onBeforeMount",
    "onMounted",
    "reactive",
    "ref",
    "shallowReactive",
    "shallowRef",
    "useModel",
    "useTemplateRef",
];

/// The same among options. The last two may bring any of the others.
const STATEFUL_OPTIONS: &[&str] = &["data", "beforeMount", "mounted", "mixins", "extends"];

/// The options that Vue reads without its Options API.
const CORE_OPTIONS: &[&str] =
    &["name", "props", "emits", "components", "directives", "inheritAttrs"];

#[derive(Default)]
pub struct Facts {
    /// Whether it has handlers or state of its own.
    pub is_interactive: bool,
    /// The specifier and the name of each value that it imports from elsewhere than `vue`.
    pub imports: Vec<(String, String)>,
    pub injects: bool,
    pub is_async: bool,
    pub has_options_api: bool,
    /// Whether a `<slot>` is the child of a built-in, which must then see its virtual nodes.
    pub wraps_slots: bool,
    /// What it reads of the request's data.
    pub data: Selection,
    /// What it reads of its props.
    pub props: Selection,
    /// In camel case. The other attributes that it is given go to its root element.
    pub declared_props: Vec<String>,
    /// The names of the components that it expects the app to register.
    pub lookups: Vec<String>,
    pub has_dynamic_component: bool,
    pub teleport_targets: Vec<String>,
    /// The interpolations that need nothing but data.
    pub placeholders: Vec<String>,
}

impl Facts {
    pub fn new(script: Option<&Script<'_>>, template: Option<&Template<'_>>) -> Self {
        let mut facts = Self::default();
        let call = script
            .and_then(Script::macros)
            .and_then(|it| it.call(Macro::WithDefaults).or(it.call(Macro::Props)));
        let props_name = match call.and_then(|call| call.receiver) {
            Some(BindingPattern::BindingIdentifier(id)) => Some(id.name.as_str()),
            _ => None,
        };
        if let Some(script) = script {
            facts.read_script(script);
            facts.read_props(script, props_name);
        }
        if let Some(template) = template {
            facts.read_references(template, props_name);
            facts.read_elements(template);
        }
        facts
    }

    /// For an expression that has not been analysed, such as that of a `v-bind()` in CSS.
    pub fn read_words(&mut self, expression: &str) {
        self.props.add([]);
        let is_word = |char: char| char.is_alphanumeric() || matches!(char, '_' | '$');
        expression.split(|char| !is_word(char)).for_each(|word| self.data.add([word]));
    }

    fn read_script(&mut self, script: &Script<'_>) {
        for import in script.imports.values() {
            if import.module != "vue" {
                self.imports.push((import.module.to_owned(), import.imported.to_owned()));
                continue;
            }
            self.is_interactive |= import.imported == "*" || STATEFUL.contains(&import.imported);
            self.injects |= import.imported == "inject";
        }
        for block in script.blocks() {
            let Hints { has_listener, members } = Hints::of(block.program);
            self.is_interactive |= has_listener;
            members.iter().for_each(|name| self.data.add([name.as_str()]));
        }
        for option in script.options() {
            self.is_interactive |= STATEFUL_OPTIONS.contains(&option.name);
            self.injects |= option.name == "inject";
            self.has_options_api |= !CORE_OPTIONS.contains(&option.name);
            self.is_async |= option.name == "setup"
                && match &option.property.value {
                    Expression::FunctionExpression(it) => it.r#async,
                    Expression::ArrowFunctionExpression(it) => it.r#async,
                    _ => true,
                };
        }
        if let Some(export) = script.default_export() {
            // Options that are made elsewhere may be any.
            let is_plain = export.options().is_some_and(|object| {
                object.properties.iter().all(|member| member.as_property().is_some())
            });
            self.is_interactive |= !is_plain;
            self.has_options_api |= !is_plain;
        }
        self.is_async |= script.setup.as_ref().is_some_and(|setup| setup.block.is_async());
        self.is_interactive |= script.macros().is_some_and(|macros| !macros.models.is_empty());
    }

    fn read_props(&mut self, script: &Script<'_>, props_name: Option<&str>) {
        let declared = script.props().unwrap_or_default();
        self.declared_props =
            declared.iter().map(|prop| camelize(prop.name).into_owned()).collect();
        let reaches_instance = script
            .imports
            .values()
            .any(|it| it.imported == "getCurrentInstance" && it.local != van::GET_INSTANCE);
        let Some(setup) =
            script.setup.as_ref().filter(|_| !self.has_options_api && !reaches_instance)
        else {
            return self.props.add([]);
        };
        let pattern = setup.macros.props.pattern.as_ref();
        if pattern.is_some_and(|pattern| pattern.node.rest.is_some()) {
            return self.props.add([]);
        }
        for reference in setup.block.references().free() {
            let members = members_at(&setup.block.source.text[reference.span.end as usize..]);
            if props_name == Some(reference.name.as_str()) {
                self.props.add(members);
            } else if let Some(key) = pattern.and_then(|it| it.locals.get(reference.name.as_str()))
            {
                self.props.add([&*camelize(key)].into_iter().chain(members));
            }
        }
    }

    fn read_references(&mut self, template: &Template<'_>, props_name: Option<&str>) {
        for expression in template.expressions {
            for reference in expression.references {
                let rest = expression.snippet.text.get(reference.span.end as usize..);
                let members = members_at(rest.unwrap_or_default());
                let path = |first| [first].into_iter().chain(members.iter().copied());
                match reference.origin {
                    Origin::Script(BindingKind::Props) => self.props.add(path(reference.name)),
                    Origin::RenamedProp(key) => self.props.add([&*camelize(key)]),
                    Origin::Script(_) if props_name == Some(reference.name) => {
                        self.props.add(members);
                    }
                    Origin::Instance if reference.name == "$props" => self.props.add(members),
                    Origin::Instance => {
                        self.props.add(path(reference.name));
                        if !self.declared_props.iter().any(|name| name == reference.name) {
                            self.data.add(path(reference.name));
                        }
                    }
                    _ => {}
                }
            }
        }
        let components = template.lookups.iter().filter(|it| it.kind != LookupKind::Directive);
        self.lookups = components.map(|it| it.name.to_owned()).collect();
    }

    fn read_elements(&mut self, template: &Template<'_>) {
        // Each list comes with whether a built-in takes it as its children.
        let mut pending = vec![(template.children, false)];
        while let Some((nodes, is_wrapped)) = pending.pop() {
            for node in nodes {
                match node {
                    Node::If(it) => {
                        pending.extend(it.branches.iter().map(|it| (it.children, is_wrapped)));
                    }
                    Node::Interpolation(it) => self.read_interpolation(it),
                    Node::For(it) => pending.push((it.children, is_wrapped)),
                    Node::Element(element) => {
                        self.read_element(element);
                        self.wraps_slots |= is_wrapped && matches!(element.tag, Tag::Outlet);
                        let wraps = element.built_in().is_some_and(|it| it != BuiltIn::Teleport);
                        let is_template = matches!(element.tag, Tag::SlotTemplate);
                        pending.push((element.children, wraps || is_wrapped && is_template));
                    }
                    _ => {}
                }
            }
        }
    }

    fn read_interpolation(&mut self, expression: &TemplateExpression<'_>) {
        let is_data =
            |it: &Reference<'_>| it.origin == Origin::Instance && !it.name.starts_with('$');
        let mut references = expression.bound_references().peekable();
        if !self.has_options_api && references.peek().is_some() && references.all(is_data) {
            self.placeholders.push(expression.snippet.text.to_owned());
        }
    }

    fn read_element(&mut self, element: &Element<'_>) {
        self.is_interactive |= element.props.iter().any(|prop| match prop {
            Prop::Listener(_) | Prop::Listeners(_) | Prop::Model(_) | Prop::Custom(_) => true,
            Prop::Binding(it) => it.as_property || it.name.text().is_some_and(Hints::is_listener),
            _ => false,
        });
        self.has_dynamic_component |= matches!(element.tag, Tag::Component(Component::Dynamic(_)));
        if element.built_in() == Some(BuiltIn::Teleport) {
            let target = element.value_of("to").and_then(|to| to.text());
            self.teleport_targets.extend(target.map(str::to_owned));
        }
    }
}
