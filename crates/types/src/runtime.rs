//! The constructors that Vue checks a prop's value against.

use std::fmt;

use vivace_syntax::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuntimeType {
    String,
    Number,
    Boolean,
    BigInt,
    Symbol,
    Null,
    Object,
    Array,
    Function,
    Date,
    Error,
    Promise,
    Map,
    Set,
    WeakMap,
    WeakSet,
    /// A type with no known constructor. It never appears in a resolved prop.
    Unknown,
}

impl RuntimeType {
    const COUNT: usize = Self::Unknown as usize + 1;

    pub fn as_str(self) -> &'static str {
        match self {
            Self::String => "String",
            Self::Number => "Number",
            Self::Boolean => "Boolean",
            Self::BigInt => "BigInt",
            Self::Symbol => "Symbol",
            Self::Null | Self::Unknown => "null",
            Self::Object => "Object",
            Self::Array => "Array",
            Self::Function => "Function",
            Self::Date => "Date",
            Self::Error => "Error",
            Self::Promise => "Promise",
            Self::Map => "Map",
            Self::Set => "Set",
            Self::WeakMap => "WeakMap",
            Self::WeakSet => "WeakSet",
        }
    }

    /// The global class of this name, for those that Vue checks.
    pub(crate) fn of_class(name: &str) -> Option<Self> {
        Some(match name {
            "Object" => Self::Object,
            "Array" => Self::Array,
            "Function" => Self::Function,
            "Date" => Self::Date,
            "Error" => Self::Error,
            "Promise" => Self::Promise,
            "Map" => Self::Map,
            "Set" => Self::Set,
            "WeakMap" => Self::WeakMap,
            "WeakSet" => Self::WeakSet,
            _ => return None,
        })
    }
}

/// A set that keeps its order, because `[Boolean, String]` and `[String, Boolean]` cast an empty
/// attribute differently.
#[derive(Clone, Copy, Debug)]
pub struct RuntimeTypes {
    types: [RuntimeType; RuntimeType::COUNT],
    len: u8,
    skip_check: bool,
}

impl RuntimeTypes {
    pub(crate) const EMPTY: Self =
        Self { types: [RuntimeType::Unknown; RuntimeType::COUNT], len: 0, skip_check: false };

    pub fn iter(&self) -> impl Iterator<Item = RuntimeType> {
        self.types[..usize::from(self.len)].iter().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn contains(&self, wanted: RuntimeType) -> bool {
        self.iter().any(|found| found == wanted)
    }

    /// Whether the list is incomplete, and only there for Boolean casting and function defaults.
    pub fn skip_check(&self) -> bool {
        self.skip_check
    }

    /// Writes the value of a prop's `type` option.
    pub fn write(&self, code: &mut Code) {
        for piece in self.pieces() {
            code.push(piece);
        }
    }

    fn pieces(&self) -> impl Iterator<Item = &'static str> {
        let (open, close) = match self.len {
            0 => ("undefined", ""),
            1 => ("", ""),
            _ => ("[", "]"),
        };
        let names = self.iter().flat_map(|ty| [", ", ty.as_str()]).skip(1);
        [open].into_iter().chain(names).chain([close])
    }

    pub(crate) fn without(self, unwanted: RuntimeType) -> Self {
        self.iter().filter(|&ty| ty != unwanted).collect()
    }

    pub(crate) fn union(mut self, other: Self) -> Self {
        self.extend(other.iter());
        self
    }

    /// Whether the type might hide a boolean, which Vue would then not cast.
    pub(crate) fn may_hide_boolean(&self) -> bool {
        self.contains(RuntimeType::Unknown) && !self.contains(RuntimeType::Boolean)
    }

    /// One unknown member turns checking off. The others stay only if they change how the prop
    /// behaves: `string | Unknown` gives `type: null`, and `boolean | Unknown` gives
    /// `type: Boolean, skipCheck: true`.
    pub(crate) fn settle(self) -> Self {
        if !self.contains(RuntimeType::Unknown) {
            self
        } else if self.contains(RuntimeType::Boolean) || self.contains(RuntimeType::Function) {
            Self { skip_check: true, ..self.without(RuntimeType::Unknown) }
        } else {
            RuntimeType::Null.into()
        }
    }
}

impl From<RuntimeType> for RuntimeTypes {
    fn from(ty: RuntimeType) -> Self {
        Self { types: [ty; RuntimeType::COUNT], len: 1, skip_check: false }
    }
}

impl Extend<RuntimeType> for RuntimeTypes {
    fn extend<I: IntoIterator<Item = RuntimeType>>(&mut self, types: I) {
        for ty in types {
            if !self.contains(ty) {
                self.types[usize::from(self.len)] = ty;
                self.len += 1;
            }
        }
    }
}

impl FromIterator<RuntimeType> for RuntimeTypes {
    fn from_iter<I: IntoIterator<Item = RuntimeType>>(types: I) -> Self {
        let mut set = Self::EMPTY;
        set.extend(types);
        set
    }
}

impl fmt::Display for RuntimeTypes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces().try_for_each(|piece| formatter.write_str(piece))
    }
}
