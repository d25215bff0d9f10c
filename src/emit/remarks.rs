//! Which C carries the [notes](crate::commentary) of which part of the source.
//!
//! A function, a record, a field and a global carry the notes of their declarations. Any other part's
//! go round the first run of statements in a block that comes from it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::function::Writer;
use super::{Emitter, comment, layout};
use crate::analysis::globals;
use crate::commentary::{Commentary, Found, Kind, Note, Notes, PartId};
use crate::ir::*;
use crate::source::{Source, Span};

/// Notes as C, ready to be put round some lines.
#[derive(Default)]
pub struct Remarks {
    /// Whole lines.
    pub above: String,
    /// For the end of the first line, and perhaps for lines just after it.
    pub beside: String,
    /// For the end of the last line.
    pub closing: String,
    /// Lines, each after a line end.
    pub below: String,
}

impl Remarks {
    /// `level` is how far the lines are indented.
    pub fn new(notes: &Notes, level: usize) -> Remarks {
        let following =
            |notes: &[Note], level: usize| match comment::lines(notes, layout::margin(level))
                .trim_end()
            {
                "" => String::new(),
                lines => format!("\n{lines}"),
            };
        Remarks {
            above: comment::lines(&notes.above, layout::margin(level)),
            beside: comment::beside(&notes.opening) + &following(&notes.inside, level + 1),
            closing: comment::beside(&notes.closing),
            below: following(&notes.below, level),
        }
    }

    /// For what starts a block, or has an empty line above it anyway.
    pub fn close_up(&mut self) {
        self.above = self.above.trim_start_matches('\n').to_owned();
    }

    pub fn round(&self, line: &str) -> String {
        [&self.above, line, &self.beside, &self.closing, &self.below].concat()
    }
}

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
    if test.op() == Some(Op::Or) {
        test.operands().iter().flat_map(places_of_test).collect()
    } else {
        vec![test.span]
    }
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

    fn part_of_function(&self, function: &Function) -> Option<PartId> {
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

    fn of(&self, part: Option<PartId>) -> Notes {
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

impl Emitter<'_> {
    /// What the author says of a function, for a library's header.
    pub(super) fn description(&self, id: FunctionId) -> Remarks {
        let part = self
            .annotations
            .part_of_function(&self.program.functions[id]);
        let Notes {
            mut above, opening, ..
        } = self.annotations.of(part);
        let paragraph = above.iter().rposition(|note| *note == Note::EmptyLine);
        above.drain(..paragraph.map_or(0, |empty| empty + 1));
        above.retain(|note| matches!(note, Note::Comment(_)));
        let own = Notes {
            above,
            opening,
            ..Notes::default()
        };
        Remarks::new(&own, 0)
    }

    pub(super) fn remarks_of_function(&self, id: FunctionId) -> Remarks {
        let part = self
            .annotations
            .part_of_function(&self.program.functions[id]);
        let mut notes = self.annotations.of(part);
        notes.above.extend(self.copies.purpose(id).map(Note::Apart));
        let mut remarks = Remarks::new(&notes, 0);
        remarks.close_up();
        remarks
    }
}

impl Writer<'_> {
    /// The notes of these places, unless this block or one round it has taken them already.
    pub(super) fn take_notes(&mut self, places: impl IntoIterator<Item = Span>) -> Notes {
        let annotations = &self.emitter.annotations;
        let mut all = Notes::default();
        for place in places {
            let Some(part) = annotations.part_of_statement(place) else {
                continue;
            };
            if let Some(notes) = annotations.commentary.notes(part)
                && self.scopes.take_notes_of(part)
            {
                all.above.extend_from_slice(&notes.above);
                all.opening.extend_from_slice(&notes.opening);
                all.inside.extend_from_slice(&notes.inside);
                all.closing.extend_from_slice(&notes.closing);
                all.below.extend_from_slice(&notes.below);
            }
        }
        all
    }
}
