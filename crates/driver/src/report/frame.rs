//! The lines around a fault, with the fault underlined.

use std::fmt::Write;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;
use vivace_syntax::Span;

use super::LineIndex;

const CONTEXT_LINES: usize = 2;
/// An unclosed element may span the whole file.
const MARKED_LINES: usize = 4;
/// How much of a long line is shown, in bytes.
const WINDOW: usize = 120;
const ELLIPSIS: &str = "…";

pub fn code_frame(index: &LineIndex<'_>, span: Span) -> String {
    let start = index.text().floor_char_boundary(span.start as usize);
    let end = index.text().floor_char_boundary(span.end as usize).max(start);
    let first = index.line_of(start);
    let last = index.line_of(end.saturating_sub(1)).clamp(first, first + MARKED_LINES - 1);
    let lines: Vec<_> = (first.saturating_sub(CONTEXT_LINES)..=last + CONTEXT_LINES)
        .map_while(|number| Some((number, index.line(number)?)))
        .filter(|&(number, (line_start, _))| number <= last || line_start < index.text().len())
        .collect();
    let gutter = lines.last().map_or(1, |(number, _)| (number + 1).ilog10() as usize + 1);

    let mut frame = String::new();
    for (number, (line_start, line)) in lines {
        let in_line = |offset: usize| offset.saturating_sub(line_start).min(line.len());
        let is_marked = (first..=last).contains(&number);
        let mark = if is_marked { in_line(start)..in_line(end) } else { 0..0 };
        let [before, marked, after] = excerpt(line, mark);
        let text = format!("{:>gutter$} | {before}{marked}{after}", number + 1);
        _ = writeln!(frame, "{}", text.trim_end());
        if number == first || !marked.is_empty() {
            let (indent, carets) = (" ".repeat(before.width()), "^".repeat(marked.width().max(1)));
            _ = writeln!(frame, "{:gutter$} | {indent}{carets}", "");
        }
    }
    frame.pop();
    frame
}

/// The part of a line around `mark`, ready to print: before the mark, the mark, and after it.
fn excerpt(line: &str, mark: Range<usize>) -> [String; 3] {
    let fits = mark.start < WINDOW * 2 / 3 || line.len() <= WINDOW;
    let from = if fits { 0 } else { line.floor_char_boundary(mark.start - WINDOW / 3) };
    let to = line.floor_char_boundary(from + WINDOW);
    let mark_end = mark.end.min(to);
    let cut = |is_cut| if is_cut { ELLIPSIS } else { "" };
    [
        cut(from > 0).to_owned() + &printable(&line[from..mark.start]),
        printable(&line[mark.start..mark_end]),
        printable(&line[mark_end..to]) + cut(to < line.len()),
    ]
}

/// Terminals disagree on the width of a tab, and would obey other control characters.
fn printable(text: &str) -> String {
    text.replace('\t', "  ").replace(char::is_control, "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame(text: &str, marked: &str) -> String {
        let span = Span::sized(text.find(marked).unwrap() as u32, marked.len() as u32);
        code_frame(&LineIndex::new(text), span)
    }

    #[test]
    fn carets_line_up_under_tabs_and_wide_characters() {
        assert_eq!(
            frame("a\r\n\t中😀 bad\r\nz\r\n", "bad"),
            "1 | a\n2 |   中😀 bad\n  |        ^^^\n3 | z"
        );
    }

    #[test]
    fn a_minified_line_is_cut_around_the_mark() {
        let line = format!("{}bad{}", "x".repeat(5000), "y".repeat(5000));
        let expected =
            format!("1 | …{}bad{}…\n  | {}^^^", "x".repeat(40), "y".repeat(77), " ".repeat(41));
        assert_eq!(frame(&line, "bad"), expected);
    }

    #[test]
    fn a_long_span_shows_only_its_start() {
        let text = "line\n".repeat(100);
        assert_eq!(frame(&text, &text).lines().count(), 2 * MARKED_LINES + CONTEXT_LINES);
    }

    #[test]
    fn the_end_of_the_file_gets_a_caret() {
        assert_eq!(code_frame(&LineIndex::new("ab\n"), Span::new(3, 9)), "1 | ab\n2 |\n  | ^");
    }
}
