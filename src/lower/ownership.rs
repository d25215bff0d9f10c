//! Places the reference counting, after Perceus (Reinking, Xie, de Moura and Leijen, 2021).
//!
//! The rule: a local holds a reference exactly as long as it is [live](crate::analysis::liveness).
//!
//! 1. A last use that needs a reference takes the local's own: a *move*.
//! 2. Any other use that needs one *retains*.
//! 3. A local is *released* after a last use that only looked at it, or at the start of a branch
//!    that does not use it.
//!
//! ```text
//! a = read()              a = read()
//! append(names, a)        append(names, retain(a))        a is used again
//! b = concat(a, "!")      b = concat(move(a), "!")        the last use; a grows in place if it can
//! print(b)                print(b);  release(b)
//! ```
//!
//! Globals, fields and elements release their old value when they are assigned, which the emitter
//! sees to. Counting has no effect that a program can observe.

use rustc_hash::FxHashMap;

use crate::analysis::liveness::{Live, Liveness, Rewriter};
use crate::ir::{
    Block, Evaluation, Expr, ExprKind, Function, Holding, LocalId, Locals, Op, Place, Program,
    Provenance, Stmt, StmtKind, Type, Var, temporary,
};
use crate::source::Span;

pub fn run(program: &mut Program) {
    for id in program.functions.indices() {
        let mut body = std::mem::take(&mut program.functions[id].body);
        let function = &program.functions[id];
        let liveness = Liveness::new(function, |local| local.owns_reference(&program.records));
        let mut counter = RefCounter {
            program,
            liveness: &liveness,
            locals: function.locals.clone(),
        };
        let live = liveness.rewrite(&mut body, &mut counter);
        body.splice(0..0, counter.prologue(function, &live));
        program.functions[id].locals = counter.locals;
        program.functions[id].body = body;
    }
}

struct RefCounter<'a> {
    program: &'a Program,
    liveness: &'a Liveness,
    locals: Locals,
}

/// The locals whose last use is in one expression, each with the number of its mentions there.
type Dying = FxHashMap<LocalId, usize>;

impl Rewriter for RefCounter<'_> {
    fn statement(&mut self, statement: Stmt, live_after: &Live) -> Block {
        let span = statement.span;
        match statement.kind {
            StmtKind::Assign(place, value) => self.assignment(place, value, live_after, span),
            StmtKind::Do(effect) => self.effect(effect, live_after, span),
            StmtKind::Return(Some(value)) => self.return_value(value, live_after, span),
            StmtKind::Return(None)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::If(..)
            | StmtKind::Loop(_)
            | StmtKind::Breakable(_) => vec![statement],
        }
    }

    /// A condition moves nothing. What dies in it is released on each branch.
    fn condition(&mut self, condition: &mut Expr) {
        self.move_or_retain(condition, false, &mut Dying::default());
    }

    fn branch(&mut self, live_at_test: &Live, live_on_branch: &Live, span: Span) -> Block {
        let mut unused = live_at_test.differences(live_on_branch);
        unused.retain(|&local| live_at_test.get(local));
        self.releases(&unused, span)
    }
}

