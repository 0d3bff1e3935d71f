//! The Node addon: conversion between JavaScript values and the compiler's. `bindings/native.ts` is its other half.

mod text;

use napi::bindgen_prelude::Object;
use napi::{Env, Error, Result};
use napi_derive::napi;
use vivace_driver::{Job, Mode, Options, Task, VueVersion};

use self::text::Text;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

type PackedJob = (u32, String, Option<Text>, Option<String>, u32, Option<Text>);
/// The code, its mappings, and the rest as JSON.
type PackedOutput = (Text, Option<Text>, Text);

const TASKS: [Task; 10] = [
    Task::Module,
    Task::Body,
    Task::Blocks,
    Task::Tags,
    Task::TemplateTags,
    Task::Template,
    Task::Style,
    Task::PrintScripts,
    Task::Format,
    Task::Lint,
];

fn to_error(error: impl ToString) -> Error {
    Error::from_reason(error.to_string())
}

fn unpack_mode(bits: u32) -> Mode {
    let has = |bit: u32| bits & (1 << bit) != 0;
    let vue = VueVersion { minor: u16::from((bits >> 8) as u8), patch: (bits >> 16) as u16 };
    Mode {
        production: has(0),
        inline_template: has(1),
        ssr: has(2),
        vapor: has(3),
        source_map: has(4),
        vue: (vue.minor > 0).then_some(vue),
    }
}

fn unpack((task, filename, source, id, mode, options): PackedJob) -> Result<Job> {
    Ok(Job {
        task: *TASKS.get(task as usize).ok_or_else(|| to_error("unknown task"))?,
        filename,
        source: source.map(|source| source.0),
        id,
        mode: unpack_mode(mode),
        options: options.map_or(Ok(Options::default()), |json| serde_json::from_str(&json.0)).map_err(to_error)?,
    })
}

fn run_and_pack(job: &Job) -> Result<PackedOutput> {
    let output = vivace_driver::run(job);
    let details = serde_json::to_string(&output.details).map_err(to_error)?;
    Ok((Text(output.code), output.mappings.map(Text), Text(details)))
}

#[napi(catch_unwind)]
pub fn run(
    task: u32,
    filename: String,
    source: Option<Text>,
    id: Option<String>,
    mode: u32,
    options: Option<Text>,
) -> Result<PackedOutput> {
    vivace_driver::refresh_types();
    run_and_pack(&unpack((task, filename, source, id, mode, options))?)
}

#[napi(catch_unwind)]
pub fn run_in_background(env: &Env, jobs: Vec<PackedJob>, threads: u32) -> Result<Object<'_>> {
    let jobs = jobs.into_iter().map(unpack).collect::<Result<Vec<_>>>()?;
    let pool = vivace_driver::thread_pool(threads as usize).map_err(to_error)?;
    let (deferred, promise) = env.create_deferred()?;
    pool.spawn(move || {
        let outputs: Result<Vec<_>> = jobs.iter().map(run_and_pack).collect();
        deferred.resolve(|_| outputs);
    });
    Ok(promise)
}

#[napi]
pub fn refresh_types() {
    vivace_driver::refresh_types();
}

#[napi]
pub fn default_threads() -> u32 {
    vivace_driver::default_threads() as u32
}

#[napi(catch_unwind)]
pub fn code_frame(source: Text, start: u32, end: u32) -> Text {
    Text(vivace_driver::frame_between(&source.0, start, end))
}
