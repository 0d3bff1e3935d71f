//! Which declarations of `<script setup>` go to the module's scope, where the type of the props and
//! the JSX can see them.
//!
//! A type that depends on the instance, through a type parameter or `typeof`, stays inside unless
//! something outside needs it. Then it gains the type parameters, and loses the `typeof`.

use oxc_ast::ast::{Declaration, Statement};
use oxc_span::{GetSpan, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_js::{declaration_of, declared_names, is_erased};
use vivace_script::model::{Macro, SetupScript};

use super::generics::Generics;
use super::syntax::TypeMention;
use super::text::BlockText;
use crate::jsx::{Summary, string};

#[derive(Default)]
pub struct Hoisted<'a> {
    /// The start of each statement.
    statements: FxHashSet<u32>,
    pub values: FxHashSet<&'a str>,
    /// The mentions of type parameters, and of the types that have gained them, in source order.
    generic_mentions: Vec<Span>,
}

impl<'a> Hoisted<'a> {
    pub fn new(
        setup: &SetupScript<'a>,
        mentions: &[TypeMention<'a>],
        generics: &Generics<'a>,
        summary: &Summary<'a>,
        text: &mut BlockText<'a>,
    ) -> Self {
        let mut hoisted = Self::default();
        let enums = setup.block.statements().iter().filter(|it| is_independent_enum(setup, it));
        for statement in setup.hoisted.iter().copied().chain(enums) {
            hoisted.statements.insert(statement.span().start);
            hoisted.values.extend(statement.as_declaration().into_iter().flat_map(declared_names));
        }

        let graph = TypeGraph::new(setup, mentions);
        let is_local = |name: &str| {
            (setup.declarations.contains_key(name) || setup.macros.props.is_destructured(name))
                && !hoisted.values.contains(name)
        };
        let generic = graph.dependents(|name| generics.names.contains(&name));
        let local = graph.dependents(|name| is_local(name) && !graph.by_name.contains_key(name));
        let type_arguments: Vec<_> = (setup.macros.calls.iter())
            .filter(|call| call.kind != Macro::Expose)
            .map(|call| call.node.span)
            .collect();
        let needed = graph.needed_outside(&type_arguments, generics, summary);

        let mut outside = type_arguments;
        let mut generic_types = FxHashSet::default();
        for (index, statement) in graph.statements.iter().enumerate() {
            if needed[index] || !generic[index] && !local[index] {
                hoisted.statements.insert(statement.span().start);
                outside.push(statement.span());
                if generic[index] {
                    generic_types.extend(add_type_parameters(statement, generics, text));
                }
            }
        }
        for mention in outside.iter().flat_map(|&span| within(mentions, span)) {
            if is_local(mention.name) && !graph.by_name.contains_key(mention.name) {
                let lost = string::comment(text.slice(mention.span));
                text.replace(mention.span, format!("any /* {} */", lost.replace('\n', " ")));
            }
        }
        for mention in mentions {
            if generic_types.contains(mention.name) {
                match mention.arguments {
                    Some(open) => {
                        text.insert(open + 1, &format!("{}, ", generics.names.join(", ")))
                    }
                    None => {
                        text.replace(mention.span, [mention.name, &generics.arguments()].concat())
                    }
                }
            }
            if generic_types.contains(mention.name) || generics.names.contains(&mention.name) {
                hoisted.generic_mentions.push(mention.span);
            }
        }
        hoisted
    }

    pub fn contains(&self, statement: &Statement<'_>) -> bool {
        self.statements.contains(&statement.span().start)
    }

    /// The types within `span` that need the component's type parameters.
    pub fn generic_mentions(&self, span: Span) -> impl Iterator<Item = Span> {
        let first = self.generic_mentions.partition_point(|it| it.start < span.start);
        self.generic_mentions[first..].iter().copied().take_while(move |it| it.start < span.end)
    }
}

fn is_independent_enum(setup: &SetupScript<'_>, statement: &Statement<'_>) -> bool {
    let Statement::TSEnumDeclaration(it) = statement else { return false };
    let mut references = setup.block.references().free_within(it.span);
    !it.declare
        && references.all(|used| {
            used.name == it.id.name
                || !setup.declarations.contains_key(used.name.as_str())
                    && !setup.macros.props.is_destructured(&used.name)
        })
}

/// Gives the name of the type, if it can have parameters.
fn add_type_parameters<'a>(
    statement: &'a Statement<'a>,
    generics: &Generics<'a>,
    text: &mut BlockText<'a>,
) -> Option<&'a str> {
    let (id, own) = match declaration_of(statement)? {
        Declaration::TSInterfaceDeclaration(it) => (&it.id, &it.type_parameters),
        Declaration::TSTypeAliasDeclaration(it) => (&it.id, &it.type_parameters),
        _ => return None,
    };
    match own {
        // In `type Row<T> = ...` the `T` is its own.
        Some(own)
            if own.params.iter().any(|it| generics.names.contains(&it.name.name.as_str())) =>
        {
            return None;
        }
        Some(own) => text.insert(own.span.start + 1, &format!("{}, ", generics.of_type)),
        None => text.insert(id.span.end, &format!("<{}>", generics.of_type)),
    }
    Some(id.name.as_str())
}

