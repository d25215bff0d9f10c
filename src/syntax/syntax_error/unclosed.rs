//! A bracket or a block that is never closed.
//!
//! The parser notices late, often at the end of the file, so the message has to point back at the
//! opener:
//!
//! 1. Pair up the openers and closers before the error, with a stack ([`open_blocks`]).
//! 2. See whether the error is where a closer would belong ([`looks_like_block_end`]).
//! 3. Choose the opener to blame, by the student's indentation ([`blame_opener`]).

use super::context::ErrorContext;
use crate::diagnostic::Diagnostic;

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// How far down the stack a closer looks for its opener. A bound keeps the pairing linear in time.
const SEARCH_DEPTH: usize = 8;

/// Indentation is counted only this far, for the same reason.
const WIDEST_INDENTATION: usize = 200;

/// The words and signs that enclose something in one language.
struct Delimiters {
    /// Each opener with its closer.
    pairs: Vec<(&'static str, &'static str)>,
}

impl Delimiters {
    /// If the token is an opener, the closer that it needs.
    fn closer_for(&self, context: &ErrorContext, index: usize) -> Option<&'static str> {
        for &(opener, closer) in &self.pairs {
            if context.is(index, opener) {
                return Some(closer);
            }
        }
        None
    }

    fn is_closer(&self, context: &ErrorContext, index: usize) -> bool {
        let mut pairs = self.pairs.iter();
        pairs.any(|(_, closer)| context.is(index, closer))
    }
}

#[derive(Clone, Copy)]
struct Opener {
    /// An index into the tokens.
    token: usize,
    closer: &'static str,
}

impl Opener {
    /// Round and square brackets enclose a part of one statement; the others enclose statements.
    fn is_inline(self) -> bool {
        self.closer == ")" || self.closer == "]"
    }
}

#[derive(Default)]
struct Pairing {
    /// Still open at the error, the outermost first.
    open: Vec<Opener>,
    /// Closed, but by a closer that is indented less than they are, and so was probably meant for
    /// an outer block.
    doubtful: Vec<Opener>,
}

pub fn explain(
    context: &ErrorContext,
    blocks: &[(&'static str, &'static str)],
) -> Option<Diagnostic> {
    let delimiters = Delimiters {
        pairs: [blocks, &BRACKETS].concat(),
    };
    let pairing = open_blocks(context, &delimiters);
    let mut inside_out = pairing.open.iter().rev();
    let innermost = *inside_out.find(|opener| context.expects(opener.closer))?;
    if !looks_like_block_end(context, &delimiters, innermost) {
        return None;
    }
    Some(report(context, blame_opener(&pairing, innermost)))
}

/// Pairs each closer before the error with the nearest opener that takes it.
///
/// ```text
/// fun start() {
///     if (ready) { println("go") }
///     println(str(1)                  <- still open: the `{` of line 1 and the first `(` of this line
/// ```
fn open_blocks(context: &ErrorContext, delimiters: &Delimiters) -> Pairing {
    let mut pairing = Pairing::default();
    for token in 0..context.found {
        if let Some(closer) = delimiters.closer_for(context, token) {
            pairing.open.push(Opener { token, closer });
        } else if let Some(opener) = close(context, &mut pairing.open, token)
            && context.starts_line(token)
            && indentation(context, token) < indentation(context, opener.token)
        {
            pairing.doubtful.push(opener);
        }
    }
    pairing
}

/// If the token closes something, pops that opener and any above it. Those above need no closer of
/// their own: the parser got past them.
///
/// ```text
/// begin while n < 9 do
///     if n > 1 ? n++ : n--            <- this `if` starts a ternary, which has no `end_if`
/// end_while                           <- pops the `if` and the `while`; the program's `end` is missing
/// ```
fn close(context: &ErrorContext, open: &mut Vec<Opener>, token: usize) -> Option<Opener> {
    for depth in (0..open.len()).rev().take(SEARCH_DEPTH) {
        let opener = open[depth];
        if context.is(token, opener.closer) {
            open.truncate(depth);
            return Some(opener);
        }
    }
    None
}

fn indentation(context: &ErrorContext, token: usize) -> usize {
    let line = context.source.line_at(context.tokens[token].span.start());
    let start = context.source.slice(line).chars().take(WIDEST_INDENTATION);
    start
        .take_while(|character| character.is_whitespace())
        .count()
}

/// Whether the error is at a place where the student would think the opener finished. Any error
/// inside a block expects its closer, among other things, so that alone proves nothing.
///
/// ```text
/// WHILE n < 9
///     IF n > 1 THEN PRINT n;
/// WEND                                <- the closer of another block, so the `ENDIF` is missing
/// ```
fn looks_like_block_end(context: &ErrorContext, delimiters: &Delimiters, opener: Opener) -> bool {
    nothing_follows(context)
        || delimiters.is_closer(context, context.found)
        || (opener.is_inline() && ends_expression(context))
        || (opener.closer != "}" && starts_something_else(context))
}

/// The text runs out at the error, or has one last word on a line of its own.
///
/// ```text
/// begin {
///     print(1);
/// end                                 <- the `}` is missing
/// ```
fn nothing_follows(context: &ErrorContext) -> bool {
    let rest = &context.source.text[context.here().end()..];
    context.found == context.tokens.len() || (context.at_line_break() && rest.trim().is_empty())
}

/// ```text
/// begin {
///     print((1 + 2) * 3;              <- no expression goes on past a `;`, so the `)` is missing
/// } end
/// ```
fn ends_expression(context: &ErrorContext) -> bool {
    context.at_line_break() || [";", "{"].contains(&context.text(context.found))
}

/// A keyword that cannot stand inside the opener. A stray `else` is more likely a fault of its
/// `if`.
///
/// ```text
/// FUNCTION NUMERIC One()
///     RETURN 1;
/// FUNCTION NUMERIC Two()              <- functions do not nest, so the `END` is missing
/// ```
fn starts_something_else(context: &ErrorContext) -> bool {
    context.is_reserved(context.found) && !context.is(context.found, "else")
}

/// When an inner block lacks its closer it takes the outer one's, and the outer one is left open.
/// The indentation shows which of them the student forgot.
///
/// ```text
/// fun start() {                       <- left open
///     if (ready) { println("go")      <- blamed
/// }                                   <- closes the `if`, but lines up with `fun`
/// ```
fn blame_opener(pairing: &Pairing, left_open: Opener) -> Opener {
    for &inner in &pairing.doubtful {
        if inner.token > left_open.token && inner.closer == left_open.closer {
            return inner;
        }
    }
    left_open
}

fn report(context: &ErrorContext, opener: Opener) -> Diagnostic {
    let closer = opener.closer;
    let word = context.text(opener.token);
    let span = context.tokens[opener.token].span;
    let line = context.source.position(span.start()).line;
    let at = if opener.is_inline() {
        context.after_previous()
    } else {
        context.here()
    };
    Diagnostic::error(at, format!("`{closer}` is missing"))
        .related(span, format!("this `{word}` is never closed"))
        .hint(format!("close the `{word}` of line {line} with `{closer}`"))
}
