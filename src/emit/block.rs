//! The statements of one C scope: which of them share a line, and where their notes go.

use super::function::Writer;
use super::placement::{self, Home};
use super::remarks::{self, Remarks};
use super::statement::{Form, Statement};
use super::switch::Switch;
use crate::commentary::{Note, Notes};
use crate::ir::{LocalId, Loop, Stmt, StmtKind, exits};

/// What becomes one statement of C.
enum Unit<'s> {
    Alone(&'s Stmt),
    /// `for`, with the declaration of its counter.
    Counted(&'s Stmt, &'s Loop),
    Switch(Switch<'s>),
}

struct Line<'s> {
    /// The statement that it stands for.
    origin: &'s Stmt,
    unit: Unit<'s>,
}

impl Writer<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) -> Vec<Statement> {
        self.indentation += 1;
        let written = self.statements(block);
        self.indentation -= 1;
        written
    }

    pub(super) fn statements(&mut self, block: &[Stmt]) -> Vec<Statement> {
        let mut lines = Vec::with_capacity(block.len());
        self.gather(block, &mut lines);
        let annotations = &self.emitter.annotations;
        let part = |line: &Line| annotations.part_of_statement(line.origin.span);
        let mut written = Vec::with_capacity(lines.len());
        let scope = self.scopes.enter();
        for run in lines.chunk_by(|one, other| part(one) == part(other)) {
            self.run(run, &mut written);
        }
        self.scopes.leave(scope);
        if let Some(first) = written.first_mut() {
            first.remarks.close_up();
        }
        written
    }

    fn gather<'s>(&self, block: &'s [Stmt], lines: &mut Vec<Line<'s>>) {
        for (position, statement) in block.iter().enumerate() {
            let previous = block[..position].last();
            let (origin, unit) = match &statement.kind {
                StmtKind::Loop(the_loop)
                    if let Some(first) = previous.filter(|&it| self.starts_for(it)) =>
                {
                    lines.pop();
                    (statement, Unit::Counted(first, the_loop))
                }
                StmtKind::Breakable(inner) => match self.as_switch(inner, previous) {
                    Some(switch) => {
                        lines.truncate(lines.len() - usize::from(switch.lead.is_some()));
                        (&inner[0], Unit::Switch(switch))
                    }
                    None if exits(inner).breaks => (statement, Unit::Alone(statement)),
                    None => {
                        self.gather(inner, lines);
                        continue;
                    }
                },
                _ => (statement, Unit::Alone(statement)),
            };
            lines.push(Line { origin, unit });
        }
    }

    fn starts_for(&self, statement: &Stmt) -> bool {
        let StmtKind::Assign(place, _) = &statement.kind else {
            return false;
        };
        let is_counter = |local: LocalId| self.placement.homes[local] == Home::ForHead;
        place.whole_local().is_some_and(is_counter)
    }

    /// Lines that all come from one part of the source.
    fn run(&mut self, run: &[Line], written: &mut Vec<Statement>) {
        let notes = self.notes_above(run);
        let (start, mut principal) = (written.len(), Vec::new());
        for line in run {
            self.declare_inner_temporaries(line, written);
            let forms = self.forms_of(line);
            for form in forms {
                let is_preparation = matches!(form, Form::Comment(_))
                    || remarks::is_bookkeeping(line.origin, self.function)
                    || self.assigns_temporary(line.origin);
                principal.extend((!is_preparation).then_some(written.len()));
                written.push(self.statement(form, line.origin.span));
            }
        }
        let only = principal.first().filter(|_| principal.len() == 1);
        self.annotate(&mut written[start..], only.map(|only| only - start), notes);
    }

    fn assigns_temporary(&self, statement: &Stmt) -> bool {
        matches!(&statement.kind, StmtKind::Assign(place, _)
            if place.whole_local().is_some_and(|it| self.function.locals[it].is_temporary()))
    }

    fn notes_above(&mut self, run: &[Line]) -> Notes {
        let mut places = Vec::new();
        if self.emitter.annotations.commentary.is_empty() {
            return Notes::default();
        }
        for line in run {
            if let Some(lead) = line.lead() {
                places.extend(remarks::places_above(lead, self.function));
            }
            match line.unit {
                // Its first case has a line of its own.
                Unit::Switch(_) => places.push(line.origin.span),
                _ => places.extend(remarks::places_above(line.origin, self.function)),
            }
        }
        self.take_notes(places)
    }

    /// A comment can stay beside its code only if that has become one statement, the `principal`.
    fn annotate(&self, run: &mut [Statement], principal: Option<usize>, mut notes: Notes) {
        if principal.is_none() {
            let asides = notes.opening.drain(..);
            notes
                .above
                .extend(asides.map(|aside| Note::Comment(aside.text)));
        }
        let Remarks {
            above,
            beside,
            after,
        } = Remarks::new(&notes, self.margin());
        if let Some(principal) = principal {
            run[principal].remarks.beside = beside;
        }
        if let Some(first) = run.first_mut() {
            first.remarks.above = above;
        }
        if let Some(last) = run.last_mut() {
            last.remarks.after = after;
        }
    }

    /// A comma expression cannot declare what it assigns.
    fn declare_inner_temporaries(&mut self, line: &Line, written: &mut Vec<Statement>) {
        for statement in line.lead().into_iter().chain([line.origin]) {
            for local in placement::inner_temporaries(statement, self.function) {
                if !self.scopes.is_declared(local) {
                    let declaration = self.declare(local);
                    written.push(self.line(declaration, line.origin.span));
                }
            }
        }
    }

    fn forms_of(&mut self, line: &Line) -> Vec<Form> {
        self.last_span = line.origin.span;
        match &line.unit {
            Unit::Alone(statement) => self.forms(statement),
            Unit::Counted(first, the_loop) => {
                let scope = self.scopes.enter();
                let first = self.straight_line(first);
                let forms = self.loop_forms(the_loop, first, line.origin.span);
                self.scopes.leave(scope);
                forms
            }
            Unit::Switch(switch) => vec![self.switch(switch)],
        }
    }
}

impl<'s> Line<'s> {
    /// The statement before its origin, if it takes that in.
    fn lead(&self) -> Option<&'s Stmt> {
        match &self.unit {
            Unit::Alone(_) => None,
            Unit::Counted(first, _) => Some(first),
            Unit::Switch(switch) => switch.lead,
        }
    }
}
