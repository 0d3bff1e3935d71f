//! The default export of a plain `<script>`, which becomes a variable: the module's own default
//! export is the React component.

use oxc_ast::ast::{ExportDefaultDeclarationKind, Expression, Statement};
use oxc_span::{GetSpan, Span};
use vivace_script::model::{DefaultExport, ExportedValue};

use super::text::BlockText;
use crate::module::Module;

/// The name in `export default class Name {}` or `export default function name() {}`.
pub fn declared_name<'a>(export: &DefaultExport<'a>) -> Option<&'a str> {
    let ExportedValue::Declared(export) = export.value else { return None };
    let id = match &export.declaration {
        ExportDefaultDeclarationKind::ClassDeclaration(class) => class.id.as_ref(),
        ExportDefaultDeclarationKind::FunctionDeclaration(function) => function.id.as_ref(),
        _ => None,
    };
    id.map(|id| id.name.as_str())
}

/// Gives the variable. `is_whole` says that these are all of the component's options.
pub fn rewrite<'a>(
    export: &DefaultExport<'a>,
    is_whole: bool,
    text: &mut BlockText<'a>,
    module: &mut Module<'a>,
) -> &'a str {
    let source = text.block.source;
    match (export.value, export.statement) {
        (ExportedValue::Declared(declaration), _) => {
            let default = source.skip_trivia(declaration.span.start + "export".len() as u32);
            let value = source.skip_trivia(default + "default".len() as u32);
            let keywords = Span::new(declaration.span.start, value);
            if let Some(name) = declared_name(export) {
                text.replace(keywords, "");
                return name;
            }
            let name = module.fresh("options");
            text.replace(keywords, format!("const {name} = "));
            if is_whole {
                define_component(export, text, module);
            }
            name
        }
        (ExportedValue::Listed(specifier), statement) => {
            text.replace(source.with_comma(specifier.span), "");
            let local = specifier.local.name().as_str();
            match statement {
                Statement::ExportFromDeclaration(list) => {
                    module.import(list.source.value.as_str(), local, |it| it.fresh("options"))
                }
                _ => local,
            }
        }
        (ExportedValue::Namespace, statement) => {
            let name = module.fresh("options");
            if let Statement::ExportAllDeclaration(all) = statement {
                let head = Span::new(all.span.start, all.source.span.start);
                text.replace(head, format!("import * as {name} from "));
            }
            name
        }
    }
}

/// Wraps a bare object, which gives `this` its type.
pub fn define_component<'a>(
    export: &DefaultExport<'a>,
    text: &mut BlockText<'a>,
    module: &mut Module<'a>,
) {
    if let Some(object @ Expression::ObjectExpression(_)) = export.expression() {
        let define = module.adapter("defineComponent");
        text.insert(object.span().start, &format!("{define}("));
        text.insert(object.span().end, ")");
    }
}
