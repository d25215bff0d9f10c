//! A closer that is missing, or one too many.
//!
//! The parser notices late, often at the end of the file, since an inner block that lacks its closer
//! takes that of an outer one. The student's indentation shows which was forgotten, and where:
//!
//! ```text
//! fun start() {                       <- left open
//!     if (ready) {                    <- blamed, because...
//!         println("go")
//!     println("done")                 <- the `}` belongs before this line
//! }                                   <- ...this closes it, but lines up with `fun`
//! ```

use super::context::ErrorContext;
use super::pairing::{self, Opener, Pairing, indentation, is_closer};
use super::trial::ALL_THE_WAY;
use super::{Finding, Trust};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{TokenKind, foreign};

/// How many suspects of one kind are tried.
const SUSPECTS: usize = 3;

pub fn explain(context: &ErrorContext) -> Option<Finding> {
    let pairing = pairing::before_error(context);
    let mut inside_out = pairing.open.iter().rev().copied();
    match inside_out.find(|opener| context.expects(opener.closer)) {
        Some(bracket) if bracket.is_inline() => unclosed_bracket(context, bracket),
        Some(block)
            if !context.is_any(context.found, ") ]") && looks_like_block_end(context, block) =>
        {
            let extra =
                extra_closer(context, &pairing).filter(|_| is_closer(context, context.found));
            Some(extra.unwrap_or_else(|| unclosed_block(context, &pairing, block)))
        }
        _ if context.is_any(context.found, ") ]") => extra_bracket(context, &pairing),
        _ => extra_closer(context, &pairing),
    }
}

/// The closer of another kind of block, just where the indentation puts this one's.
pub fn wrong_closer(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    if !is_closer(context, found) || !context.starts_line(found) {
        return None;
    }
    let block = pairing::before_error(context).innermost_block()?;
    if end_by_indentation(context, block) != Some(found)
        || indentation(context, found) != indentation(context, block.token)
    {
        return None;
    }
    let (opener, line) = (context.text(block.token), line_of(context, block.token));
    let written = context.text(found);
    let title = format!("`{written}` does not close the `{opener}` of line {line}");
    let error = context.error(title).rewrite(context.here(), block.closer);
    // If the closer is only missing, what stands here is still needed further on.
    let is_needed = context.source.text[context.here().end()..]
        .trim_matches(|c: char| c.is_whitespace() || c == '.')
        .is_empty();
    context.if_cured(error).filter(|_| !is_needed)
}

/// The last statement of a block needs no `;`, so without its closer it seems to lack one.
pub fn closer_for_separator(context: &ErrorContext) -> Option<Finding> {
    if !context.rules.phrases.separates_statements
        || !context.at_line_break()
        || !context.expects(";")
    {
        return None;
    }
    let pairing = pairing::before_error(context);
    let block = pairing.innermost_block()?;
    let has_ended = context.found == context.tokens.len()
        || end_by_indentation(context, block) == Some(context.found);
    has_ended.then(|| unclosed_block(context, &pairing, block))
}

fn line_of(context: &ErrorContext, token: usize) -> usize {
    context.line(context.span(token))
}

fn missing(context: &ErrorContext, opener: Opener, at: Span) -> Diagnostic {
    let (word, closer) = (context.text(opener.token), opener.closer);
    let (span, line) = (context.span(opener.token), line_of(context, opener.token));
    Diagnostic::error(at, format!("`{closer}` is missing"))
        .related(span, format!("this `{word}` is never closed"))
        .hint(format!("close the `{word}` of line {line} with `{closer}`"))
}

/// No expression goes on past the end of its statement, so that is where the error must be.
fn unclosed_bracket(context: &ErrorContext, bracket: Opener) -> Option<Finding> {
    let found = context.found;
    let ends_expression = context.at_line_break()
        || context.is_any(found, "; {")
        || is_closer(context, found)
        || context.is_reserved(found);
    let at = context.after_previous();
    // `(a + b * c` could be closed after any operand, unless the bracket is the statement's own.
    let is_own = bracket.token > 0
        && (context.is_reserved(bracket.token - 1) || context.starts_line(bracket.token - 1))
        && bracket.closer == ")";
    let has_choice = (bracket.token..found)
        .any(|token| context.kind(token) == Some(TokenKind::Operator) || context.is(token, ","));
    let has_inner =
        (bracket.token + 1..found).any(|token| context.is(token, context.text(bracket.token)));
    let error = missing(context, bracket, at);
    ends_expression.then(|| {
        if !has_choice || (is_own && (!has_inner || context.is(found - 1, ")"))) {
            error.edit(at, bracket.closer).into()
        } else {
            Finding::patched(error, at, bracket.closer)
        }
    })
}

