//! Scoping CSS and rewriting v-bind().
