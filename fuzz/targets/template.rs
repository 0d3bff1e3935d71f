#![no_main]

const BEFORE: &str = r#"<script setup lang="ts">
import { ref } from "vue"
import Child from "./Child.vue"
const { size } = defineProps(["size"])
const count = ref(0)
let last
</script><template>"#;

libfuzzer_sys::fuzz_target!(|text: &str| vivace_fuzz::fuzz(BEFORE, text, "</template>"));
