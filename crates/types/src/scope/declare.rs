//! Fills a module's tables from its statements. Function bodies are never entered.

use std::sync::Arc;

use oxc_ast::ast::{
    self, BindingPattern, ExportDefaultDeclarationKind, ImportDeclarationSpecifier, Statement,
    StringLiteral, TSNamespaceDeclaration, TSNamespaceDeclarationBody,
};
use oxc_span::GetSpan;
use vivace_syntax::SourceFile;

use super::{
    Declaration, DeclarationScope, ExportEntry, ExportTarget, ImportedName, Module, ParsedScript,
    ScopeId, ScriptSource, StarExport, Symbol,
};

impl<'a> Module<'a> {
    pub fn new(
        file: Option<&'a Arc<SourceFile>>,
        scripts: impl IntoIterator<Item = ParsedScript<'a>>,
    ) -> Self {
        let mut module = Self {
            file,
            scripts: Vec::new(),
            scopes: vec![DeclarationScope::default()],
            stars: Vec::new(),
            global_stars: Vec::new(),
            assigned_export: None,
            is_ambient: true,
        };
        for (index, script) in scripts.into_iter().enumerate() {
            let body = &script.program.body;
            module.scripts.push(ScriptSource::new(file, script));
            module.is_ambient &= !body.iter().any(Statement::is_module_declaration);
            module.scopes[0].names.reserve(body.len() * 2);
            let context = StatementContext {
                scope: Self::TOP,
                script: index as u8,
                in_declare_global: false,
                export: None,
            };
            module.statements(body, context);
        }
        module
    }