/// Whether the error is at a place where the student would think the block finished. Any error
/// inside a block expects its closer, among other things, so that alone proves nothing.
fn looks_like_block_end(context: &ErrorContext, block: Opener) -> bool {
    let found = context.found;
    // The text runs out, or has one last word on a line of its own, such as Albitor's `end`.
    let rest = &context.source.text[context.here().end()..];
    let nothing_follows = found == context.tokens.len()
        || ((context.at_line_break() || context.is(context.back(1), "}"))
            && rest.trim().is_empty());
    // A function cannot start inside another, nor an `else` inside braces.
    let starts_something_else = if block.closer == "}" {
        context.is_any(found, "else elif otherwise") && !context.is(context.back(1), "}")
    } else {
        context.is_reserved(found)
    };
    nothing_follows || is_closer(context, found) || starts_something_else
}

fn unclosed_block(context: &ErrorContext, pairing: &Pairing, left_open: Opener) -> Finding {
    let robbers = pairing
        .robbers
        .iter()
        .filter(|inner| inner.token > left_open.token);
    let outer = pairing
        .open
        .iter()
        .rev()
        .filter(|outer| outer.closer == left_open.closer);
    let mut suspects: Vec<Opener> = robbers
        .take(SUSPECTS)
        .chain(outer.take(SUSPECTS))
        .copied()
        .collect();
    // An `if` after `else` looks like no block of its own, so it is the likeliest to be left open.
    let chained = else_if(context, pairing, left_open);
    suspects.splice(0..0, chained.map(|_| left_open));
    let placed = suspects.into_iter().find_map(|opener| {
        let next = end_by_indentation(context, opener)?;
        let error = closed_before(context, opener, next);
        // With a second closer missing, the error stays where it is.
        (context.progress(&error.edits) >= context.offset).then_some((error, next))
    });
    let Some((mut error, next)) = placed else {
        let error = missing(context, left_open, context.here());
        let closer = format!(" {} ", left_open.closer);
        return Finding::patched(error, context.after_previous(), &closer).trusted(Trust::Guess);
    };
    if let Some(inner) = chained {
        let hint =
            foreign::nested_if(context.rules).replacen(", and give", " as here, but give", 1);
        error = error.hint(hint);
        if next == context.found {
            error = error.related(context.span(inner), "this starts a block of its own");
        } else {
            // The parser only noticed later, so the cause says more than the place of the cure.
            error.span = context.span(inner);
        }
    }
    // A further closer may be missing, so the parser need not get past the error yet.
    Finding::from(error).trusted(Trust::Tried)
}

/// The `if` of an `else if` that has taken the closer of an `if` that is left open.
fn else_if(context: &ErrorContext, pairing: &Pairing, left_open: Opener) -> Option<usize> {
    if context.rules.phrases.else_if.is_some()
        || !context.is(left_open.token, "if")
        || !pairing.robbers.is_empty()
    {
        return None;
    }
    (left_open.token.max(1)..context.found).find(|&token| {
        context.is(token, "if")
            && context.is(token - 1, "else")
            && !context.starts_line(token)
            && indentation(context, token) == indentation(context, left_open.token)
    })
}

/// The first token that the indentation puts after a block, unless nothing is indented at all.
fn end_by_indentation(context: &ErrorContext, opener: Opener) -> Option<usize> {
    let own = indentation(context, opener.token);
    let mut line_starts =
        (opener.token + 1..=context.found).filter(|&token| context.starts_line(token));
    let mut has_body = !context.starts_line(opener.token + 1) && opener.closer == "}";
    line_starts.find(|&token| {
        let depth = indentation(context, token);
        has_body |= depth > own;
        // The `then` and `else` of a block of words line up with it, as may an inner block's closer.
        let belongs = opener.closer != "}"
            && (context.is_any(token, "else then do") || context.is(token, opener.closer));
        let is_past = depth < own || (depth == own && !belongs) || token == context.tokens.len();
        has_body && is_past
    })
}

