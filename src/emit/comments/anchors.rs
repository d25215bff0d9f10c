//! Which C stands for each item, now that the passes have moved and removed what they will.

use rustc_hash::FxHashMap;

use super::outline::{ItemId, Kind, Outline};
use crate::analysis::globals;
use crate::ir::{Function, LocalId, Op, Program, Stmt, StmtKind, Var, walk};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    /// The first run of statements in a block that comes from the item.
    Statements,
    /// The definition of the function, record, field or global whose name stands here.
    Definition(Span),
    /// For a declaration with no C of its own: wherever C declares the local whose name stands here.
    Local(Span),
}

/// An item keeps the first anchor that it is offered.
pub fn find(outline: &Outline, program: &Program) -> FxHashMap<ItemId, Anchor> {
    let mut anchors = FxHashMap::default();
    if outline.items.is_empty() {
        return anchors;
    }
    let mut offer = |place: Span, anchor: Anchor| {
        if let Some(item) = outline.item_at(place) {
            anchors.entry(item).or_insert(anchor);
        }
    };
    let is_declared = |name: &Span| {
        let item = outline.item_at(*name);
        item.is_some_and(|item| outline.items[item].kind == Kind::Declaration)
    };
    let uses = globals::uses(program);
    let globals = program.globals.iter_enumerated();
    let globals = globals.filter_map(|(id, global)| global.span.filter(|_| uses[id].is_mentioned));
    // An assignment that brings a global into being keeps its notes, if it has C.
    let (mut defined, only_assigned): (Vec<Span>, Vec<Span>) = globals.partition(is_declared);
    let written = program.functions.iter().filter(|it| it.is_written);
    defined.extend(written.map(|function| function.span));
    for record in &program.records {
        defined.extend(record.span);
        defined.extend(record.fields.iter().filter_map(|field| field.span));
    }
    for name in defined {
        offer(name, Anchor::Definition(name));
    }
    let mut locals = Vec::new();
    for function in &program.functions {
        walk::statements(&function.body, &mut |statement| {
            for place in places_of(statement, function) {
                offer(place, Anchor::Statements);
            }
            if let Some(Var::Local(local)) = statement.target() {
                locals.extend(function.locals[local].span.filter(is_declared));
            }
        });
    }
    for name in only_assigned {
        offer(name, Anchor::Definition(name));
    }
    for name in locals {
        offer(name, Anchor::Local(name));
    }
    anchors
}

/// The places in the source that a statement's first line of C stands for.
pub fn places_of(statement: &Stmt, function: &Function) -> Vec<Span> {
    match &statement.kind {
        StmtKind::Loop(the_loop) => {
            let steps = the_loop.step.iter().map(|step| step.span);
            [statement.span].into_iter().chain(steps).collect()
        }
        // It may leave no line of its own.
        StmtKind::Breakable(_) => Vec::new(),
        _ if is_bookkeeping(statement, function) => Vec::new(),
        _ => vec![statement.span],
    }
}

/// Whether it only keeps a value for later or counts a reference, and so may stand far from the
/// statement that it comes from.
pub fn is_bookkeeping(statement: &Stmt, function: &Function) -> bool {
    match &statement.kind {
        StmtKind::Do(effect) => matches!(effect.op(), Some(Op::Retain | Op::Release)),
        StmtKind::Assign(place, value) => {
            let is_temporary = |local: LocalId| function.locals[local].is_temporary();
            place.whole_local().is_some_and(is_temporary)
                && !value.contains(&|part| part.effect.is_some())
        }
        _ => false,
    }
}
