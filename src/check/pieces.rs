//! Expressions that come in [pieces](crate::ast::pieces) become a row of assignments, so that the
//! IR is no higher than the syntax tree. This is the textbook's translation to three-address code,
//! but with a temporary only for each piece, and for whatever has to be computed before one.
//!
//! 1. Each piece is checked by itself, and gets a temporary. Where it is used, a *stand-in* takes its
//!    place: `{ t = t; t }`, which is known later by its assignment to the temporary `t`.
//! 2. From the last piece down, each stand-in is *hoisted*: the piece is assigned to its temporary
//!    ahead of the expression that uses it. Whatever stood before the stand-in is hoisted before it.
//! 3. A piece that `and`, `or` or `? :` might skip runs under a *guard*, which is true if it is
//!    reached. So does all that is hoisted out of it.
//!
//! ```text
//! f() + (piece 0)          { t1 = f(); t0 = piece 0; t1 + t0 }
//! f() and (piece 0)        { t1 = f(); guard = t1; guard and { t0 = piece 0; true }; t1 and t0 }
//! ```
//!
//! Every operand is still evaluated once, under the same conditions, and in the same order: what
//! moves forward is always all that was left before the stand-in. Each operation stays after its
//! operands and before whatever followed it, so errors keep their order too. The assignment
//! also makes the rest of the checker assume that a stand-in has effects, as its piece may, so it
//! never copies one or drops one.

use rustc_hash::FxHashMap;

use super::Checker;
use super::dynamic::boxed;
use crate::ast;
use crate::ir::walk::{Child, Node};
use crate::ir::{self, Block, Expr, ExprKind, Locals, Op, Stmt, Type, Var};

/// Absent where everything is reached.
type Guard = Option<Var>;

enum Hoisted {
    Run(Stmt),
    /// Assign a piece to this, its temporary.
    Piece(Var, Guard),
}

impl Checker<'_> {
    pub(super) fn pieces(
        &mut self,
        pieces: &[ast::Expr],
        check_root: impl FnOnce(&mut Self, &ast::Expr) -> Option<Expr>,
    ) -> Option<Expr> {
        let (root, others) = pieces.split_last()?;
        let outer = std::mem::take(&mut self.stand_ins);
        // Pieces are not checked in the order of evaluation, which one warning relies on.
        let in_initial_value = std::mem::take(&mut self.body.in_initial_value);
        let mut values = FxHashMap::default();
        for piece in others {
            let stand_in = self.value(piece).map(|mut value| {
                // Type inference takes every variable of a dynamic program to be that, or a boolean.
                if self.rules.is_dynamic() && value.ty != Type::Bool {
                    value = boxed(value);
                }
                let temporary = ir::temporary(self.locals(), value.ty);
                let read = Expr::var(temporary, value.ty, value.span);
                values.insert(temporary, value);
                Expr::after(vec![Stmt::assign(temporary, read.clone())], read)
            });
            self.stand_ins.push(stand_in);
        }
        let root = check_root(self, root);
        (self.stand_ins, self.body.in_initial_value) = (outer, in_initial_value);
        let hoister = Hoister {
            locals: self.locals(),
            values,
            hoisted: Vec::new(),
        };
        Some(hoister.assemble(root?))
    }
}

struct Hoister<'a> {
    locals: &'a mut Locals,
    /// The pieces that are still to be placed, by their temporaries.
    values: FxHashMap<Var, Expr>,
    /// What has been hoisted out of the current piece.
    hoisted: Vec<Hoisted>,
}

