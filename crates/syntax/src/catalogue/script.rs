//! JavaScript, TypeScript and the macros of `<script setup>`.

catalogue! {
    Error syntax(reason)
        "{reason}"
        "Correct the syntax here.";
    Error nested_too_deeply(limit)
        "This code is nested more than {limit} levels deep."
        "Move the inner parts into variables, functions or type aliases.";
    Error chain_too_long(limit)
        "This expression or chain of statements runs for more than {limit} tokens."
        "Split it into several statements.";
    Error too_ambiguous()
        "This code nests too many brackets that could each open a type, a parameter list or an expression."
        "Move the inner parts into variables or type aliases.";
    Error redeclared(name)
        "`{name}` is already declared in this scope."
        "Rename or remove one of the declarations.";
}
