//! The reactive form's module. So far it holds the template alone.

use crate::jsx::{self, Access, Scope, ValueType};
use crate::module::{Module, Written};
use crate::{Component, Form};

struct Context<'a>(&'a str);

impl<'a> Scope<'a> for Context<'a> {
    fn form(&self) -> Form {
        Form::Reactive
    }

    fn access(&mut self, name: &'a str, _: &mut Module<'a>) -> Option<Access<'a>> {
        Some(Access::Member { object: self.0, key: name })
    }

    fn value_type(&self, _: &str) -> ValueType<'a> {
        ValueType::Unknown
    }

    fn is_computed(&self, _: &str) -> bool {
        true
    }

    fn instance(&mut self) -> Option<&'a str> {
        Some(self.0)
    }
}

pub fn write<'a>(component: &Component<'a>, module: &mut Module<'a>) -> Written {
    let (vm, props) = (module.fresh_outside_setup("vm"), module.fresh_outside_setup("props"));
    let render = jsx::write(component, &mut Context(vm), module);
    let (name, setup, wrap) =
        (module.name, module.adapter("useSetup"), module.adapter("component"));
    let mut body = module.code(0);
    body.push(&format!(
        "function {name}({props}) {{\n  const {vm} = {setup}(undefined, {props})\n"
    ));
    body.append(&render.body).push(&format!("}}\n\nexport default {wrap}({name}, {{}})\n"));
    Written { imports: module.code(0), body }
}
