//! Finds the locals that need no reference of their own, because something else is sure to keep
//! their values alive until the function returns. They cost no counting, which matters in loops.
//!
//! ```text
//! fun total(grid) {               grid is borrowed from the caller
//!     row = grid[i]               borrowed too, if nothing in this call can overwrite an element
//!     copy = row + [0]            owned: it is a new list
//!     last = copy                 owned, since it depends on an owner
//! ```
//!
//! Every local starts as borrowed. Those that are ever given a value with no lender must own, and
//! so must, in turn, those that they lend to.

use crate::analysis::calls::CallEffects;
use crate::analysis::liveness::Liveness;
use crate::ir::{
    Expr, ExprKind, FunctionId, IndexVec, LocalId, Program, Provenance, Var, Variable, index_vec,
    walk,
};

/// What keeps a value alive for the rest of a call.
enum Lender {
    Nobody,
    /// It is a literal, or is in a global that no call assigns.
    Program,
    /// This local does, if it borrows in its turn.
    Local(LocalId),
}

pub fn run(program: &mut Program) {
    let calls = CallEffects::new(program);
    for id in program.functions.indices() {
        let borrows = Borrower {
            program,
            calls: &calls,
            id,
        }
        .solve();
        for (local, borrows) in program.functions[id].locals.iter_mut().zip(borrows) {
            local.borrowed = borrows;
        }
    }
}

struct Borrower<'a> {
    program: &'a Program,
    calls: &'a CallEffects,
    id: FunctionId,
}

impl Borrower<'_> {
    fn solve(&self) -> IndexVec<LocalId, bool> {
        let function = &self.program.functions[self.id];
        let is_counted = |local: &Variable| local.ty.is_counted(&self.program.records);
        let mut borrows: IndexVec<LocalId, bool> = function.locals.iter().map(is_counted).collect();
        if !borrows.iter().any(|&is_counted| is_counted) {
            return borrows;
        }
        let mut owners = Vec::new();
        let live = Liveness::new(function, is_counted).at_entry(&function.body);
        for (local, variable) in function.locals.iter_enumerated() {
            // A local that may be read before it is assigned will be given a new, empty value.
            let starts_owning = if function.is_parameter(local) {
                !variable.borrowed
            } else {
                live.get(local)
            };
            if starts_owning {
                owners.push(local);
            }
        }
        let mut lends_to: IndexVec<LocalId, Vec<LocalId>> =
            index_vec![Vec::new(); function.locals.len()];
        walk::assignments(&function.body, &mut |place, value| {
            let Var::Local(local) = place.var else { return };
            let lender = if place.fields.is_empty() {
                self.lender(value)
            } else {
                Lender::Nobody
            };
            match lender {
                Lender::Nobody => owners.push(local),
                Lender::Program => {}
                Lender::Local(lender) => lends_to[lender].push(local),
            }
        });
        while let Some(owner) = owners.pop() {
            borrows[owner] = false;
            owners.append(&mut lends_to[owner]);
        }
        borrows
    }

    fn lender(&self, value: &Expr) -> Lender {
        if !value.ty.is_counted(&self.program.records) {
            return Lender::Program;
        }
        match &value.kind {
            ExprKind::Const(_) => Lender::Program,
            ExprKind::Var(Var::Local(local)) => Lender::Local(*local),
            ExprKind::Var(Var::Global(global)) => {
                let may_change =
                    self.calls.may_assign(*global) || self.program.is_top_level(self.id);
                if may_change {
                    Lender::Nobody
                } else {
                    Lender::Program
                }
            }
            ExprKind::After(..) => Lender::Nobody,
            ExprKind::Apply(_, operands) => {
                let semantics = value.semantics();
                let may_be_overwritten =
                    semantics.effects.reads_memory && self.calls.may_free(self.id);
                match semantics.gives {
                    Provenance::NoReference | Provenance::Static => Lender::Program,
                    Provenance::NewReference => Lender::Nobody,
                    Provenance::PartOfOperand if may_be_overwritten => Lender::Nobody,
                    Provenance::PartOfOperand | Provenance::Operand => self.lender(&operands[0]),
                }
            }
        }
    }
}
