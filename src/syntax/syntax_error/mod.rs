//! Turns pest's "these rules failed here" into what the student most likely did wrong.
//!
//! [`ErrorContext`] holds the tokens round the error and what the parser would have taken there.
//! Each of the other files looks in it for one kind of mistake, and gives nothing if it does not
//! find that kind. What it does find comes with a repair, which is tried on the parser: an edit is
//! offered to the student only if it works, and `recovery.rs` goes on from there to the next error.

mod bare_text;
mod blocks;
mod context;
mod expected;
mod habits;
mod missing;
mod pairing;
mod quotes;
mod recovery;
mod slips;
mod trial;
mod words;

use pest::error::{Error, ErrorVariant, InputLocation};

pub use recovery::explain;
pub use slips::Slip;
#[cfg(test)]
pub use slips::assert_each_slip_fires;

use super::Grammar;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use context::ErrorContext;

/// pest's only error of its own is that its stack has run low.
pub fn is_too_deep<G>(error: &Error<G>) -> bool {
    matches!(error.variant, ErrorVariant::CustomError { .. })
}

fn offset_of<G>(error: &Error<G>) -> usize {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
    offset
}

/// A mistake that has been recognised.
struct Finding {
    /// With the edits that cure it, if they are certain.
    error: Diagnostic,
    /// Otherwise, edits that only let the parser go on.
    patch: Vec<Edit>,
    trust: Trust,
}

/// What recovery may make of a repair.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trust {
    /// It is made if it mends its line.
    IfItWorks,
    /// Likewise, but it may leave a block open that the student did not.
    Guess,
    /// It has been tried already, in a way of its own.
    Tried,
}

impl From<Diagnostic> for Finding {
    fn from(error: Diagnostic) -> Finding {
        Finding {
            error,
            patch: Vec::new(),
            trust: Trust::IfItWorks,
        }
    }
}

impl Finding {
    fn trusted(self, trust: Trust) -> Finding {
        Finding { trust, ..self }
    }

    fn patched(error: Diagnostic, span: Span, text: &str) -> Finding {
        Finding {
            patch: vec![Edit::new(span, text)],
            ..error.into()
        }
    }
}

/// Tries the explanations in order, from the most specific to the plain "expected this, found
/// that".
fn diagnose<G: Grammar>(context: &ErrorContext) -> Finding {
    quotes::explain(context)
        .or_else(|| habits::explain(context))
        .or_else(|| blocks::wrong_closer(context))
        .or_else(|| slips::explain(context, G::SLIPS).map(Finding::from))
        .or_else(|| bare_text::explain(context).map(Finding::from))
        .or_else(|| words::unknown_symbol(context).map(Finding::from))
        .or_else(|| words::bad_name(context, words::is_name::<G>).map(Finding::from))
        .or_else(|| words::misspelt_keyword(context).map(Finding::from))
        .or_else(|| blocks::closer_for_separator(context))
        .or_else(|| missing::semicolon(context).map(Finding::from))
        .or_else(|| missing::keyword(context))
        .or_else(|| blocks::explain(context))
        .or_else(|| missing::operator(context).map(Finding::from))
        .unwrap_or_else(|| missing::anything_else(context).into())
}
