//! The members of the utility types that the official compiler knows by name.

use std::rc::Rc;

use oxc_ast::ast::TSType;
use rustc_hash::FxHashSet;

use super::members::{TypeMember, TypeMembers};
use super::{SyntacticResolver, TypeContext, TypeNodeKind};
use crate::runtime::RuntimeType;
use crate::scope::Declaration;
use crate::spelling::annotated;

impl<'q> SyntacticResolver<'_, 'q> {
    pub(super) fn utility(
        &mut self,
        name: &str,
        arguments: &'q [TSType<'q>],
        context: TypeContext<'q>,
    ) -> Option<Rc<TypeMembers<'q>>> {
        let subject = context.ty(arguments.first()?);
        match name {
            "Readonly" => self.members(subject),
            "Partial" | "Required" => {
                let mut members = self.members(subject)?;
                let untyped = TypeMember::derived(
                    context.node(TypeNodeKind::Runtime(RuntimeType::Unknown)),
                    true,
                );
                for member in Rc::make_mut(&mut members).properties.values_mut() {
                    member.get_or_insert(untyped).optional = name == "Partial";
                }
                Some(members)
            }
            "Pick" => {
                let all = self.members(subject)?;
                let keys = self.keys(context.ty(arguments.get(1)?))?;
                let properties = keys
                    .iter()
                    .map(|&key| (key, all.properties.get(key).copied().flatten()))
                    .collect();
                Some(Rc::new(TypeMembers { properties, calls: all.calls.clone() }))
            }
            "Omit" => {
                let mut members = self.members(subject)?;
                let omitted: FxHashSet<_> =
                    self.keys(context.ty(arguments.get(1)?))?.iter().copied().collect();
                Rc::make_mut(&mut members).properties.retain(|key, _| !omitted.contains(key));
                Some(members)
            }
            "ReturnType" => {
                let function = match &arguments[0] {
                    TSType::TSFunctionType(_) => subject,
                    other => self.referent(other, context).found()?,
                };
                let returned = match function.kind {
                    TypeNodeKind::Type(TSType::TSFunctionType(function)) => {
                        &function.return_type.type_annotation
                    }
                    TypeNodeKind::Declared(_, Declaration::Function(function)) => {
                        annotated(&function.return_type)?
                    }
                    _ => return None,
                };
                self.members(context.kept().adopt(function.context.ty(returned)))
            }
            _ => None,
        }
    }
}
