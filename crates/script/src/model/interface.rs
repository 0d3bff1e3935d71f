//! What a component offers beside its props: events, slots, what it exposes, and its options.
//!
//! Each list is `None` if only running the script, or reading another file, could complete it.

use oxc_ast::ast::{
    Expression, ObjectExpression, ObjectProperty, Statement, TSSignature, TSType, TSTypeName,
};
use oxc_span::{GetSpan, Span};
use vivace_js::declaration_of;

use super::{BlockKind, DefaultExport, DefineEmits, Macro, Script};
use crate::ast::{as_object, key_name, properties};

/// A name in a list, an object or a type.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub name: &'a str,
    pub span: Span,
    /// What an object gives for it.
    pub value: Option<&'a Expression<'a>>,
}

/// An entry of `defineOptions()` or of the default export.
#[derive(Clone, Copy)]
pub struct ComponentOption<'a> {
    pub name: &'a str,
    pub span: Span,
    pub block: BlockKind,
    pub property: &'a ObjectProperty<'a>,
}

impl<'a> Script<'a> {
    /// The events of `defineEmits()` or of the `emits` option, without those of models. Those of a
    /// type have the span of the whole type.
    pub fn events(&self) -> Option<Vec<Member<'a>>> {
        match self.setup.as_ref().map(|setup| (&setup.block, &setup.macros.emits)) {
            Some((block, DefineEmits { type_argument: Some(ty), typed, .. })) => {
                let span = block.locate(ty.span());
                Some(typed.iter().map(|name| Member { name, span, value: None }).collect())
            }
            Some((_, DefineEmits { runtime: Some(list), .. })) => {
                self.members(BlockKind::Setup, list)
            }
            _ => self.members_of_option("emits"),
        }
    }

    /// The slots that the type argument of `defineSlots()` names.
    pub fn slots(&self) -> Option<Vec<Member<'a>>> {
        let call = self.macros().and_then(|macros| macros.call(Macro::Slots));
        let Some(ty) = call.and_then(|call| call.type_argument()) else { return Some(Vec::new()) };
        let (block, signatures) = self.signatures(BlockKind::Setup, ty)?;
        let block = self.block(block)?;
        let slot = |signature: &TSSignature<'a>| {
            let key = match signature {
                TSSignature::TSPropertySignature(it) if !it.computed => &it.key,
                TSSignature::TSMethodSignature(it) if !it.computed => &it.key,
                _ => return None,
            };
            let name = key_name(self.allocator, key)?;
            Some(Member { name, span: block.locate(key.span()), value: None })
        };
        signatures.iter().map(slot).collect()
    }

    /// What `defineExpose()` or the `expose` option lists.
    pub fn exposed(&self) -> Option<Vec<Member<'a>>> {
        let call = self.macros().and_then(|macros| macros.call(Macro::Expose));
        match call.and_then(|call| call.argument(0)) {
            Some(object) => self.members(BlockKind::Setup, object),
            None => self.members_of_option("expose"),
        }
    }

    /// The options with known names. Of two with one name, the later holds.
    pub fn options(&self) -> impl Iterator<Item = ComponentOption<'a>> {
        let exported = self.default_export().and_then(DefaultExport::written_options);
        let defined = self.macros().and_then(|macros| macros.options);
        let defined = defined.map(Expression::get_inner_expression).and_then(as_object);
        [(BlockKind::Plain, exported), (BlockKind::Setup, defined)].into_iter().flat_map(
            move |(block, object)| {
                object.into_iter().flat_map(properties).filter_map(move |property| {
                    let name = key_name(self.allocator, &property.key)?;
                    let span = self.block(block)?.locate(property.span);
                    Some(ComponentOption { name, span, block, property })
                })
            },
        )
    }

    pub fn option(&self, name: &str) -> Option<ComponentOption<'a>> {
        self.options().filter(|option| option.name == name).last()
    }

    /// The members of a type literal, or of the interface or alias in either block that `ty` names,
    /// if that is all there is to the type. `block` is the one that holds `ty`.
    pub fn signatures(
        &self,
        block: BlockKind,
        ty: &'a TSType<'a>,
    ) -> Option<(BlockKind, &'a [TSSignature<'a>])> {
        use oxc_ast::ast::Declaration::{TSInterfaceDeclaration, TSTypeAliasDeclaration};
        let name = match ty {
            TSType::TSTypeLiteral(literal) => return Some((block, &literal.members)),
            TSType::TSTypeReference(it) if it.type_arguments.is_none() => match &it.type_name {
                TSTypeName::IdentifierReference(id) => id.name,
                _ => return None,
            },
            _ => return None,
        };
        let declares = |statement: &'a Statement<'a>| {
            declaration_of(statement).filter(|it| it.id().is_some_and(|id| id.name == name))
        };
        let mut declarations = self.blocks().flat_map(|block| {
            block.statements().iter().filter_map(declares).map(|it| (block.kind, it))
        });
        match (declarations.next()?, declarations.next()) {
            ((block, TSInterfaceDeclaration(it)), None) if it.extends.is_empty() => {
                Some((block, &it.body.body))
            }
            ((block, TSTypeAliasDeclaration(it)), None) => match &it.type_annotation {
                TSType::TSTypeLiteral(literal) => Some((block, &literal.members)),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether there may be options beside those of [`Self::options`]: the default export is no
    /// object literal, or takes more from a spread, a computed key, `mixins` or `extends`.
    pub fn has_unknown_options(&self) -> bool {
        let is_open = |object: Option<&ObjectExpression<'a>>| {
            object.is_none_or(|object| {
                object.properties.iter().any(|property| {
                    let name =
                        property.as_property().and_then(|it| key_name(self.allocator, &it.key));
                    matches!(name, None | Some("mixins" | "extends"))
                })
            })
        };
        let defined = self.macros().and_then(|macros| macros.options);
        self.default_export().is_some_and(|export| is_open(export.written_options()))
            || defined.is_some_and(|options| is_open(as_object(options.get_inner_expression())))
    }

    fn members_of_option(&self, name: &str) -> Option<Vec<Member<'a>>> {
        if self.has_unknown_options() {
            return None;
        }
        match self.option(name) {
            Some(option) => self.members(option.block, &option.property.value),
            None => Some(Vec::new()),
        }
    }

    /// What `['a', 'b']` or `{ a, b }` lists.
    pub(super) fn members(
        &self,
        block: BlockKind,
        list: &'a Expression<'a>,
    ) -> Option<Vec<Member<'a>>> {
        let block = self.block(block)?;
        let member = |name, span, value| Member { name, span: block.locate(span), value };
        match list.get_inner_expression() {
            Expression::ArrayExpression(array) => array
                .elements
                .iter()
                .map(|element| match element.as_expression()?.get_inner_expression() {
                    Expression::StringLiteral(it) => Some(member(it.value.as_str(), it.span, None)),
                    _ => None,
                })
                .collect(),
            Expression::ObjectExpression(object) => object
                .properties
                .iter()
                .map(|property| {
                    let ObjectProperty { key, value, .. } = property.as_property()?;
                    Some(member(key_name(self.allocator, key)?, key.span(), Some(value)))
                })
                .collect(),
            _ => None,
        }
    }
}
