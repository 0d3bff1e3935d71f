//! For a request without data: leaves each interpolation that needs data for the host to fill in.
//!
//! Whether a name is data is only known at run time, since a plugin may supply it. So the template
//! is made to ask `runtime/placeholders.ts`:
//!
//! ```text
//! {{ user.name }}        {{ $vivace.text(["", "user", ".name"], $) ?? (user.name) }}
//! <Card :who="user" />   <Card :onVnodeUnmounted="$vivace.pass([[`who`, `user`]], $)" :who="user" />
//! ```
//!
//! The second form lets `{{ who.name }}` in `Card` stay as `{{ user.name }}`. It travels as a hook
//! because Vue keeps hooks out of props and attributes, and never calls this one on the server.

use std::cell::RefCell;

use serde_json::json;
use vivace_driver::Job;
use vivace_script::Script;
use vivace_script::model::Macro;
use vivace_syntax::BindingKind;
use vivace_syntax::output::camelize;
use vivace_template::expression::{Expression, Origin};
use vivace_template::ir::{Element, Node, Prop, Template};

use super::script::{Insertion, insert};
use crate::Error;
use crate::project::Project;

/// Rewrites the component in `job.source`, if the project's requests have no data.
pub fn leave_placeholders(project: &Project, job: &mut Job) -> Result<(), Error> {
    if project.settings.has_data {
        return Ok(());
    }
    let found = RefCell::new(Vec::new());
    project.compile_and_inspect(job, &|script, template| {
        found.replace(template.map_or_else(Vec::new, |template| insertions(script, template)));
    })?;
    job.source = job.source.take().map(|source| insert(&source, found.into_inner()));
    Ok(())
}

fn insertions(script: Option<&Script<'_>>, template: &Template<'_>) -> Vec<Insertion> {
    let macros = script.and_then(Script::macros);
    let call = macros.and_then(|it| it.call(Macro::Props).or(it.call(Macro::WithDefaults)));
    let props = call.and_then(|call| call.receiver?.get_binding_identifier());
    let mut finder = Finder { props: props.map(|id| id.name.as_str()), insertions: Vec::new() };
    finder.visit(template.children);
    finder.insertions
}

struct Finder<'a> {
    /// The `props` of `const props = defineProps()`.
    props: Option<&'a str>,
    insertions: Vec<Insertion>,
}

impl Finder<'_> {
    fn visit(&mut self, nodes: &[Node<'_>]) {
        for node in nodes {
            match *node {
                Node::Interpolation(expression) => self.interpolation(expression),
                Node::Element(element) => {
                    if element.is_component() && element.built_in().is_none() {
                        self.passed_props(element);
                    }
                    self.visit(element.children);
                }
                Node::If(chain) => chain.branches.iter().for_each(|it| self.visit(it.children)),
                Node::For(repeat) => self.visit(repeat.children),
                Node::Text(_) | Node::Comment(_) => {}
            }
        }
    }

    fn interpolation(&mut self, expression: &Expression<'_>) {
        let parts = self.split(expression);
        if parts.len() > 1 {
            // The template's parser would decode `&amp;` a second time.
            let parts = json!(parts).to_string().replace('&', "\\u0026");
            let span = expression.snippet.span;
            self.insertions.push((span.start, format!("$vivace.text({parts}, $) ?? (")));
            self.insertions.push((span.end, ")".to_owned()));
        }
    }

    /// Only a path, such as `user.address`, can stand in for a name in the child's expressions.
    fn passed_props(&mut self, element: &Element<'_>) {
        let is_path = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "_$.".contains(c));
        let (mut pairs, mut place) = (Vec::new(), None);
        for prop in element.props {
            let Prop::Binding(binding) = prop else { continue };
            let Some(name) = binding.name.text().map(camelize) else { continue };
            if let ["", first, rest] = self.split(binding.value)[..]
                && is_path(&name)
                && is_path(rest)
            {
                pairs.push(format!("[`{name}`, `{first}{rest}`]"));
                place = Some(binding.span.start);
                if !rest.is_empty() {
                    // `user.address` would throw. The value may be without quotes, so no spaces.
                    let guard = format!("$vivace.pathOf(`{first}`,$)?undefined:");
                    self.insertions.push((binding.value.snippet.span.start, guard));
                }
            }
        }
        let hook = format!(":onVnodeUnmounted=\"$vivace.pass([{}], $)\" ", pairs.join(", "));
        self.insertions.extend(place.map(|place| (place, hook)));
    }

    /// The text of an expression, in which every second part is a name that may be data.
    fn split<'e>(&self, expression: &Expression<'e>) -> Vec<&'e str> {
        let text = expression.snippet.text;
        let (mut parts, mut done) = (Vec::new(), 0);
        for reference in expression.references {
            let (start, end) = (reference.span.start as usize, reference.span.end as usize);
            let (name, end) = match reference.origin {
                Origin::Instance | Origin::Script(BindingKind::Props) => (reference.name, end),
                Origin::RenamedProp(name) => (name, end),
                Origin::Script(_) if self.props == Some(reference.name) => {
                    let Some(member) = text[end..].strip_prefix('.') else { continue };
                    let is_past_name = |c: char| !c.is_alphanumeric() && !"_$".contains(c);
                    let length = member.find(is_past_name).unwrap_or(member.len());
                    (&member[..length], end + 1 + length)
                }
                _ => continue,
            };
            parts.extend([&text[done..start], name]);
            done = end;
        }
        parts.push(&text[done..]);
        parts
    }
}