impl Hoister<'_> {
    fn assemble(mut self, mut root: Expr) -> Expr {
        self.hoist(&mut root, None);
        let (mut block, mut waiting) = (Block::new(), Vec::new());
        loop {
            waiting.extend(self.hoisted.drain(..).rev());
            match waiting.pop() {
                None => return Expr::after(block, root),
                Some(Hoisted::Run(statement)) => block.push(statement),
                Some(Hoisted::Piece(temporary, guard)) => {
                    if let Some(mut value) = self.values.remove(&temporary) {
                        self.hoist(&mut value, guard);
                        self.run(Stmt::assign(temporary, value), guard);
                    }
                }
            }
        }
    }

    /// The temporary of the piece that an expression stands in for.
    fn piece_of(&self, expr: &Expr) -> Option<Var> {
        let ExprKind::After(block, _) = &expr.kind else {
            return None;
        };
        block[0]
            .target()
            .filter(|target| self.values.contains_key(target))
    }

    fn has_stand_in(&self, expr: &Expr) -> bool {
        let mut has_one = false;
        expr.nodes(&mut |node| {
            has_one |= matches!(node, Node::Expr(inner) if self.piece_of(inner).is_some())
        });
        has_one
    }

    /// Moves out of `expr` all that is evaluated up to its last stand-in.
    fn hoist(&mut self, expr: &mut Expr, guard: Guard) {
        if let Some(temporary) = self.piece_of(expr) {
            self.hoisted.push(Hoisted::Piece(temporary, guard));
            *expr = Expr::var(temporary, expr.ty, expr.span);
        } else if self.has_stand_in(expr) {
            match &mut expr.kind {
                ExprKind::Const(_) | ExprKind::Var(_) => {}
                ExprKind::Apply(op, operands) if op.is_lazy() => {
                    self.hoist_lazy(*op, operands, guard)
                }
                ExprKind::Apply(_, operands) => self.hoist_operands(operands, guard),
                ExprKind::After(block, value) => {
                    for mut statement in std::mem::take(block) {
                        statement.children_mut(|child| {
                            if let Child::Expr(inner) = child {
                                self.hoist(inner, guard);
                            }
                        });
                        self.run(statement, guard);
                    }
                    self.hoist(value, guard);
                    *expr = value.take();
                }
            }
        }
    }

    fn hoist_operands(&mut self, operands: &mut [Expr], guard: Guard) {
        let last = operands
            .iter()
            .rposition(|operand| self.has_stand_in(operand));
        if let Some((last, earlier)) = last.and_then(|last| operands[..=last].split_last_mut()) {
            for operand in earlier {
                self.hoist_whole(operand, guard);
            }
            self.hoist(last, guard);
        }
    }

    fn hoist_lazy(&mut self, op: Op, operands: &mut [Expr], guard: Guard) {
        let [condition, branches @ ..] = operands else {
            return;
        };
        if !branches.iter().any(|branch| self.has_stand_in(branch)) {
            return self.hoist(condition, guard);
        }
        self.hoist_whole(condition, guard);
        for (position, branch) in branches.iter_mut().enumerate() {
            if self.has_stand_in(branch) {
                let is_taken = match (op, position) {
                    (Op::And | Op::Conditional, 0) => condition.clone(),
                    _ => condition.clone().negated(),
                };
                let inner = ir::temporary(self.locals, Type::Bool);
                self.run(Stmt::assign(inner, both(guard, is_taken)), None);
                self.hoist(branch, Some(inner));
            }
        }
    }

    /// Leaves only a constant, or the read of a temporary.
    fn hoist_whole(&mut self, operand: &mut Expr, guard: Guard) {
        let is_piece = self.piece_of(operand).is_some();
        self.hoist(operand, guard);
        if !is_piece && operand.constant().is_none() {
            let temporary = ir::temporary(self.locals, operand.ty);
            let read = Expr::var(temporary, operand.ty, operand.span);
            let value = std::mem::replace(operand, read);
            self.run(Stmt::assign(temporary, value), guard);
        }
    }

    fn run(&mut self, statement: Stmt, guard: Guard) {
        let done = Expr::boolean(true, statement.span);
        self.hoisted.push(Hoisted::Run(match guard {
            None => statement,
            Some(_) => Stmt::run(both(guard, Expr::after(vec![statement], done))),
        }));
    }
}

/// `guard and test`.
fn both(guard: Guard, test: Expr) -> Expr {
    let Some(guard) = guard else { return test };
    let span = test.span;
    let guard = Expr::var(guard, Type::Bool, span);
    Expr::apply(Op::And, [guard, test], Type::Bool, span)
}
