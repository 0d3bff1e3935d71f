//! Reading files, and the compiler's own limits.

catalogue! {
    Error too_large(limit)
        "The file is larger than {limit} MB."
        "Split it, or move its data to a file of its own.";
    Error unreadable(path, reason)
        "Cannot read {path}: {reason}."
        "Check the path and the file's permissions.";
    Error bad_encoding(line, encoding)
        "Line {line} holds bytes that are not valid {encoding}."
        "Save the file as UTF-8.";
    Error unsupported_encoding(encoding)
        "The file looks like {encoding}, from line 1 on."
        "Save the file as UTF-8.";
    Error internal(reason)
        "Vivace failed on this file: {reason}."
        "This is a fault in the compiler, not in the file. Please report it with the file attached.";
}
