//! U+FFFD in a string, which is what an editor leaves of a letter that it could not decode. An editor
//! gives chalkc text and not bytes, so there this is the only sign that a file is not UTF-8.
//!
//! One in a comment passes.

use super::Subject;
use crate::ast::ExprKind;
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let strings = subject.expressions.iter().filter(|expression| {
        matches!(&expression.kind, ExprKind::String(it) if it.contains(char::REPLACEMENT_CHARACTER))
    });
    let title = "the `\u{fffd}` here is a letter that was lost when the file was opened as UTF-8";
    let hint = "open the file in the encoding that it was saved in, or type the letter again";
    strings
        .map(|string| Diagnostic::warning(string.span, title).hint(hint))
        .collect()
}
