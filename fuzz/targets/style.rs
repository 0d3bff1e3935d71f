#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| vivace_fuzz::fuzz(
    "<template><p /></template><style scoped>",
    text,
    "</style>"
));
