//! A `;` straight after a head, which is then the whole body: `if (a < b); { ... }`.
//!
//! A loop may do all its work in its head, and an `else` be idle, so those are suspected only if
//! what follows looks like its body.

use super::Subject;
use crate::ast::{Block, Stmt, StmtKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for block in &subject.blocks {
        for (at, statement) in block.iter().enumerate() {
            warnings.extend(check(subject, statement, block.get(at + 1)));
        }
    }
    warnings
}

fn check(subject: &Subject, statement: &Stmt, next: Option<&Stmt>) -> Option<Diagnostic> {
    let text = |span: Span| subject.source.slice(span);
    let lone_semicolon = |body: &Block| match &body[..] {
        // One on a line of its own is meant.
        [only] if text(only.span) == ";" && subject.margin(only.span).is_none() => Some(only.span),
        _ => None,
    };
    let is_block = |next: &Stmt| text(next.span).starts_with('{');
    let looks_like_body = |next: &Stmt| {
        let margins = subject
            .margin(next.span)
            .zip(subject.margin(statement.span));
        is_block(next) || margins.is_some_and(|(inner, outer)| inner.len() > outer.len())
    };
    let semicolon = match &statement.kind {
        StmtKind::If {
            arms, otherwise, ..
        } if otherwise.is_empty() => lone_semicolon(&arms.last()?.1),
        StmtKind::If {
            otherwise: body, ..
        }
        | StmtKind::While { body, .. }
        | StmtKind::For { body, .. } => {
            lone_semicolon(body).filter(|_| next.is_some_and(looks_like_body))
        }
        head if head.is_bodiless_function() && next.is_some_and(is_block) => {
            Some(statement.span.last_byte())
        }
        _ => None,
    }?;
    let title = "this `;` leaves the body empty, so what follows is not part of it";
    Some(Diagnostic::warning(semicolon, title).remove_semicolon(semicolon))
}