/// The error for a closer that belongs just before the token `next`, on a line of its own.
fn closed_before(context: &ErrorContext, opener: Opener, next: usize) -> Diagnostic {
    let source = context.source;
    let opening = source.slice(source.line_at(context.span(opener.token).start()));
    let margin = &opening[..opening.len() - opening.trim_start().len()];
    // Where `;` separates statements, the closer needs one unless another closer follows.
    let is_separated = context.rules.phrases.separates_statements
        && (context.is(next - 1, ";")
            || (next < context.tokens.len() && !is_closer(context, next)));
    let closer = format!("{}{}", opener.closer, if is_separated { ";" } else { "" });
    let line_start = match context.tokens.get(next) {
        Some(token) => source.line_at(token.span.start()).start(),
        None if source.text.ends_with('\n') => source.text.len(),
        None => {
            let end = context.after(next - 1);
            return missing(context, opener, end).edit(end, format!(" {closer}"));
        }
    };
    let error = missing(context, opener, context.span(next));
    error.edit(Span::at(line_start), format!("{margin}{closer}\n"))
}

/// Nothing tells whether it is this that is too many, or its opener that is missing.
fn extra_bracket(context: &ErrorContext, pairing: &Pairing) -> Option<Finding> {
    let closer = context.text(context.found);
    let error = context
        .error(format!("this `{closer}` closes nothing"))
        .hint("remove it, or add the bracket that it closes");
    let is_in_brackets = pairing.open.last().is_some_and(|opener| opener.is_inline());
    (!is_in_brackets).then(|| Finding::patched(error, context.here(), ""))
}

/// A closer that has ended an outer block too soon, or that finds nothing to close.
fn extra_closer(context: &ErrorContext, pairing: &Pairing) -> Option<Finding> {
    let latest = &pairing.early[pairing.early.len().saturating_sub(SUSPECTS)..];
    let early = latest.iter().map(|&(token, opener)| (token, Some(opener)));
    let mut suspects =
        early.chain(is_closer(context, context.found).then_some((context.found, None)));
    suspects.find_map(|(token, opener)| {
        if let Some(error) = missing_opener(context, token) {
            return Some(error);
        }
        let (span, closer) = (context.span(token), context.text(token));
        let hint = match opener {
            Some(opener) => format!(
                "it closes the `{}` of line {} too soon; remove it",
                context.text(opener.token),
                line_of(context, opener.token)
            ),
            None => "it closes nothing; remove it".into(),
        };
        let error = Diagnostic::error(span, format!("this `{closer}` is one too many")).hint(hint);
        // Where a `;` follows each closer, it goes too.
        let is_followed = context.is(token + 1, ";") && context.starts_line(token);
        let removal = span.to(context.span(token + usize::from(is_followed)));
        let cured = context.if_cured(error.edit(removal, ""))?;
        // A closer of the wrong kind can be removed as well, but that only moves the error to the end.
        let is_in_block = pairing
            .open
            .last()
            .is_some_and(|open| indentation(context, open.token) >= indentation(context, token));
        (opener.is_some() || !is_in_block || context.progress(&cured.error.edits) == ALL_THE_WAY)
            .then_some(cured)
    })
}

/// A `}` that lines up with a head that has no `{`.
fn missing_opener(context: &ErrorContext, closer: usize) -> Option<Finding> {
    let own = indentation(context, closer);
    let head = (0..closer)
        .rev()
        .find(|&token| context.starts_line(token) && indentation(context, token) <= own)?;
    let last = (head..closer).find(|&token| context.starts_line(token + 1))?;
    if !context.is(closer, "}")
        || indentation(context, head) != own
        || !context.is_any(last, ") else")
    {
        return None;
    }
    let at = context.after(last);
    let error = Diagnostic::error(at, "`{` is missing")
        .related(context.span(closer), "this has nothing to close")
        .hint("open the block with `{`");
    context.if_cured(error.edit(at, " {"))
}
