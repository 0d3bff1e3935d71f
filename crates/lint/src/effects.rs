//! What running a statement may do, beside declaring its names. Whatever is not known to be
//! harmless may do anything.

use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_syntax::scope::ScopeFlags;
use vivace_js::is_erased;
use vivace_script::model::Macro;

use crate::names::Names;
use crate::section::{HOOKS, Section};

#[derive(Clone, Copy, Default)]
pub(crate) struct Effects {
    /// It looks at something that can change.
    pub reads: bool,
    /// It may change anything, and call any function that has been handed out.
    pub writes: bool,
    /// The lists that it may add a callback to: a bit for each hook, and one for watchers. A list
    /// runs in order.
    registers: u16,
    /// No statement may cross it.
    pub awaits: bool,
}

const WATCHERS: u16 = 1 << HOOKS.len();

impl Effects {
    pub fn of<'a>(statement: &Statement<'a>, names: &Names<'a>) -> Self {
        let mut collector = EffectCollector { names, effects: Self::default(), in_operator: false };
        if !is_erased(statement) {
            collector.visit_statement(statement);
        }
        collector.effects
    }

    /// Whether a later write may set off a callback of its.
    pub fn watches(self) -> bool {
        self.reads && self.registers & WATCHERS != 0
    }

    /// Whether swapping the two could show.
    pub fn interferes(self, other: Self) -> bool {
        self.writes && (other.reads || other.writes)
            || other.writes && self.reads
            || self.registers & other.registers != 0
    }
}

struct EffectCollector<'n, 'a> {
    names: &'n Names<'a>,
    effects: Effects,
    /// An operator looks into the objects that it is given.
    in_operator: bool,
}

impl<'a> EffectCollector<'_, 'a> {
    fn anything(&mut self) {
        self.effects.writes = true;
        self.effects.registers = u16::MAX;
    }

    fn operator(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_operator, true);
        walk(self);
        self.in_operator = outer;
    }

    /// What calling `callback` may do.
    fn calling(&self, callback: Option<&Expression<'a>>) -> Effects {
        let mut collector =
            EffectCollector { names: self.names, effects: Effects::default(), in_operator: true };
        match callback.map(Expression::get_inner_expression) {
            Some(Expression::ArrowFunctionExpression(it)) => {
                walk_js::walk_arrow_function_expression(&mut collector, it)
            }
            Some(Expression::FunctionExpression(it)) => {
                walk_js::walk_function(&mut collector, it, ScopeFlags::Function)
            }
            _ => collector.anything(),
        }
        collector.effects
    }

    /// Adds `callback` to a list. Its place there is of no account if it does nothing.
    fn register(&mut self, list: u16, callback: Option<&Expression<'a>>) -> Effects {
        let effects = self.calling(callback);
        if effects.reads || effects.writes {
            self.effects.registers |= list;
        }
        effects
    }

    fn watcher(&mut self, name: &str, call: &CallExpression<'a>) {
        self.effects.reads = true;
        let is_watch = name == "watch";
        let callback = self.register(
            WATCHERS,
            call.arguments.get(usize::from(is_watch)).and_then(Argument::as_expression),
        );
        // The options may say `immediate`.
        self.effects.writes |= callback.writes && (!is_watch || call.arguments.len() > 2);
        // Getters run at once.
        let sources = match call.arguments.first() {
            Some(Argument::ArrayExpression(array)) => {
                array.elements.iter().filter_map(|it| it.as_expression()).collect()
            }
            source => Vec::from_iter(source.and_then(Argument::as_expression)),
        };
        self.effects.writes |= sources
            .into_iter()
            .any(|source| source.is_function() && self.calling(Some(source)).writes);
    }
}

