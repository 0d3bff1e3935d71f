//! Compiling one component, or many in parallel.
