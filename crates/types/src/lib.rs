//! Resolving the TypeScript types of props and emits.
