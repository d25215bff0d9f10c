//! For a debugger: keeps each variable's string or list for as long as the variable can be seen.
//!
//! [Ownership](super::ownership) frees a value after its last use, and a debugger would then show
//! freed memory. So a variable is given a *use*, which does nothing, wherever its value has to go:
//! before it is assigned again, and on each way out of the block that declares it in the C.
//!
//! ```text
//! s = a + b               s = a + b
//! print(s)                print(s)
//! s = "new"               use s;  s = "new"
//! return f(1)             t = f(1);  use s;  return t
//! ```
//!
//! Every effect stays, and in its order: a use has none, and a value is moved into a temporary only
//! as a whole, just ahead of the statement that took it.

use crate::analysis::calls::callee;
use crate::analysis::placement::{Home, Placement};
use crate::ir::{
    Block, Expr, IndexVec, LocalId, Locals, Program, Records, Stmt, StmtKind, Var, Variable, exits,
    temporary,
};
use crate::source::Span;

pub fn run(program: &mut Program) {
    for function in &mut program.functions {
        let homes = Placement::of(function).homes;
        let is_kept = |it: &Variable| !it.is_temporary() && it.owns_reference(&program.records);
        let mut waiting: IndexVec<LocalId, bool> = function.locals.iter().map(is_kept).collect();
        let mut visible = Vec::new();
        for local in function.locals.indices() {
            if waiting[local] && (function.is_parameter(local) || homes[local] == Home::Top) {
                waiting[local] = false;
                visible.push(local);
            }
        }
        let mut keeper = Keeper {
            locals: &mut function.locals,
            records: &program.records,
            waiting,
            visible,
        };
        keeper.block(&mut function.body, 0, Outside::default());
    }
}

struct Keeper<'a> {
    locals: &'a mut Locals,
    records: &'a Records,
    /// The variables that are declared further on, by their first assignment.
    waiting: IndexVec<LocalId, bool>,
    /// From the outermost block inwards.
    visible: Vec<LocalId>,
}

/// How many of the visible variables are still so after a jump.
#[derive(Clone, Copy, Default)]
struct Outside {
    at_break: usize,
    at_continue: usize,
}

impl Keeper<'_> {
    /// The visible variables from position `own` on end with this block.
    fn block(&mut self, block: &mut Block, own: usize, outside: Outside) {
        for statement in std::mem::take(block) {
            self.statement(statement, outside, block);
        }
        if let Some(last) = block.last().filter(|_| exits(block).completes) {
            block.extend(self.uses(&self.visible[own..], last.span));
        }
        self.visible.truncate(own);
    }

    fn statement(&mut self, mut statement: Stmt, outside: Outside, out: &mut Block) {
        let (span, here) = (statement.span, self.visible.len());
        match &mut statement.kind {
            StmtKind::Assign(place, value) => {
                if let Some(local) = place.whole_local() {
                    self.assignment(local, value, span, out);
                }
            }
            StmtKind::Do(_) => {}
            StmtKind::If(arms, otherwise) => {
                for arm in arms {
                    self.block(&mut arm.body, here, outside);
                }
                self.block(otherwise, here, outside);
            }
            StmtKind::Loop(the_loop) => {
                let outside = Outside {
                    at_break: here,
                    at_continue: here,
                };
                self.block(&mut the_loop.body, here, outside);
                // No use after an endless loop is ever reached.
                if the_loop.condition.is_true() {
                    the_loop.body.splice(0..0, self.uses(&self.visible, span));
                }
                self.block(&mut the_loop.step, here, outside);
            }
            StmtKind::Breakable(block) => {
                let outside = Outside {
                    at_break: here,
                    ..outside
                };
                self.block(block, here, outside);
            }
            StmtKind::Break => out.extend(self.uses(&self.visible[outside.at_break..], span)),
            StmtKind::Continue => out.extend(self.uses(&self.visible[outside.at_continue..], span)),
            StmtKind::Return(value) => {
                if let Some(value) = value.as_mut().filter(|_| here > 0) {
                    self.finish_calls(value, span, out);
                }
                out.extend(self.uses(&self.visible, span));
            }
        }
        out.push(statement);
    }

    fn assignment(&mut self, local: LocalId, value: &mut Expr, span: Span, out: &mut Block) {
        let variable = &self.locals[local];
        if variable.is_temporary() || !variable.owns_reference(self.records) {
            return;
        }
        if std::mem::take(&mut self.waiting[local]) {
            self.visible.push(local);
            return;
        }
        self.finish_calls(value, span, out);
        // Otherwise this is its last use anyway, and `s = s + "!"` must still grow in place.
        if !value.contains(&|part| part.local() == Some(local)) {
            out.extend(self.uses(&[local], span));
        }
    }

    /// A debugger that has stopped in a call shows the variables of its caller too.
    fn finish_calls(&mut self, value: &mut Expr, span: Span, out: &mut Block) {
        if value.contains(&|part| callee(part).is_some()) {
            let result = temporary(self.locals, value.ty);
            let call = std::mem::replace(value, Expr::var(result, value.ty, span));
            out.push(Stmt::new(StmtKind::Assign(result.into(), call), span));
        }
    }

    fn uses(&self, locals: &[LocalId], span: Span) -> Block {
        let read = |&local: &LocalId| Expr::var(Var::Local(local), self.locals[local].ty, span);
        locals.iter().map(read).map(Stmt::run).collect()
    }
}
