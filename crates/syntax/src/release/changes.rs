//! Every change to the output of Vue's compiler since 3.5.0: the table that the compiler,
//! `vivace verify` and the manual read. `scripts/releases/examples.ts` has a component that shows
//! each.

use super::{ChangeEntry, ChangeKind};

/// Defines `Change` and `CHANGES` from lines of: the patch release of 3.5, the kind, the name and
/// what holds from then on.
macro_rules! changes {
    ($($patch:literal $kind:ident $name:ident $summary:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Change {
            $(#[doc = $summary] $name,)*
        }

        impl Change {
            #[inline]
            pub(super) const fn patch(self) -> u16 {
                match self {
                    $(Self::$name => $patch,)*
                }
            }
        }

        pub const CHANGES: &[ChangeEntry] = &[$(ChangeEntry {
            change: Change::$name,
            name: stringify!($name),
            patch: $patch,
            kind: ChangeKind::$kind,
            summary: $summary,
        }),*];
    };
}

changes! {
    4 Behaviour NestedCssRules
        "In scoped CSS a rule with nested rules leaves its own attribute to them, and rules \
         nested in `:deep()` get none";
    5 Behaviour NestedCssAtRules
        "Declarations in an at-rule beside nested rules are scoped too";
    5 Behaviour TextareaFirstNewline
        "A line break right after `<textarea>` is dropped";
    5 Repair TextareaVPre
        "`{{` in `<textarea v-pre>` no longer hides the closing tag";
    5 Repair StaticHtmlSiblings
        "Constant nodes beside a string of static HTML are no longer lost";
    6 Form StaticHtmlMathml
        "MathML with attributes can become static HTML";
    6 Repair DestructuredWithDefaults
        "Destructuring `withDefaults()` compiles, with a warning";
    7 Repair ModelPadding
        "Spaces around the name in `v-model=\" a \"` no longer hide its binding";
    7 Behaviour SsrTransitionGroupComments
        "The server drops comments in `<TransitionGroup>`";
    7 Repair DestructuredPropPrototype
        "Beside destructured props, a name such as `toString` is no longer taken for one";
    11 Repair DestructuredPropSatisfies
        "A destructured prop is found before `satisfies`";
    12 Repair DestructuredPropInstantiation
        "A destructured prop is found before type arguments";
    12 Repair StaticHtmlOptionValue
        "An `<option>` with a bound `value` stays out of static HTML, which made it a string";
    13 Repair StaticHtmlStyleString
        "Static HTML keeps a `:style` that is a string";
    13 Form OnceBlockFlag
        "`v-once` passes `true` to `setBlockTracking`";
    13 Repair MemoLoopKey
        "The key of a `v-for` with `v-memo` has its variables resolved where it is compared";
    13 Repair SsrTextBesideDirective
        "The server renders `v-text` beside a custom directive";
    13 Behaviour SsrSelectedInBlocks
        "The server marks the selected `<option>` inside `v-for` and `v-if`";
    13 Repair GlobalInsideIs
        "`:global()` compiles inside `:is()`";
    14 Form SlotCacheKeys
        "Slots list their cached nodes under the key `__`";
    14 Form TemplateRefBinding
        "The result of `useTemplateRef()` is known to be a ref";
    14 Repair DestructuredPropAfterCatch
        "The parameter of a `catch` no longer hides a destructured prop after the block";
    15 Form RefForPosition
        "`ref_for` gets an object of its own before `v-bind=\"object\"`";
    15 Behaviour UniversalSelectorScoped
        "In scoped CSS a trailing `*` becomes the component's attribute";
    15 Behaviour GenericAliasBodies
        "A prop typed by a generic alias has the types that its body spells out";
    15 Behaviour ArbitraryExtensionTypes
        "Types imported from `a.css` are read from `a.d.css.ts`";
    16 Repair UnassignedModelAccepted
        "`defineModel()` without a variable compiles again, which 3.5.15 refused";
    16 Behaviour UniversalSelectorUnscoped
        "A trailing `*` stays again";
    17 Behaviour GenericAliasFunctionsOnly
        "A prop typed by a generic alias has no type again, unless that is a function";
    17 Behaviour GenericPickedKeys
        "The keys of `Pick` and `Omit` can be a type parameter";
    17 Form RootBesideComment
        "A constant root element beside a comment is not cached";
    17 Repair SpaceBetweenConditionalSlots
        "Preserved white space may stand between conditional slots";
    17 Behaviour SsrSelectedInOptgroupBlocks
        "The server marks the selected `<option>` inside `v-for` and `v-if` in an `<optgroup>`";
    18 Behaviour SsrCssVarsReset
        "The server names a variable of `v-bind()` in CSS `:--name`, and the runtime resets one \
         without a value";
    18 Form CachedTextFlag
        "Cached text has the patch flag -1";
    18 Repair EmptySrcsetCandidate
        "An empty candidate in `srcset` is not imported";
    18 Repair VPreModifiers
        "`v-pre` with an argument or a modifier compiles";
    18 Repair EmptyDynamicArgument
        "`:[]` gives code that parses";
    18 Behaviour KeyframesByExactName
        "An at-rule that only ends in `keyframes` is not taken for one";
    19 Form CachedArrayCopied
        "A cached array of children is copied for each render";
    19 Form NoSlotCacheKeys
        "Slots have no key `__` any more";
    19 Behaviour RepeatedElseRefused
        "A second `v-else` is an error. Before, it replaced the first";
    19 Repair SsrMemoInSlot
        "The server ignores `v-memo` in a slot, where it has no cache";
    19 Behaviour GenericAliasArguments
        "A prop typed by a generic alias with arguments has the types of its body and those \
         arguments";
    21 Form StableSlotsInLoop
        "Slots are stable when only the component's props use a variable of `v-for` or `v-slot`";
    21 Behaviour ExportedGlobalTypes
        "A global type file may `export` a type inside `declare global`";
    22 Repair SwitchScopeInTemplate
        "A variable that a `case` declares in a template's expression is local";
    22 Repair SameNameShorthandEarly
        "Without a value, `:key` works on `<template v-if>`, `:tag` on `<TransitionGroup>` and \
         `:type` beside `v-model`";
    22 Repair StaticHtmlVOnce
        "An element with `v-once` stays out of static HTML";
    22 Behaviour SsrShowLast
        "On the server `v-show` comes after an element's other styles, and so wins";
    22 Form CssVarNamePrefix
        "In production the variable of a `v-bind()` in CSS gets a `v` before a leading digit";
    22 Behaviour IgnoredPropTypes
        "A prop's type after `@vue-ignore` is unknown";
    22 Behaviour CopyingMappedTypes
        "`{ [K in keyof T]: T[K] }` has the types of `T`";
    22 Behaviour TypedPropsInInlineTemplate
        "An inlined template knows the props that a type declares, so a tag can name one";
    23 Repair SsrContentDirectivesWin
        "The server renders `v-html` beside a custom directive, and `v-text` in a `<textarea>` \
         with `v-bind=\"object\"`";
    23 Behaviour LiteralMemberKeys
        "A type may have a number among its keys";
    24 Repair TypeAssertionsKept
        "An expression that ends in a type assertion is whole again, which 3.5.23 cut short";
    25 Behaviour NonBreakingSpaceIsContent
        "`&nbsp;` is content between branches, beside named slots and in `<Transition>`";
    26 Behaviour ModelOnConstantRefused
        "`v-model` on a constant is an error";
    26 Form ErrorCodesRenumbered
        "The codes of errors from 45 on are one higher";
    26 Repair ModelOnReactiveConstant
        "A `const` from `reactive()` becomes a `let` when `v-model` assigns to it";
    26 Repair SsrRootBesideSpace
        "On the server a root inherits attributes despite white space beside it or between its \
         branches";
    27 Behaviour UnreadableBasesSkipped
        "Inside the type of a prop, an interface is read without a base that cannot be found";
    27 Behaviour LocalDeclareGlobal
        "A type inside `declare global` is found in its own file";
    27 Behaviour IndexedMemberScope
        "The type of `A['b']` is looked up in the file of `A`";
    27 Repair DestructuredPropInLoops
        "The variable of a loop hides a destructured prop in that loop, and only there";
    28 Behaviour ModuleExtensionTypes
        "Types are read from `.mts` and `.cts` files";
    28 Repair DefaultMethodParameters
        "A method among the defaults of `withDefaults()` keeps its parameters";
    31 Repair MemoNeedsElement
        "A `v-for` with `v-memo` reuses only nodes that are mounted";
    31 Behaviour SubpathAssetImports
        "`src=\"#assets/a.png\"` is an import";
    31 Behaviour SrcsetFragments
        "A URL in `srcset` is decoded, and keeps its fragment";
    31 Repair MalformedAssetEscapes
        "A URL with a stray `%` is imported as it is written";
    31 Repair ModelNameTemplateLiteral
        "A template literal can name a model";
    33 Behaviour DeepInsidePseudoClasses
        "`:deep()` works inside `:is()`, `:where()`, `:has()` and `:not()`";
    34 Repair FragmentsAreNotImports
        "`<image href=\"#a\">` and `src=\"#\"` are no imports, as they were from 3.5.31";
    34 Behaviour UnresolvedTypesByName
        "`Ref`, `MaybeRef` and their like are known by name, as is a built-in type whose import \
         fails";
    34 Behaviour GlobalReExports
        "A global type file may pass on another file's types inside `declare global`";
    35 Repair MemoTemplateLoopKey
        "The key of a `<template v-for>` with `v-memo` has its variables resolved once";
    36 Repair MemoKeyWithoutLoop
        "A key beside `v-memo` has its variables resolved without `v-for` too, which broke in \
         3.5.13";
    36 Behaviour IgnoredFirstMember
        "`@vue-ignore` before `A & B` or `A | B` skips only `A`";
    36 Repair DestructuredPropHoistedVar
        "A `var` in a block hides a destructured prop in its whole function";
    40 Behaviour SlotKeyArgument
        "`renderSlot` takes the key of a branch apart from the slot's props";
    41 Behaviour HiddenKeepsValue
        "The server keeps the value of `:hidden`, such as `until-found`";
    41 Repair StableLoopItemPatched
        "An item of a constant `v-for` that has a directive, a ref or a hook is patched";
    41 Repair ConstantRefPatched
        "An element whose `:ref` is a constant is patched";
    41 Repair BeforeUpdateCamelCase
        "`@vue:beforeUpdate` runs before the children change, as `@vue:before-update` does";
    43 Repair StyleCommentsInStrings
        "A string in a `style` attribute keeps what looks like a comment";
    43 Repair CssVarsAfterUrl
        "A `v-bind()` in CSS is found after the `//` of a URL";
    43 Repair AwaitInSwitch
        "An `await` that starts a statement in a `case` is kept apart from the one before";
    44 Behaviour BooleanPlaysinline
        "`playsinline` is a boolean attribute";
    44 Repair MemoKeyParentheses
        "The key of a `v-for` with `v-memo` is compared as a whole";
    44 Behaviour TransitionInProduction
        "In production too, `<Transition>` ignores white space and is `persisted` over `v-show`";
    44 Repair StaticHtmlFalsyContent
        "Static HTML keeps `v-html=\"0\"`";
    44 Repair ModelOptionsUsePropsRefused
        "A destructured prop in the options of `defineModel()` is an error, where the module did \
         not parse";
    45 Behaviour BooleanMediaAttributes
        "`disablepictureinpicture` and `disableremoteplayback` are boolean attributes";
    45 Repair StaticHtmlFalsyBooleans
        "Static HTML leaves out a boolean attribute that is bound to `0`";
    45 Form SsrStaticStyle
        "The server writes a static `style` as text";
    45 Repair DestructuredPropInSwitch
        "A variable of a `case`, a static block or a `catch` pattern hides a destructured prop";
    46 Behaviour SsrStaticPropertyNames
        "The server writes a static `className` or `htmlFor` as `class` or `for`";
    46 Behaviour SsrCssVarsInLoops
        "The server sets the variables of `v-bind()` in CSS on roots in `v-for`, `<KeepAlive>` \
         and `<Teleport>`";
    46 Behaviour ScopedTypeArguments
        "A type parameter takes its default, and an argument is read where it is written, so more \
         props are cast";
    47 Behaviour BooleanWebkitdirectory
        "`webkitdirectory` is a boolean attribute";
    47 Behaviour StyleVendorPrefixes
        "In a style that is written as HTML, `webkitFlex` becomes `-webkit-flex`";
    47 Repair SvgBlockInStableLoop
        "An `<svg>` or `<math>` that is the item of a constant `v-for` keeps its namespace in \
         updates";
    47 Behaviour SsrSvgAttributeCase
        "The server keeps the case of merged attributes on SVG elements, such as `viewBox`";
    47 Repair SsrCustomElementModel
        "The server compiles `v-model` on a custom element";
    47 Form SsrLoopedSlotScope
        "On the server, the nodes of a slot with `v-for` are no blocks";
    47 Behaviour SsrCheckboxModel
        "The server leaves a checkbox's `v-model`, with its `true-value`, to \
         `ssrRenderDynamicModel`";
    47 Behaviour SsrCssVarsInTransition
        "The server sets the variables of `v-bind()` in CSS on a root in `<Transition>`";
    47 Repair SrcsetBaseWithHost
        "A `base` with a host or a query is joined rightly to the URLs of assets";
    47 Behaviour StarredReExports
        "A type is followed through `export *` and then `export { A } from`, with its arguments";
    47 Behaviour CustomElementModelTypes
        "In production the model of a custom element keeps its type, and so is cast";
    47 Behaviour FunctionDefaultInUnion
        "The default of a destructured prop that may be a function or something else is not \
         called, or is made anew";
    47 Repair DestructuredPropNamedExpressions
        "The name of a function or class expression hides a destructured prop";
    48 Behaviour VPreKeepsNames
        "Under `v-pre`, `v-on:click` keeps its colon";
    48 Form CachedSpaceFlag
        "A cached space has the patch flag -1";
}
