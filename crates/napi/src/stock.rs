//! The driver's stock of compiled components, as a JavaScript class.

use std::sync::Arc;

use napi::bindgen_prelude::Object;
use napi::{Env, Result};
use napi_derive::napi;

use crate::in_background;
use crate::job::{PackedJob, PackedOutput, pack, unpack};

#[napi]
pub struct Stock(Arc<vivace_driver::Stock>);

#[napi]
impl Stock {
    #[napi(constructor, catch_unwind)]
    pub fn new(jobs: Vec<PackedJob>, hashes_sources: bool) -> Result<Self> {
        let jobs = jobs.into_iter().map(unpack).collect::<Result<_>>()?;
        vivace_driver::refresh_types();
        Ok(Self(Arc::new(vivace_driver::Stock::new(jobs, hashes_sources))))
    }

    #[napi(catch_unwind)]
    pub fn fill<'env>(&self, env: &'env Env, threads: u32) -> Result<Object<'env>> {
        let stock = Arc::clone(&self.0);
        in_background(env, threads, move || Ok(stock.fill() as u32))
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
