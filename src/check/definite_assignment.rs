//! Definite assignment. Without declarations, reading a variable that has no value yet is a
//! run-time error. Most reads plainly come after an assignment. For the rest, this adds a boolean
//! that each assignment sets and the read tests, which leaves the variable itself free to take any
//! type.
//!
//! ```text
//! if (c) { x = 1 }            if (c) { x = 1; x_is_set = true }
//! print(x)                    print({ require_assigned(x_is_set, "x"); x })
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::facts::Facts;
use crate::analysis::globals;
use crate::ir::{
    Block, Expr, ExprId, ExprKind, Function, LocalId, Op, Program, Stmt, StmtKind, Type, Var,
    Variable, walk,
};

/// The boolean that says whether a variable has a value.
struct Flag {
    var: Var,
    speaks_for: String,
}

pub fn check_reads(program: &mut Program) {
    let mut global_flags = FxHashMap::default();
    for (global, is_assigned_first) in globals::assigned_first(program).into_iter_enumerated() {
        if !is_assigned_first {
            let speaks_for = program.globals[global].name.clone();
            let var = Var::Global(program.globals.push(flag_variable(&speaks_for)));
            global_flags.insert(global, Flag { var, speaks_for });
        }
    }
    for function in &mut program.functions {
        let scan = Scan::of(function);
        let mut local_flags = FxHashMap::default();
        for &local in &scan.doubtful_locals {
            local_flags.entry(local).or_insert_with(|| {
                let speaks_for = function.locals[local].name.clone();
                Flag {
                    var: Var::Local(function.locals.push(flag_variable(&speaks_for))),
                    speaks_for,
                }
            });
        }
        let flag_of = |var: Var| match var {
            Var::Local(local) => local_flags.get(&local),
            Var::Global(global) => global_flags.get(&global),
        };
        if !local_flags.is_empty() || !global_flags.is_empty() {
            test_flags(&mut function.body, &scan.doubtful_reads, flag_of);
            set_flags(&mut function.body, flag_of);
        }
    }
}

/// As much of a name as a message shows. A library has room for only 180 bytes of message.
fn shortened(name: &str) -> &str {
    &name[..name.floor_char_boundary(80)]
}

fn flag_variable(name: &str) -> Variable {
    Variable::new(&format!("{name}_is_set"), Type::Bool)
}

fn test_flags<'f>(
    body: &mut Block,
    doubtful: &FxHashSet<ExprId>,
    flag_of: impl Fn(Var) -> Option<&'f Flag>,
) {
    walk::expressions_mut(body, &mut |read| {
        if let ExprKind::Var(var) = read.kind
            && (doubtful.contains(&read.id) || matches!(var, Var::Global(_)))
            && let Some(flag) = flag_of(var)
        {
            let operands = [
                Expr::var(flag.var, Type::Bool, read.span),
                Expr::string(shortened(&flag.speaks_for), read.span),
            ];
            let test = Expr::apply(Op::RequireAssigned, operands, Type::Void, read.span);
            *read = Expr::after(vec![Stmt::run(test)], read.take());
        }
    });
}

fn set_flags<'f>(body: &mut Block, flag_of: impl Fn(Var) -> Option<&'f Flag>) {
    walk::blocks_mut(body, &mut |block| {
        for statement in std::mem::take(block) {
            let (flag, span) = (statement.target().and_then(&flag_of), statement.span);
            block.push(statement);
            if let Some(flag) = flag {
                block.push(Stmt::assign(flag.var, Expr::boolean(true, span)));
            }
        }
    });
}

/// Which locals certainly have a value. Absent where control cannot be.
type Assigned = Option<Facts<bool>>;

fn meet(one: Assigned, other: Assigned) -> Assigned {
    let Some(mut both) = one else { return other };
    if let Some(other) = other {
        both.merge(&other, |_, _, _| false);
    }
    Some(both)
}

/// A forward dataflow analysis that finds the reads of locals which may have no value.
#[derive(Default)]
struct Scan {
    doubtful_reads: FxHashSet<ExprId>,
    doubtful_locals: Vec<LocalId>,
    /// What holds at every `break` of the innermost loop.
    at_break: Assigned,
}

impl Scan {
    fn of(function: &mut Function) -> Scan {
        function.number_expressions();
        let mut assigned = Facts::new(function.locals.len(), false);
        for (local, variable) in function.locals.iter_enumerated() {
            if function.is_parameter(local) || variable.is_temporary() {
                assigned.set(local, true);
            }
        }
        let mut scan = Scan::default();
        scan.block(&function.body, Some(assigned));
        scan
    }

    fn reads(&mut self, expr: &Expr, assigned: &Facts<bool>) {
        expr.nodes(&mut |node| {
            if let walk::Node::Expr(read) = node
                && let Some(local) = read.local().filter(|&local| !assigned.get(local))
            {
                self.doubtful_reads.insert(read.id);
                self.doubtful_locals.push(local);
            }
        });
    }

    fn block(&mut self, block: &Block, mut assigned: Assigned) -> Assigned {
        for statement in block {
            assigned = self.statement(statement, assigned?);
        }
        assigned
    }

    fn statement(&mut self, statement: &Stmt, mut assigned: Facts<bool>) -> Assigned {
        statement.children(|child| {
            if let walk::Child::Expr(expr) = child {
                self.reads(expr, &assigned);
            }
        });
        match &statement.kind {
            StmtKind::Assign(place, _) => {
                if let Some(local) = place.whole_local() {
                    assigned.set(local, true);
                }
                Some(assigned)
            }
            StmtKind::Do(_) => Some(assigned),
            StmtKind::If(arms, otherwise) => {
                let mut after = None;
                for arm in arms {
                    after = meet(after, self.block(&arm.body, Some(assigned.clone())));
                }
                meet(after, self.block(otherwise, Some(assigned)))
            }
            // Once round is enough: a later iteration starts with at least what the first did.
            StmtKind::Loop(the_loop) => {
                let outer = self.at_break.take();
                self.block(&the_loop.body, Some(assigned.clone()));
                self.block(&the_loop.step, Some(assigned.clone()));
                let at_break = std::mem::replace(&mut self.at_break, outer);
                if the_loop.condition.is_true() {
                    at_break
                } else {
                    Some(assigned)
                }
            }
            StmtKind::Breakable(block) => {
                let outer = self.at_break.take();
                let end = self.block(block, Some(assigned));
                meet(end, std::mem::replace(&mut self.at_break, outer))
            }
            StmtKind::Break => {
                self.at_break = meet(self.at_break.take(), Some(assigned));
                None
            }
            StmtKind::Continue | StmtKind::Return(_) => None,
        }
    }
}
