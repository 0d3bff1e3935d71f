//! The strings that a type stands for, and the types that indexing with them yields.

use std::rc::Rc;

use oxc_ast::ast::{TSIndexedAccessType, TSLiteral, TSTemplateLiteralType, TSTupleElement, TSType};
use rustc_hash::FxHashSet;
use vivace_syntax::Change;

use super::names::NameResolution;
use super::{SyntacticResolver, TypeContext, TypeNode, TypeNodeKind};
use crate::query::{cost_of_copying, cost_of_joining};
use crate::runtime::RuntimeType;
use crate::spelling::{arguments, case_change, plain_name};

pub type Keys<'q> = Rc<[&'q str]>;

impl<'q> SyntacticResolver<'_, 'q> {
    pub(super) fn keys(&mut self, node: TypeNode<'q>) -> Option<Keys<'q>> {
        let mut keys = Vec::new();
        self.add_keys(node, &mut keys)?;
        self.spend(cost_of_copying(keys.len()), node)?;
        if keys.len() > 1 {
            let mut seen = FxHashSet::with_capacity_and_hasher(keys.len(), Default::default());
            keys.retain(|&key| seen.insert(key));
        }
        Some(keys.into())
    }

    fn named_keys(&mut self, node: TypeNode<'q>) -> Option<Keys<'q>> {
        let Some(address) = node.address() else {
            return self.spend(1, node).and_then(|()| self.keys(node));
        };
        if let Some(known) = self.known_keys.get(&address) {
            return known.clone();
        }
        self.known_keys.insert(address, None);
        let keys = self.keys(node);
        self.known_keys.insert(address, keys.clone());
        keys
    }

    fn add_keys(&mut self, node: TypeNode<'q>, keys: &mut Vec<&'q str>) -> Option<()> {
        let context = node.context;
        self.descend(node, |resolver| {
            match node.kind {
                TypeNodeKind::Key(key) => keys.push(key),
                TypeNodeKind::Type(TSType::TSLiteralType(literal)) => {
                    keys.push(match &literal.literal {
                        TSLiteral::StringLiteral(text) => text.value.as_str(),
                        TSLiteral::TemplateLiteral(template) => {
                            template.quasis.first()?.value.raw.as_str()
                        }
                        _ => return None,
                    })
                }
                TypeNodeKind::Type(TSType::TSUnionType(union)) => {
                    union
                        .types
                        .iter()
                        .try_for_each(|ty| resolver.add_keys(context.ty(ty), keys))?;
                }
                TypeNodeKind::Type(TSType::TSTemplateLiteralType(template)) => {
                    keys.extend(resolver.spell_out(template, node)?)
                }
                TypeNodeKind::Type(TSType::TSTypeReference(it)) => {
                    match resolver.type_named(&it.type_name, context) {
                        NameResolution::Found(found) => keys.extend(
                            resolver.named_keys(resolver.seen_from(context, found))?.iter(),
                        ),
                        NameResolution::Undeclared
                            if resolver.vue.has(Change::GenericPickedKeys)
                                && let Some(argument) =
                                    resolver.handed_down(plain_name(&it.type_name)?, context) =>
                        {
                            resolver.add_keys(argument, keys)?
                        }
                        NameResolution::Undeclared => {
                            resolver.add_utility_keys(
                                plain_name(&it.type_name)?,
                                arguments(&it.type_arguments),
                                context,
                                keys,
                            )?;
                        }
                        NameResolution::Failed => return None,
                    }
                }
                _ => return None,
            }
            Some(())
        })
    }

    fn add_utility_keys(
        &mut self,
        name: &str,
        arguments: &'q [TSType<'q>],
        context: TypeContext<'q>,
        keys: &mut Vec<&'q str>,
    ) -> Option<()> {
        let arena = self.query.arena;
        let mut argument = |index: usize| self.keys(context.ty(arguments.get(index)?));
        match name {
            // Taken at its word, whether the first argument has those keys or not:
            // `Extract<"a", "b">` gives the key `b`.
            "Extract" => keys.extend(argument(1)?.iter()),
            "Exclude" => {
                let excluded: FxHashSet<_> = argument(1)?.iter().copied().collect();
                keys.extend(argument(0)?.iter().filter(|key| !excluded.contains(*key)));
            }
            _ => {
                let change = case_change(name)?;
                keys.extend(argument(0)?.iter().map(|key| arena.alloc_str(&change(key))));
            }
        }
        Some(())
    }

    fn spell_out(
        &mut self,
        template: &'q TSTemplateLiteralType<'q>,
        node: TypeNode<'q>,
    ) -> Option<Vec<&'q str>> {
        let arena = self.query.arena;
        let (head, tails) = template.quasis.split_first()?;
        let mut texts = vec![head.value.raw.as_str()];
        for (ty, tail) in template.types.iter().zip(tails) {
            let keys = self.keys(node.context.kept().ty(ty))?;
            let tail = tail.value.raw.as_str();
            self.spend(cost_of_joining(&texts, &keys, tail), node)?;
            let join = |start: &'q str| {
                keys.iter().map(move |&key| arena.alloc_concat_strs_array([start, key, tail]))
            };
            texts = texts.into_iter().flat_map(join).collect();
        }
        Some(texts)
    }

    /// The types of the members that `Object[Index]` selects.
    pub(super) fn indexed(
        &mut self,
        access: &'q TSIndexedAccessType<'q>,
        context: TypeContext<'q>,
    ) -> Option<Vec<TypeNode<'q>>> {
        let object = context.ty(&access.object_type);
        Some(match &access.index_type {
            TSType::TSNumberKeyword(_) => self.elements(object)?,
            TSType::TSStringKeyword(_) => self
                .members(object)?
                .in_order()
                .into_iter()
                .filter_map(|(_, member)| member?.annotation())
                .collect(),
            index => {
                let keys = self.keys(context.ty(index))?;
                let members = self.members(object)?;
                keys.iter()
                    .filter_map(|key| (*members.properties.get(key)?)?.annotation())
                    .collect()
            }
        })
    }

    fn elements(&mut self, mut node: TypeNode<'q>) -> Option<Vec<TypeNode<'q>>> {
        // Aliases may name each other in a ring.
        for _ in 0..vivace_syntax::limits::MAX_DEPTH {
            let context = node.context;
            match node.kind {
                TypeNodeKind::Type(TSType::TSArrayType(array)) => {
                    return Some(vec![context.ty(&array.element_type)]);
                }
                TypeNodeKind::Type(TSType::TSTupleType(tuple)) => {
                    return Some(
                        tuple
                            .element_types
                            .iter()
                            .map(|it| context.node(element_kind(it)))
                            .collect(),
                    );
                }
                TypeNodeKind::Type(TSType::TSTypeReference(it)) => {
                    match (plain_name(&it.type_name), arguments(&it.type_arguments)) {
                        (Some("Array"), types @ [_, ..]) => {
                            return Some(types.iter().map(|ty| context.ty(ty)).collect());
                        }
                        _ => {
                            let found = self.type_named(&it.type_name, context).found()?;
                            node = self.seen_from(context, found);
                        }
                    }
                }
                _ => break,
            }
        }
        None
    }
}

fn element_kind<'q>(element: &'q TSTupleElement<'q>) -> TypeNodeKind<'q> {
    let element = match element {
        TSTupleElement::TSNamedTupleMember(named) => &named.element_type,
        unnamed => unnamed,
    };
    element.as_ts_type().map_or(TypeNodeKind::Runtime(RuntimeType::Unknown), TypeNodeKind::Type)
}
