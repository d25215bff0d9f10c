//! `\n` in a language whose strings have no escapes, where it is printed as it stands.
//!
//! A Windows path, such as `C:\notes`, passes.

use super::Subject;
use crate::ast::ExprKind;
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let phrases = &subject.rules.phrases;
    let strings = subject.expressions.iter().filter(|expression| {
        !phrases.has_escapes && matches!(&expression.kind, ExprKind::String(it) if is_suspect(it))
    });
    let title = format!(
        "{} has no escapes, so this `\\n` is a backslash and an `n`",
        phrases.title
    );
    let hint = format!("to end a line, write `{}`", phrases.print);
    strings
        .map(|string| Diagnostic::warning(string.span, &title).hint(&hint))
        .collect()
}

fn is_suspect(text: &str) -> bool {
    text.contains("\\n") && !is_path(text)
}

fn is_path(text: &str) -> bool {
    let has_drive = text
        .split(' ')
        .any(|word| word.get(1..3) == Some(":\\") && !word[3..].trim_start_matches('n').is_empty());
    let ends_in_file = text.rsplit_once('.').is_some_and(|(name, extension)| {
        !name.contains(' ') && !extension.is_empty() && extension.chars().all(char::is_alphanumeric)
    });
    let mut after_backslashes = text.split('\\').skip(1);
    has_drive || ends_in_file || after_backslashes.any(|after| !after.starts_with(['n', 't']))
}
