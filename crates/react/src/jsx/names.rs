//! React's names for attributes, events and slots. A component's tags and the type of its props
//! both go by these, and the adapter maps them back.

use std::borrow::Cow;

use phf::phf_map;
use vivace_syntax::output::{camelize, capitalize, is_identifier};

/// By the lower-case name.
#[rustfmt::skip]
static HTML: phf::Map<&str, &str> = phf_map! {
    "accept-charset" => "acceptCharset", "accesskey" => "accessKey",
    "allowfullscreen" => "allowFullScreen", "autocapitalize" => "autoCapitalize",
    "autocomplete" => "autoComplete", "autocorrect" => "autoCorrect", "autofocus" => "autoFocus",
    "autoplay" => "autoPlay", "autosave" => "autoSave", "cellpadding" => "cellPadding",
    "cellspacing" => "cellSpacing", "charset" => "charSet", "class" => "className",
    "colspan" => "colSpan", "contenteditable" => "contentEditable",
    "controlslist" => "controlsList", "crossorigin" => "crossOrigin", "datetime" => "dateTime",
    "disablepictureinpicture" => "disablePictureInPicture",
    "disableremoteplayback" => "disableRemotePlayback", "enctype" => "encType",
    "enterkeyhint" => "enterKeyHint", "fetchpriority" => "fetchPriority", "for" => "htmlFor",
    "formaction" => "formAction", "formenctype" => "formEncType", "formmethod" => "formMethod",
    "formnovalidate" => "formNoValidate", "formtarget" => "formTarget",
    "frameborder" => "frameBorder", "hreflang" => "hrefLang", "http-equiv" => "httpEquiv",
    "imagesizes" => "imageSizes", "imagesrcset" => "imageSrcSet", "inputmode" => "inputMode",
    "itemid" => "itemID", "itemprop" => "itemProp", "itemref" => "itemRef",
    "itemscope" => "itemScope", "itemtype" => "itemType", "marginheight" => "marginHeight",
    "marginwidth" => "marginWidth", "maxlength" => "maxLength", "minlength" => "minLength",
    "nomodule" => "noModule", "novalidate" => "noValidate", "playsinline" => "playsInline",
    "popovertarget" => "popoverTarget", "popovertargetaction" => "popoverTargetAction",
    "readonly" => "readOnly", "referrerpolicy" => "referrerPolicy", "rowspan" => "rowSpan",
    "spellcheck" => "spellCheck", "srcdoc" => "srcDoc", "srclang" => "srcLang",
    "srcset" => "srcSet", "tabindex" => "tabIndex", "usemap" => "useMap",
};

/// The attributes of SVG that React takes in camel case.
#[rustfmt::skip]
fn is_camel_in_svg(name: &str) -> bool {
    matches!(
        name,
        "alignment-baseline" | "baseline-shift" | "clip-path" | "clip-rule" | "color-interpolation"
        | "color-interpolation-filters" | "color-profile" | "color-rendering" | "dominant-baseline"
        | "enable-background" | "fill-opacity" | "fill-rule" | "flood-color" | "flood-opacity"
        | "font-family" | "font-size" | "font-size-adjust" | "font-stretch" | "font-style"
        | "font-variant" | "font-weight" | "image-rendering" | "letter-spacing" | "lighting-color"
        | "marker-end" | "marker-mid" | "marker-start" | "paint-order" | "pointer-events"
        | "shape-rendering" | "stop-color" | "stop-opacity" | "stroke-dasharray"
        | "stroke-dashoffset" | "stroke-linecap" | "stroke-linejoin" | "stroke-miterlimit"
        | "stroke-opacity" | "stroke-width" | "text-anchor" | "text-decoration" | "text-rendering"
        | "unicode-bidi" | "vector-effect" | "word-spacing" | "writing-mode" | "xlink:actuate"
        | "xlink:arcrole" | "xlink:href" | "xlink:role" | "xlink:show" | "xlink:title"
        | "xlink:type" | "xml:base" | "xml:lang" | "xml:space" | "xmlns:xlink"
    )
}

