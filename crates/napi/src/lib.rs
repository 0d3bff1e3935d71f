//! The Node addon: conversion between JavaScript values and the compiler's. `bindings/native.ts` is
//! its other half.

mod job;
pub mod pool;
pub mod precompile;
pub mod releases;
mod text;

use std::panic::{AssertUnwindSafe, catch_unwind};

use napi::bindgen_prelude::{Object, ToNapiValue, retain_current_module_for_unload_safety};
use napi::{Env, Result};
use napi_derive::napi;

use self::job::{PackedJob, PackedOutput, pack, pack_all, to_error, unpack};
use self::text::Text;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Node unloads an addon when the last worker that uses it ends, but the pool, the cache of types
/// and the allocator belong to the process.
#[napi(module_exports)]
pub fn stay_loaded() {
    retain_current_module_for_unload_safety();
}

#[napi(catch_unwind)]
pub fn run(
    task: u32,
    filename: Text,
    source: Option<Text>,
    id: Option<Text>,
    mode: u32,
    options: Option<Text>,
) -> Result<PackedOutput> {
    vivace_host::refresh_types();
    pack(vivace_host::run(&unpack((task, filename, source, id, mode, options))?))
}

#[napi(catch_unwind)]
pub fn run_in_background(
    env: &Env,
    job: PackedJob,
    filenames: Vec<Text>,
    sources: Vec<Option<Text>>,
    threads: u32,
) -> Result<Object<'_>> {
    let mut job = unpack(job)?;
    in_background(env, threads, move || {
        pack_all(filenames.into_iter().zip(sources).map(|(filename, source)| {
            (job.filename, job.source) = (filename.0, source.map(|source| source.0));
            vivace_host::run(&job)
        }))
    })
}

#[napi(catch_unwind)]
pub fn find_files(
    env: &Env,
    root: String,
    patterns: Vec<String>,
    ignored: Vec<String>,
    threads: u32,
) -> Result<Object<'_>> {
    in_background(env, threads, move || {
        Ok(vivace_host::find_files(root.as_ref(), &patterns, &ignored))
    })
}

/// A promise of what `work` returns on one of `threads` threads.
fn in_background<T: ToNapiValue + Send + 'static>(
    env: &Env,
    threads: u32,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<Object<'_>> {
    let pool = vivace_host::thread_pool(threads as usize).map_err(to_error)?;
    let (deferred, promise) = env.create_deferred()?;
    pool.spawn(move || {
        // A panic that reached the pool would abort the process.
        let outcome = catch_unwind(AssertUnwindSafe(work))
            .unwrap_or_else(|_| Err(to_error("a thread of Vivace failed")));
        deferred.resolve(|_| outcome);
    });
    Ok(promise)
}

#[napi]
pub fn refresh_types() {
    vivace_host::refresh_types();
}

#[napi]
pub fn default_threads() -> u32 {
    vivace_host::default_threads() as u32
}

#[napi(catch_unwind)]
pub fn code_frame(source: Text, start: u32, end: u32) -> String {
    vivace_driver::frame_between(&source.0, start, end)
}

#[napi(catch_unwind)]
pub fn default_export(
    avoids_assign: bool,
    render_key: Option<String>,
    css_modules: Option<String>,
    styles: Option<String>,
    scope_id: Option<String>,
    file: Option<String>,
) -> String {
    vivace_driver::ModuleExport {
        avoids_assign,
        render_key: render_key.as_deref(),
        css_modules: css_modules.as_deref(),
        styles: styles.as_deref(),
        scope_id: scope_id.as_deref(),
        file: file.as_deref(),
    }
    .statement()
}
