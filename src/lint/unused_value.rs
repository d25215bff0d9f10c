//! A value that is assigned and never read, where the cause can be told: a misspelt name has made a
//! new variable, or a function changes its own copy of an argument.
//!
//! A variable that is merely unused passes, since a half-written program is full of them.

use super::Subject;
use super::subject::{returns_value, usages};
use crate::diagnostic::{Diagnostic, near_miss};
use crate::ir::walk::{self, Node};
use crate::ir::{Function, FunctionId, LocalId, StmtKind, Var, Variable};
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
        let usage = usages[local];
        let (Some(span), None) = (usage.first_assignment, usage.first_read) else {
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
        let name = &variable.name;
        let is_candidate = |&(other, candidate): &(LocalId, &Variable)| {
            let is_assigned = usages[other].first_assignment.is_some_and(|at| at < span);
            (function.is_parameter(other) || is_assigned)
                && usages[other].first_read.is_some()
                && stem(&candidate.name) != stem(name)
        };
        let candidates = function.locals.iter_enumerated().filter(is_candidate);
        if let Some(meant) = near_miss(name, candidates.map(|(_, other)| other.name.as_str()))
            && is_one_slip_from(name, meant)
        {
            let title = format!("this makes a new variable `{name}`, which is never read");
            let word = Span::of_length(span.start(), name.len());
            warnings.push(Diagnostic::warning(span, title).suggest_at(word, meant));
        }
    }
    warnings
}

/// `row1` and `row2`, or `max_a` and `max_b`, share a stem. They are a family, and no misspelling.
fn stem(name: &str) -> &str {
    match name.rsplit_once('_') {
        Some((stem, _)) => stem,
        None => name.trim_end_matches(|c: char| c.is_ascii_digit()),
    }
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
        (Node::Stmt(statement), Some(Var::Local(local)))
            if let StmtKind::Assign(place, _) = &statement.kind
                && (does_nothing || !place.fields.is_empty()) =>
        {
            unread[local.index()].get_or_insert(statement.span);
        }
        // The next pass may read what this one has assigned.
        (Node::Stmt(statement), _) if matches!(statement.kind, StmtKind::Loop(_)) => {
            for (unread, read) in unread.iter_mut().zip(&last_reads) {
                unread.take_if(|_| statement.span.range().contains(&read.start()));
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
    let parameters = unread.into_iter().zip(function.parameters());
    parameters.filter_map(warn).collect()
}
