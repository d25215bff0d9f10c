//! A statement that lines up with a body without braces, and so seems to belong to it.
//!
//! ```text
//! if (won)
//!     write("Well done");
//!     write("Have a star");       <- runs either way
//! ```

use super::Subject;
use crate::ast::{Stmt, StmtKind};
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let blocks = subject.blocks.iter();
    let pairs = blocks.flat_map(|block| block.array_windows());
    pairs
        .filter_map(|[head, next]| check(subject, head, next))
        .collect()
}

/// The statement that ends this one as a body without braces.
fn bare_body<'a>(subject: &Subject, statement: &'a Stmt) -> Option<&'a Stmt> {
    let body = match &statement.kind {
        StmtKind::If {
            arms, otherwise, ..
        } if otherwise.is_empty() => &arms.last()?.1,
        StmtKind::If {
            otherwise: body, ..
        }
        | StmtKind::While { body, .. }
        | StmtKind::For { body, .. } => body,
        _ => return None,
    };
    let [only] = &body[..] else { return None };
    // A closer would stand after the body.
    let end = statement.span.end();
    let after = &subject.source.text[only.span.end().min(end)..end];
    after.trim().is_empty().then_some(only)
}

fn check(subject: &Subject, head: &Stmt, next: &Stmt) -> Option<Diagnostic> {
    let (outer, margin) = (subject.margin(head.span)?, subject.margin(next.span)?);
    let mut bodies =
        std::iter::successors(bare_body(subject, head), |body| bare_body(subject, body));
    let body = bodies.find(|body| subject.margin(body.span) == Some(margin))?;
    (margin.len() > outer.len() && margin.starts_with(outer)).then(|| {
        let line = subject.line(head.span);
        let title =
            format!("this is indented as if it belonged to line {line}, but is not part of it");
        Diagnostic::warning(next.span, title)
            .related(body.span, "the body is this one statement")
            .hint("put braces round the two, or indent this one less")
    })
}
