//! `"\033"`, which in C is one character. Here it is `\0`, a NUL, and then two digits.
//!
//! A NUL before anything but an octal digit passes.

use super::Subject;
use crate::ast::ExprKind;
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let phrases = &subject.rules.phrases;
    let looks_octal = |text: &str| {
        let mut pairs = text.as_bytes().windows(2);
        pairs.any(|pair| matches!(pair, [0, b'0'..=b'7']))
    };
    let strings = subject.expressions.iter().filter(|expression| {
        phrases.has_escapes && matches!(&expression.kind, ExprKind::String(it) if looks_octal(it))
    });
    let title = format!(
        "{} has no octal escapes, so this `\\0` is a NUL, and the digits after it are just digits",
        phrases.title
    );
    let hint = r#"the escapes are \n \t \r \0 \\ \" and \'"#;
    strings
        .map(|string| Diagnostic::warning(string.span, &title).hint(hint))
        .collect()
}
