//! Where a statement belongs.

use oxc_ast::ast::{Expression, Statement};
use serde::Deserialize;
use vivace_js::is_erased;
use vivace_script::model::Macro;

use crate::Options;
use crate::names::Names;

/// In the default order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Section {
    /// Always first.
    #[serde(skip)]
    Imports,
    Type,
    DefineProps,
    DefineEmits,
    DefineSlots,
    DefineModel,
    DefineOptions,
    Class,
    PlainVars,
    ReactiveVars,
    Composables,
    Computed,
    Watchers,
    Lifecycle,
    Unknowns,
    Functions,
    DefineExpose,
}

/// In the default order.
pub(crate) const HOOKS: [&str; 12] = [
    "onBeforeMount",
    "onMounted",
    "onBeforeUpdate",
    "onUpdated",
    "onBeforeUnmount",
    "onUnmounted",
    "onErrorCaptured",
    "onRenderTracked",
    "onRenderTriggered",
    "onActivated",
    "onDeactivated",
    "onServerPrefetch",
];

impl Section {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Imports => "imports",
            Self::Type => "type",
            Self::DefineProps => "defineProps",
            Self::DefineEmits => "defineEmits",
            Self::DefineSlots => "defineSlots",
            Self::DefineModel => "defineModel",
            Self::DefineOptions => "defineOptions",
            Self::Class => "class",
            Self::PlainVars => "plainVars",
            Self::ReactiveVars => "reactiveVars",
            Self::Composables => "composables",
            Self::Computed => "computed",
            Self::Watchers => "watchers",
            Self::Lifecycle => "lifecycle",
            Self::Unknowns => "unknowns",
            Self::Functions => "functions",
            Self::DefineExpose => "defineExpose",
        }
    }

    /// The section of a call to the function `name`, if the name decides it.
    pub(crate) fn of_call(name: &str) -> Option<Self> {
        if let Some(called) = Macro::from_name(name) {
            return Some(match called {
                Macro::Props | Macro::WithDefaults => Self::DefineProps,
                Macro::Emits => Self::DefineEmits,
                Macro::Slots => Self::DefineSlots,
                Macro::Model => Self::DefineModel,
                Macro::Options => Self::DefineOptions,
                Macro::Expose => Self::DefineExpose,
            });
        }
        Some(match name {
            "ref" | "shallowRef" | "customRef" | "toRef" | "toRefs" | "reactive"
            | "shallowReactive" | "readonly" | "shallowReadonly" => Self::ReactiveVars,
            "computed" => Self::Computed,
            "watch" | "watchEffect" | "watchPostEffect" | "watchSyncEffect" => Self::Watchers,
            _ if HOOKS.contains(&name) => Self::Lifecycle,
            _ if name
                .strip_prefix("use")?
                .starts_with(|next: char| next.is_ascii_uppercase() || next.is_ascii_digit()) =>
            {
                Self::Composables
            }
            _ => return None,
        })
    }
}

/// The position of a section, then that of a hook within its section.
pub(crate) type Rank = (usize, usize);

/// The kind of a statement, and so its place in the wanted order.
#[derive(Clone, Copy)]
pub(crate) struct Category<'a> {
    pub section: Section,
    hook: Option<&'a str>,
    pub rank: Rank,
}

impl<'a> Category<'a> {
    pub fn of(statement: &'a Statement<'a>, names: &Names<'a>, options: &Options) -> Self {
        let value = value_of(statement);
        let called = match value {
            Some(Expression::CallExpression(call)) => names.callee(call).map(|callee| callee.name),
            _ => None,
        };
        let hook_rank = called.and_then(|name| {
            let listed = options.lifecycle_order.iter().position(|hook| hook == name);
            listed.or_else(|| {
                Some(options.lifecycle_order.len() + HOOKS.iter().position(|hook| *hook == name)?)
            })
        });
        let section = match (hook_rank, called.and_then(Section::of_call)) {
            (Some(_), _) => Section::Lifecycle,
            (None, Some(section)) => section,
            (None, None) => section_by_syntax(statement, value),
        };
        let rank = match options.section_order.iter().position(|listed| *listed == section) {
            Some(position) => 1 + position,
            None if section == Section::Imports => 0,
            None => options.section_order.len() + section as usize,
        };
        Self { section, hook: hook_rank.and(called), rank: (rank, hook_rank.unwrap_or(0)) }
    }

    /// What to call this category and `other`, so that the two differ.
    pub fn names_beside(&self, other: &Self) -> (&'a str, &'a str) {
        self.hook.zip(other.hook).unwrap_or((self.section.name(), other.section.name()))
    }
}

/// The expression that a statement evaluates or first stores, without `await` and assertions.
fn value_of<'a>(statement: &'a Statement<'a>) -> Option<&'a Expression<'a>> {
    let value = match statement {
        Statement::ExpressionStatement(it) => &it.expression,
        Statement::VariableDeclaration(it) => it.declarations.first()?.init.as_ref()?,
        _ => return None,
    };
    Some(match value.get_inner_expression() {
        Expression::AwaitExpression(awaited) => awaited.argument.get_inner_expression(),
        value => value,
    })
}

fn section_by_syntax(statement: &Statement<'_>, value: Option<&Expression<'_>>) -> Section {
    match statement {
        Statement::ImportDeclaration(_) | Statement::TSImportEqualsDeclaration(_) => {
            Section::Imports
        }
        // An overload's signature stays with its function.
        Statement::FunctionDeclaration(function) if !function.declare => Section::Functions,
        Statement::TSEnumDeclaration(_) | Statement::TSNamespaceDeclaration(_) => Section::Type,
        _ if is_erased(statement) => Section::Type,
        Statement::ClassDeclaration(_) => Section::Class,
        Statement::VariableDeclaration(_) => match value {
            Some(value) if value.is_function() => Section::Functions,
            Some(Expression::ClassExpression(_)) => Section::Class,
            _ => Section::PlainVars,
        },
        _ => Section::Unknowns,
    }
}
