#![expect(clippy::disallowed_types, reason = "deep input needs a thread with a large stack")]

use vivace_style::{Options, bound_expressions, compile, uses_slotted, variable_name};
use vivace_syntax::VueVersion;
use vivace_syntax::limits::MAX_DEPTH;
use vivace_syntax::{Code, Diagnostics};

const SCOPED: Options = Options { id: "x", scoped: true, production: false, vue: VueVersion::V3_5 };

fn run(css: &str, base: u32, options: &Options) -> (Code, Diagnostics) {
    let (mut code, mut diagnostics) = (Code::new(0, true), Diagnostics::new());
    compile(css, base, options, &mut code, &mut diagnostics);
    (code, diagnostics)
}

/// In `expected`, `§` stands for the scope attribute and `¶` for the slotted one.
#[track_caller]
fn sheet(css: &str, expected: &str) {
    let (code, diagnostics) = run(css, 0, &SCOPED);
    assert!(!diagnostics.iter().any(|diagnostic| diagnostic.is_error()), "{diagnostics:?}");
    assert_eq!(code.as_str(), expected.replace('§', "[data-v-x]").replace('¶', "[data-v-x-s]"));
}

#[track_caller]
fn selector(source: &str, expected: &str) {
    sheet(&format!("{source} {{}}"), &format!("{expected} {{}}"));
}

/// Each diagnostic as a word of its message and the text that it points at.
#[track_caller]
fn reports(css: &str, expected: &[(&str, &str)]) {
    let diagnostics = run(css, 100, &SCOPED).1;
    assert_eq!(diagnostics.len(), expected.len(), "{diagnostics:?}");
    for (diagnostic, (word, text)) in diagnostics.iter().zip(expected) {
        assert!(diagnostic.message.contains(word), "{diagnostic:?}");
        assert_eq!(&css[diagnostic.span.move_left(100)], *text);
    }
}

#[test]
fn the_attribute_follows_the_last_named_element() {
    selector("ul > li.on, a[href=\"a, b\"]", "ul > li.on§, a[href=\"a, b\"]§");
    selector("a:hover::after", "a§:hover::after");
    selector("nav :focus", "nav§ :focus");
    selector("::selection", "§::selection");
    selector("li:not(.a, .b):nth-child(2n + 1)", "li§:not(.a, .b):nth-child(2n + 1)");
    selector("svg|rect", "svg|rect§");
}

#[test]
fn escapes_are_part_of_a_name() {
    selector(r".md\:w-1\/2:hover", r".md\:w-1\/2§:hover");
    selector(r".\31 0", r".\31 0§");
    selector(r".\é", r".\é§");
}

#[test]
fn the_attribute_stands_for_a_leading_universal() {
    selector("*", "§");
    selector("*::before", "§::before");
    selector("* p", "p§");
    selector("main *", "main§ *");
}

#[test]
fn a_leading_is_or_where_is_scoped_inside() {
    selector(":is(h1, h2):hover", ":is(h1§, h2§):hover");
    selector(":where(h1) a", ":where(h1) a§");
    selector("main :is(h1, h2)", "main§ :is(h1, h2)");
}

#[test]
fn scoping_stops_at_deep() {
    selector(".a :deep(.b) .c", ".a§ .b .c");
    selector(".a::v-deep(.b)", ".a§ .b");
    selector(":deep(.b)", "§ .b");
    selector(".a >>> .b, .a /deep/ .b, .a ::v-deep .b", ".a§ .b, .a§ .b, .a§ .b");
}

#[test]
fn deep_works_inside_other_pseudo_classes() {
    selector(":is(.a :deep(.b)) .c", ":is(.a§ .b) .c");
    selector(".a:has(:deep(.b))", ".a§:has( .b)");
    selector(":is(.a, :deep(.b)) .c", ":is(.a) .c§, :is(§ .b) .c");
}

#[test]
fn slot_content_has_its_own_attribute() {
    selector(".a :slotted(p:hover) b", ".a p¶:hover b");
    selector("::v-slotted(*)", "¶");
    selector("a:slotted( :hover ).b", "a¶:hover.b");
    assert!(uses_slotted("a :slotted(b) {}") && uses_slotted("::v-slotted(b) {}"));
    assert!(!uses_slotted(".unslotted(b) {}"));
}

#[test]
fn global_is_unwrapped_and_replaces_its_selector() {
    selector(":global(body.dark), a", "body.dark, a§");
    selector(".a :global(.b) .c", ".b");
}

#[test]
fn at_rules_are_entered() {
    sheet(
        "@import 'a';@media print { @layer x { a { top: 0 } } }",
        "@import 'a';@media print { @layer x { a§ { top: 0 } } }",
    );
}

#[test]
fn a_rule_with_nested_rules_hands_its_declarations_to_a_scoped_ampersand() {
    sheet("a { top: 0; b { top: 1px } left: 0 }", "a { &§ { top: 0; left: 0 } b§ { top: 1px } }");
    sheet("a { b {} @media print { top: 0 } }", "a { b§ {} @media print { &§ { top: 0 } } }");
    sheet("a { @media print { top: 0 } }", "a§ { @media print { top: 0 } }");
}

#[test]
fn rules_nested_in_a_deep_rule_are_not_scoped() {
    sheet("a :deep(b) { top: 0; i { u {} } }", "a§ b { top: 0; i { u {} } }");
}

