#![expect(clippy::disallowed_types, reason = "deep input needs a thread with a large stack")]

use oxc_allocator::Allocator;
use vivace_js::{
    ScopeAnalysis, Source, parse_parameters, parse_program, parse_statements, source_type,
};
use vivace_syntax::{Code, ScriptLang};

fn erased(text: &str) -> String {
    let allocator = Allocator::default();
    let source = Source::new(text, 0);
    let program = parse_statements(&allocator, source, ScriptLang::Ts).unwrap();
    let mut code = Code::default();
    ScopeAnalysis::module(source, program).edits.write(source.span(), &mut code);
    code.into_string()
}

fn free(text: &str) -> String {
    let allocator = Allocator::default();
    let source = Source::new(text, 0);
    let analysis = ScopeAnalysis::statements(
        source,
        parse_statements(&allocator, source, ScriptLang::Ts).unwrap(),
    );
    analysis
        .references
        .free()
        .map(|reference| reference.name.as_str())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The errors of parsing and walking, on a stack the size of the driver's.
fn errors(text: String) -> Vec<String> {
    let run = move || {
        let (allocator, mut diagnostics) = (Allocator::default(), Vec::new());
        let source = Source::new(&text, 0);
        if let Some(program) =
            parse_program(&allocator, source, source_type(ScriptLang::Tsx), &mut diagnostics)
        {
            ScopeAnalysis::module(source, program).report(&mut diagnostics);
        }
        diagnostics.into_iter().map(|error| error.message).collect()
    };
    std::thread::Builder::new().stack_size(512 << 20).spawn(run).unwrap().join().unwrap()
}

fn nest(open: &str, close: &str, depth: usize) -> String {
    format!("{}x{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn types_are_cut_out() {
    for (typescript, javascript) in [
        ("let a!: T, { b }: U = c as V", "let a, { b } = c"),
        (
            "function f<T>(this: A, b?, c?: C, d: D = 1, ...e: E): R {}",
            "function f(b, c, d = 1, ...e) {}",
        ),
        (
            "f<T>(new A<B>(), g<T>`x`, h<T>, a?.b!.c, d satisfies E)",
            "f(new A(), g`x`, h, a?.b.c, d)",
        ),
        ("try {} catch (e: any) {}", "try {} catch (e) {}"),
        ("abstract class A<T> extends B<T> implements C, D {}", "class A extends B {}"),
        ("x = class implements C {}", "x = class {}"),
        (
            "class A { private static readonly [a]?: T = 1; public async m?<T>() {} }",
            "class A { static [a] = 1; async m() {} }",
        ),
        ("class A { declare a: T;m(): void;[k: string]: T }", "class A {  }"),
        ("class A { readonly readonly: T; private }", "class A { readonly; private; }"),
        ("function f(): void;declare const a: T;namespace N { type A = B }", ""),
    ] {
        assert_eq!(erased(typescript), javascript);
    }
}

#[test]
fn what_a_cut_brings_together_does_not_merge() {
    for (typescript, javascript) in [
        ("a\ntype T = U\n;(b)", "a\n;(b)"),
        ("a as T\n(b)", "a\n;(b)"),
        ("-a as T ** c", "(-a) ** c"),
        ("f = () => <T>{}", "f = () => ({})"),
        ("f = async <T>\n(a):\nT => a", "f = async (a) => a"),
        ("a!in b", "a in b"),
        ("1!.b", "(1).b"),
        ("class A { a = 1\nprivate [b] = 2 }", "class A { a = 1;\n[b] = 2; }"),
    ] {
        assert_eq!(erased(typescript), javascript);
    }
}

#[test]
fn a_declaration_claims_the_references_of_its_whole_scope() {
    assert_eq!(free("a; { a; b; let a } { c; var c } c"), "a b");
    assert_eq!(free("(function f(a = b) { var b; f(a, b) }); f"), "b f");
    assert_eq!(free("switch (a) { case 1: a; case 2: let a } try {} catch ({ e }) { e } e"), "a e");
    assert_eq!(free("for (const i of list) i; i; x = { y, z: 1 } as typeof T"), "list i x y");
}

#[test]
fn a_name_declared_twice_is_an_error() {
    assert_eq!(
        errors("let a; { let a } var b; var b; let a".into()),
        ["`a` is already declared in this scope."]
    );
}

#[test]
fn parameters_cannot_close_their_own_list() {
    let allocator = Allocator::default();
    assert!(parse_parameters(&allocator, Source::new("a) => (b", 5), ScriptLang::Js).is_err());
    let parameters =
        parse_parameters(&allocator, Source::new("{ a = b }: T, i", 5), ScriptLang::Ts).unwrap();
    let analysis = ScopeAnalysis::parameters(parameters);
    let mut code = Code::default();
    analysis.edits.write(parameters.span, &mut code);
    assert_eq!(code.as_str(), "{ a = b }, i");
    assert_eq!(
        analysis
            .references
            .free()
            .map(|b| parameters.source.locate(b.span).start)
            .collect::<Vec<_>>(),
        [11]
    );
}

#[test]
fn deep_and_long_code_within_the_limits_is_accepted() {
    for text in [
        nest("[", "]", 1000),
        nest("(() => {", "})", 500),
        format!("type A = {}", nest("B<{ a: ", " }>", 500)),
        nest("<a b={() => { c = ", " }} />", 100),
        nest("() => ({ a() { b = ", " } })", 100),
        nest("<a>it's ", "</a>", 2_000),
        format!("type A = {}", nest("'a' | ", "", 80_000)),
        nest("a + ", "", 20_000),
        nest("if (a) b; else ", "", 5_000),
        "a = f(/[(]/, '(', `${b}(`) // (\n".repeat(30_000),
    ] {
        assert_eq!(errors(text), [""; 0]);
    }
}

#[test]
fn code_that_would_exhaust_the_parser_is_refused() {
    for (text, expected) in [
        (nest("[", "]", 1_000_000), "levels deep"),
        (nest("`${", "}`", 2_000), "levels deep"),
        (nest("a<", "", 2_000), "levels deep"),
        (nest("!", "", 1_000_000), "tokens"),
        (nest("a = ", "", 1_000_000), "tokens"),
        (nest("if (a)\n", "", 1_000_000), "tokens"),
        (nest("if (a) b; else ", "", 1_000_000), "tokens"),
        (nest("f<{[", "]}", 60), "too many brackets"),
        (nest("f<A<b> | /* > */ {[", "]}", 60), "too many brackets"),
        (nest("f<import('a', {a: ", "})", 60), "too many brackets"),
        (nest("a as ({ b = ", " }) => 1", 60), "too many brackets"),
        (nest("f<<T>(a = ", ")", 60), "too many brackets"),
        (nest("new f<{[", "]}", 14), "too many brackets"),
        (
            format!("type A = B extends {}", nest("infer U extends (", ") ? 1 : 2", 60)),
            "too many brackets",
        ),
        (nest("<a>, ", "</a>", 1_000_000), "tokens"),
        (nest("f<({a = ", "})", 60), "too many brackets"),
    ] {
        let errors = errors(text);
        assert!(errors.len() == 1 && errors[0].contains(expected), "{errors:?}");
    }
}
