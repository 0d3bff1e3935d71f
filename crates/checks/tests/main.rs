mod growth;
mod mutations;
mod support;
