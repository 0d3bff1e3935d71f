#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| vivace_fuzz::fuzz(
    "<script setup lang=\"ts\">",
    text,
    "</script><template>{{ a }}</template>"
));
