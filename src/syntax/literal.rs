//! Literals: strings from their quoted form, and the sign of a number.

use super::Built;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::source::escapes::ESCAPES;

/// A minus sign, as it is typed and as word processors replace it. The rule `dash` in `common.pest`
/// has the same.
pub const DASHES: [char; 3] = ['-', '–', '−'];

/// Whether text stands between straight double quotes, or between a word processor's curly ones.
pub fn is_double_quoted(text: &str) -> bool {
    let mut characters = text.chars();
    matches!(
        (characters.next(), characters.next_back()),
        (Some('"'), Some('"')) | (Some('“'), Some('”'))
    )
}

/// The text of a literal that stands at `span`, without its quotes.
pub fn unquote(literal: &str, span: Span, has_escapes: bool) -> Built<String> {
    let mut characters = literal.char_indices();
    characters.next();
    characters.next_back();
    let mut text = String::new();
    while let Some((at, character)) = characters.next() {
        if character != '\\' || !has_escapes {
            text.push(character);
            continue;
        }
        let letter = characters.next().map_or('\\', |(_, letter)| letter);
        let Some(&(_, meaning)) = ESCAPES.iter().find(|escape| escape.0 == letter) else {
            let span = Span::of_length(span.start() + at, 1 + letter.len_utf8());
            let hint = r#"write `\\` for a backslash; the other escapes are \n \t \r \0 \" and \'"#;
            return Err(
                Diagnostic::error(span, format!("`\\{letter}` is not an escape")).hint(hint),
            );
        };
        text.push(meaning);
    }
    Ok(text)
}