impl<'a> VisitJs<'a> for EffectCollector<'_, 'a> {
    fn visit_function(&mut self, _: &Function<'a>, _: ScopeFlags) {}

    fn visit_arrow_function_expression(&mut self, _: &ArrowFunctionExpression<'a>) {}

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        let name = self
            .names
            .callee(it)
            .filter(|callee| callee.is_trusted)
            .map_or("", |callee| callee.name);
        match (name, Section::of_call(name)) {
            // The compiler moves their arguments elsewhere.
            _ if Macro::from_name(name).is_some_and(|called| called != Macro::Expose) => return,
            ("customRef", _) => self.anything(),
            ("toRef" | "toRefs" | "inject", _) if it.arguments.len() < 3 => {
                self.effects.reads = true
            }
            (
                "Symbol" | "useAttrs" | "useSlots" | "useTemplateRef" | "useRoute" | "useRouter",
                _,
            )
            | (_, Some(Section::ReactiveVars | Section::Computed | Section::DefineExpose)) => {}
            (_, Some(Section::Watchers)) => self.watcher(name, it),
            (_, Some(Section::Lifecycle)) => {
                let list = HOOKS
                    .iter()
                    .position(|hook| *hook == name)
                    .map_or(u16::MAX, |index| 1 << index);
                self.register(list, it.arguments.first().and_then(Argument::as_expression));
            }
            // `console.log()` and its like know nothing of components.
            _ if is_method_of_global(&it.callee, self.names)
                && !it
                    .arguments
                    .iter()
                    .any(|it| it.as_expression().is_some_and(Expression::is_function)) =>
            {
                self.effects.writes = true
            }
            _ => self.anything(),
        }
        if !it.callee.is_identifier_reference() {
            self.visit_expression(&it.callee);
        }
        self.visit_arguments(&it.arguments);
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        match it.callee.get_identifier_reference().map(|id| id.name.as_str()) {
            Some(name @ ("Map" | "Set" | "WeakMap" | "WeakSet")) if self.names.is_global(name) => {
                self.operator(|collector| collector.visit_arguments(&it.arguments));
            }
            _ => {
                self.anything();
                walk_js::walk_new_expression(self, it);
            }
        }
    }

    fn visit_expression(&mut self, it: &Expression<'a>) {
        match it {
            Expression::AwaitExpression(_) => self.effects.awaits = true,
            Expression::TaggedTemplateExpression(_) | Expression::ImportExpression(_) => {
                self.anything()
            }
            Expression::UnaryExpression(unary) if unary.operator.is_delete() => {
                self.effects.writes = true
            }
            Expression::UnaryExpression(_)
            | Expression::BinaryExpression(_)
            | Expression::TemplateLiteral(_) => {
                return self.operator(|collector| walk_js::walk_expression(collector, it));
            }
            _ => {}
        }
        walk_js::walk_expression(self, it);
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.effects.reads |= self.in_operator || !self.names.is_constant(&it.name);
    }

    fn visit_member_expression(&mut self, it: &MemberExpression<'a>) {
        self.effects.reads = true;
        walk_js::walk_member_expression(self, it);
    }

    fn visit_spread_element(&mut self, it: &SpreadElement<'a>) {
        self.operator(|collector| collector.visit_expression(&it.argument));
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        self.effects.writes = true;
        walk_js::walk_simple_assignment_target(self, it);
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        self.effects.awaits |= it.kind.is_await();
        // A `var` may assign to an earlier one, and `using` decides the order of disposal.
        self.effects.writes |= it.kind.is_var() || it.kind.is_using();
        for declarator in &it.declarations {
            match declarator.id.is_binding_identifier() {
                true => self.visit_variable_declarator(declarator),
                false => self.operator(|collector| collector.visit_variable_declarator(declarator)),
            }
        }
    }

    fn visit_for_of_statement(&mut self, it: &ForOfStatement<'a>) {
        self.effects.awaits |= it.r#await;
        self.operator(|collector| walk_js::walk_for_of_statement(collector, it));
    }

    fn visit_throw_statement(&mut self, it: &ThrowStatement<'a>) {
        self.anything();
        self.visit_expression(&it.argument);
    }

    fn visit_property_definition(&mut self, it: &PropertyDefinition<'a>) {
        self.visit_decorators(&it.decorators);
        self.visit_property_key(&it.key);
        if let Some(value) = it.value.as_ref().filter(|_| it.r#static) {
            self.visit_expression(value);
        }
    }

    fn visit_decorator(&mut self, it: &Decorator<'a>) {
        self.anything();
        self.visit_expression(&it.expression);
    }
}

fn is_method_of_global(callee: &Expression<'_>, names: &Names<'_>) -> bool {
    let object =
        callee.as_member_expression().and_then(|member| member.object().get_identifier_reference());
    object.is_some_and(|object| names.is_global(&object.name))
}
