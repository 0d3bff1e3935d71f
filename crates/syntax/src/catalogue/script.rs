//! JavaScript, TypeScript and the macros of `<script setup>`.

catalogue! {
    Error syntax(reason)
        "{reason}"
        "Correct the syntax here.";
}
