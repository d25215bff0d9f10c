//! A loop whose body always leaves it, usually by a `return` that belongs after the loop.
//!
//! A loop on a constant passes: it is a way to write a block that can be left.

use super::Subject;
use crate::diagnostic::Diagnostic;
use crate::ir::{Loop, StmtKind, exits};

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let loops = subject.loops.iter();
    loops.filter_map(|(_, the_loop)| check(the_loop)).collect()
}

fn check(the_loop: &Loop) -> Option<Diagnostic> {
    let ways_on = exits(&the_loop.body);
    if ways_on.completes || ways_on.continues || the_loop.condition.constant().is_some() {
        return None;
    }
    let mut last = the_loop.body.last()?;
    while let StmtKind::If(_, otherwise) = &last.kind {
        last = otherwise.last()?;
    }
    matches!(last.kind, StmtKind::Return(_) | StmtKind::Break).then(|| {
        let title = "this ends the loop in its first pass, so the loop never repeats";
        Diagnostic::warning(last.span, title)
            .related(the_loop.condition.span, "the condition of that loop")
            .hint("move it after the loop, or put it under a condition")
    })
}
