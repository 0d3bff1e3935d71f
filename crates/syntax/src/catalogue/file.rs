//! Reading files, languages and targets, and the compiler's own limits.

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
    Error unknown_script_language(lang)
        "Vivace cannot compile a script in `{lang}`."
        "Use `js`, `jsx`, `ts` or `tsx`, or convert the script first.";
    Warning foreign_template()
        "This template is in another file or another language, so the module has no render \
         function."
        "Use the Vite plugin, or pass the template's HTML to `compileTemplate` and attach its \
         `render`.";
    Warning vapor_needs_newer_vue()
        "Vue 3.5 has no Vapor mode, so `vapor` has no effect."
        "Target Vue 3.6, or remove the attribute.";
    Error internal(reason)
        "Vivace failed on this file: {reason}."
        "This is a fault in the compiler, not in the file. Please report it with the file \
         attached.";
}
