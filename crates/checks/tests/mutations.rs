//! A dev server compiles half-typed files all day.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::COMPONENTS;
use crate::support::oracle::{MODES, check, job, parse};

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "<", ">", "</", "/>", "\"", "'", "`", "${", "{{", "}}", "{", "}", "(", ")", "[", "]", "=", ":",
    "@", "#", ".", ",", ";", "\\", "/", "//", "/*", "*/", "<!--", "-->", "&", "&#", "?", "!", "=>",
    "...", " ", "\n", "\r\n", "\0", "é", "😀", "\u{2028}", "1", " v-if", " v-else",
    " v-for=\"a in b\"", " v-slot", " v-model=\"a\"", " v-pre", "<template>", "<p>", " as ", " in ",
    "await ", "type ", "export ", "default ",
];

#[derive(Clone, Debug)]
enum Mutation {
    Insert(Index, &'static str),
    Delete(Index, usize),
    Copy { from: Index, length: usize, to: Index },
}

impl Mutation {
    fn any() -> impl Strategy<Value = Self> {
        prop_oneof![
            (any::<Index>(), select(FRAGMENTS)).prop_map(|(at, text)| Self::Insert(at, text)),
            (any::<Index>(), 1..12_usize).prop_map(|(at, length)| Self::Delete(at, length)),
            (any::<Index>(), 1..40_usize, any::<Index>())
                .prop_map(|(from, length, to)| Self::Copy { from, length, to }),
        ]
    }

    fn apply(&self, text: &mut String) {
        let range = |at: &Index, length| {
            let start = at.index(text.len());
            text.floor_char_boundary(start)..text.floor_char_boundary(start + length)
        };
        let (replaced, with) = match self {
            Self::Insert(at, fragment) => (range(at, 0), (*fragment).to_owned()),
            Self::Delete(at, length) => (range(at, *length), String::new()),
            Self::Copy { from, length, to } => {
                (range(to, 0), text[range(from, *length)].to_owned())
            }
        };
        text.replace_range(replaced, &with);
    }
}

fn mutated_component() -> impl Strategy<Value = String> {
    (select(&COMPONENTS[..]), vec(Mutation::any(), 1..4)).prop_map(|((_, source), mutations)| {
        let mut text = source.to_owned();
        mutations.iter().for_each(|mutation| mutation.apply(&mut text));
        text
    })
}

#[test]
fn the_second_parser_refuses_what_is_not_javascript() {
    assert!(parse("export default <a>{b}</a>").is_ok());
    for code in ["let a: string", "f(", "with (a) {}"] {
        assert!(parse(code).is_err(), "{code}");
    }
}

#[test]
fn the_components_compile_before_they_are_mutated() {
    for (name, source) in COMPONENTS {
        for mode in MODES {
            let errors = check(job(source, mode)).unwrap().details.reports.errors;
            assert!(errors.is_empty(), "{name} in {mode}: {errors:?}");
        }
    }
}

#[test]
fn a_component_cut_off_anywhere_gets_an_answer() {
    for (_, source) in COMPONENTS {
        for ((end, _), mode) in source.char_indices().zip(MODES.iter().cycle()) {
            // With its block closed again, the cut reaches the parser of that block.
            let closer = ["</script>", "</style>", "\n</template>"]
                .iter()
                .filter_map(|tag| source[end..].find(tag))
                .min();
            for text in [
                &source[..end],
                &[&source[..end], closer.map_or("", |at| &source[end + at..])].concat(),
            ] {
                if let Err(fault) = check(job(text, mode)) {
                    panic!("{fault}\nin {mode} for:\n{text}");
                }
            }
        }
    }
}

proptest! {
    // PROPTEST_CASES=100000 goes further along the same sequence.
    #![proptest_config(Config {
        cases: Config::default().cases.max(4000),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_mutated_component_gets_errors_or_valid_javascript(
        source in mutated_component(),
        mode in select(&MODES[..]),
    ) {
        check(job(&source, mode)).map_err(TestCaseError::fail)?;
    }
}

#[test]
fn inputs_that_once_gave_invalid_output_no_longer_do() {
    let scripts = ["f(a<!--b)", "let = 1", "interface", "a => (await)", "enum A { b = await c }"];
    let scripts = scripts.into_iter().chain(["async function f() { enum A { b = await c } }"]);
    let attributes = [
        ":a='b<!--c'",
        ":a='await b'",
        ":await",
        "v-for='...a, b in c'",
        "v-for='in in a'",
        "v-for='a,,b, in c'",
    ];
    let sources =
        scripts.map(|script| format!("<script lang='ts'>{script}</script>")).chain(attributes.map(
            |attribute| format!("<script setup>f()</script><template><A {attribute} /></template>"),
        ));
    for source in sources {
        for mode in MODES {
            assert_eq!(check(job(&source, mode)).err(), None, "{source} in {mode}");
        }
    }
}
