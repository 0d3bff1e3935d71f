//! The places in generated text at which the encoder has work. A branch for each byte would be
//! mispredicted at every one, so they are found a block at a time.

use std::ops::Range;

use wide::u8x32;

const BLOCK: usize = 32;

/// Calls `visit` with the offset of each line break within `range`, in order.
#[inline]
pub fn for_each_break(text: &[u8], range: Range<usize>, visit: impl FnMut(usize)) {
    for_each_bit(text, range, |block| equals(block, b'\n').to_bitmask(), visit);
}

/// The same for each line break, each punctuation mark and the start of each word.
#[inline]
pub fn for_each_stop(text: &[u8], range: Range<usize>, visit: impl FnMut(usize)) {
    let mut follows_word = 0;
    let stops = |block: u8x32| {
        let letters = within(block | u8x32::splat(32), b'a', b'z') | within(block, 0x80, 0xFF);
        let words =
            (letters | within(block, b'0', b'9') | equals(block, b'_') | equals(block, b'$'))
                .to_bitmask();
        let inside_words = words & (words << 1 | follows_word);
        follows_word = words >> (BLOCK - 1);
        (within(block, b'!', 0xFF) | equals(block, b'\n')).to_bitmask() & !inside_words
    };
    for_each_bit(text, range, stops, visit);
}

#[inline]
fn for_each_bit(
    text: &[u8],
    range: Range<usize>,
    mut select: impl FnMut(u8x32) -> u32,
    mut visit: impl FnMut(usize),
) {
    let mut start = range.start;
    while start < range.end {
        // Reading past the range is cheaper than stopping short.
        let block = text[start..].first_chunk().copied().unwrap_or_else(|| padded(&text[start..]));
        let mut bits = select(u8x32::from_array(block))
            & (u32::MAX >> BLOCK.saturating_sub(range.end - start));
        while bits != 0 {
            visit(start + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
        start += BLOCK;
    }
}

#[cold]
fn padded(end: &[u8]) -> [u8; BLOCK] {
    std::array::from_fn(|at| end.get(at).copied().unwrap_or(0))
}

#[inline]
fn equals(block: u8x32, byte: u8) -> u8x32 {
    block.simd_eq(u8x32::splat(byte))
}

#[inline]
fn within(block: u8x32, first: u8, last: u8) -> u8x32 {
    block.simd_eq(block.max(u8x32::splat(first)).min(u8x32::splat(last)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stops_are_the_same_wherever_the_blocks_are_cut() {
        for indent in 0..=2 * BLOCK {
            let text = "x".to_owned() + &" ".repeat(indent) + "$a_1.é😀z(@[`{\t\r\n  Z9;\n";
            let (range, mut stops, mut breaks) = (1..text.len() - 2, Vec::new(), Vec::new());
            for_each_stop(text.as_bytes(), range.clone(), |stop| stops.push(stop - indent - 1));
            for_each_break(text.as_bytes(), range, |stop| breaks.push(stop - indent - 1));
            assert_eq!(
                (stops, breaks),
                (vec![0, 4, 5, 12, 13, 14, 15, 16, 19, 22], vec![19]),
                "after {indent} spaces"
            );
        }
    }
}
