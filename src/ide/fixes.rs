//! Quick fixes: the changes that a diagnostic asks for, ready to be made.

use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Source;

pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
    /// Otherwise it is a guess at what was meant.
    pub is_certain: bool,
}

impl Fix {
    pub fn of(problem: &Diagnostic, source: &Source) -> Option<Fix> {
        let edits = problem.edits.clone();
        let title = match &edits[..] {
            [] => return None,
            [edit] => describe(edit, source),
            _ => None,
        };
        let title = title
            .or(problem.hint.clone())
            .unwrap_or(problem.title.clone());
        Some(Fix {
            title,
            edits,
            is_certain: !problem.is_guess,
        })
    }
}

/// Gives nothing for an edit that is too long for a menu.
fn describe(edit: &Edit, source: &Source) -> Option<String> {
    let title = match (source.slice(edit.span).trim(), edit.text.trim()) {
        ("", "") => return None,
        ("", new) => format!("insert `{new}`"),
        (old, "") => format!("remove `{old}`"),
        (old, new) => format!("change `{old}` to `{new}`"),
    };
    (title.len() <= 60 && !title.contains('\n')).then_some(title)
}
