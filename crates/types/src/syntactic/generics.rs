//! How type parameters get their arguments, which differs between the releases of Vue.
//!
//! From 3.5.46 on, an argument has the scope that it is written in. Earlier releases, and the
//! prereleases of 3.6, hand bare arguments down through some kinds of type, and look up the names
//! in them wherever they arrive.

use oxc_ast::ast::TSType;
use vivace_syntax::Change;

use super::{Context, Node, Reader};

/// The value of a type parameter, in a chain with those around it. A name without a value hides an
/// outer one.
pub(super) struct Argument<'q> {
    name: &'q str,
    value: Option<Node<'q>>,
    outer: Chain<'q>,
}

pub(super) type Chain<'q> = Option<&'q Argument<'q>>;

fn links(chain: Chain<'_>) -> impl Iterator<Item = &Argument<'_>> {
    std::iter::successors(chain, |argument| argument.outer)
}

pub(super) fn find<'q>(chain: Chain<'q>, name: &str) -> Option<Node<'q>> {
    links(chain).find(|argument| argument.name == name)?.value
}

impl Context<'_> {
    /// For the kinds of type that hand nothing down.
    pub(super) fn kept(self) -> Self {
        Self { handed_down: None, ..self }
    }
}

impl<'q> Reader<'_, 'q> {
    pub(super) fn hands_down(&self) -> bool {
        !self.vue.has(Change::ScopedTypeArguments)
    }

    fn link(&self, outer: Chain<'q>, name: &'q str, value: Option<Node<'q>>) -> Chain<'q> {
        Some(self.query.arena.alloc(Argument { name, value, outer }))
    }

    pub(super) fn with_argument(
        &self,
        context: Context<'q>,
        name: &'q str,
        value: Node<'q>,
    ) -> Context<'q> {
        Context { arguments: self.link(context.arguments, name, Some(value)), ..context }
    }

    /// Gives a generic declaration the arguments that are written in `caller`.
    pub(super) fn instantiate(
        &mut self,
        mut node: Node<'q>,
        arguments: &'q [TSType<'q>],
        caller: Context<'q>,
    ) -> Option<Node<'q>> {
        let Some(parameters) = node.type_parameters() else { return Some(node) };
        let arguments = if node.context.takes_no_arguments { &[] } else { arguments };
        self.spend(1, node)?;
        for (index, parameter) in parameters.params.iter().enumerate() {
            let name = parameter.name.name.as_str();
            let given = arguments.get(index).map(|argument| caller.ty(argument));
            if !self.hands_down() {
                if let Some(value) =
                    given.or_else(|| Some(node.context.ty(parameter.default.as_ref()?)))
                {
                    node.context = self.with_argument(node.context, name, value);
                }
            } else if !arguments.is_empty() {
                // What the caller was handed under the same name wins over what it writes.
                let value = find(caller.handed_down, name).or(given);
                node.context.handed_down = self.link(node.context.handed_down, name, value);
            }
        }
        Some(node)
    }

    /// The value of a parameter that is in scope.
    pub(super) fn argument(&mut self, name: &str, context: Context<'q>) -> Option<Node<'q>> {
        let value = find(context.arguments, name)?;
        self.spend(1, value)?;
        Some(if self.hands_down() { self.component.adopt(value) } else { value })
    }

    /// What was handed down for a name that nothing declares. Within it, that name leads nowhere.
    pub(super) fn handed_down(&mut self, name: &'q str, context: Context<'q>) -> Option<Node<'q>> {
        let value = find(context.handed_down, name)?;
        self.spend(1, value)?;
        Some(
            Context { handed_down: self.link(context.handed_down, name, None), ..context }
                .adopt(value),
        )
    }

    /// Brings what was handed down into scope, as happens for the members of an object type.
    pub(super) fn received(&self, context: Context<'q>) -> Context<'q> {
        let arguments = links(context.handed_down).filter(|it| it.value.is_some());
        Context {
            arguments: arguments
                .fold(context.arguments, |chain, it| self.link(chain, it.name, it.value)),
            ..context.kept()
        }
    }

    /// Where arguments are handed down, the keys and elements of an alias are read in the scope
    /// that names it.
    pub(super) fn seen_from(&self, context: Context<'q>, found: Node<'q>) -> Node<'q> {
        if self.hands_down() { context.adopt(found) } else { found }
    }
}