impl RefCounter<'_> {
    /// Releases the parameters that are not used, and fills the locals that are used unassigned.
    fn prologue(&mut self, function: &Function, live: &Live) -> Block {
        let mut out = Block::new();
        for (local, variable) in function.locals.iter_enumerated() {
            if !variable.owns_reference(&self.program.records) {
                continue;
            }
            if function.is_parameter(local) && !live.get(local) {
                out.extend(self.releases(&[local], function.span));
            } else if !function.is_parameter(local) && live.get(local) {
                let mut zero = Expr::zero(variable.ty, &self.program.records, function.span);
                self.move_or_retain(&mut zero, true, &mut Dying::default());
                out.push(Stmt::assign(Var::Local(local), zero));
            }
        }
        out
    }

    /// `print(s)` becomes `print(s); release(s)`. Of a bare `s`, only the release is left.
    fn effect(&mut self, mut effect: Expr, live_after: &Live, span: Span) -> Block {
        let dead = self.count(&mut effect, false, live_after);
        let is_bare =
            matches!(effect.kind, ExprKind::Var(var) if self.liveness.followed(var).is_some());
        let mut out = Block::from_iter((!is_bare).then(|| Stmt::new(StmtKind::Do(effect), span)));
        out.extend(self.releases(&dead, span));
        out
    }

    /// `return length(s)` becomes `t = length(s); release(s); return t`.
    fn return_value(&mut self, mut value: Expr, live_after: &Live, span: Span) -> Block {
        let dead = self.count(&mut value, true, live_after);
        let mut out = Block::new();
        if !dead.is_empty() {
            value = self.release_before_using(value, &dead, span, &mut out);
        }
        out.push(Stmt::new(StmtKind::Return(Some(value)), span));
        out
    }

    /// `s = f(s)`, where `f` only borrows, becomes `t = f(s); release(s); s = move(t)`.
    fn assignment(
        &mut self,
        place: Place,
        mut value: Expr,
        live_after: &Live,
        span: Span,
    ) -> Block {
        let target = self.liveness.followed(place.var);
        let mut live_after_value = live_after.clone();
        if let Some(local) = target {
            // The old value of a variable has no use ahead; that of a record that loses a field
            // has.
            live_after_value.set(local, !place.fields.is_empty());
        }
        let is_consumed = !place
            .whole_local()
            .is_some_and(|local| self.locals[local].borrowed);
        let mut dead = self.count(&mut value, is_consumed, &live_after_value);
        let mut out = Block::new();
        if target.is_some_and(|local| dead.contains(&local)) {
            value = self.release_before_using(value, &dead, span, &mut out);
            dead.clear();
        }
        out.push(Stmt::new(StmtKind::Assign(place, value), span));
        dead.extend(target.filter(|&local| !live_after.get(local)));
        out.extend(self.releases(&dead, span));
        out
    }

    /// Computes a value, then releases some locals. Gives what hands the value on.
    fn release_before_using(
        &mut self,
        value: Expr,
        dead: &[LocalId],
        span: Span,
        out: &mut Block,
    ) -> Expr {
        let ty = value.ty;
        let kept = temporary(&mut self.locals, ty);
        out.push(Stmt::new(StmtKind::Assign(kept.into(), value), span));
        out.extend(self.releases(dead, span));
        let read = Expr::var(kept, ty, span);
        if ty.is_counted(&self.program.records) {
            read.then(Op::Move, ty)
        } else {
            read
        }
    }

    fn releases(&self, locals: &[LocalId], span: Span) -> Block {
        let release = |&local: &LocalId| {
            let value = Expr::var(Var::Local(local), self.locals[local].ty, span);
            Stmt::run(value.then(Op::Release, Type::Void))
        };
        locals.iter().map(release).collect()
    }

    /// Adds moves and retains to a whole expression. Gives the locals to release after it.
    fn count(&mut self, expr: &mut Expr, is_consumed: bool, live_after: &Live) -> Vec<LocalId> {
        let mut dying = Dying::default();
        self.liveness.reads(expr, |local| {
            if !live_after.get(local) {
                *dying.entry(local).or_default() += 1;
            }
        });
        self.move_or_retain(expr, is_consumed, &mut dying);
        let mut dead: Vec<LocalId> = dying.into_keys().collect();
        dead.sort_unstable();
        dead
    }

    /// Finds a reference for each part of `expr` that needs one. A moved local leaves `dying`.
    fn move_or_retain(&mut self, expr: &mut Expr, is_consumed: bool, dying: &mut Dying) {
        // Statements inside an expression may be skipped, so they move and release only their own
        // temporaries. The value after them is never counted.
        self.liveness.rewrite_inside(expr, self);
        if let ExprKind::After(_, value) = &mut expr.kind {
            return self.move_or_retain(value, false, &mut Dying::default());
        }
        let (ty, semantics) = (expr.ty, expr.semantics());
        if semantics.gives == Provenance::Operand && ty.is_counted(&self.program.records) {
            self.move_or_retain(&mut expr.operands_mut()[0], is_consumed, dying);
            return;
        }
        // With a second mention C might evaluate the move first, and the other would see freed
        // memory.
        if let Some(local) = expr.local()
            && is_consumed
            && dying.get(&local) == Some(&1)
        {
            dying.remove(&local);
            *expr = expr.take().then(Op::Move, ty);
            return;
        }
        for (position, operand) in expr.operands_mut().iter_mut().enumerate() {
            let is_consumed = semantics.consumes(position, self.program);
            if semantics.evaluation == Evaluation::Lazy && position > 0 {
                // An operand that may not be evaluated cannot be trusted with a move.
                self.move_or_retain(operand, is_consumed, &mut Dying::default());
            } else {
                self.move_or_retain(operand, is_consumed, dying);
            }
        }
        if is_consumed && expr.holding(&self.program.records) == Holding::Borrowed {
            *expr = expr.take().then(Op::Retain, ty);
        }
    }
}
