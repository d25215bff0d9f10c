//! Errors in a single token: a stray character, a name that cannot be one, or a keyword that is not
//! one.

use super::context::ErrorContext;
use super::expected::Expected;
use crate::diagnostic::{Diagnostic, near_miss};
use crate::source::encoding;
use crate::syntax::tokens::tokens_of;
use crate::syntax::{Grammar, Role, TokenKind, parse_as};

/// Whether the grammar takes the whole of a word as a name.
pub fn is_name<G: Grammar>(word: &str) -> bool {
    let matched = parse_as::<G>(Role::Name, word);
    matched.is_ok_and(|name| name.as_str().len() == word.len())
}

/// The words that have a `kw_` rule and are reserved.
pub fn keywords<G: Grammar>() -> Vec<String> {
    let mut keywords = crate::syntax::keywords::<G>();
    keywords.retain(|word| {
        tokens_of::<G>(word)
            .first()
            .is_some_and(|token| token.kind.is_reserved())
    });
    keywords
}

pub fn unknown_symbol(context: &ErrorContext) -> Option<Diagnostic> {
    if context.kind(context.found)? != TokenKind::Unknown {
        return None;
    }
    let first = context.text(context.found).chars().next()?;
    if first.is_alphabetic() {
        let error = context.error(format!("`{first}` cannot be part of a name"));
        return Some(error.hint(
            "names are made of the letters A to Z, digits and `_`; text stands in double quotes",
        ));
    } else if first.is_ascii_graphic() {
        return Some(context.error(format!("`{first}` has no meaning here")));
    }
    let code = u32::from(first);
    let error = context.error(format!("the character U+{code:04X} has no meaning here"));
    Some(if first.is_control() {
        // Nobody types one, but documents and UTF-16 are full of them.
        error.hint(format!("delete it; if there are many, {}", encoding::CURE))
    } else {
        error.hint("delete it").edit(context.here(), "")
    })
}

pub fn bad_name(context: &ErrorContext, is_name: fn(&str) -> bool) -> Option<Diagnostic> {
    let found = context.found;
    let word = context.text(found);
    let error = context.error(format!("`{word}` cannot be a name"));
    if context.is_reserved(found)
        && (context.is_assigned_to(found) || context.expected == [Expected::Name])
    {
        return Some(error.hint("it is a reserved word; choose another name"));
    }
    if context.kind(found)? != TokenKind::Identifier {
        return None;
    }
    // `2nd` is read as the number `2` with the name `nd` hard against it.
    let follows_number = found > 0 && context.kind(found - 1) == Some(TokenKind::Number);
    if follows_number && context.after_previous().end() == context.offset {
        let span = context.tokens[found - 1].span.to(context.here());
        let whole = context.source.slice(span);
        let title = format!("`{whole}` is neither a number nor a name");
        return Some(Diagnostic::error(span, title).hint("a name cannot start with a digit"));
    }
    if is_name(word) {
        None
    } else if word.starts_with('_') {
        Some(error.hint("start it with a letter"))
    } else {
        Some(error.hint("end it with a letter or a digit"))
    }
}

/// A misspelt keyword is read as a name, so the parser stops at it or later in its statement.
pub fn misspelt_keyword(context: &ErrorContext) -> Option<Diagnostic> {
    let suspects = [Some(context.found), context.statement_start()];
    for index in suspects.into_iter().flatten() {
        if !is_stranger(context, index) {
            continue;
        }
        // Only at the error itself is it known which keywords could stand there.
        let fitting = context
            .keywords
            .iter()
            .map(String::as_str)
            .filter(|keyword| index < context.found || context.expects(keyword));
        if let Some(keyword) = near_miss(context.text(index), fitting) {
            let title = format!("`{}` is not a word of this language", context.text(index));
            let error = context.error_at(index, title);
            return Some(error.suggest(Some(keyword)).certainly());
        }
    }
    None
}

/// Whether a token is a name that has not been seen before, and is not being used as a variable.
pub fn is_stranger(context: &ErrorContext, index: usize) -> bool {
    let word = context.text(index);
    context.is_name(index)
        && !context.own_words.iter().any(|own| own == word)
        && !context.is_any(index + 1, "= := [ .")
        && !(0..index).any(|earlier| context.text(earlier) == word)
}
