//! The core compiles from any file system, with no disk behind it.

use std::sync::Arc;

use vivace_driver::fs::MemoryFileSystem;
use vivace_driver::{Allocator, Job, Output, TypeCache, compile};

const COMPONENT: &str = r#"<script setup lang="ts">
import type { Props } from '@/props'
import { unused } from './unused'
defineProps<Props>()
</script>"#;

fn compile_with(props: &str) -> Output {
    let files = [
        ("/app/src/Button.vue", COMPONENT),
        ("/app/src/props.ts", props),
        ("/app/tsconfig.json", r#"{ "extends": "./config/base" }"#),
        (
            "/app/config/base.json",
            r#"{ "compilerOptions": {
                "paths": { "@/*": ["../src/*"] },
                "moduleResolution": "bundler",
                "verbatimModuleSyntax": true
            } }"#,
        ),
        ("/app/node_modules/kit/package.json", r#"{ "exports": { "types": "./kit.d.ts" } }"#),
        ("/app/node_modules/kit/kit.d.ts", "export interface Sized { size?: number }"),
    ];
    let types = TypeCache::new(Arc::new(MemoryFileSystem::from_iter(files)));
    let job = Job { filename: "app/src/Button.vue".into(), ..Job::default() };
    compile(&job, &Allocator::new(), &types)
}

#[test]
fn a_component_with_its_types_and_tsconfig_may_exist_only_in_memory() {
    let Output { code, details, .. } = compile_with(
        "import type { Sized } from 'kit'\nexport interface Props extends Sized { label: string }",
    );
    assert!(details.reports.errors.is_empty(), "{:?}", details.reports.errors);
    assert!(code.contains("label: { type: String, required: true }"), "{code}");
    assert!(code.contains("size: { type: Number, required: false }"), "{code}");
    // Only `verbatimModuleSyntax` keeps this import.
    assert!(code.contains("./unused"), "{code}");
    assert_eq!(details.dependencies, ["/app/src/props.ts", "/app/node_modules/kit/kit.d.ts"]);
}

#[test]
fn two_file_systems_with_the_same_paths_share_nothing() {
    for name in ["first", "second"] {
        let code = compile_with(&format!("export interface Props {{ {name}: boolean }}")).code;
        assert!(code.contains(&format!("{name}: {{ type: Boolean")), "{code}");
    }
}

#[test]
fn a_file_that_is_only_on_disk_is_not_seen() {
    let filename = concat!(env!("CARGO_MANIFEST_DIR"), "/components/Counter.vue");
    let job = Job { filename: filename.into(), ..Job::default() };
    assert!(vivace_host::run(&job).details.reports.errors.is_empty());

    let types = TypeCache::new(Arc::new(MemoryFileSystem::default()));
    let errors = compile(&job, &Allocator::new(), &types).details.reports.errors;
    assert_eq!(errors[0].message, format!("Cannot read {filename}: there is no such file."));
}
