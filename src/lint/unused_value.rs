//! A value that is assigned and never read, where the cause can be told: a misspelt name has made a
//! new variable, or a function changes its own copy of an argument.
//!
//! A variable that is merely unused passes, since a half-written program is full of them.

use super::Subject;
use super::subject::{returns_value, usages};
use crate::diagnostic::{Diagnostic, near_miss};
use crate::ir::walk::{self, Node};
use crate::ir::{Function, FunctionId, LocalId, Stmt, StmtKind, Var, Variable};
use crate::limits;
use crate::source::Span;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    // Each search looks at every name.
    let mut searches_left = limits::DIAGNOSTICS;
    for (id, function) in subject.program.functions.iter_enumerated() {
        if subject.rules.assignment_declares || subject.rules.is_dynamic() {
            warnings.extend(misspelt(subject, function, &mut searches_left));
        }
        if function.parameters > 0 && function.is_written {
            warnings.extend(changed_copies(subject, id));
        }
    }
    warnings
}

fn misspelt(subject: &Subject, function: &Function, searches_left: &mut usize) -> Vec<Diagnostic> {
    let usages = usages(function);
    let mut warnings = Vec::new();
    for (local, variable) in function.locals.iter_enumerated().skip(function.parameters) {
        let Some(span) = usages[local]
            .first_assignment
            .filter(|_| usages[local].first_read.is_none())
        else {
            continue;
        };
        // A name that was declared, or that starts no statement, was meant.
        let before = subject.source.text[..span.start()].trim_end_matches([' ', '\t']);
        if variable.scope.is_none()
            || !before.ends_with(['\n', ';', '{', '}'])
            || *searches_left == 0
        {
            continue;
        }
        *searches_left -= 1;
        // `row1` and `row2`, or `max_a` and `max_b`, are a family, and no misspelling.
        let stem = |name: &str| {
            name.rsplit_once('_')
                .map_or(
                    name.trim_end_matches(|c: char| c.is_ascii_digit()),
                    |(stem, _)| stem,
                )
                .to_owned()
        };
        let is_candidate = |&(other, candidate): &(LocalId, &Variable)| {
            let exists = function.is_parameter(other)
                || usages[other]
                    .first_assignment
                    .is_some_and(|first| first < span);
            exists
                && usages[other].first_read.is_some()
                && stem(&candidate.name) != stem(&variable.name)
        };
        let candidates = function.locals.iter_enumerated().filter(is_candidate);
        if let Some(meant) = near_miss(
            &variable.name,
            candidates.map(|(_, other)| other.name.as_str()),
        )
        .filter(|meant| is_one_slip_from(&variable.name, meant))
        {
            let title = format!(
                "this makes a new variable `{}`, which is never read",
                variable.name
            );
            let name = Span::new(span.start(), span.start() + variable.name.len());
            warnings.push(Diagnostic::warning(span, title).suggest_at(name, meant));
        }
    }
    warnings
}

/// A letter left out, added, or swapped with the next. By a wrong letter, short words differ all the
/// time, as `last` and `list` do, and by an `s` a word from its plural.
fn is_one_slip_from(word: &str, meant: &str) -> bool {
    let (word, meant) = (word.to_ascii_lowercase(), meant.to_ascii_lowercase());
    let has_wrong_letter = strsim::hamming(&word, &meant) == Ok(1);
    let is_plural = word.trim_end_matches('s') == meant.trim_end_matches('s');
    let shortest = if has_wrong_letter { 7 } else { 4 };
    word == meant
        || (strsim::osa_distance(&word, &meant) == 1 && meant.len() >= shortest && !is_plural)
}

/// Assignments to parameters that come after the last read. To a field, that is always in vain. To a
/// whole parameter it may be an idle last step, unless the function does nothing else at all.
fn changed_copies(subject: &Subject, id: FunctionId) -> Vec<Diagnostic> {
    let function = &subject.program.functions[id];
    let does_nothing = !subject.acts[id] && !returns_value(function);
    let mut unread: Vec<Option<Span>> = vec![None; function.parameters];
    let mut last_reads: Vec<Span> = vec![Span::default(); function.parameters];
    walk::nodes(&function.body, &mut |node| match (node, node.var()) {
        (_, Some(Var::Local(local))) if !function.is_parameter(local) => {}
        (Node::Expr(read), Some(Var::Local(local))) => {
            (unread[local.index()], last_reads[local.index()]) = (None, read.span)
        }
        (
            Node::Stmt(Stmt {
                kind: StmtKind::Assign(place, _),
                span,
            }),
            Some(Var::Local(local)),
        ) if does_nothing || !place.fields.is_empty() => {
            unread[local.index()].get_or_insert(*span);
        }
        // The next pass may read what this one has assigned.
        (
            Node::Stmt(Stmt {
                kind: StmtKind::Loop(_),
                span,
            }),
            _,
        ) => {
            for (unread, read) in unread.iter_mut().zip(&last_reads) {
                unread.take_if(|_| span.range().contains(&read.start()));
            }
        }
        _ => {}
    });
    let warn = |(span, parameter): (Option<Span>, &Variable)| {
        let title = format!(
            "this changes only `{}`'s own copy of `{}`, and the value is never read",
            function.name, parameter.name
        );
        Some(Diagnostic::warning(span?, title).hint(
            "the caller's variable stays as it was; return the new value, and assign it there",
        ))
    };
    unread
        .into_iter()
        .zip(function.parameters())
        .filter_map(warn)
        .collect()
}
