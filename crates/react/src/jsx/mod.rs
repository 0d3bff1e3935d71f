//! The template, as JSX.
//!
//! The [`Writer`] puts it on one line, with parentheses wherever they might be needed, and leaves
//! its looks to the [layout](crate::layout). In the plain form, whatever needs the adapter is
//! recorded as an obstacle at the place where it would be written.

mod attributes;
mod children;
mod class;
mod comments;
mod constants;
mod control;
mod definitions;
mod element;
mod events;
mod expression;
mod helpers;
mod model;
pub mod names;
mod narrowing;
mod outlet;
mod plain_events;
mod props;
mod scope;
mod slots;
pub mod string;
mod style;
mod summary;
mod throws;
mod types;
mod uses;
mod vue_props;

use rustc_hash::{FxHashMap, FxHashSet};
use vivace_syntax::output::is_identifier;
use vivace_syntax::{Code, Span};
use vivace_template::ir::Template;

use crate::module::Module;
use crate::{Component, Form};
use children::JsxPosition;
use comments::Comments;
use helpers::Helper;
use narrowing::Narrowing;
pub use scope::{Access, EventUse, Scope, ValueType, is_plain_event_member};
pub use summary::{Outlet, Role, Site, Summary};

pub struct Render {
    /// The end of the component's function, laid out one level deep: the components that it looks
    /// up, and its `return`.
    pub body: Code,
    /// On one line, a function from the render context to the values of `v-bind()` in the styles.
    pub css_vars: Option<Code>,
}

pub fn write<'a>(
    component: &Component<'a>,
    scope: &mut dyn Scope<'a>,
    module: &mut Module<'a>,
) -> Render {
    let block = component.input.sfc.template.map_or(Span::default(), |block| block.content_span);
    let mut writer = Writer {
        out: module.code(block.size() as usize * 3 / 2 + 32),
        is_plain: scope.form() == Form::Plain,
        template: component.template.as_ref(),
        summary: &component.summary,
        comments: Comments::new(component.input.comments),
        scope,
        module,
        locals: Vec::new(),
        loop_keys: Vec::new(),
        mentioned: None,
        event: None,
        narrowing: Narrowing::default(),
        is_untyped: false,
        tags: FxHashMap::default(),
        typed_tags: FxHashSet::default(),
        known_directives: FxHashSet::default(),
        lookups: String::new(),
        local_helpers: Vec::new(),
        branch_count: 0,
        cache_count: 0,
    };
    writer.push("return (");
    writer.value(
        writer.template.map_or(&[], |template| template.children),
        block,
        None,
        JsxPosition::Root,
    );
    writer.push(")");
    let mut statements = std::mem::replace(&mut writer.out, writer.module.code(0));
    if !writer.lookups.is_empty() {
        statements.prepend(&writer.lookups);
    }
    let css_vars = writer.css_vars(component);
    let mut body = module.code(statements.len() as usize * 2);
    if !module.has_obstacles() && !module.has_errors() {
        module.lay_out(&statements, 1, &mut body);
    }
    Render { body, css_vars }
}

struct Writer<'a, 'w> {
    out: Code,
    is_plain: bool,
    template: Option<&'w Template<'a>>,
    summary: &'w Summary<'a>,
    scope: &'w mut dyn Scope<'a>,
    module: &'w mut Module<'a>,
    comments: Comments<'a>,
    /// The variables of the loops and slots around this place, outermost first.
    locals: Vec<(&'a str, ValueType<'a>)>,
    /// What tells the rounds of each of those loops apart.
    loop_keys: Vec<control::Key<'a>>,
    /// Every variable that the template uses or declares, once that has been asked.
    mentioned: Option<FxHashSet<&'a str>>,
    /// Inside a plain handler on an element, the variable that holds React's event.
    event: Option<&'a str>,
    narrowing: Narrowing<'a>,
    /// Whether TypeScript knows nothing of the props that are being written, so that a parameter
    /// needs a type.
    is_untyped: bool,
    /// The tag for each component that has been met, by its name.
    tags: FxHashMap<&'a str, &'a str>,
    /// Those of the tags that come from the project's `.vue` files, which declare their props.
    typed_tags: FxHashSet<&'a str>,
    known_directives: FxHashSet<&'a str>,
    /// The statements that look components up.
    lookups: String,
    local_helpers: Vec<(Helper, &'a str)>,
    branch_count: u32,
    cache_count: u32,
}

impl<'a> Writer<'a, '_> {
    #[inline]
    fn push(&mut self, text: &str) -> &mut Self {
        self.out.push(text);
        self
    }

    /// Writes text that stands for the start of `span`.
    fn push_at(&mut self, text: &str, span: Span) -> &mut Self {
        self.out.mapped(span.start, |out| _ = out.push(text));
        self
    }

    fn string(&mut self, text: &str) -> &mut Self {
        self.push(&string::literal(text, self.module.style.quote()))
    }

    /// The key of an object's property. `__proto__: a` would set the prototype.
    fn property_key(&mut self, name: &str) -> &mut Self {
        match name {
            "__proto__" => self.push("[").string(name).push("]"),
            _ if is_identifier(name) => self.push(name),
            _ => self.string(name),
        }
    }

    fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            self.push(if index > 0 { ", " } else { "" });
            write(self, item);
        }
    }

    fn keep(&self, text: &str) -> &'a str {
        self.module.allocator.alloc_str(text)
    }

    /// Gives the plain form up, if that is being written.
    fn not_plain(&mut self, rule: &'static str, span: Span, message: &str) {
        if self.is_plain {
            self.module.obstacle(rule, span, message);
        }
    }

    fn css_vars(&mut self, component: &Component<'a>) -> Option<Code> {
        let first = component.css_variables.first()?;
        self.not_plain("css-variable", first.snippet.span, "A style uses `v-bind()`.");
        let instance = self.scope.instance().unwrap_or_default();
        self.push("(").push(instance).push(") => ({ ");
        let names = component.input.css_variables.iter().map(|(name, _)| name);
        self.separated(names.zip(&component.css_variables), |writer, (name, value)| {
            writer.string(name).push(": ").expression(value);
        });
        self.push(" })");
        Some(std::mem::take(&mut self.out))
    }
}
