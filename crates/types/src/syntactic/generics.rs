//! How type parameters get their arguments, which differs between the releases of Vue.
//!
//! From 3.5.46 on, an argument has the scope that it is written in. Earlier releases, and the
//! prereleases of 3.6, hand bare arguments down through some kinds of type, and look up the names
//! in them wherever they arrive.

use oxc_ast::ast::TSType;
use vivace_syntax::Change;

use super::{SyntacticResolver, TypeContext, TypeNode};

/// The value of a type parameter, in a chain with those around it. A name without a value hides an
/// outer one.
pub(super) struct TypeArgument<'q> {
    name: &'q str,
    value: Option<TypeNode<'q>>,
    outer: TypeArguments<'q>,
}

pub(super) type TypeArguments<'q> = Option<&'q TypeArgument<'q>>;

fn links(chain: TypeArguments<'_>) -> impl Iterator<Item = &TypeArgument<'_>> {
    std::iter::successors(chain, |argument| argument.outer)
}

pub(super) fn find<'q>(chain: TypeArguments<'q>, name: &str) -> Option<TypeNode<'q>> {
    links(chain).find(|argument| argument.name == name)?.value
}

impl TypeContext<'_> {
    /// For the kinds of type that hand nothing down.
    pub(super) fn kept(self) -> Self {
        Self { handed_down: None, ..self }
    }
}

impl<'q> SyntacticResolver<'_, 'q> {
    pub(super) fn hands_down(&self) -> bool {
        !self.vue.has(Change::ScopedTypeArguments)
    }

    fn link(
        &self,
        outer: TypeArguments<'q>,
        name: &'q str,
        value: Option<TypeNode<'q>>,
    ) -> TypeArguments<'q> {
        Some(self.query.arena.alloc(TypeArgument { name, value, outer }))
    }

    pub(super) fn with_argument(
        &self,
        context: TypeContext<'q>,
        name: &'q str,
        value: TypeNode<'q>,
    ) -> TypeContext<'q> {
        TypeContext { arguments: self.link(context.arguments, name, Some(value)), ..context }
    }

    /// Gives a generic declaration the arguments that are written in `caller`.
    pub(super) fn instantiate(
        &mut self,
        mut node: TypeNode<'q>,
        arguments: &'q [TSType<'q>],
        caller: TypeContext<'q>,
    ) -> Option<TypeNode<'q>> {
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
                // What the caller was handed under the same name wins over what it writes: with
                // `type A<T> = B<string>` and `type B<T> = { b: T }`, `A<number>` gives `b` the
                // type `Number`.
                let value = find(caller.handed_down, name).or(given);
                node.context.handed_down = self.link(node.context.handed_down, name, value);
            }
        }
        Some(node)
    }

    /// The value of a parameter that is in scope.
    pub(super) fn argument(
        &mut self,
        name: &str,
        context: TypeContext<'q>,
    ) -> Option<TypeNode<'q>> {
        let value = find(context.arguments, name)?;
        self.spend(1, value)?;
        Some(if self.hands_down() { self.component.adopt(value) } else { value })
    }

    /// What was handed down for a name that nothing declares. Within it, that name leads nowhere.
    pub(super) fn handed_down(
        &mut self,
        name: &'q str,
        context: TypeContext<'q>,
    ) -> Option<TypeNode<'q>> {
        let value = find(context.handed_down, name)?;
        self.spend(1, value)?;
        Some(
            TypeContext { handed_down: self.link(context.handed_down, name, None), ..context }
                .adopt(value),
        )
    }

    /// Brings what was handed down into scope, as happens for the members of an object type.
    pub(super) fn received(&self, context: TypeContext<'q>) -> TypeContext<'q> {
        let arguments = links(context.handed_down).filter(|it| it.value.is_some());
        TypeContext {
            arguments: arguments
                .fold(context.arguments, |chain, it| self.link(chain, it.name, it.value)),
            ..context.kept()
        }
    }

    /// Where arguments are handed down, the keys and elements of an alias are read in the scope
    /// that names it.
    pub(super) fn seen_from(&self, context: TypeContext<'q>, found: TypeNode<'q>) -> TypeNode<'q> {
        if self.hands_down() { context.adopt(found) } else { found }
    }
}
