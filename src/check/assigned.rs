//! Without declarations, reading a variable that has no value yet is a run-time error. Most reads plainly come
//! after an assignment. For the rest, this adds a boolean that each assignment sets and the read tests, which
//! leaves the variable itself free to take any type.

use std::collections::BTreeMap;

use crate::ir::walk::{self, Node};
use crate::ir::*;

pub fn guard_reads(program: &mut Program) {
    let set_first = calls::globals_set_first(program);
    let doubtful_globals: Vec<usize> = (0..set_first.len())
        .filter(|&global| !set_first[global])
        .collect();
    let global_flags = add_flags(&mut program.globals, doubtful_globals);
    for function in &mut program.functions {
        let count = function.number_expressions();
        let mut scan = Scan {
            doubtful: vec![false; count],
            doubtful_locals: Vec::new(),
            breaks: None,
        };
        let mut assigned = Facts::new(function.locals.len(), false);
        (0..function.parameters).for_each(|parameter| assigned.set(parameter, true));
        scan.block(&function.body, Some(assigned));
        let local_flags = add_flags(&mut function.locals, scan.doubtful_locals);
        if local_flags.is_empty() && global_flags.is_empty() {
            continue;
        }
        let flag_of = |var: Var| match var {
            Var::Local(slot) => local_flags
                .get(&slot)
                .map(|(flag, name)| (Var::Local(*flag), name)),
            Var::Global(slot) => global_flags
                .get(&slot)
                .map(|(flag, name)| (Var::Global(*flag), name)),
        };
        walk::expressions_mut(&mut function.body, &mut |read| {
            if let ExprKind::Var(var) = read.kind
                && (scan.doubtful[read.id as usize] || matches!(var, Var::Global(_)))
                && let Some((flag, name)) = flag_of(var)
            {
                let operands = [
                    Expr::var(flag, Type::Bool, read.span),
                    Expr::string(name.as_str(), read.span),
                ];
                let test = Expr::apply(Op::RequireAssigned, operands, Type::Void, read.span);
                *read = Expr::after(vec![Stmt::run(test)], read.take());
            }
        });
        walk::blocks_mut(&mut function.body, &mut |block| {
            for statement in std::mem::take(block) {
                let (flag, span) = (
                    Node::Stmt(&statement).var().and_then(flag_of),
                    statement.span,
                );
                block.push(statement);
                block.extend(flag.map(|(flag, _)| Stmt::assign(flag, Expr::boolean(true, span))));
            }
        });
    }
}

/// Adds a flag for each of these slots. Maps each slot to its flag's slot and its own name.
fn add_flags(variables: &mut Vec<Variable>, slots: Vec<usize>) -> BTreeMap<usize, (usize, String)> {
    let mut flags = BTreeMap::new();
    for slot in slots {
        flags.entry(slot).or_insert_with(|| {
            let name = variables[slot].name.clone();
            variables.push(Variable::new(&format!("{name}_is_set"), Type::Bool));
            (variables.len() - 1, name)
        });
    }
    flags
}

/// Which locals certainly have a value. Absent where control cannot be.
type Assigned = Option<Facts<bool>>;

fn meet(one: Assigned, other: Assigned) -> Assigned {
    let (Some(mut both), Some(other)) = (one.clone(), &other) else {
        return one.or(other);
    };
    both.merge(other, |_, _, _| false);
    Some(both)
}

struct Scan {
    /// By expression: a read of a local that may have no value.
    doubtful: Vec<bool>,
    doubtful_locals: Vec<usize>,
    /// What holds at every `break` of the innermost loop.
    breaks: Assigned,
}

impl Scan {
    fn reads(&mut self, expr: &Expr, assigned: &Facts<bool>) {
        expr.nodes(&mut |node| {
            if let Node::Expr(read) = node
                && let Some(slot) = read.local().filter(|&slot| !assigned.get(slot))
            {
                self.doubtful[read.id as usize] = true;
                self.doubtful_locals.push(slot);
            }
        });
    }

    fn block(&mut self, block: &Block, assigned: Assigned) -> Assigned {
        block.iter().try_fold(assigned?, |assigned, statement| {
            self.statement(statement, assigned)
        })
    }

    fn statement(&mut self, statement: &Stmt, mut assigned: Facts<bool>) -> Assigned {
        statement.children(|child| {
            if let walk::Child::Expr(expr) = child {
                self.reads(expr, &assigned);
            }
        });
        match &statement.kind {
            StmtKind::Assign(place, _) => place
                .whole_local()
                .into_iter()
                .for_each(|slot| assigned.set(slot, true)),
            StmtKind::Do(_) => {}
            StmtKind::If(arms, otherwise) => {
                let blocks = arms.iter().map(|(_, arm)| arm).chain([otherwise]);
                return blocks.fold(None, |after, block| {
                    meet(after, self.block(block, Some(assigned.clone())))
                });
            }
            // One pass is enough: a later pass starts with at least what the first did.
            StmtKind::Loop(repeat) => {
                let outer = self.breaks.take();
                self.block(&repeat.body, Some(assigned.clone()));
                self.block(&repeat.step, Some(assigned.clone()));
                let breaks = std::mem::replace(&mut self.breaks, outer);
                return if repeat.condition.is_true() {
                    breaks
                } else {
                    Some(assigned)
                };
            }
            StmtKind::Breakable(block) => drop(self.block(block, Some(assigned.clone()))),
            StmtKind::Break => {
                self.breaks = meet(self.breaks.take(), Some(assigned));
                return None;
            }
            StmtKind::Continue | StmtKind::Return(_) => return None,
        }
        Some(assigned)
    }
}
