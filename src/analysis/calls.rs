//! The call graph, and what a call can do to its caller.

use super::graph::{self, Graph};
use crate::ir::walk::{self, Node};
use crate::ir::{
    Expr, FunctionId, GlobalId, IndexVec, Linkage, Op, Place, Program, Stmt, StmtKind, Var,
    index_vec,
};

pub struct CallGraph {
    /// With an edge for each call, so a callee may stand more than once.
    pub callees: Graph<FunctionId>,
    /// Sets of functions that can all reach one another, each after those that it calls.
    pub components: Vec<Vec<FunctionId>>,
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let mut callees: Graph<FunctionId> = index_vec![Vec::new(); program.functions.len()];
        // Nothing calls the top level, so a program that is no more than that has no calls.
        if program.functions.len() > 1 {
            for (caller, function) in program.functions.iter_enumerated() {
                walk::expressions(&function.body, &mut |expr| {
                    callees[caller].extend(callee(expr))
                });
            }
        }
        CallGraph::of(callees)
    }

    fn of(callees: Graph<FunctionId>) -> CallGraph {
        CallGraph {
            components: graph::components(&callees),
            callees,
        }
    }

    /// Extends a property of functions to everything that calls them, directly or not.
    pub fn spread_to_callers(
        &self,
        mut holds: IndexVec<FunctionId, bool>,
    ) -> IndexVec<FunctionId, bool> {
        for component in &self.components {
            let any = component.iter().any(|&member| {
                holds[member] || self.callees[member].iter().any(|&callee| holds[callee])
            });
            for &member in component {
                holds[member] = any;
            }
        }
        holds
    }

    /// Which functions can run: those that the top level calls, or C.
    pub fn reachable(&self, program: &Program) -> IndexVec<FunctionId, bool> {
        let is_root = |&id: &FunctionId| {
            program.is_top_level(id) || program.functions[id].linkage == Linkage::Exported
        };
        graph::reachable(
            &self.callees,
            program.functions.indices().filter(is_root).collect(),
        )
    }

    /// For each function, the number of its component. A call within one is recursive.
    pub fn component_numbers(&self) -> IndexVec<FunctionId, usize> {
        let mut numbers = index_vec![0; self.callees.len()];
        for (number, component) in self.components.iter().enumerate() {
            for &member in component {
                numbers[member] = number;
            }
        }
        numbers
    }
}

pub fn callee(expr: &Expr) -> Option<FunctionId> {
    if let Some(Op::Call { function, .. }) = expr.op() {
        Some(function)
    } else {
        None
    }
}

/// What calls can do to the values that their callers are holding.
pub struct CallEffects {
    is_assigned_by_calls: IndexVec<GlobalId, bool>,
    may_free: IndexVec<FunctionId, bool>,
    may_append: IndexVec<FunctionId, bool>,
}

impl CallEffects {
    pub fn new(program: &Program) -> CallEffects {
        // A function in C can do nothing to us, unless it can call back. Then it can do anything.
        let has_callbacks = program.may_be_called_back();
        let mut is_assigned_by_calls = index_vec![has_callbacks; program.globals.len()];
        let (mut may_free, mut may_append) = (IndexVec::new(), IndexVec::new());
        let mut callees: Graph<FunctionId> = index_vec![Vec::new(); program.functions.len()];
        for (id, function) in program.functions.iter_enumerated() {
            let calls_back = has_callbacks && function.linkage == Linkage::Imported;
            let (mut frees, mut appends) = (calls_back, calls_back);
            walk::nodes(&function.body, &mut |node| {
                frees |= overwrites_reference(node, program);
                match (node, node.var()) {
                    (Node::Expr(expr), _) => {
                        appends |= expr.op() == Some(Op::Append);
                        callees[id].extend(callee(expr));
                    }
                    (Node::Stmt(_), Some(Var::Global(global))) => {
                        is_assigned_by_calls[global] |= !program.is_top_level(id);
                    }
                    (Node::Stmt(_), Some(Var::Local(_)) | None) => {}
                }
            });
            may_free.push(frees);
            may_append.push(appends);
        }
        let graph = CallGraph::of(callees);
        CallEffects {
            is_assigned_by_calls,
            may_free: graph.spread_to_callers(may_free),
            may_append: graph.spread_to_callers(may_append),
        }
    }

    /// Whether a call can change this global. If not, only the top level does.
    pub fn may_assign(&self, global: GlobalId) -> bool {
        self.is_assigned_by_calls[global]
    }

    /// Whether a function can overwrite, and so free, something that a global or a list holds.
    pub fn may_free(&self, function: FunctionId) -> bool {
        self.may_free[function]
    }

    /// Whether this is a call of such a function.
    pub fn may_free_during(&self, expr: &Expr) -> bool {
        callee(expr).is_some_and(|function| self.may_free(function))
    }

    /// Whether this one node does so, itself or by a call.
    pub fn may_free_in(&self, node: Node, program: &Program) -> bool {
        overwrites_reference(node, program)
            || matches!(node, Node::Expr(expr) if self.may_free_during(expr))
    }

    /// Whether this operation makes a list longer, itself or by a call.
    pub fn may_append_during(&self, expr: &Expr) -> bool {
        expr.op() == Some(Op::Append)
            || callee(expr).is_some_and(|function| self.may_append[function])
    }
}

/// Whether a node replaces a counted value in a global or a list.
fn overwrites_reference(node: Node, program: &Program) -> bool {
    let replaced = match node {
        Node::Stmt(Stmt {
            kind:
                StmtKind::Assign(
                    Place {
                        var: Var::Global(_),
                        ..
                    },
                    value,
                ),
            ..
        }) => Some(value),
        Node::Expr(store) if matches!(store.op(), Some(Op::Store(_) | Op::Vacate)) => {
            store.operands().last()
        }
        Node::Stmt(_) | Node::Expr(_) => None,
    };
    replaced.is_some_and(|value| value.ty.is_counted(&program.records))
}