#[rustfmt::skip]
static EVENTS: phf::Map<&str, &str> = phf_map! {
    "abort" => "onAbort", "animationend" => "onAnimationEnd",
    "animationiteration" => "onAnimationIteration", "animationstart" => "onAnimationStart",
    "auxclick" => "onAuxClick", "beforeinput" => "onBeforeInput", "blur" => "onBlur",
    "cancel" => "onCancel", "canplay" => "onCanPlay", "canplaythrough" => "onCanPlayThrough",
    "change" => "onChange", "click" => "onClick", "close" => "onClose",
    "compositionend" => "onCompositionEnd", "compositionstart" => "onCompositionStart",
    "compositionupdate" => "onCompositionUpdate", "contextmenu" => "onContextMenu",
    "copy" => "onCopy", "cut" => "onCut", "dblclick" => "onDoubleClick", "drag" => "onDrag",
    "dragend" => "onDragEnd", "dragenter" => "onDragEnter", "dragleave" => "onDragLeave",
    "dragover" => "onDragOver", "dragstart" => "onDragStart", "drop" => "onDrop",
    "durationchange" => "onDurationChange", "emptied" => "onEmptied", "ended" => "onEnded",
    "error" => "onError", "focus" => "onFocus", "gotpointercapture" => "onGotPointerCapture",
    "input" => "onInput", "invalid" => "onInvalid", "keydown" => "onKeyDown",
    "keypress" => "onKeyPress", "keyup" => "onKeyUp", "load" => "onLoad",
    "loadeddata" => "onLoadedData", "loadedmetadata" => "onLoadedMetadata",
    "loadstart" => "onLoadStart", "lostpointercapture" => "onLostPointerCapture",
    "mousedown" => "onMouseDown", "mouseenter" => "onMouseEnter", "mouseleave" => "onMouseLeave",
    "mousemove" => "onMouseMove", "mouseout" => "onMouseOut", "mouseover" => "onMouseOver",
    "mouseup" => "onMouseUp", "paste" => "onPaste", "pause" => "onPause", "play" => "onPlay",
    "playing" => "onPlaying", "pointercancel" => "onPointerCancel",
    "pointerdown" => "onPointerDown", "pointerenter" => "onPointerEnter",
    "pointerleave" => "onPointerLeave", "pointermove" => "onPointerMove",
    "pointerout" => "onPointerOut", "pointerover" => "onPointerOver", "pointerup" => "onPointerUp",
    "progress" => "onProgress", "ratechange" => "onRateChange", "reset" => "onReset",
    "scroll" => "onScroll", "seeked" => "onSeeked", "seeking" => "onSeeking",
    "select" => "onSelect", "stalled" => "onStalled", "submit" => "onSubmit",
    "suspend" => "onSuspend", "timeupdate" => "onTimeUpdate", "toggle" => "onToggle",
    "touchcancel" => "onTouchCancel", "touchend" => "onTouchEnd", "touchmove" => "onTouchMove",
    "touchstart" => "onTouchStart", "transitionend" => "onTransitionEnd",
    "volumechange" => "onVolumeChange", "waiting" => "onWaiting", "wheel" => "onWheel",
};

/// Whether React fires it when and where the DOM does.
#[rustfmt::skip]
pub fn is_safe_event(event: &str) -> bool {
    matches!(
        event,
        "auxclick" | "click" | "contextmenu" | "copy" | "cut" | "dblclick" | "drag" | "dragend"
        | "dragenter" | "dragleave" | "dragover" | "dragstart" | "drop" | "keydown" | "keyup"
        | "mousedown" | "mousemove" | "mouseout" | "mouseover" | "mouseup" | "paste"
        | "pointercancel" | "pointerdown" | "pointermove" | "pointerout" | "pointerover"
        | "pointerup" | "reset" | "submit"
    )
}

