//! Sequencing: makes every expression one that C can evaluate as it stands.
//!
//! Our languages evaluate operands from left to right, and C in any order. So an operand is
//! *spilled*, into a temporary that is assigned in a statement of its own, if the order could
//! matter:
//!
//! ```text
//! a[i + grow(a)] = total + f()        t1 = i + grow(a)
//!                                     t2 = total
//!                                     t3 = t2 + f()
//!                                     a[t1] = t3
//! ```
//!
//! Each expression is split into a *prelude* of statements and a *residual* that C evaluates after
//! them. Preludes come out in the order of their operands, so all that moves is a residual, past
//! the operands to its right; and it is left behind only if it conflicts with none of those.
//!
//! `operands.rs` decides what to spill. `lazy.rs` deals with `&&`, `||` and `?:`, and `control.rs`
//! with the conditions of `if` and of loops. Those have room in C only for a prelude that is short
//! and straight, which `comma.rs` puts back into its expression.

mod comma;
mod control;
mod lazy;
mod operands;

use rustc_hash::FxHashMap;

use crate::analysis::calls::CallEffects;
use crate::effects::Effects;
use crate::ir::{
    Block, Expr, ExprId, ExprKind, IndexVec, Linkage, LocalId, Locals, Op, Program, Stmt, StmtKind,
    Type, Var, Variable, exits, index_vec, walk,
};

pub fn run(program: &mut Program) {
    let calls = CallEffects::new(program);
    for id in program.functions.indices() {
        program.functions[id].number_expressions();
        let body = std::mem::take(&mut program.functions[id].body);
        let function = &program.functions[id];
        let mut sequencer = Sequencer {
            program,
            calls: &calls,
            locals: function.locals.clone(),
            effects: IndexVec::new(),
            reads: index_vec![0; function.locals.len()],
            depth: 0,
            busy_records: Vec::new(),
            free_records: FxHashMap::default(),
        };
        sequencer.survey(&body);
        let mut body = sequencer.block(body);
        // Flattening a very long chain of ifs can hide from C that every path returns.
        if function.result != Type::Void
            && function.linkage != Linkage::Imported
            && exits(&body).completes
        {
            body.push(Stmt::returning(Expr::zero(
                function.result,
                &program.records,
                function.span,
            )));
        }
        body.pop_if(|last| matches!(last.kind, StmtKind::Return(None)));
        program.functions[id].locals = sequencer.locals;
        program.functions[id].body = body;
    }
}

struct Sequencer<'a> {
    program: &'a Program,
    calls: &'a CallEffects,
    locals: Locals,
    /// Those of each whole expression, as it came in.
    effects: IndexVec<ExprId, Effects>,
    /// How often each local was read, as the function came in.
    reads: IndexVec<LocalId, usize>,
    /// How many blocks are open in the C, at most.
    depth: usize,
    /// The temporaries for records that the statements being sequenced are using.
    busy_records: Vec<LocalId>,
    /// Those that earlier statements have finished with. A C compiler gives each variable of a
    /// block its own room, and a chip has none to spare, so they are used again.
    free_records: FxHashMap<Type, Vec<LocalId>>,
}

/// What is left of an expression once parts of it have become statements.
struct Residual {
    expr: Expr,
    effects: Effects,
    /// How deeply its operations are nested.
    height: usize,
    /// The most operands that a C compiler has in hand at once while it works through them.
    width: usize,
}

/// An expression with a prelude that has not been placed yet.
struct Split {
    prelude: Block,
    residual: Residual,
    /// Those of both together.
    effects: Effects,
}

/// How many values a C compiler holds while it works on this operand: the function, a few arguments
/// of the runtime's own, and the earlier operands, unless those go straight into memory.
fn waiting(operation: &Expr, position: usize) -> usize {
    let is_row = matches!(
        operation.op(),
        Some(Op::NewList | Op::ListFromTable | Op::NewRecord | Op::Concat | Op::Print)
    );
    5 + if is_row { 0 } else { position }
}

impl Residual {
    fn leaf(expr: Expr, effects: Effects) -> Residual {
        Residual {
            expr,
            effects,
            height: 0,
            width: 1,
        }
    }

    /// Puts residuals back as the operands of an operation.
    fn of_operation(mut operation: Expr, operands: Vec<Residual>) -> Residual {
        let (mut effects, mut height, mut width) = (Effects::NONE, 0, 1);
        let mut exprs = Vec::with_capacity(operands.len());
        for (position, operand) in operands.into_iter().enumerate() {
            effects = effects.and(operand.effects);
            height = height.max(operand.height + 1);
            width = width.max(waiting(&operation, position) + operand.width);
            exprs.push(operand.expr);
        }
        if let ExprKind::Apply(_, operands) = &mut operation.kind {
            *operands = exprs;
        }
        effects = effects.and(operation.semantics().effects);
        Residual {
            expr: operation,
            effects,
            height,
            width,
        }
    }
}

impl Sequencer<'_> {
    /// The walk is the one that numbered the expressions, and meets each after its operands.
    fn survey(&mut self, body: &Block) {
        walk::expressions(body, &mut |expr| {
            let id = self.effects.push(self.effects_of_whole(expr));
            debug_assert_eq!(id, expr.id);
            if let Some(local) = expr.local() {
                self.reads[local] += 1;
            }
        });
    }

    fn effects_of_whole(&self, expr: &Expr) -> Effects {
        let mut all = expr.semantics().effects;
        match &expr.kind {
            ExprKind::Const(_) => {}
            // The nested form promises that no temporary is overwritten.
            ExprKind::Var(Var::Local(local)) => {
                all.reads_variables = !self.locals[*local].is_temporary()
            }
            ExprKind::Var(Var::Global(global)) => {
                all.reads_variables = true;
                all.reads_memory = self.calls.may_assign(*global);
            }
            ExprKind::Apply(_, operands) => {
                for operand in operands {
                    all = all.and(self.effects[operand.id]);
                }
            }
            ExprKind::After(block, value) => {
                all = self.effects[value.id];
                for statement in block {
                    all = all.and(self.effects_of_statement(statement));
                }
            }
        }
        all
    }

    fn effects_of_statement(&self, statement: &Stmt) -> Effects {
        let is_global = matches!(statement.target(), Some(Var::Global(_)));
        let mut all = Effects {
            writes_variables: statement.target().is_some(),
            writes_memory: is_global,
            // After an error in a library, C can see whether a global was assigned before it.
            has_side_effect: is_global,
            ..Effects::NONE
        };
        statement.children(|child| {
            if let walk::Child::Expr(value) = child {
                all = all.and(self.effects[value.id]);
            }
        });
        all
    }

    /// `deeper` is how many more blocks may stand round its prelude.
    fn split(&mut self, expr: Expr, deeper: usize) -> Split {
        let (mut prelude, effects) = (Block::new(), self.effects[expr.id]);
        self.depth += deeper;
        let residual = self.expr(expr, &mut prelude);
        self.depth -= deeper;
        Split {
            prelude,
            residual,
            effects,
        }
    }

    fn spill(&mut self, value: Expr, out: &mut Block) -> Residual {
        let ty = value.ty;
        let free = self.free_records.get_mut(&ty).and_then(Vec::pop);
        let local = free.unwrap_or_else(|| self.locals.push(Variable::new("", ty)));
        if matches!(ty, Type::Record(_)) {
            self.busy_records.push(local);
        }
        let read = Expr::var(Var::Local(local), ty, value.span);
        out.push(Stmt::assign(Var::Local(local), value));
        Residual::leaf(read, Effects::NONE)
    }
}