fn within<'m, 'a>(mentions: &'m [TypeMention<'a>], span: Span) -> &'m [TypeMention<'a>] {
    let index = |offset| mentions.partition_point(|it| it.span.start < offset);
    &mentions[index(span.start)..index(span.end)]
}

/// The block's declarations of types, and which mentions which.
struct TypeGraph<'m, 'a> {
    statements: Vec<&'a Statement<'a>>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    mentions: &'m [TypeMention<'a>],
}

impl<'m, 'a> TypeGraph<'m, 'a> {
    fn new(setup: &SetupScript<'a>, mentions: &'m [TypeMention<'a>]) -> Self {
        let is_type = |statement: &&Statement<'a>| match statement {
            Statement::ImportDeclaration(_) => false,
            // An overload stays with its function.
            Statement::FunctionDeclaration(function) => function.declare,
            _ => is_erased(statement),
        };
        let statements: Vec<_> = setup.block.statements().iter().filter(is_type).collect();
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for (index, statement) in statements.iter().enumerate() {
            for name in declaration_of(statement).into_iter().flat_map(declared_names) {
                by_name.entry(name).or_default().push(index);
            }
        }
        Self { statements, by_name, mentions }
    }

    fn mentioned_in(&self, span: Span) -> impl Iterator<Item = usize> {
        within(self.mentions, span)
            .iter()
            .filter_map(|it| self.by_name.get(it.name))
            .flatten()
            .copied()
    }

    /// For each statement, whether it leads to a name that `is_source` accepts.
    fn dependents(&self, is_source: impl Fn(&str) -> bool) -> Vec<bool> {
        let mut users = vec![Vec::new(); self.statements.len()];
        let mut seeds = Vec::new();
        for (index, statement) in self.statements.iter().enumerate() {
            self.mentioned_in(statement.span()).for_each(|used| users[used].push(index));
            if within(self.mentions, statement.span()).iter().any(|it| is_source(it.name)) {
                seeds.push(index);
            }
        }
        self.reach(seeds, |index, pending| pending.extend(&users[index]))
    }

    fn needed_outside(
        &self,
        spans: &[Span],
        generics: &Generics<'_>,
        summary: &Summary<'_>,
    ) -> Vec<bool> {
        let mut seeds: Vec<_> = spans.iter().flat_map(|&span| self.mentioned_in(span)).collect();
        // `export` and `declare` are legal only at the top of a module.
        seeds.extend((0..self.statements.len()).filter(|&index| {
            self.statements[index].as_declaration().is_none_or(Declaration::declare)
        }));
        let casts = summary.sites.iter().filter(|site| !site.expression.erasures.is_empty());
        let texts = casts.map(|site| site.expression.snippet.text).chain([&*generics.of_type]);
        seeds.extend(texts.flat_map(words).filter_map(|word| self.by_name.get(word)).flatten());
        self.reach(seeds, |index, pending| {
            pending.extend(self.mentioned_in(self.statements[index].span()));
        })
    }

    fn reach(&self, mut pending: Vec<usize>, follow: impl Fn(usize, &mut Vec<usize>)) -> Vec<bool> {
        let mut reached = vec![false; self.statements.len()];
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut reached[index], true) {
                follow(index, &mut pending);
            }
        }
        reached
    }
}

/// All that could be a name.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|char| !oxc_syntax::identifier::is_identifier_part(char))
}
