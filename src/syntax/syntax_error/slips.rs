//! Mistakes that are peculiar to one language, and known by the tokens at the error.

use super::context::ErrorContext;
use crate::diagnostic::Diagnostic;
use crate::syntax::TokenKind;

/// A common mistake, and what to say about it.
pub struct Slip {
    /// Patterns separated by spaces, one for each token. The one at the error, if it is not the
    /// last, has `^` in front. `|` separates alternatives. `NAME`, `NUMBER` and `STRING` stand for
    /// kinds of token, and nothing for the line end.
    pub tokens: &'static str,
    /// A program that makes the mistake, at least as far as the mistake. A test sees that it gets
    /// this message.
    #[cfg_attr(not(test), expect(dead_code, reason = "only the test reads it"))]
    pub example: &'static str,
    pub title: &'static str,
    pub hint: &'static str,
}

pub fn explain(context: &ErrorContext, own: &[Slip]) -> Option<Diagnostic> {
    let slip = own.iter().find(|slip| slip_fits(context, slip))?;
    Some(context.error(slip.title).hint(slip.hint))
}

fn slip_fits(context: &ErrorContext, slip: &Slip) -> bool {
    let patterns: Vec<&str> = slip.tokens.split(' ').collect();
    let marked = patterns.iter().position(|pattern| pattern.starts_with('^'));
    let before_error = marked.unwrap_or(patterns.len() - 1);
    let Some(first) = context.found.checked_sub(before_error) else {
        return false;
    };
    (first..)
        .zip(patterns)
        .all(|(index, pattern)| token_fits(context, index, pattern.trim_start_matches('^')))
}

fn token_fits(context: &ErrorContext, index: usize, pattern: &str) -> bool {
    // The whole pattern is tried first, since it may be the operator `||`, or empty.
    if context.is(index, pattern) {
        return true;
    }
    pattern.split('|').any(|choice| match choice {
        "" => false,
        "NAME" => context.kind(index) == Some(TokenKind::Identifier),
        "NUMBER" => context.kind(index) == Some(TokenKind::Number),
        "STRING" => context.kind(index) == Some(TokenKind::String),
        word => context.is(index, word),
    })
}

/// A slip is dead if the parser stops at another token than it supposes, or if another explanation
/// hides it. `grammar!` makes a test of this for each language.
#[cfg(test)]
pub fn assert_each_slip_fires<G: crate::syntax::Grammar>(rules: &crate::ast::Rules) {
    for slip in G::SLIPS {
        let source = crate::source::Source::new("example", slip.example);
        let hint = &super::explain::<G>(&source, rules)[0].hint;
        assert_eq!(hint.as_deref(), Some(slip.hint), "in `{}`", slip.example);
    }
}
