//! The faults that a target may let pass.
//!
//! The analysis finds every fault, once. Vue's three compilers each overlook some of them, and what
//! builds there must build here, so the analysis asks the target before it reports one of these.

use vivace_syntax::tree::{self, BuiltIn};

pub trait Leniency {
    fn verdict(&self, fault: Fault, site: Site<'_>) -> Verdict;
}

/// Reports every fault, as Vue does when it compiles for the browser in development.
pub struct Strict;

impl Leniency for Strict {
    fn verdict(&self, _: Fault, _: Site<'_>) -> Verdict {
        Verdict::Report
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// With the severity that the catalogue gives it.
    Report,
    Warn,
    Allow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// `:title=""`, or `v-show` alone.
    MissingValue,
    /// `@click` alone.
    MissingHandler,
    /// `@vnode-mounted`.
    VnodeHook,
    /// `v-html` or `v-text` without a value, or beside children.
    Content,
    /// `v-model` alone.
    MissingModel,
    /// `v-model="a + b"`, or `v-model` on a prop.
    ModelTarget,
    /// `v-model` on a constant, or on a variable of `v-for` or `v-slot`.
    ModelOnReadOnly,
    /// `<input v-model:name>`.
    ModelArgument,
    /// `<div v-model>` or `<input type="file" v-model>`.
    ModelControl,
    /// `<input v-model :value>`.
    ValueBesideModel,
    /// `<slot v-show>`.
    ShowOnOutlet,
    /// `<slot v-focus>`.
    DirectiveOnOutlet,
    /// `<template v-for><p :key></template>`.
    KeyInsideTemplateLoop,
    /// Slots of one component that conflict, such as two of one name.
    ConflictingSlots,
    /// `<div><template #name></div>`.
    StraySlotTemplate,
    KeepAliveChildren,
    TransitionChildren,
    /// `<script>` or `<style>`. Unless it is allowed, the element is left out.
    SideEffectTag,
    /// `<p><div></p>`.
    InvalidNesting,
}

/// The element that a fault is on.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub element: &'a tree::Element<'a>,
    pub built_in: Option<BuiltIn>,
    /// Whether it is in the content of a component other than a built-in.
    pub in_component: bool,
}
