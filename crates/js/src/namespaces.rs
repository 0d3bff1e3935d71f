//! Finds the namespaces that oxc's transformer would turn into another program.
//!
//! TypeScript makes each export of a namespace a property of one object, which all of its blocks
//! share. oxc makes it a variable of its own block, and copies its first value to the object:
//!
//! ```ts
//! namespace Size { export const base = 1 }
//! namespace Size { export const big = base + 1 } // TypeScript reads `Size.base`, and oxc a global `base`
//! ```

use oxc_ast::ast::{
    Declaration, Program, SimpleAssignmentTarget, Statement, TSNamespaceDeclaration,
    TSNamespaceDeclarationBody,
};
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_syntax::Diagnostics;
use vivace_syntax::catalogue::script as errors;

use crate::{ScopeAnalysis, Usage, declaration_of, declared_names};

/// Reports each use of an export by its bare name that oxc gets wrong. The scripts make up one
/// module.
#[cold]
pub fn check_namespaces<'a>(
    scripts: &[(&'a Program<'a>, &ScopeAnalysis<'a>)],
    diagnostics: &mut Diagnostics,
) {
    let (mut outline, mut assigned) = (Outline::default(), AssignedMembers::default());
    for (script, (program, _)) in scripts.iter().enumerate() {
        assigned.visit_program(program);
        for declaration in program.body.iter().filter_map(declaration_of) {
            if let Declaration::TSNamespaceDeclaration(namespace) = declaration {
                outline.namespace(namespace, "", script, false);
            }
        }
    }
    for body in &outline.bodies {
        let Some(exports) = outline.exports.get(&body.path) else { continue };
        let analysis = scripts[body.block.script].1;
        for reference in analysis.references.within(body.span) {
            let Some(export) = exports.get(reference.name.as_str()) else { continue };
            let place = analysis.edits.source().locate(reference.span);
            let may_diverge = matches!(
                reference.usage,
                Usage::Assigned | Usage::Destructured | Usage::AssignedShorthand
            ) || assigned.0.contains(reference.name.as_str());
            if reference.is_free() && export.variable_in != Some(body.block) {
                diagnostics.push(errors::merged_namespace(place, reference.name, body.name));
            } else if export.is_mutable && export.variable_in == Some(body.block) && may_diverge {
                diagnostics.push(errors::namespace_variable(place, reference.name, body.name));
            }
        }
    }
}

/// The names of the properties that are assigned to, on any object.
#[derive(Default)]
struct AssignedMembers<'a>(FxHashSet<&'a str>);

impl<'a> VisitJs<'a> for AssignedMembers<'a> {
    fn visit_simple_assignment_target(&mut self, target: &SimpleAssignmentTarget<'a>) {
        self.0
            .extend(target.as_member_expression().and_then(|member| member.static_property_name()));
        walk_js::walk_simple_assignment_target(self, target);
    }
}

/// One of the declarations of a namespace.
#[derive(Clone, Copy, PartialEq, Eq)]
struct NamespaceBlock {
    script: usize,
    span: Span,
}

/// Code in which the exports of `path` can be used by their bare names.
struct Body<'a> {
    name: &'a str,
    path: String,
    span: Span,
    block: NamespaceBlock,
}

#[derive(Clone, Copy)]
struct Export {
    /// The only block in which oxc knows the name. There is none after `declare`.
    variable_in: Option<NamespaceBlock>,
    is_mutable: bool,
}

#[derive(Default)]
struct Outline<'a> {
    bodies: Vec<Body<'a>>,
    /// By the dotted path of a namespace or an enum, and then by name.
    exports: FxHashMap<String, FxHashMap<&'a str, Export>>,
}

impl<'a> Outline<'a> {
    fn namespace(
        &mut self,
        namespace: &'a TSNamespaceDeclaration<'a>,
        outer: &str,
        script: usize,
        is_ambient: bool,
    ) {
        let path = dotted(outer, &namespace.id.name);
        let block = NamespaceBlock { script, span: namespace.span };
        let is_ambient = is_ambient || namespace.declare;
        let constant = Export { variable_in: (!is_ambient).then_some(block), is_mutable: false };
        self.bodies.push(Body {
            name: namespace.id.name.as_str(),
            path: path.clone(),
            span: namespace.span,
            block,
        });

        let statements = match &namespace.body {
            TSNamespaceDeclarationBody::TSModuleBlock(body) => &body.body,
            TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => {
                self.export(&path, inner.id.name.as_str(), constant);
                return self.namespace(inner, &path, script, is_ambient);
            }
        };
        for statement in statements {
            let Some(declaration) =
                declaration_of(statement).filter(|declaration| !declaration.is_type())
            else {
                continue;
            };
            let is_exported = is_ambient || matches!(statement, Statement::ExportDeclaration(_));
            match declaration {
                Declaration::TSNamespaceDeclaration(inner) => {
                    // One that is not exported merges only with those of the same block.
                    let outer = if is_exported {
                        path.clone()
                    } else {
                        format!("{script}:{}", block.span.start)
                    };
                    self.namespace(inner, &outer, script, is_ambient);
                }
                Declaration::TSEnumDeclaration(inner) if is_exported => {
                    let path = dotted(&path, &inner.id.name);
                    for member in &inner.body.members {
                        self.export(&path, member.id.static_name().as_str(), constant);
                    }
                    self.bodies.push(Body {
                        name: inner.id.name.as_str(),
                        path,
                        span: inner.span,
                        block,
                    });
                }
                _ => {}
            }
            let export = Export {
                variable_in: constant.variable_in.filter(|_| !declaration.declare()),
                is_mutable: matches!(declaration, Declaration::VariableDeclaration(it) if !it.kind.is_const()),
            };
            for name in declared_names(declaration).filter(|_| is_exported) {
                self.export(&path, name, export);
            }
        }
    }

    fn export(&mut self, path: &str, name: &'a str, export: Export) {
        self.exports.entry(path.to_owned()).or_default().insert(name, export);
    }
}

fn dotted(outer: &str, name: &str) -> String {
    if outer.is_empty() { name.to_owned() } else { format!("{outer}.{name}") }
}
