//! Which C carries the [notes](crate::emit::commentary) of which part of the source.
//!
//! A function, a record, a field and a global carry the notes of their declarations. Any other
//! part's go round the first run of statements in a block that comes from it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::commentary::{Commentary, Found, Kind, Notes, PartId};
use super::remarks::Remarks;
use crate::analysis::globals;
use crate::ir::{
    Expr, Function, GlobalId, LocalId, Op, Program, Stmt, StmtKind, Var, Variable, walk,
};
use crate::source::{Source, Span};

/// The author's notes, settled on the C that there is.
pub struct Annotations {
    pub commentary: Commentary,
    /// The global that carries the notes of each such part.
    of_globals: FxHashMap<PartId, GlobalId>,
    found: Found,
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

/// The places whose notes go above a statement.
pub fn places_above(statement: &Stmt, function: &Function) -> Vec<Span> {
    match &statement.kind {
        StmtKind::If(arms, _) => {
            [vec![statement.span], places_of_test(&arms[0].condition)].concat()
        }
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

/// Cases that share their statements make one test, with `or`.
pub fn places_of_test(test: &Expr) -> Vec<Span> {
    test.alternatives().iter().map(|it| it.span).collect()
}

/// The places whose notes go above an `else if`, a `case` or the `while` that ends a loop.
fn places_within(statement: &Stmt) -> Vec<Span> {
    match &statement.kind {
        StmtKind::If(arms, _) => arms
            .iter()
            .flat_map(|arm| places_of_test(&arm.condition))
            .collect(),
        StmtKind::Loop(the_loop) if !the_loop.tests_first => places_of_test(&the_loop.condition),
        _ => Vec::new(),
    }
}

impl Annotations {
    pub fn new(commentary: Commentary, program: &Program, source: &Source) -> Annotations {
        let mut annotations = Annotations {
            commentary,
            of_globals: FxHashMap::default(),
            found: Found::default(),
        };
        if !annotations.commentary.is_empty() {
            annotations.found = annotations.find(program);
            annotations.commentary.settle(&annotations.found, source);
        }
        annotations
    }

    fn find(&mut self, program: &Program) -> Found {
        let (mut has_c, mut is_declared_later) = (FxHashSet::default(), FxHashSet::default());
        for function in &program.functions {
            has_c.extend(self.part_of_function(function));
            walk::statements(&function.body, &mut |statement| {
                let above = places_above(statement, function);
                let places = above.into_iter().chain(places_within(statement));
                has_c.extend(places.filter_map(|place| self.part_of_statement(place)));
                if let Some(Var::Local(local)) = statement.target() {
                    is_declared_later.extend(self.declaration_of(&function.locals[local]));
                }
            });
        }
        for record in &program.records {
            let fields = record.fields.iter().map(|field| field.span);
            let places = fields.chain([record.span]).flatten();
            has_c.extend(places.filter_map(|place| self.commentary.part_at(place)));
        }
        let uses = globals::uses(program);
        for (id, global) in program.globals.iter_enumerated() {
            let part = global.span.and_then(|name| self.commentary.part_at(name));
            // An assignment that brings a global into being keeps its notes, if it has C.
            if let Some(part) = part.filter(|_| uses[id].is_mentioned)
                && (has_c.insert(part) || self.commentary.kind(part) == Kind::Declaration)
            {
                self.of_globals.entry(part).or_insert(id);
            }
        }
        is_declared_later.retain(|part| !has_c.contains(part));
        Found {
            has_c,
            is_declared_later,
        }
    }

    fn declaration_of(&self, variable: &Variable) -> Option<PartId> {
        let part = self.commentary.part_at(variable.span?)?;
        (self.commentary.kind(part) == Kind::Declaration).then_some(part)
    }

    /// The place whose notes go with the C that declares a local, if they have no other C.
    pub fn place_of_local(&self, local: &Variable) -> Option<Span> {
        let part = self.declaration_of(local)?;
        local
            .span
            .filter(|_| self.found.is_declared_later.contains(&part))
    }

    pub fn part_of_function(&self, function: &Function) -> Option<PartId> {
        let part = self.commentary.part_at(function.span)?;
        (function.is_written && self.commentary.kind(part) == Kind::Function).then_some(part)
    }

    pub fn part_of_statement(&self, place: Span) -> Option<PartId> {
        let part = self.commentary.part_at(place)?;
        let around = self.commentary.kind(part);
        let is_elsewhere = matches!(around, Kind::Function | Kind::Record | Kind::Field)
            || self.of_globals.contains_key(&part);
        (!is_elsewhere).then_some(part)
    }

    pub fn of(&self, part: Option<PartId>) -> Notes {
        let notes = part.and_then(|part| self.commentary.notes(part));
        notes.cloned().unwrap_or_default()
    }

    /// For a record or a field.
    pub fn of_declaration(&self, name: Option<Span>, level: usize) -> Remarks {
        let part = name.and_then(|name| self.commentary.part_at(name));
        Remarks::new(&self.of(part), level)
    }

    pub fn of_global(&self, id: GlobalId, global: &Variable) -> Remarks {
        let part = global.span.and_then(|name| self.commentary.part_at(name));
        let own = part.filter(|part| self.of_globals.get(part) == Some(&id));
        Remarks::new(&self.of(own), 0)
    }
}
