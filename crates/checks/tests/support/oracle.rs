//! What must hold for any input at all. The fuzzers use this file too.

use swc_common::BytePos;
use swc_ecma_parser::{EsSyntax, Parser, StringInput, Syntax};
use vivace_driver::{Job, Mode, Output, Task};
use vivace_host::run;

pub const MODES: [&str; 6] = ["dev", "prod", "ssr-dev", "ssr-prod", "vapor-dev", "vapor-prod"];

pub fn job(source: &str, mode: &str) -> Job {
    let production = mode.ends_with("prod");
    Job {
        // In a folder that does not exist, so that nothing on this machine has a say.
        filename: "/vivace-checks/Component.vue".into(),
        source: Some(source.into()),
        mode: Mode {
            production,
            inline_template: production,
            ssr: mode.starts_with("ssr"),
            vapor: mode.starts_with("vapor"),
            ..Mode::default()
        },
        ..Job::default()
    }
}

/// Runs a job with source maps on. It must not panic, and a module without errors must be valid
/// JavaScript.
pub fn check(mut job: Job) -> Result<Output, String> {
    job.mode.source_map = true;
    let output = run(&job);
    let errors = &output.details.reports.errors;
    if let Some(panic) = errors.iter().find(|error| error.message.starts_with("Vivace failed")) {
        return Err(panic.message.clone());
    }
    if errors.is_empty() && job.task != Task::Style {
        parse(&output.code)?;
    }
    Ok(output)
}

/// With a parser that shares nothing with the compiler's.
pub fn parse(code: &str) -> Result<(), String> {
    let syntax = EsSyntax {
        jsx: true,
        decorators: true,
        decorators_before_export: true,
        auto_accessors: true,
        explicit_resource_management: true,
        ..EsSyntax::default()
    };
    let mut parser = Parser::new(
        Syntax::Es(syntax),
        StringInput::new(code, BytePos(1), BytePos(1 + code.len() as u32)),
        None,
    );
    match parser.parse_module().err().or_else(|| parser.take_errors().into_iter().next()) {
        Some(error) => Err(format!("The output does not parse: {error:?}\n{code}")),
        None => Ok(()),
    }
}
