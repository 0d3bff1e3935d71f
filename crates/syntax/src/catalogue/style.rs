//! Style blocks.

catalogue! {
    Error unclosed_block()
        "This block is never closed."
        "Add the missing `}}`.";
}
