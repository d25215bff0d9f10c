//! Statements: branches, loops, and operations that give no value.

use std::mem::replace;

use super::{Compiled, Compiler, Label};
use crate::ir::{Arm, Expr, Loop, Op, Stmt, StmtKind, exits};
use crate::library::Builtin;
use crate::source::Span;
use crate::vm::bytecode::{Changed, Instruction, Routine, Unary, Watch};
use crate::vm::word::Kind;

impl Compiler<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) -> Compiled {
        block
            .iter()
            .try_for_each(|statement| self.statement(statement))
    }

    /// Whether it is the call of `main`, which the checker adds and puts at the function's name.
    fn starts_program(&self, statement: &Stmt) -> bool {
        matches!(&statement.kind, StmtKind::Do(call)
            if matches!(call.op(), Some(Op::Call { function, .. })
                if self.program.functions[function].span == call.span))
    }

    fn statement(&mut self, statement: &Stmt) -> Compiled {
        if !self.starts_program(statement) && !statement.is_loop() {
            self.announce(statement.span);
        }
        match &statement.kind {
            StmtKind::Assign(..) | StmtKind::Do(_) => self.effect(statement)?,
            StmtKind::If(arms, otherwise) => self.choose(arms, otherwise)?,
            StmtKind::Loop(the_loop) => self.repeat(the_loop, statement.span)?,
            StmtKind::Breakable(block) => {
                let end = self.new_label();
                self.block_with_exits(block, end, self.on_continue)?;
                self.place_label(end);
            }
            StmtKind::Break => self.jump(self.on_break.ok_or("a stray break")?),
            StmtKind::Continue => self.jump(self.on_continue.ok_or("a stray continue")?),
            StmtKind::Return(None) => self.emit(Instruction::Return(None)),
            StmtKind::Return(Some(value)) => {
                let start = self.top;
                let result = self.given(value)?;
                self.span = statement.span;
                self.watch(Watch::Returning(result, value.ty));
                self.emit(Instruction::Return(Some(result)));
                self.top = start;
            }
        }
        Ok(())
    }

    fn choose(&mut self, arms: &[Arm], otherwise: &[Stmt]) -> Compiled {
        let end = self.new_label();
        for (position, arm) in arms.iter().enumerate() {
            let next = self.new_label();
            self.jump_if(&arm.condition, false, next)?;
            self.block(&arm.body)?;
            let is_last = position + 1 == arms.len() && otherwise.is_empty();
            if !is_last && exits(&arm.body).completes {
                self.jump(end);
            }
            self.place_label(next);
        }
        self.block(otherwise)?;
        self.place_label(end);
        Ok(())
    }

    /// The test stands at the bottom, so that each pass takes one jump and not two.
    fn repeat(&mut self, the_loop: &Loop, span: Span) -> Compiled {
        let [body, step, test, end] = [(); 4].map(|()| self.new_label());
        if the_loop.tests_first {
            self.span = span;
            self.jump(test);
        }
        self.place_label(body);
        self.block_with_exits(&the_loop.body, end, Some(step))?;
        self.place_label(step);
        self.span = span;
        self.watch(Watch::NextPass);
        self.block(&the_loop.step)?;
        self.place_label(test);
        self.jump_if(&the_loop.condition, true, body)?;
        self.place_label(end);
        Ok(())
    }

    fn block_with_exits(
        &mut self,
        block: &[Stmt],
        on_break: Label,
        on_continue: Option<Label>,
    ) -> Compiled {
        let outer_break = self.on_break.replace(on_break);
        let outer_continue = replace(&mut self.on_continue, on_continue);
        self.block(block)?;
        (self.on_break, self.on_continue) = (outer_break, outer_continue);
        Ok(())
    }

    /// A statement that neither branches nor jumps, and so may stand inside an expression.
    pub(super) fn effect(&mut self, statement: &Stmt) -> Compiled {
        let start = self.top;
        match &statement.kind {
            StmtKind::Assign(place, value) => {
                self.assign(place, value)?;
                self.span = statement.span;
                let variable = self.program.variable(self.function, place.var);
                if variable.scope.is_some() {
                    self.watch(Watch::Assigned(place.clone()));
                }
            }
            StmtKind::Do(effect) => self.perform(effect)?,
            _ => return Err("a statement inside an expression branches".into()),
        }
        self.top = start;
        Ok(())
    }

    fn perform(&mut self, effect: &Expr) -> Compiled {
        match (effect.op(), effect.operands()) {
            (Some(Op::Store(..) | Op::Put), _) => self.store_element(effect)?,
            // It is common enough to have an instruction of its own.
            (Some(Op::Library(Builtin::Append, _)), [list, item]) => {
                let container = self.operand(list, &effect.operands()[1..])?;
                let (to, from) = (container.register, self.given(item)?);
                self.emit_at(effect.span, Instruction::Append(Unary { to, from }));
                self.watch_list(to, Changed::Last, list);
                self.release(&[container]);
            }
            (Some(Op::Print), parts) => {
                let mut values = Vec::new();
                for (position, part) in parts.iter().enumerate() {
                    values.push(self.operand(part, &parts[position + 1..])?);
                }
                for (value, part) in values.iter().zip(parts) {
                    let print = Instruction::Print(value.register, Kind::of(part.ty));
                    self.emit_at(effect.span, print);
                }
                self.release(&values);
            }
            (Some(Op::RequireAssigned), [flag, name]) => {
                let assigned = self.new_label();
                self.jump_if(flag, true, assigned)?;
                let from = self.push(name)?.register;
                let failure = Instruction::Routine(Unary { to: from, from }, Routine::Unassigned);
                self.emit_at(effect.span, failure);
                self.place_label(assigned);
            }
            _ => {
                let unused = self.evaluate(effect, None)?;
                self.release(&[unused]);
            }
        }
        Ok(())
    }
}