#[test]
fn keyframes_and_their_uses_get_the_id() {
    sheet(
        "a { animation: 1s in, other 2s, out!important } \
         @keyframes in { from {} } @-webkit-keyframes out { 5% {} }",
        "a§ { animation: 1s in-x, other 2s, out-x!important } \
         @keyframes in-x { from {} } @-webkit-keyframes out-x { 5% {} }",
    );
    sheet(
        "@keyframes k {} a { -moz-animation-name: k; grid-area: k }",
        "@keyframes k-x {} a§ { -moz-animation-name: k-x; grid-area: k }",
    );
    sheet("@keyframes k-x {}", "@keyframes k-x {}");
}

#[test]
fn punctuation_in_strings_urls_comments_and_custom_properties_is_text() {
    let body = "{ content: '};'; mask: url(a;b'c); /* } */ --set: { a: b; }; \
                filter: progid:X(a=1); *zoom: 1 }";
    sheet(&format!("a {body}"), &format!("a§ {body}"));
}

#[test]
fn an_unscoped_sheet_changes_only_at_v_bind() {
    let css = "@keyframes k {}\r\na :deep(b) { animation: k; top: v-bind(y) }";
    assert_eq!(
        run(css, 0, &Options { scoped: false, ..SCOPED }).0.as_str(),
        css.replace("v-bind(y)", "var(--x-y)")
    );
}

#[test]
fn v_bind_becomes_a_variable() {
    sheet(
        "a { top: calc(v-bind ( 'a.b' ) + v-bind(f(1) /* c */)) }",
        r"a§ { top: calc(var(--x-a\.b) + var(--x-f\(1\))) }",
    );
    sheet("a { top: 0 /* v-bind(a) */ 0 }", "a§ { top: 0 /* v-bind(a) */ 0 }");
}

#[test]
fn variable_names_are_escaped_for_css_and_hashed_in_production() {
    assert_eq!(variable_name("a +\n\"é\"", &SCOPED, false), "x-a +\n\"é\"");
    assert_eq!(variable_name("a +\n\"é\"", &SCOPED, true), r#"x-a\ \+\a \"é\""#);
    assert_eq!(variable_name("f(1)", &Options { production: true, ..SCOPED }, true), "v784a7c5c");
}

#[test]
fn bound_expressions_are_found_in_any_language() {
    let css = "// it's v-bind(no)\na\n  mask url(//a) v-bind('b // c')\n  \
               /* v-bind(no) */ top: v-bind(d)";
    let found = bound_expressions(css, 7);
    assert_eq!(found.iter().map(|bound| &*bound.text).collect::<Vec<_>>(), ["b // c", "d"]);
    assert!(found.iter().all(|bound| css[bound.span.move_left(7)] == *bound.text));
}

#[test]
fn copied_text_maps_to_its_place_and_attributes_to_nothing() {
    let css = "a { top: 0; b { left: v-bind(c) } right: 0 }";
    let code = run(css, 50, &SCOPED).0;
    for mapping in code.mappings().unwrap() {
        let (generated, original) =
            (&code.as_str()[mapping.generated], &css[mapping.original as usize - 50..]);
        assert!(
            original.starts_with(if mapping.verbatim { generated } else { "c)" }),
            "{generated}"
        );
        assert!(!generated.contains("data-v"));
    }
    let mapped: u32 = code.mappings().unwrap().iter().map(|mapping| mapping.generated.size()).sum();
    assert_eq!(mapped as usize, css.replace("v-bind(c)", "var(--x-c)").len());
}

#[test]
fn what_is_left_open_is_reported_where_it_opens() {
    reports("a { b { top: 0 }", &[("block", "{")]);
    reports("a { content: 'x }", &[("string", "'")]);
    reports("a { /* x }", &[("comment", "/*")]);
    reports("a { top: calc(1px }", &[("bracket", "(")]);
    reports("a { mask: url(x }", &[("bracket", "(")]);
}

#[test]
fn every_error_of_a_sheet_is_reported() {
    reports(
        "a { top; left: 0\n right: 0 } } @ x; :global {} // note\nb {}",
        &[
            ("neither", "top"),
            ("runs into", "left: 0"),
            ("closes nothing", "}"),
            ("no name", "@"),
            ("needs", ":global"),
            ("cannot have", "/"),
        ],
    );
}

#[test]
fn what_vue_drops_is_warned_about() {
    reports(":global(.a) .b {}", &[("drops the rest", ":global(.a) .b")]);
    reports(":deep(.a, .b, .c) {}", &[("first selector in `:deep()`", ".b, .c")]);
    reports("* + * {}", &[("leading", "*")]);
    reports(".a >>> .b {}", &[("deprecated", ">>>")]);
    reports(":global(.a .b), :deep(.c), * > :deep(.d) {}", &[]);
}

#[test]
fn a_member_left_unscoped_by_a_later_deep_is_warned_about() {
    reports(".a, :global(.g), .b :deep(.c), .d { top: 0; i {} }", &[("unscoped", ".a")]);
    reports(".a, .b :deep(.c) { top: 0 }", &[]);
}

#[test]
fn nesting_is_limited() {
    let check = || {
        for (open, close, end) in [("a {", "}", ""), (":is(", ")", " {}")] {
            let nested = |depth: u32| {
                format!("{}{}{end}", open.repeat(depth as usize), close.repeat(depth as usize))
            };
            assert!(run(&nested(MAX_DEPTH), 0, &SCOPED).1.is_empty());
            assert!(run(&nested(100 * MAX_DEPTH), 0, &SCOPED).1[0].message.contains("levels deep"));
        }
    };
    std::thread::Builder::new().stack_size(32 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn copies_of_a_selector_are_limited() {
    let (code, diagnostics) =
        run(&format!("{} a {{}}", ":has(a, :deep(b))".repeat(1000)), 0, &SCOPED);
    assert!(diagnostics[0].message.contains("copies"));
    assert!(code.len() < 300 * 17_000);
}
