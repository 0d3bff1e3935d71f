/// An array with a value for each byte, worked out at compile time. One load then replaces a run of
/// comparisons.
#[macro_export]
macro_rules! byte_table {
    (|$byte:ident| $value:expr) => {{
        let mut table = [{
            let $byte = 0u8;
            $value
        }; 256];
        let mut $byte = u8::MAX;
        while $byte > 0 {
            table[$byte as usize] = $value;
            $byte -= 1;
        }
        table
    }};
}
