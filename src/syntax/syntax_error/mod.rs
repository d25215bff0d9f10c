//! Turns pest's "these rules failed here" into what the student most likely did wrong.
//!
//! [`ErrorContext`] holds the tokens round the error and what the parser would have taken there.
//! Each of the other files looks in it for one kind of mistake, and gives nothing if it does not
//! find that kind.

mod context;
mod expected;
mod missing;
mod slips;
mod unclosed;
mod words;

use pest::error::{Error, ErrorVariant, InputLocation};

pub use slips::Slip;
#[cfg(test)]
pub use slips::assert_each_slip_fires;

use super::{Grammar, too_deep};
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use context::ErrorContext;

/// pest's only error of its own is that its stack has run low.
pub fn is_too_deep<G>(error: &Error<G>) -> bool {
    matches!(error.variant, ErrorVariant::CustomError { .. })
}

fn offset_of<G>(error: &Error<G>) -> usize {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
    offset
}

/// Tries the explanations in order, from the most specific to the plain "expected this, found
/// that".
pub fn explain<G: Grammar>(source: &Source, error: &Error<G>) -> Diagnostic {
    let Some(context) = ErrorContext::new(source, error) else {
        return too_deep(Span::at(offset_of(error)));
    };
    slips::explain(&context, G::SLIPS)
        .or_else(|| words::unknown_symbol(&context))
        .or_else(|| words::bad_name(&context, words::is_name::<G>))
        .or_else(|| words::misspelt_keyword(&context, &words::keywords::<G>()))
        .or_else(|| words::foreign_word(&context))
        .or_else(|| missing::semicolon(&context))
        .or_else(|| unclosed::explain(&context, G::BLOCKS))
        .or_else(|| missing::operator(&context))
        .unwrap_or_else(|| missing::anything_else(&context))
}
