//! Pairs up the brackets and the blocks before an error, with a stack.

use std::cmp::Ordering;

use super::context::ErrorContext;

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// How far down the stack a closer looks for its opener. A bound keeps the pairing linear in time.
const SEARCH_DEPTH: usize = 8;

/// Indentation is counted only this far, for the same reason.
const WIDEST_INDENTATION: usize = 200;
const TAB: usize = 4;

#[derive(Clone, Copy)]
pub struct Opener {
    /// An index into the tokens.
    pub token: usize,
    pub closer: &'static str,
}

impl Opener {
    /// Round and square brackets enclose a part of one statement; the others enclose statements.
    pub fn is_inline(self) -> bool {
        self.closer == ")" || self.closer == "]"
    }
}

#[derive(Default)]
pub struct Pairing {
    /// Still open at the error, the outermost first.
    pub open: Vec<Opener>,
    /// Closed, but by a closer that is indented less than they are, and so was probably meant for an
    /// outer block.
    pub robbers: Vec<Opener>,
    /// Closers that are indented more than what they close, each with that.
    pub early: Vec<(usize, Opener)>,
}

impl Pairing {
    /// What was opened last, unless that is a bracket.
    pub fn innermost_block(&self) -> Option<Opener> {
        self.open.last().copied().filter(|last| !last.is_inline())
    }
}

pub fn is_closer(context: &ErrorContext, token: usize) -> bool {
    context.is_closing_word(token) || context.is_any(token, ") ] }")
}

pub fn width(line: &str) -> usize {
    let blanks = line
        .chars()
        .take(WIDEST_INDENTATION)
        .take_while(|c| c.is_whitespace());
    blanks
        .map(|blank| if blank == '\t' { TAB } else { 1 })
        .sum()
}

/// Of the line that a token is on.
pub fn indentation(context: &ErrorContext, token: usize) -> usize {
    let source = context.source;
    width(source.slice(source.line_at(context.span(token).start())))
}

/// Pairs each closer before the error with the nearest opener that takes it.
///
/// ```text
/// fun start() {
///     if (ready) { println("go") }
///     println(str(1)                  <- still open: the `{` of line 1 and the first `(` of this line
/// ```
pub fn before_error(context: &ErrorContext) -> Pairing {
    let mut pairing = Pairing::default();
    for token in 0..context.found {
        let mut pairs = context.blocks.iter().chain(&BRACKETS);
        if let Some(&(_, closer)) = pairs.find(|(opener, _)| context.is(token, opener)) {
            pairing.open.push(Opener { token, closer });
        } else if let Some(opener) = close(context, &mut pairing.open, token)
            && (context.starts_line(token) || context.is(token - 1, context.text(token)))
            && !opener.is_inline()
        {
            match indentation(context, token).cmp(&indentation(context, opener.token)) {
                Ordering::Less => pairing.robbers.push(opener),
                Ordering::Greater => pairing.early.push((token, opener)),
                Ordering::Equal => {}
            }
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