/// React's prop for an event of the DOM.
pub fn dom_listener(event: &str) -> Option<&'static str> {
    EVENTS.get(event).copied()
}

/// The prop for a component's event: `onAddTodo`, `onUpdateModelValue`, `onDoubleClick`.
pub fn listener(event: &str) -> Cow<'static, str> {
    dom_listener(event).map_or_else(
        || Cow::Owned(["on", &capitalize(&camelize(&event.replace(':', "-")))].concat()),
        Cow::Borrowed,
    )
}

/// The prop for an attribute or a declared prop of a component.
pub fn component_prop(name: &str) -> Cow<'_, str> {
    match HTML.get(name) {
        Some(renamed) => Cow::Borrowed(renamed),
        None if name.starts_with("data-") || name.starts_with("aria-") => Cow::Borrowed(name),
        None => camelize(name),
    }
}

/// The prop for a slot. `None` if the name means something else to React, or is no identifier.
pub fn slot_prop(name: &str) -> Option<Cow<'_, str>> {
    if name == "default" {
        return Some(Cow::Borrowed("children"));
    }
    Some(camelize(name)).filter(|prop| {
        is_identifier(prop)
            && !is_listener_prop(prop)
            && !matches!(&**prop, "key" | "ref" | "style" | "className" | "children" | "__proto__")
    })
}

pub fn is_listener_prop(name: &str) -> bool {
    name.strip_prefix("on").is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_uppercase()))
}

/// The prop for an attribute of an element.
pub fn attribute(name: &str) -> Cow<'_, str> {
    if is_camel_in_svg(name) {
        return Cow::Owned(camelize(&name.replace(':', "-")).into_owned());
    }
    let renamed = match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => HTML.get(&name.to_ascii_lowercase()),
        false => HTML.get(name),
    };
    Cow::Borrowed(renamed.copied().unwrap_or(name))
}

/// Whether JSX can spell it as the name of an attribute.
pub fn is_attribute_name(name: &str) -> bool {
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'$');
    name.bytes().all(is_part)
        && name.bytes().next().is_some_and(|it| !it.is_ascii_digit() && it != b'-')
}

/// Whether JSX takes it for an element, and not for a variable.
pub fn is_element_name(tag: &str) -> bool {
    is_attribute_name(tag)
        && tag.starts_with(|first: char| first.is_ascii_lowercase())
        && tag != "this"
}

/// The attributes that React writes for `true` and leaves out for `false`, by its names.
#[rustfmt::skip]
pub fn is_boolean(prop: &str) -> bool {
    matches!(
        prop,
        "allowFullScreen" | "async" | "autoFocus" | "autoPlay" | "checked" | "controls" | "default"
        | "defer" | "disabled" | "disablePictureInPicture" | "disableRemotePlayback"
        | "formNoValidate" | "hidden" | "inert" | "itemScope" | "loop" | "multiple" | "muted"
        | "noModule" | "noValidate" | "open" | "playsInline" | "readOnly" | "required" | "reversed"
        | "scoped" | "seamless" | "selected"
    )
}

/// Those for which React writes `true` and `false` out, as Vue does for all that are not boolean.
pub fn spells_booleans(prop: &str) -> bool {
    prop.starts_with("data-")
        || prop.starts_with("aria-")
        || matches!(prop, "contentEditable" | "draggable" | "spellCheck" | "value")
}

/// Those that React's types want as numbers.
#[rustfmt::skip]
pub fn is_numeric(prop: &str) -> bool {
    matches!(
        prop,
        "aria-colcount" | "aria-colindex" | "aria-colspan" | "aria-level" | "aria-posinset"
        | "aria-rowcount" | "aria-rowindex" | "aria-rowspan" | "aria-setsize" | "aria-valuemax"
        | "aria-valuemin" | "aria-valuenow" | "border" | "cols" | "colSpan" | "high" | "low"
        | "maxLength" | "minLength" | "optimum" | "rows" | "rowSpan" | "size" | "span" | "start"
        | "tabIndex"
    )
}
