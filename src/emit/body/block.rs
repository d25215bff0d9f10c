//! The statements of one C scope: which of them share a line, and where their notes go.

use rustc_hash::FxHashSet;

use super::Writer;
use super::statement::{Form, Statement, with_remark};
use super::switch::Switch;
use crate::analysis::placement::{self, Home};
use crate::emit::annotations::{is_bookkeeping, places_above};
use crate::emit::commentary::{Note, Notes};
use crate::emit::remarks::Remarks;
use crate::ir::{Arm, Loop, Op, Stmt, StmtKind, Var, exits};
use crate::source::Span;

/// What becomes one statement of C.
enum Unit<'s> {
    Alone(&'s Stmt),
    /// An `if` without its `else`.
    Guard(&'s [Arm]),
    /// `for`, with the first value of its counter.
    Counted(&'s Stmt, &'s Loop),
    Switch(Switch<'s>),
}

struct Line<'s> {
    /// The statement that it stands for.
    origin: &'s Stmt,
    unit: Unit<'s>,
}

fn is_release(statement: &Stmt) -> bool {
    matches!(&statement.kind, StmtKind::Do(effect) if effect.op() == Some(Op::Release))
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

    /// A line that takes in the previous statement replaces that one's line. It is an assignment,
    /// so it has just one, the last.
    fn gather<'s>(&self, block: &'s [Stmt], lines: &mut Vec<Line<'s>>) {
        // The variables that are assigned further back than the previous statement.
        let mut assigned = FxHashSet::default();
        for (position, statement) in block.iter().enumerate() {
            let previous = block[..position].last();
            if let [.., further_back, _] = &block[..position] {
                assigned.extend(further_back.target());
            }
            let (origin, unit) = match &statement.kind {
                StmtKind::Loop(the_loop)
                    if let Some(first) =
                        previous.filter(|&it| self.starts(the_loop, it, &assigned)) =>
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
                // What chalkc adds after a `return` needs no `else` that the author did not write.
                StmtKind::If(arms, otherwise)
                    if !otherwise.is_empty()
                        && otherwise.iter().all(is_release)
                        && arms.iter().all(|arm| !exits(&arm.body).completes) =>
                {
                    lines.push(Line {
                        origin: statement,
                        unit: Unit::Guard(arms),
                    });
                    self.gather(otherwise, lines);
                    continue;
                }
                _ => (statement, Unit::Alone(statement)),
            };
            lines.push(Line { origin, unit });
        }
    }

    /// Whether a statement can stand in the head of the loop that follows it. What it declares
    /// there ends with the loop.
    fn starts(&self, the_loop: &Loop, statement: &Stmt, assigned: &FxHashSet<Var>) -> bool {
        let Some(local) = statement.assigned_local() else {
            return false;
        };
        let counter = Var::Local(local);
        let is_stepped = the_loop.step.iter().any(|it| it.target() == Some(counter));
        let is_declared = self.scopes.is_declared(local) || assigned.contains(&counter);
        if is_declared {
            is_stepped && the_loop.tests_first
        } else {
            self.placement.homes[local] == Home::ForHead
        }
    }

    /// Lines that all come from one part of the source.
    fn run(&mut self, run: &[Line], written: &mut Vec<Statement>) {
        let notes = self.notes_above(run);
        let (start, mut principals) = (written.len(), Vec::new());
        for line in run {
            self.declare_inner_temporaries(line, written);
            let forms = self.forms_of(line);
            for form in forms {
                let is_preparation = matches!(form, Form::Comment(_))
                    || is_bookkeeping(line.origin, self.function)
                    || self.assigns_temporary(line.origin);
                principals.extend((!is_preparation).then_some(written.len() - start));
                written.push(self.statement(form, line.origin.span));
            }
        }
        self.annotate(&mut written[start..], &principals, notes);
    }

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

    fn assigns_temporary(&self, statement: &Stmt) -> bool {
        statement
            .assigned_local()
            .is_some_and(|local| self.function.locals[local].is_temporary())
    }

    fn notes_above(&mut self, run: &[Line]) -> Notes {
        if self.emitter.annotations.commentary.is_empty() {
            return Notes::default();
        }
        let mut places = Vec::new();
        for line in run {
            for statement in line.lead().into_iter().chain([line.origin]) {
                let local = statement
                    .assigned_local()
                    .map(|local| &self.function.locals[local]);
                places.extend(local.and_then(|it| self.emitter.annotations.place_of_local(it)));
            }
            if let Some(lead) = line.lead() {
                places.extend(places_above(lead, self.function));
            }
            match line.unit {
                // Its first case has a line of its own.
                Unit::Switch(_) => places.push(line.origin.span),
                _ => places.extend(places_above(line.origin, self.function)),
            }
        }
        self.take_notes(places)
    }

    /// The `principals` are the statements that are not mere preparation. A comment can stay beside
    /// its code only if there is just one.
    fn annotate(&self, run: &mut [Statement], principals: &[usize], mut notes: Notes) {
        let Some(last) = run.len().checked_sub(1) else {
            return;
        };
        if principals.len() != 1 {
            let asides = notes.opening.drain(..).map(|it| Note::Comment(it.text));
            notes.above.extend(asides);
            notes.above.append(&mut notes.inside);
        }
        let remarks = Remarks::new(&notes, self.indentation);
        let principal = principals.last().copied().unwrap_or(last);
        run[0].remarks.above = remarks.above;
        run[principal].remarks.beside = remarks.beside;
        run[principal].remarks.closing = remarks.closing;
        run[last].remarks.below = remarks.below;
    }

    /// Neither a comma expression nor a branch can declare what is used after it.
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
            Unit::Guard(arms) => vec![self.if_form(arms, &[])],
            Unit::Counted(first, the_loop) => {
                let scope = self.scopes.enter();
                let first = self.straight_line(first);
                let form = self.while_or_for(the_loop, first, line.origin.span);
                self.scopes.leave(scope);
                with_remark(the_loop, form)
            }
            Unit::Switch(switch) => vec![self.switch(switch)],
        }
    }
}

impl<'s> Line<'s> {
    /// The statement before its origin, if it takes that in.
    fn lead(&self) -> Option<&'s Stmt> {
        match &self.unit {
            Unit::Alone(_) | Unit::Guard(_) => None,
            Unit::Counted(first, _) => Some(first),
            Unit::Switch(switch) => switch.lead,
        }
    }
}
