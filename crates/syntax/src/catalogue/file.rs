//! Reading files, and the compiler's own limits.

catalogue! {
    Error too_large(limit)
        "The file is larger than {limit} MB."
        "Split it, or move its data to a file of its own.";
}
