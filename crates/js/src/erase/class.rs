use oxc_ast::ast::{Class, ClassElement, Decorator, PropertyKey};
use oxc_span::{GetSpan, Span};

use super::Eraser;

/// Whether nothing of the member is left at run time. A declared field with a decorator is left for
/// lowering.
pub(crate) fn is_erased_member(member: &ClassElement<'_>) -> bool {
    match member {
        ClassElement::StaticBlock(_) => false,
        ClassElement::MethodDefinition(method) => method.value.body.is_none(),
        ClassElement::PropertyDefinition(field) => {
            field.r#type.is_abstract() || field.declare && field.decorators.is_empty()
        }
        ClassElement::AccessorProperty(accessor) => accessor.r#type.is_abstract(),
        ClassElement::TSIndexSignature(_) => true,
    }
}

impl<'a> Eraser<'a> {
    pub fn class_header(&mut self, class: &Class<'a>) {
        if class.r#abstract {
            let name = class.id.as_ref().map_or(class.body.span.start, |id| id.span.start);
            self.modifiers(class.span.start, &class.decorators, name);
        }
        self.node(&class.type_parameters);
        if let Some(heritage) = &class.heritage {
            self.node(&heritage.type_arguments);
        }
        if let Some(last) = class.implements.last() {
            let heritage = class.heritage.as_ref().map(|heritage| {
                heritage
                    .type_arguments
                    .as_ref()
                    .map_or(heritage.expression.span(), |arguments| arguments.span)
            });
            let before = heritage
                .or(class.type_parameters.as_ref().map(|parameters| parameters.span))
                .or(class.id.as_ref().map(|id| id.span));
            let keyword_end = || {
                self.words(class.span.start, &class.decorators)
                    .find(|&word| self.source.slice(word) == "class")
            };
            let start = before.or_else(keyword_end).map_or(last.span.start, |span| span.end);
            self.remove(Span::new(start, last.span.end));
        }
    }

    pub fn member(&mut self, member: &ClassElement<'a>) {
        let (decorators, key, computed, marked, annotation) = match member {
            ClassElement::MethodDefinition(it) => {
                (&it.decorators, &it.key, it.computed, it.optional, &None)
            }
            ClassElement::PropertyDefinition(it) => (
                &it.decorators,
                &it.key,
                it.computed,
                it.optional || it.definite,
                &it.type_annotation,
            ),
            ClassElement::AccessorProperty(it) => {
                (&it.decorators, &it.key, it.computed, it.definite, &it.type_annotation)
            }
            ClassElement::StaticBlock(_) | ClassElement::TSIndexSignature(_) => return,
        };
        let span = member.span();
        self.modifiers(span.start, decorators, key.span().start);
        self.annotation(self.key_end(key, computed), marked, annotation);
        // Without its type, or the next member's modifiers, a field could run on into that member.
        if member.is_property() && self.source.byte(span.end - 1) != b';' {
            self.edits.after(span, ";");
        }
    }

    fn key_end(&self, key: &PropertyKey<'a>, computed: bool) -> u32 {
        if computed { self.source.skip_trivia(key.span().end) + 1 } else { key.span().end }
    }

    /// Cuts TypeScript's own modifiers from the words before the name that starts at `name`.
    fn modifiers(&mut self, start: u32, decorators: &[Decorator<'a>], name: u32) {
        for word in self.words(start, decorators).take_while(|word| word.end <= name) {
            if matches!(
                self.source.slice(word),
                "public" | "protected" | "private" | "readonly" | "override" | "abstract"
            ) {
                self.edits.remove(Span::new(word.start, self.source.skip_trivia(word.end)));
            }
        }
    }

    /// The run of words at the start of a class or member, after its decorators.
    fn words(
        &self,
        start: u32,
        decorators: &[Decorator<'a>],
    ) -> impl Iterator<Item = Span> + use<'a> {
        let source = self.source;
        let mut at = decorators.last().map_or(start, |decorator| decorator.span.end.max(start));
        std::iter::from_fn(move || {
            let start = source.skip_trivia(at);
            let length =
                source.text[start as usize..].bytes().take_while(u8::is_ascii_lowercase).count()
                    as u32;
            at = start + length;
            (length > 0).then(|| Span::new(start, at))
        })
    }
}
