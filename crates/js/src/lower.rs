//! The slow path, for the TypeScript that has a meaning at run time: enums, namespaces, parameter
//! properties, and decorators and class fields under some settings.
//!
//! It runs on a script's finished output rather than on single statements, because their
//! translation depends on their surroundings: enums merge and read each other's constants, and a
//! class may mention a destructured prop.

use std::path::{Path, PathBuf};

use oxc_allocator::Allocator;
use oxc_codegen::{Codegen, CodegenOptions};
use oxc_parser::Parser;
use oxc_semantic::SemanticBuilder;
use oxc_span::{LabeledSpan, Span};
use oxc_syntax::line_terminator::is_line_terminator;
use oxc_transformer::{HelperLoaderMode, JsxOptions, TransformOptions, Transformer};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::output::Mapping;
use vivace_syntax::{Code, Diagnostics, ScriptLang};

use crate::source_type;

#[derive(Clone, Copy, Debug, Default)]
pub struct Lowering {
    /// `experimentalDecorators`
    pub legacy_decorators: bool,
    /// `emitDecoratorMetadata`. The input must still have its types.
    pub decorator_metadata: bool,
    /// `strictNullChecks`, under which the metadata of `string | null` is `Object`.
    pub strict_null_checks: bool,
    /// `useDefineForClassFields: false`
    pub assign_class_fields: bool,
    /// Whether the input may still have imports that only types use.
    pub drops_imports: bool,
}

/// What lowered decorators call. The transformer knows it by this name, and would otherwise import
/// it from a package.
const DECORATOR_HELPERS: &str = "\
const babelHelpers = {
  decorate(decorators, target, key, descriptor) {
    const ofClass = key === undefined
    let result = ofClass ? target : descriptor === null ? Object.getOwnPropertyDescriptor(target, key) : descriptor
    for (const decorator of [...decorators].reverse()) {
      if (decorator) result = (ofClass ? decorator(result) : decorator(target, key, result)) || result
    }
    if (!ofClass && result) Object.defineProperty(target, key, result)
    return result
  },
  decorateParam: (index, decorator) => (target, key) => { decorator(target, key, index) },
  decorateMetadata: (key, value) => Reflect.metadata?.(key, value),
};
";

/// Writes `input` as JavaScript. It must have mappings, by which errors find their place.
pub fn lower(
    input: &Code,
    lang: ScriptLang,
    lowering: Lowering,
    code: &mut Code,
    diagnostics: &mut Diagnostics,
) {
    let allocator = Allocator::default();
    let origins = input.mappings().unwrap_or_default();
    let error = |message: &str, labels: &[LabeledSpan]| {
        let place = labels.first().and_then(|label| origin(origins, label.offset()));
        errors::cannot_lower(
            Span::empty(place.or(origins.first().map(|first| first.original)).unwrap_or(0)),
            message,
        )
    };

    let mut parsed = Parser::new(&allocator, input.as_str(), source_type(lang)).parse();
    if parsed.diagnostics.has_errors() {
        return diagnostics
            .extend(parsed.diagnostics.errors().map(|found| error(&found.message, &found.labels)));
    }
    let scoping =
        SemanticBuilder::new().with_enum_eval(true).build(&parsed.program).semantic.into_scoping();
    let transformed = Transformer::new(&allocator, Path::new(""), &transform_options(lowering))
        .build_with_scoping(scoping, &mut parsed.program);
    diagnostics
        .extend(transformed.diagnostics.errors().map(|found| error(&found.message, &found.labels)));

    let options = CodegenOptions {
        source_map_path: code.mappings().map(|_| PathBuf::new()),
        ..Default::default()
    };
    let printed = Codegen::new().with_options(options).build(&parsed.program);

    if lowering.legacy_decorators {
        code.push(DECORATOR_HELPERS);
    }
    code.note_helpers(input.helpers());
    let (before, after) = (Positions::new(input.as_str()), Positions::new(&printed.code));
    let tokens = printed.map.iter().flat_map(|map| map.get_tokens()).filter_map(|token| {
        let generated = after.offset(token.get_dst_line(), token.get_dst_col())?;
        Some((
            generated as usize,
            origin(origins, before.offset(token.get_src_line(), token.get_src_col())?),
        ))
    });
    let (mut start, mut original) = (0, None);
    for (end, next) in tokens.chain([(printed.code.len(), None)]) {
        let text = &printed.code[start..end.max(start)];
        match original {
            Some(original) => code.mapped(original, |code| _ = code.push(text)),
            None => code.push(text),
        };
        (start, original) = (end.max(start), next);
    }
}

fn transform_options(lowering: Lowering) -> TransformOptions {
    let mut options =
        TransformOptions { jsx: JsxOptions::disable(), ..TransformOptions::default() };
    options.typescript.only_remove_type_imports = !lowering.drops_imports;
    options.typescript.remove_class_fields_without_initializer = lowering.assign_class_fields;
    options.assumptions.set_public_class_fields = lowering.assign_class_fields;
    options.decorator.legacy = lowering.legacy_decorators;
    options.decorator.emit_decorator_metadata = lowering.decorator_metadata;
    options.decorator.strict_null_checks = lowering.strict_null_checks;
    options.helper_loader.mode = HelperLoaderMode::External;
    options
}

/// The byte of the file that the generated byte `offset` came from.
fn origin(mappings: &[Mapping], offset: u32) -> Option<u32> {
    let mapping =
        mappings.get(mappings.partition_point(|mapping| mapping.generated.end <= offset))?;
    let distance = offset.checked_sub(mapping.generated.start)?;
    Some(mapping.original + if mapping.verbatim { distance } else { 0 })
}

/// Turns a source map's lines and UTF-16 columns into byte offsets.
struct Positions {
    /// The byte offset of each UTF-16 unit.
    units: Vec<u32>,
    /// The first unit of each line.
    lines: Vec<u32>,
}

impl Positions {
    fn new(text: &str) -> Self {
        let (mut units, mut lines) = (Vec::with_capacity(text.len()), vec![0]);
        for (offset, char) in text.char_indices() {
            units.extend(std::iter::repeat_n(offset as u32, char.len_utf16()));
            if is_line_terminator(char) && !text[offset..].starts_with("\r\n") {
                lines.push(units.len() as u32);
            }
        }
        Self { units, lines }
    }

    fn offset(&self, line: u32, column: u32) -> Option<u32> {
        self.units.get((self.lines.get(line as usize)? + column) as usize).copied()
    }
}
