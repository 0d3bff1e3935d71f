//! The functions and components that generated code imports from Vue.

macro_rules! helpers {
    ($($variant:ident $name:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Helper {
            $($variant),*
        }

        const ALL: &[Helper] = &[$(Helper::$variant),*];
        const ALIASES: &[&str] = &[$(concat!("_", $name)),*];
    };
}

helpers! {
    // Scripts
    DefineComponent "defineComponent"
    DefineVaporComponent "defineVaporComponent"
    MergeDefaults "mergeDefaults"
    MergeModels "mergeModels"
    UseModel "useModel"
    UseSlots "useSlots"
    UseCssVars "useCssVars"
    WithAsyncContext "withAsyncContext"
    CreatePropsRestProxy "createPropsRestProxy"
    Unref "unref"
    IsRef "isRef"
    // Virtual DOM
    Fragment "Fragment"
    Teleport "Teleport"
    Suspense "Suspense"
    KeepAlive "KeepAlive"
    BaseTransition "BaseTransition"
    Transition "Transition"
    TransitionGroup "TransitionGroup"
    OpenBlock "openBlock"
    CreateBlock "createBlock"
    CreateElementBlock "createElementBlock"
    CreateVNode "createVNode"
    CreateElementVNode "createElementVNode"
    CreateCommentVNode "createCommentVNode"
    CreateTextVNode "createTextVNode"
    CreateStaticVNode "createStaticVNode"
    ResolveComponent "resolveComponent"
    ResolveDynamicComponent "resolveDynamicComponent"
    ResolveDirective "resolveDirective"
    WithDirectives "withDirectives"
    RenderList "renderList"
    RenderSlot "renderSlot"
    CreateSlots "createSlots"
    ToDisplayString "toDisplayString"
    MergeProps "mergeProps"
    NormalizeClass "normalizeClass"
    NormalizeStyle "normalizeStyle"
    NormalizeProps "normalizeProps"
    GuardReactiveProps "guardReactiveProps"
    ToHandlers "toHandlers"
    Camelize "camelize"
    ToHandlerKey "toHandlerKey"
    SetBlockTracking "setBlockTracking"
    WithCtx "withCtx"
    WithMemo "withMemo"
    IsMemoSame "isMemoSame"
    VModelRadio "vModelRadio"
    VModelCheckbox "vModelCheckbox"
    VModelText "vModelText"
    VModelSelect "vModelSelect"
    VModelDynamic "vModelDynamic"
    WithModifiers "withModifiers"
    WithKeys "withKeys"
    VShow "vShow"
    // Vapor
    UseVaporCssVars "useVaporCssVars"
    Template "template"
    Child "child"
    Next "next"
    NthChild "nthChild"
    Txt "txt"
    Insert "insert"
    SetInsertionState "setInsertionState"
    RenderEffect "renderEffect"
    SetText "setText"
    SetHtml "setHtml"
    SetElementText "setElementText"
    SetValue "setValue"
    SetClass "setClass"
    SetClassName "setClassName"
    SetStyle "setStyle"
    SetAttr "setAttr"
    SetProp "setProp"
    SetDomProp "setDOMProp"
    SetDynamicProps "setDynamicProps"
    SetDynamicEvents "setDynamicEvents"
    SetBlockKey "setBlockKey"
    On "on"
    OnBinding "onBinding"
    Delegate "delegate"
    DelegateEvents "delegateEvents"
    CreateInvoker "createInvoker"
    WithVaporKeys "withVaporKeys"
    WithVaporModifiers "withVaporModifiers"
    CreateTemplateRefSetter "createTemplateRefSetter"
    SetStaticTemplateRef "setStaticTemplateRef"
    SetTemplateRefBinding "setTemplateRefBinding"
    ApplyVShow "applyVShow"
    ApplyTextModel "applyTextModel"
    ApplyRadioModel "applyRadioModel"
    ApplyCheckboxModel "applyCheckboxModel"
    ApplySelectModel "applySelectModel"
    ApplyDynamicModel "applyDynamicModel"
    WithVaporDirectives "withVaporDirectives"
    WithOnce "withOnce"
    CreateIf "createIf"
    CreateFor "createFor"
    CreateSelector "createSelector"
    CreateKeyedFragment "createKeyedFragment"
    GetDefaultValue "getDefaultValue"
    GetRestElement "getRestElement"
    CreateComponent "createComponent"
    CreateComponentWithFallback "createComponentWithFallback"
    CreateAssetComponent "createAssetComponent"
    CreateDynamicComponent "createDynamicComponent"
    CreatePlainElement "createPlainElement"
    CreateSlot "createSlot"
    CreateForSlots "createForSlots"
    Extend "extend"
    VaporTeleport "VaporTeleport"
    VaporKeepAlive "VaporKeepAlive"
    VaporTransition "VaporTransition"
    VaporTransitionGroup "VaporTransitionGroup"
    // Server rendering
    SsrInterpolate "ssrInterpolate"
    SsrRenderVNode "ssrRenderVNode"
    SsrRenderComponent "ssrRenderComponent"
    SsrRenderSlot "ssrRenderSlot"
    SsrRenderSlotInner "ssrRenderSlotInner"
    SsrRenderClass "ssrRenderClass"
    SsrRenderStyle "ssrRenderStyle"
    SsrRenderAttrs "ssrRenderAttrs"
    SsrRenderAttr "ssrRenderAttr"
    SsrRenderDynamicAttr "ssrRenderDynamicAttr"
    SsrRenderList "ssrRenderList"
    SsrIncludeBooleanAttr "ssrIncludeBooleanAttr"
    SsrLooseEqual "ssrLooseEqual"
    SsrLooseContain "ssrLooseContain"
    SsrRenderDynamicModel "ssrRenderDynamicModel"
    SsrGetDynamicModelProps "ssrGetDynamicModelProps"
    SsrRenderTeleport "ssrRenderTeleport"
    SsrRenderSuspense "ssrRenderSuspense"
    SsrGetDirectiveProps "ssrGetDirectiveProps"
}

impl Helper {
    pub fn all() -> impl Iterator<Item = Self> {
        ALL.iter().copied()
    }

    /// The name that Vue exports.
    pub fn name(self) -> &'static str {
        &self.alias()[1..]
    }

    /// The name that generated code uses.
    #[inline]
    pub fn alias(self) -> &'static str {
        ALIASES[self as usize]
    }

    /// Whether it comes from `vue/server-renderer` rather than `vue`.
    pub fn is_server(self) -> bool {
        self.name().starts_with("ssr")
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct HelperSet([u64; ALL.len().div_ceil(64)]);

impl HelperSet {
    #[inline]
    pub fn insert(&mut self, helper: Helper) {
        self.0[helper as usize / 64] |= 1 << (helper as usize % 64);
    }

    pub fn contains(self, helper: Helper) -> bool {
        self.0[helper as usize / 64] & (1 << (helper as usize % 64)) != 0
    }

    pub fn extend(&mut self, other: Self) {
        for (word, more) in self.0.iter_mut().zip(other.0) {
            *word |= more;
        }
    }

    pub fn iter(self) -> impl Iterator<Item = Helper> {
        self.0.into_iter().enumerate().flat_map(|(index, word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|rest| *rest != 0)
                .map(move |rest| ALL[index * 64 + rest.trailing_zeros() as usize])
        })
    }
}
