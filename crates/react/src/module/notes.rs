//! The notes, as comments at the top of the module.

use vivace_syntax::Code;

use crate::Note;
use crate::jsx::string;

/// `notes` are in the order of `source`.
pub fn write(notes: &[Note], source: &str, code: &mut Code) {
    let (mut line, mut counted) = (1, 0);
    for Note { diagnostic, .. } in notes {
        let start = (diagnostic.span.start as usize).min(source.len());
        line += source.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count();
        counted = start;
        let text = format!(
            "TODO (line {line} of the Vue file): {} {}",
            diagnostic.message, diagnostic.help
        );
        let mut column = 0;
        for word in string::comment(&text).split_whitespace() {
            if column == 0 || column + 1 + word.len() > 80 {
                code.push(if column == 0 { "//" } else { "\n//" });
                column = 2;
            }
            code.push(" ").push(word);
            column += 1 + word.len();
        }
        code.push("\n");
    }
    if !notes.is_empty() {
        code.push("\n");
    }
}
