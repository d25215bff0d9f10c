//! A string that is never closed, or that stands in the wrong quotes.

use super::Finding;
use super::context::ErrorContext;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{TokenKind, foreign};

/// How many strings of several lines are suspected.
const SUSPECTS: usize = 3;

pub fn explain(context: &ErrorContext) -> Option<Finding> {
    let on_its_line = || single_quotes(context).or_else(|| left_open(context));
    runs_on(context).or_else(|| on_its_line().map(Finding::from))
}

/// Where strings may span lines, one that is not closed runs on to the start of the next, and the
/// parser stops somewhere in that.
fn runs_on(context: &ErrorContext) -> Option<Finding> {
    let spans_lines = |&token: &usize| {
        context.kind(token) == Some(TokenKind::String) && context.text(token).contains('\n')
    };
    let mut suspects = (0..=context.found).rev().filter(spans_lines).take(SUSPECTS);
    suspects.find_map(|token| context.if_cured(never_closed(context, token)))
}

/// The rest of the error's line has an odd quote, even if the parser stopped before it.
fn left_open(context: &ErrorContext) -> Option<Diagnostic> {
    let is_open = |&token: &usize| {
        context.kind(token) == Some(TokenKind::Unknown)
            && (context.text(token).starts_with(['"', '“'])
                || (token == context.found && has_single_quotes(context, token)))
    };
    let token = (context.found..context.tokens.len()).find(is_open)?;
    if token == context.found {
        return Some(never_closed(context, token));
    }
    // After a missing `;` the parser stops at the start of the next line, whatever else is wrong there.
    if context.at_line_break() {
        return None;
    }
    let line_start = (0..=token).rfind(|&it| context.starts_line(it))?;
    let first = (line_start..token).find(|&it| context.kind(it) == Some(TokenKind::String));
    let title = "a string on this line is never closed";
    let hint =
        "its quotes are odd in number; each string needs one at its start and one at its end";
    Some(context.error_at(first.unwrap_or(token), title).hint(hint))
}

/// Whether this is a single quote in a language that has them.
fn has_single_quotes(context: &ErrorContext, token: usize) -> bool {
    context.rules.phrases.has_single_quotes && context.is_any(token, "' ‘")
}

/// The quote belongs before whatever ends the statement.
fn never_closed(context: &ErrorContext, token: usize) -> Diagnostic {
    let start = context.span(token).start();
    let line = context.source.line_at(start);
    let (before, rest) = context.source.slice(line).split_at(start - line.start());
    let (opener, closer) = match rest.chars().next() {
        Some('“') => ("“", "”"),
        Some('‘') => ("‘", "’"),
        Some('\'') => ("'", "'"),
        _ => ("\"", "\""),
    };
    let mut text = rest[opener.len()..]
        .trim_end()
        .trim_end_matches(['{', ';'])
        .trim_end();
    for _ in before.matches(')').count()..before.matches('(').count() {
        text = text.strip_suffix(')').unwrap_or(text);
    }
    let end = start + opener.len() + text.len();
    Diagnostic::error(Span::new(start, end), "this string is never closed")
        .hint(format!("end it with `{closer}`"))
        .edit(Span::at(end), closer)
}

fn single_quotes(context: &ErrorContext) -> Option<Diagnostic> {
    let found = context.found;
    // In `it's`, it is an apostrophe.
    let is_in_word = context.is_attached(found) && context.is_name(context.back(1));
    if !context.is_any(found, "' ‘") || has_single_quotes(context, found) || is_in_word {
        return None;
    }
    let opener = context.here();
    let error =
        foreign::lacks(opener, "single quotes", context.rules).hint("write text in double quotes");
    let rest = &context.source.text[opener.end()..context.source.line_at(opener.end()).end()];
    // Every text on the line is put right at once, unless an apostrophe leaves the pairs in doubt.
    let others: Vec<(usize, &str)> = rest.match_indices(['\'', '‘', '’']).collect();
    if others.len().is_multiple_of(2) || rest.contains('"') {
        return Some(error);
    }
    let mut error = error.edit(opener, "\"");
    for (at, quote) in others {
        error = error.edit(Span::of_length(opener.end() + at, quote.len()), "\"");
    }
    Some(error)
}
