//! Reads scripts through the model alone: no back end runs here.

use std::sync::Arc;

use oxc_allocator::Allocator;
use oxc_span::{GetSpan, Span};
use vivace_script::model::{BlockKind, Macro, Member, ModelOptions, PropDefault};
use vivace_script::{Options, Script, analyze};
use vivace_syntax::{BindingKind, Diagnostics, parse_blocks};
use vivace_types::TypeCache;
use vivace_types::fs::MemoryFileSystem;

fn read(source: &str, check: impl FnOnce(&Script<'_>, &Diagnostics)) {
    let allocator = Allocator::default();
    let cache = TypeCache::new(Arc::new(MemoryFileSystem::default()));
    let sfc = parse_blocks(&allocator, source);
    let mut diagnostics = Diagnostics::new();
    let options = Options { page_meta: true, ..Options::default() };
    let script = analyze(&allocator, &sfc, &options, &cache, &mut diagnostics).unwrap();
    check(&script, &diagnostics);
}

/// The text of a node in `<script setup>`.
fn text<'a>(script: &Script<'a>, span: Span) -> &'a str {
    script.block(BlockKind::Setup).unwrap().source.slice(span)
}

/// Each prop as `key: types`, with `!` if it is required, and its default.
fn props(source: &str) -> Vec<String> {
    let mut found = Vec::new();
    read(source, |script, _| {
        for prop in script.props().unwrap() {
            let block = script.block(prop.block).unwrap().source;
            let default = match prop.default {
                Some(PropDefault::Destructured(value)) => {
                    format!(" = {}", block.slice(value.span()))
                }
                Some(PropDefault::Property(property)) => {
                    format!(" ({})", block.slice(property.span))
                }
                None => String::new(),
            };
            let mark = if prop.is_required { "!" } else { "" };
            found.push(format!("{}{mark}: {}{default}", prop.span.source_text(source), prop.types));
        }
    });
    found
}

fn names<'a>(members: Option<Vec<Member<'a>>>) -> Vec<&'a str> {
    members.unwrap().iter().map(|member| member.name).collect()
}

#[test]
fn props_read_the_same_however_they_are_declared() {
    assert_eq!(
        props(
            "<script setup lang='ts'>interface P { a: string, b?: number | boolean }
             withDefaults(defineProps<P>(), { b: 1 })</script>"
        ),
        ["a!: String", "b: [Number, Boolean] (b: 1)"]
    );
    assert_eq!(
        props(
            "<script setup>const { b: c = 1 } =
             defineProps({ a: { type: String, required: true }, b: [Number, Boolean] })</script>"
        ),
        ["a!: String", "b: [Number, Boolean] = 1"]
    );
    assert_eq!(
        props(
            "<script>export default { props: { a: { type: Array, default: () => [] } } }</script>"
        ),
        ["a: Array (default: () => [])"]
    );
    assert_eq!(props("<script setup>defineProps(['a'])</script>"), ["'a': undefined"]);
}

#[test]
fn options_from_elsewhere_make_the_lists_unknown() {
    for value in ["{ ...base }", "options", "{ mixins: [a] }", "define({ extends: a, props: [] })"]
    {
        read(&format!("<script>export default {value}</script>"), |script, _| {
            assert!(script.props().is_none() && script.events().is_none(), "{value}");
        });
    }
    assert_eq!(
        props("<script lang=ts>export default { props: ['a'] } as A</script>"),
        ["'a': undefined"]
    );
}

#[test]
fn a_list_that_only_running_can_complete_is_unknown() {
    read(
        "<script setup>import { shared } from './shared'
         defineProps({ a: String, ...shared }); defineEmits(shared); defineExpose({ ...shared })
         </script>",
        |script, _| {
            assert!(script.props().is_none());
            assert!(script.events().is_none());
            assert!(script.exposed().is_none());
        },
    );
}

#[test]
fn events_slots_exposed_names_and_options_are_listed() {
    let source = "<script lang='ts'>export default { name: 'A', inheritAttrs: true }
        interface Slots { default(): any, 'row-end'?: (props: { id: number }) => any }</script>
        <script setup lang='ts'>
        defineEmits<{ (event: 'open' | 'close'): void }>()
        defineSlots<Slots>()
        defineOptions({ inheritAttrs: false })
        const size = 1
        defineExpose({ size, focus() {} })</script>";
    read(source, |script, diagnostics| {
        assert!(diagnostics.is_empty());
        assert_eq!(names(script.events()), ["open", "close"]);
        assert_eq!(names(script.slots()), ["default", "row-end"]);
        assert_eq!(script.slots().unwrap()[1].span.source_text(source), "'row-end'");
        assert_eq!(names(script.exposed()), ["size", "focus"]);
        let option = |name| script.option(name).unwrap().span.source_text(source);
        assert_eq!(option("name"), "name: 'A'");
        assert_eq!(option("inheritAttrs"), "inheritAttrs: false");
    });
}

#[test]
fn a_model_keeps_its_accessors_apart_from_its_prop() {
    let source = "<script setup lang='ts'>const value = defineModel<string>()
        const [count] = defineModel('count', { default: 0, set: Math.round })</script>";
    read(source, |script, _| {
        let [value, count] = &script.macros().unwrap().models[..] else { panic!("two models") };
        assert_eq!((value.name, value.types.unwrap().to_string()), ("modelValue", "String".into()));
        assert_eq!(text(script, count.call.receiver.unwrap().span()), "[count]");
        let Some(ModelOptions::Listed { prop, accessors }) = &count.options else {
            panic!("a list")
        };
        assert_eq!(text(script, prop[0].span), "default: 0");
        assert_eq!(text(script, accessors[0].span), "set: Math.round");
    });
}

#[test]
fn imports_bindings_and_statements_have_their_places() {
    let source = "<script setup lang='ts'>import { ref as box, type Ref } from 'vue'
        const LIMIT = 3
        const { title: heading } = defineProps<{ title: string }>()
        const count = box(0)
        let timer
        definePage({ name: 'home' })</script>";
    read(source, |script, _| {
        let import = script.imports.get("box").unwrap();
        assert_eq!((import.imported, import.module), ("ref", "vue"));
        assert_eq!(import.span.source_text(source), "ref as box");
        assert!(script.imports.get("Ref").unwrap().is_type);

        let bindings = script.bindings();
        assert_eq!(
            ["LIMIT", "title", "heading", "count", "timer"].map(|name| bindings.get(name).unwrap()),
            [
                BindingKind::LiteralConst,
                BindingKind::Props,
                BindingKind::PropsAliased,
                BindingKind::SetupRef,
                BindingKind::SetupLet
            ]
        );
        let setup = script.setup.as_ref().unwrap();
        assert_eq!(setup.declarations["count"].span.source_text(source), "count");
        assert_eq!(text(script, setup.hoisted[0].span()), "const LIMIT = 3");
        let statement = setup.macros.call(Macro::Props).unwrap().statement;
        assert_eq!(statement.span(), setup.block.statements()[2].span());
        assert_eq!(script.page.unwrap().span.source_text(source), "definePage({ name: 'home' })");
    });
}

#[test]
fn the_analysis_raises_the_errors_of_macros() {
    let source = "<script setup>const own = []
        const { a } = defineProps({ a: { default: own } })
        a = 1</script>";
    read(source, |_, diagnostics| {
        let places: Vec<_> = diagnostics.iter().map(|it| it.span.source_text(source)).collect();
        assert_eq!(places, ["own", "a"]);
        assert!(diagnostics.iter().all(|it| it.is_error()));
    });
}