    fn statements(&mut self, statements: &'a [Statement<'a>], context: StatementContext) {
        for statement in statements {
            let position =
                self.scripts[usize::from(context.script)].span_in_file(statement.span()).start;
            let exporting = StatementContext { export: Some(position), ..context };
            match statement {
                Statement::ImportDeclaration(import) => {
                    for specifier in import.specifiers.iter().flatten() {
                        let name = match specifier {
                            ImportDeclarationSpecifier::ImportSpecifier(named) => {
                                Some(named.imported.name().as_str())
                            }
                            ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => {
                                Some("default")
                            }
                            ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => None,
                        };
                        let declaration =
                            Declaration::Import(ImportedName { source: &import.source, name });
                        self.add(specifier.local().name.as_str(), declaration, false, context);
                    }
                }
                Statement::ExportDeclaration(export) => {
                    self.declaration(&export.declaration, exporting)
                }
                Statement::ExportNamedDeclaration(export) => {
                    for specifier in &export.specifiers {
                        let target = ExportTarget::Listed(specifier.local.name().as_str());
                        self.export(specifier.exported.name().as_str(), target, exporting);
                    }
                }
                Statement::ExportFromDeclaration(export) => {
                    for specifier in &export.specifiers {
                        let foreign = ImportedName {
                            source: &export.source,
                            name: Some(specifier.local.name().as_str()),
                        };
                        self.export_from(specifier.exported.name().as_str(), foreign, exporting);
                    }
                }
                Statement::ExportAllDeclaration(export) => match &export.exported {
                    Some(name) => self.export_from(
                        name.name().as_str(),
                        ImportedName { source: &export.source, name: None },
                        exporting,
                    ),
                    None => self.star(&export.source, context),
                },
                Statement::ExportDefaultDeclaration(export) => {
                    self.default_export(&export.declaration, exporting)
                }
                Statement::TSExportAssignment(export) if context.scope == Self::TOP => {
                    self.assigned_export =
                        export.expression.get_identifier_reference().map(|id| id.name.as_str());
                }
                _ => {
                    if let Some(declaration) = statement.as_declaration() {
                        self.declaration(declaration, context);
                    }
                }
            }
        }
    }

    fn declaration(&mut self, node: &'a ast::Declaration<'a>, context: StatementContext) {
        let declaration = match node {
            ast::Declaration::TSTypeAliasDeclaration(alias) => Declaration::Alias(alias),
            ast::Declaration::TSInterfaceDeclaration(interface) => {
                Declaration::Interface(interface)
            }
            ast::Declaration::TSEnumDeclaration(enumeration) => Declaration::Enum(enumeration),
            ast::Declaration::ClassDeclaration(class) => Declaration::Class(class),
            ast::Declaration::FunctionDeclaration(function) => Declaration::Function(function),
            ast::Declaration::VariableDeclaration(variables) => {
                for variable in &variables.declarations {
                    if let BindingPattern::BindingIdentifier(id) = &variable.id {
                        self.add(
                            id.name.as_str(),
                            Declaration::Variable(variables, variable),
                            variables.declare,
                            context,
                        );
                    }
                }
                return;
            }
            ast::Declaration::TSNamespaceDeclaration(namespace) => {
                return self.namespace(namespace, context);
            }
            ast::Declaration::TSGlobalDeclaration(global) => {
                return self.statements(
                    &global.body.body,
                    StatementContext { in_declare_global: true, ..context },
                );
            }
            ast::Declaration::TSImportEqualsDeclaration(import) => {
                Declaration::ImportEquals(&import.module_reference)
            }
            ast::Declaration::TSExternalModuleDeclaration(_) => return,
        };
        if let Some(id) = node.id() {
            self.add(id.name.as_str(), declaration, node.declare(), context);
        }
    }

    /// Namespaces of one name share a scope.
    fn namespace(&mut self, namespace: &'a TSNamespaceDeclaration<'a>, context: StatementContext) {
        let name = namespace.id.name.as_str();
        let known =
            self.scope(context.scope).names.get(name).find_map(|symbol| match symbol.declaration {
                Declaration::Namespace(scope) => Some(scope),
                _ => None,
            });
        let scope = known.unwrap_or_else(|| {
            self.scopes.push(DeclarationScope {
                parent: Some(context.scope),
                is_declared: namespace.declare,
                ..DeclarationScope::default()
            });
            self.scopes.len() as ScopeId - 1
        });
        self.add(name, Declaration::Namespace(scope), namespace.declare, context);
        let inside = StatementContext { scope, in_declare_global: false, ..context };
        match &namespace.body {
            TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => {
                self.namespace(inner, StatementContext { export: Some(0), ..inside })
            }
            TSNamespaceDeclarationBody::TSModuleBlock(block) => {
                self.statements(&block.body, StatementContext { export: None, ..inside })
            }
        }
    }

    fn default_export(
        &mut self,
        kind: &'a ExportDefaultDeclarationKind<'a>,
        context: StatementContext,
    ) {
        let (id, declaration) = match kind {
            ExportDefaultDeclarationKind::Identifier(local) => {
                return self.export("default", ExportTarget::Listed(local.name.as_str()), context);
            }
            ExportDefaultDeclarationKind::TSInterfaceDeclaration(it) => {
                (Some(&it.id), Declaration::Interface(it))
            }
            ExportDefaultDeclarationKind::ClassDeclaration(it) => {
                (it.id.as_ref(), Declaration::Class(it))
            }
            ExportDefaultDeclarationKind::FunctionDeclaration(it) => {
                (it.id.as_ref(), Declaration::Function(it))
            }
            _ => (None, Declaration::Expression(kind.to_expression())),
        };
        self.add("default", declaration, false, context);
        if let Some(id) = id {
            self.add(
                id.name.as_str(),
                Declaration::DefaultName,
                false,
                StatementContext { export: None, ..context },
            );
        }
    }

    fn export_from(&mut self, name: &'a str, foreign: ImportedName<'a>, context: StatementContext) {
        if context.in_declare_global {
            self.add(name, Declaration::Import(foreign), false, context);
        } else {
            self.export(name, ExportTarget::Foreign(foreign), context);
        }
    }

    fn star(&mut self, source: &'a StringLiteral<'a>, context: StatementContext) {
        let span = self.scripts[usize::from(context.script)].span_in_file(source.span);
        let stars =
            if context.in_declare_global { &mut self.global_stars } else { &mut self.stars };
        stars.push(StarExport { specifier: source.value.as_str(), span });
    }

    fn add(
        &mut self,
        name: &'a str,
        declaration: Declaration<'a>,
        has_declare_keyword: bool,
        context: StatementContext,
    ) {
        let StatementContext { script, in_declare_global, .. } = context;
        let has_export_keyword = context.export.is_some();
        let symbol = Symbol {
            declaration,
            script,
            has_declare_keyword,
            has_export_keyword,
            in_declare_global,
        };
        self.scopes[context.scope as usize].names.push(name, symbol);
        self.export(name, ExportTarget::Declared(name), context);
    }

    fn export(&mut self, name: &'a str, target: ExportTarget<'a>, context: StatementContext) {
        if let (Some(position), false) = (context.export, context.in_declare_global) {
            self.scopes[context.scope as usize]
                .exports
                .push(name, ExportEntry { target, script: context.script, position });
        }
    }
}

/// Where a statement stands.
#[derive(Clone, Copy)]
struct StatementContext {
    scope: ScopeId,
    script: u8,
    in_declare_global: bool,
    /// The position of the `export` in front of it.
    export: Option<u32>,
}
