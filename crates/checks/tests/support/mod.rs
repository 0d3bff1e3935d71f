pub mod counter;
pub mod oracle;

/// Between them these use most of the language.
pub const COMPONENTS: [(&str, &str); 4] = [
    ("Article", include_str!("../../components/Article.vue")),
    ("Basket", include_str!("../../components/Basket.vue")),
    ("Counter", include_str!("../../components/Counter.vue")),
    ("Form", include_str!("../../components/Form.vue")),
];
