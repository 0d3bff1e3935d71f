//! Compiling templates to render functions.
