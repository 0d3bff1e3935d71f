//! What a back end can read from the IR, without any of Vue's.

use oxc_allocator::Allocator;
use vivace_syntax::{BindingKind, Bindings, Diagnostics, ParseOptions, Severity, VueVersion};
use vivace_template::{
    AssetUrls, Dialect, Input,
    expression::Origin,
    ir::*,
    leniency::{Fault, Leniency, Site, Strict, Verdict},
};

fn analyze(source: &str, leniency: &dyn Leniency, check: impl FnOnce(&Template<'_>, Diagnostics)) {
    let (allocator, asset_urls) = (Allocator::default(), AssetUrls::default());
    let mut bindings = Bindings::default();
    bindings.insert("count", BindingKind::SetupRef);
    bindings.insert("title", BindingKind::Props);
    bindings.alias_prop("label", "aria-label");
    let input = Input {
        allocator: &allocator,
        source,
        filename: "/src/Tree.vue",
        bindings: Some(&bindings),
        typescript: true,
        vue: VueVersion::V3_5,
        dialect: Dialect::Classic,
        asset_urls: Some(&asset_urls),
        builds_trees: true,
        leniency,
    };
    let mut diagnostics = Diagnostics::new();
    let options = ParseOptions::default();
    let tree = vivace_syntax::parse_template(&allocator, source, &options, &mut diagnostics);
    let template = vivace_template::analyze(&input, tree, &mut diagnostics);
    check(&template, diagnostics);
}

fn valid(source: &str, check: impl FnOnce(&Template<'_>)) {
    analyze(source, &Strict, |template, diagnostics| {
        assert!(diagnostics.is_empty(), "{diagnostics:?}");
        check(template);
    });
}

fn root(source: &str, check: impl FnOnce(&Element<'_>)) {
    valid(source, |template| match template.children {
        [Node::Element(element)] => check(element),
        _ => panic!("{source} is not one element"),
    });
}

#[test]
fn each_prop_has_its_own_form() {
    let source = r#"<textarea id="a" :first-name.camel v-bind="b" @click="c" v-on="d" v-model="e"
        v-show="f" v-html="g" v-text="h" v-focus:i.j="k" v-cloak />"#;
    root(source, |element| {
        let [
            Prop::Attribute(_),
            Prop::Binding(binding),
            Prop::Spread(_),
            Prop::Listener(_),
            Prop::Listeners(_),
            Prop::Model(_),
            Prop::Show(_),
            Prop::Html(_),
            Prop::Text(_),
            Prop::Custom(custom),
            Prop::Inert(_),
        ] = element.props
        else {
            panic!("the props are not as written")
        };
        assert_eq!((binding.value.snippet.text, binding.camel), ("firstName", true));
        assert!(matches!(custom.definition, Definition::Lookup(Lookup { name: "focus", .. })));
    });
}

#[test]
fn modifiers_are_sorted_by_what_fires_the_event() {
    use Guard::{Left, Prevent, Stop};
    let cases: [(_, &[_], &[_]); 3] = [
        ("keyup", &[Prevent, Stop], &["left", "enter"]),
        ("click", &[Prevent, Left, Stop], &[]),
        ("[name]", &[Prevent, Left, Stop], &["left", "enter"]),
    ];
    for (event, guards, keys) in cases {
        root(&format!("<p @{event}.prevent.left.once.enter.stop />"), |element| {
            let [Prop::Listener(Listener { modifiers, handler: None, .. })] = element.props else {
                panic!("{event} is no listener")
            };
            assert_eq!((modifiers.guards, modifiers.keys), (guards, keys), "{event}");
            assert_eq!(modifiers.options, [ListenerOption::Once]);
        });
    }
}

#[test]
fn a_model_knows_its_control() {
    for (tag, control) in [
        ("input", Some(Control::Text)),
        ("input type=radio", Some(Control::Radio)),
        ("input type=checkbox", Some(Control::Checkbox)),
        ("input :type", Some(Control::Dynamic)),
        ("input v-bind=all", Some(Control::Dynamic)),
        ("select", Some(Control::Select)),
        ("Field", None),
    ] {
        root(&format!("<{tag} v-model=\"form.name\" />"), |element| {
            let model = element.model().unwrap();
            assert_eq!((model.control, model.target.snippet.text), (control, "form.name"), "{tag}");
        });
    }
}

#[test]
fn references_say_what_they_resolve_to_and_whether_they_are_written() {
    let handler = "count++; $emit(label, Math.max(item, $event as number), own => own + title)";
    valid(&format!("<p v-for=\"item in 3\" @click=\"{handler}\" />"), |template| {
        let handler = template.expressions.last().unwrap();
        let text = handler.snippet.text;
        let found = handler.references.iter();
        let found = found.map(|it| (it.span.source_text(text), it.origin, it.is_written()));
        assert_eq!(
            found.collect::<Vec<_>>(),
            [
                ("count", Origin::Script(BindingKind::SetupRef), true),
                ("$emit", Origin::Instance, false),
                ("label", Origin::RenamedProp("aria-label"), false),
                ("Math", Origin::Global, false),
                ("item", Origin::Scope, false),
                ("$event", Origin::Event, false),
                ("title", Origin::Script(BindingKind::Props), false),
            ]
        );
        let erased = handler.erasures.iter().map(|it| it.span.source_text(text).trim());
        assert_eq!(erased.collect::<Vec<_>>(), ["as number"]);
    });
}

#[test]
fn children_are_sorted_into_slots() {
    let source =
        "<A><template #a v-if=x /><template #b v-else /><template #c=row />text<!-- note --></A>";
    root(source, |element| {
        let names = |slots: &[SlotContent<'_>]| {
            slots.iter().map(|slot| slot.static_name().unwrap()).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(names(element.slots.fixed), "c default");
        assert_eq!(element.slots.varying_groups().map(names).collect::<Vec<_>>(), ["a b"]);
        assert_eq!(element.slots.fixed[1].nodes().count(), 1);
    });
}

#[test]
fn a_url_is_made_of_assets_and_text() {
    valid(r#"<img src="./a.svg#add" srcset="./b.png 1x, ./a.svg 2x">"#, |template| {
        use UrlPart::{Asset, Text};
        assert_eq!(template.assets, ["./a.svg", "./b.png"]);
        assert_eq!(template.urls[0].parts, [Asset(0), Text("#add")]);
        assert_eq!(template.urls[1].parts, [Asset(1), Text(" 1x, "), Asset(0), Text(" 2x")]);
    });
}

#[test]
fn each_fault_is_raised_once_without_a_back_end() {
    for (source, code) in [
        ("<template v-for='a in b'><p :key='a' /></template>", 33),
        ("<p :id='' />", 34),
        ("<p @click />", 35),
        ("<slot v-focus />", 36),
        ("<A><template #a /><template #a /></A>", 38),
        ("<p><template #a /></p>", 40),
        ("<input v-model='title'>", 44),
        ("<KeepAlive><A /><B /></KeepAlive>", 47),
        ("<p v-html='a'>text</p>", 55),
        ("<p v-model='a' />", 58),
        ("<p v-show />", 62),
        ("<Transition><p /><p /></Transition>", 63),
    ] {
        analyze(&format!("<Outer><Inner>{source}</Inner></Outer>"), &Strict, |_, diagnostics| {
            let codes: Vec<_> = diagnostics.iter().map(|it| it.code).collect();
            assert_eq!(codes, [Some(code)], "{source}");
        });
    }
}

#[test]
fn a_fault_that_the_target_lets_pass_keeps_its_prop() {
    struct Always(Verdict);
    impl Leniency for Always {
        fn verdict(&self, _: Fault, _: Site<'_>) -> Verdict {
            self.0
        }
    }
    for (verdict, severity) in [(Verdict::Warn, Some(Severity::Warning)), (Verdict::Allow, None)] {
        analyze("<input v-model='a + b'>", &Always(verdict), |template, diagnostics| {
            assert_eq!(diagnostics.first().map(|it| it.severity), severity);
            assert!(matches!(template.children, [Node::Element(input)] if input.model().is_some()));
        });
    }
}
