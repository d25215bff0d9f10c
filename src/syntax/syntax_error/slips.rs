//! Common mistakes that are known by the tokens at the error. Each language lists its own.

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

/// Tried after a language's own. The examples are in X.
const COMMON_SLIPS: &[Slip] = &[
    Slip {
        tokens: "NUMBER ^. NUMBER",
        example: "fun start() { n = 1.5 }",
        title: "this language has no fractions",
        hint: "use a whole number",
    },
    Slip {
        tokens: "= <|>",
        example: "fun start() { n =< 1 }",
        title: "the `=` comes second in a comparison",
        hint: "write `<=` or `>=`",
    },
];

pub fn explain(context: &ErrorContext, own: &[Slip]) -> Option<Diagnostic> {
    let slip = find(context, own)?;
    Some(Diagnostic::error(context.here(), slip.title).hint(slip.hint))
}

fn find<'a>(context: &ErrorContext, own: &'a [Slip]) -> Option<&'a Slip> {
    let mut slips = own.iter().chain(COMMON_SLIPS);
    slips.find(|slip| slip_fits(context, slip))
}

fn slip_fits(context: &ErrorContext, slip: &Slip) -> bool {
    let patterns: Vec<&str> = slip.tokens.split(' ').collect();
    let marked = patterns.iter().position(|pattern| pattern.starts_with('^'));
    let before_error = marked.unwrap_or(patterns.len() - 1);
    let Some(first) = context.found.checked_sub(before_error) else {
        return false;
    };
    for (distance, pattern) in patterns.iter().enumerate() {
        if !token_fits(context, first + distance, pattern.trim_start_matches('^')) {
            return false;
        }
    }
    true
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

/// A slip is dead if the parser stops at another token than it supposes, or if an earlier slip
/// hides it. `grammar!` makes a test of this for each language.
#[cfg(test)]
pub fn assert_each_slip_fires<G: crate::syntax::Grammar>() {
    for slip in G::SLIPS {
        let source = crate::source::Source::new("example", slip.example);
        let program = G::roles().rule(crate::syntax::Role::Program);
        let error = program.parse(&source.text).expect_err(slip.example);
        let context = ErrorContext::new(&source, &error).unwrap();
        let fired = find(&context, G::SLIPS).map(|fired| fired.tokens);
        assert_eq!(fired, Some(slip.tokens), "in `{}`", slip.example);
    }
}

#[test]
fn each_common_slip_fires() {
    for slip in COMMON_SLIPS {
        let compiled = crate::compile("example.x", slip.example, &crate::Options::default());
        assert_eq!(compiled.diagnostics[0].message, slip.title);
    }
}
