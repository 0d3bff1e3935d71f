mod allocations;
mod growth;
mod mutations;
mod support;
