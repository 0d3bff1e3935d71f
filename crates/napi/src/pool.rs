//! A hold on one of the host's thread pools, as a JavaScript class.

use std::sync::Arc;

use napi::Result;
use napi_derive::napi;

use crate::job::to_error;

/// Keeps a batch's threads alive between its chunks, while other batches ask for other sizes.
#[napi]
pub struct PoolHandle(Option<Arc<vivace_host::ThreadPool>>);

#[napi]
impl PoolHandle {
    #[napi(constructor, catch_unwind)]
    pub fn new(threads: u32) -> Result<Self> {
        Ok(Self(Some(vivace_host::thread_pool(threads as usize).map_err(to_error)?)))
    }

    #[napi(catch_unwind)]
    pub fn release(&mut self) {
        self.0.take();
    }
}
