//! A character that text without quotes cannot hold, such as the `é` of `print(Café open)`.

use super::context::ErrorContext;
use crate::diagnostic::Diagnostic;
use crate::syntax::TokenKind;

pub fn explain(context: &ErrorContext) -> Option<Diagnostic> {
    if !is_at_error(context) {
        return None;
    }
    // The words may read as an expression too, and then the parser stops at the second.
    let stranger = (context.found..context.tokens.len()).find(|&it| !is_word(context, it))?;
    let character = context.text(stranger).chars().next()?;
    let is_no_code = context.kind(stranger) == Some(TokenKind::Unknown) || character == '.';
    let is_visible = !character.is_control() && !character.is_whitespace();
    (is_no_code && is_visible).then(|| {
        let error = context.error_at(stranger, format!("bare text cannot hold `{character}`"));
        error.hint("if this is text, put it in double quotes")
    })
}

/// Whether only words stand between the error and a `print(`, or the `:=` of a string.
pub fn is_at_error(context: &ErrorContext) -> bool {
    let is_string = |variable: &str| {
        let declares = |token| context.is(token, context.rules.words.string);
        (1..context.found).any(|token| declares(token - 1) && context.is(token, variable))
    };
    let sign = (1..context.found).rfind(|&token| !is_word(context, token));
    context.rules.phrases.has_bare_text
        && !context.at_line_break()
        && sign.is_some_and(|sign| match context.text(sign) {
            "(" => context.is(sign - 1, "print"),
            ":=" => is_string(context.text(sign - 1)),
            _ => false,
        })
}

fn is_word(context: &ErrorContext, token: usize) -> bool {
    let text = context.text(token);
    text.starts_with(|first: char| first.is_ascii_alphanumeric())
}
