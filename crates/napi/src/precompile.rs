//! The host's cache of pre-compiled components, as a JavaScript class.

use std::sync::Arc;

use napi::bindgen_prelude::Object;
use napi::{Env, Result};
use napi_derive::napi;

use crate::in_background;
use crate::job::{PackedJob, PackedOutput, pack, unpack};

#[napi]
pub struct PrecompileCache(Arc<vivace_host::PrecompileCache>);

#[napi]
impl PrecompileCache {
    #[napi(constructor, catch_unwind)]
    pub fn new(jobs: Vec<PackedJob>, hashes_sources: bool) -> Result<Self> {
        let jobs = jobs.into_iter().map(unpack).collect::<Result<_>>()?;
        vivace_host::refresh_types();
        Ok(Self(Arc::new(vivace_host::PrecompileCache::new(jobs, hashes_sources))))
    }

    #[napi(catch_unwind)]
    pub fn fill<'env>(&self, env: &'env Env, threads: u32) -> Result<Object<'env>> {
        let cache = Arc::clone(&self.0);
        in_background(env, threads, move || Ok(cache.fill() as u32))
    }

    #[napi(catch_unwind)]
    pub fn take(&self, job: PackedJob) -> Result<Option<PackedOutput>> {
        self.0.take(&unpack(job)?).map(pack).transpose()
    }

    #[napi(catch_unwind)]
    pub fn clear(&self) {
        self.0.clear();
    }
}
