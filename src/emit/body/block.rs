//! The statements of one C scope: which of them share a line, and where their notes go.

use rustc_hash::FxHashSet;

use super::Writer;
use super::statement::{Form, Statement, with_remark};
use super::switch::Switch;
use crate::analysis::placement::{self, Home};
use crate::emit::comments::anchors::{is_bookkeeping, places_of};
use crate::emit::comments::{ItemId, Notes};
use crate::ir::{Arm, Loop, Op, Stmt, StmtKind, Var, exits};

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
        let comments = &self.emitter.comments;
        let item = |line: &Line| comments.item_of_statement(line.origin.span);
        let mut written = Vec::with_capacity(lines.len());
        let scope = self.scopes.enter();
        for run in lines.chunk_by(|one, other| item(one) == item(other)) {
            self.run(run, &mut written);
        }
        self.scopes.leave(scope);
        if let Some(first) = written.first_mut() {
            first.notes.close_up();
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

    /// Lines that all come from one item of the source, with its notes round them.
    fn run(&mut self, run: &[Line], written: &mut Vec<Statement>) {
        let mut notes = self.take_notes(self.items_of(run));
        // The positions of the statements that are not mere preparation.
        let (start, mut principals) = (written.len(), Vec::new());
        for line in run {
            self.declare_inner_temporaries(line, written);
            let is_preparation =
                is_bookkeeping(line.origin, self.function) || self.assigns_temporary(line.origin);
            for form in self.forms_of(line) {
                if !is_preparation && !matches!(form, Form::Comment(_)) {
                    principals.push(written.len());
                }
                written.push(self.statement(form, line.origin.span));
            }
        }
        // A comment can stay beside its code only if that is just one statement.
        if principals.len() != 1 {
            notes.above.append(&mut notes.opening);
        }
        if written.len() > start {
            let last = principals.pop().unwrap_or(written.len() - 1);
            let above = std::mem::take(&mut notes.above);
            written[last].notes = notes;
            written[start].notes.above = above;
        }
    }

    fn assigns_temporary(&self, statement: &Stmt) -> bool {
        statement
            .assigned_local()
            .is_some_and(|local| self.function.locals[local].is_temporary())
    }

    /// The items of which these lines can be the anchor.
    fn items_of(&self, run: &[Line]) -> Vec<ItemId> {
        let (comments, mut items) = (&self.emitter.comments, Vec::new());
        for statement in run.iter().flat_map(Line::statements) {
            if let Some(local) = statement.assigned_local() {
                items.extend(comments.item_of_local(self.function.locals[local].span));
            }
            for place in places_of(statement, self.function) {
                items.extend(comments.item_of_statement(place));
            }
        }
        items
    }

    /// Their notes, unless this block or one round it has taken them already.
    pub(super) fn take_notes(&mut self, items: impl IntoIterator<Item = ItemId>) -> Notes {
        let mut all = Notes::default();
        for item in items {
            if self.scopes.take_notes_of(item) {
                let notes = self.emitter.comments.of(item);
                all.above.extend(notes.above);
                all.opening.extend(notes.opening);
                all.closing.extend(notes.closing);
            }
        }
        all
    }

    /// Neither a comma expression nor a branch can declare what is used after it.
    fn declare_inner_temporaries(&mut self, line: &Line, written: &mut Vec<Statement>) {
        for statement in line.statements() {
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
    /// Its origin, after the statement before that if it takes that in.
    fn statements(&self) -> impl Iterator<Item = &'s Stmt> {
        let lead = match &self.unit {
            Unit::Alone(_) | Unit::Guard(_) => None,
            Unit::Counted(first, _) => Some(*first),
            Unit::Switch(switch) => switch.lead,
        };
        lead.into_iter().chain([self.origin])
    }
}
