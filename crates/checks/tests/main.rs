mod allocations;
mod growth;
mod in_memory;
mod mutations;
mod purity;
mod resolution;
mod support;
