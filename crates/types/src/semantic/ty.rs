//! Evaluated types.

use oxc_ast::ast::{Expression, FormalParameters, TSType, TSTypeParameterDeclaration};
use oxc_span::Span;

use super::Env;
use super::library::Class;
use crate::OrderedMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ty<'q> {
    Any,
    Unknown,
    Never,
    Void,
    Undefined,
    Null,
    Primitive(Primitive),
    /// With its value as JavaScript prints it, and the address of the enum that it is a member of.
    /// A symbol that is used as a key is one too, by the text of the key.
    Literal(Primitive, &'q str, Option<usize>),
    /// `object`
    NonPrimitive,
    /// A template with holes: the texts, and the types between them.
    Pattern(&'q [&'q str], &'q [Ty<'q>]),
    /// Flat, with at least two members. `boolean` is one.
    Union(&'q [Ty<'q>]),
    /// Flat, with at least two members and no union among them.
    Intersection(&'q [Ty<'q>]),
    /// An array or a tuple.
    List(List<'q>),
    Object(ObjectId),
    /// An instance of one of JavaScript's classes.
    Instance(Class, &'q [Ty<'q>]),
    /// An `infer` variable in a pattern.
    Variable(u32),
    Opaque(OpaqueId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Primitive {
    String,
    Number,
    Boolean,
    BigInt,
    Symbol,
}

impl<'q> Ty<'q> {
    pub const STRING: Self = Self::Primitive(Primitive::String);
    pub const NUMBER: Self = Self::Primitive(Primitive::Number);
    pub const SYMBOL: Self = Self::Primitive(Primitive::Symbol);
    pub const BOOLEAN: Self = Self::Union(&[Self::flag(false), Self::flag(true)]);
    pub const PROPERTY_KEY: Self = Self::Union(&[Self::STRING, Self::NUMBER, Self::SYMBOL]);

    pub const fn flag(value: bool) -> Self {
        Self::Literal(Primitive::Boolean, if value { "true" } else { "false" }, None)
    }

    pub fn text(text: &'q str) -> Self {
        Self::Literal(Primitive::String, text, None)
    }

    /// The members of a union. Any other type is a union of one, and `never` of none.
    pub fn alternatives(&self) -> &[Self] {
        match self {
            Self::Union(members) => members,
            Self::Never => &[],
            _ => std::slice::from_ref(self),
        }
    }

    pub fn primitive(self) -> Option<Primitive> {
        match self {
            Self::Primitive(primitive) | Self::Literal(primitive, ..) => Some(primitive),
            Self::Pattern(..) => Some(Primitive::String),
            _ => None,
        }
    }

    pub fn is_nullish(self) -> bool {
        matches!(self, Self::Null | Self::Undefined | Self::Void)
    }

    /// A literal's type once it may be assigned to.
    pub fn widened(self) -> Self {
        match self {
            Self::Literal(Primitive::Boolean, ..) => Self::BOOLEAN,
            Self::Literal(primitive, ..) => Self::Primitive(primitive),
            _ => self,
        }
    }
}

/// A type that is evaluated when it is first needed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lazy(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ObjectId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct OpaqueId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct List<'q> {
    pub elements: &'q [TupleElement],
    pub is_readonly: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TupleElement {
    pub value: Lazy,
    pub arity: Arity,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Arity {
    Required,
    Optional,
    /// Any number of values. An array is a list of one such element.
    Repeated,
    /// `...T`, where `T` is not yet known to be a list.
    Spread,
}

impl List<'_> {
    pub fn required(self) -> usize {
        self.elements.iter().filter(|element| element.arity == Arity::Required).count()
    }

    /// The position of the element that stands for many.
    pub fn rest(self) -> Option<usize> {
        self.elements
            .iter()
            .position(|element| matches!(element.arity, Arity::Repeated | Arity::Spread))
    }

    /// The element that takes the value at `index` of `len` values.
    pub fn element_for(self, index: usize, len: usize) -> Option<TupleElement> {
        let position = match self.rest() {
            Some(rest) if index >= rest => {
                rest.max(self.elements.len().saturating_sub(len.saturating_sub(index)))
            }
            _ => index,
        };
        self.elements.get(position).copied()
    }
}

#[derive(Clone, Copy)]
pub enum ObjectOrigin<'q> {
    /// An interface or a class: the address of its declaration, and its type arguments.
    Declared(usize, &'q [Ty<'q>]),
    Anonymous,
}

/// The members of an object type.
#[derive(Clone, Default)]
pub struct ObjectShape<'q> {
    pub properties: OrderedMap<PropertyName<'q>, PropertyType>,
    /// Index signatures: the type of the key, and of the value.
    pub indexes: Vec<(Ty<'q>, Lazy)>,
    pub calls: Vec<Signature<'q>>,
    pub constructs: Vec<Signature<'q>>,
    /// The class whose members it has too. Only their names are known.
    pub class: Option<Class>,
    /// The classes, by address, whose private or protected members it has. Nothing but their heirs
    /// can match it.
    pub brands: Vec<usize>,
    /// Why it may have other members as well.
    pub gap: Option<OpaqueId>,
    /// Unlike a written index signature for strings, a mapped one does not add `number` to the
    /// keys.
    pub is_mapped: bool,
}

impl ObjectShape<'_> {
    pub fn unknown(gap: OpaqueId) -> Self {
        Self { gap: Some(gap), ..Self::default() }
    }

    pub fn is_callable(&self) -> bool {
        !self.calls.is_empty() || !self.constructs.is_empty()
    }

    /// Whether it is `{}`.
    pub fn is_empty(&self) -> bool {
        let has_members =
            !self.properties.is_empty() || !self.indexes.is_empty() || self.is_callable();
        !has_members && self.class.is_none() && self.gap.is_none()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum PropertyName<'q> {
    Name(&'q str),
    /// By the text between its brackets.
    Symbol(&'q str),
}

impl<'q> PropertyName<'q> {
    /// The key that a literal type stands for.
    pub fn of(ty: Ty<'q>) -> Option<Self> {
        match ty {
            Ty::Literal(Primitive::Symbol, text, _) => Some(Self::Symbol(text)),
            Ty::Literal(_, name, _) => Some(Self::Name(name)),
            _ => None,
        }
    }

    pub fn text(self) -> &'q str {
        let (Self::Name(text) | Self::Symbol(text)) = self;
        text
    }
}

#[derive(Clone, Copy)]
pub struct PropertyType {
    /// Without the `undefined` that being optional adds.
    pub value: Lazy,
    pub optional: bool,
    /// Whether `keyof` yields it as a number.
    pub is_numeric: bool,
    /// Of its key, if that is in the component.
    pub span: Option<Span>,
}

impl PropertyType {
    pub fn required(value: Lazy) -> Self {
        Self { value, optional: false, is_numeric: false, span: None }
    }
}

/// With its own type parameters replaced by their constraints.
#[derive(Clone, Copy)]
pub struct Signature<'q> {
    /// A list.
    pub parameters: Lazy,
    pub result: Lazy,
    pub syntax: Option<(SignatureSyntax<'q>, Env<'q>)>,
}

#[derive(Clone, Copy)]
pub struct SignatureSyntax<'q> {
    pub type_parameters: Option<&'q TSTypeParameterDeclaration<'q>>,
    pub parameters: &'q FormalParameters<'q>,
    pub result: Returns<'q>,
    /// The parameters of a method are compared in both directions.
    pub is_method: bool,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Returns<'q> {
    Declared(&'q TSType<'q>),
    /// A body that does nothing but return this.
    Expression(&'q Expression<'q>),
    /// Only a checker can tell.
    Inferred,
}
