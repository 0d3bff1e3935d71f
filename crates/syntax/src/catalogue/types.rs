//! The types of props and emits.

catalogue! {
    Error unknown_type(name)
        "The type `{name}` cannot be found."
        "Declare or import it, or list its file in `globalTypeFiles`.";
}
