//! The call graph, and what a call can do to its caller.

use super::graph::{self, Graph};
use crate::effects::Reshape;
use crate::ir::walk::{self, Node};
use crate::ir::{Expr, FunctionId, GlobalId, IndexVec, Linkage, Op, Program, Var, index_vec};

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

    /// Gives each function the greatest value of any that it calls, directly or not, and its own.
    pub fn spread_to_callers<T: Copy + Ord>(
        &self,
        mut values: IndexVec<FunctionId, T>,
    ) -> IndexVec<FunctionId, T> {
        for component in &self.components {
            let callees = component.iter().flat_map(|&member| &self.callees[member]);
            let reached = component.iter().chain(callees);
            let greatest = reached.fold(values[component[0]], |most, &id| most.max(values[id]));
            for &member in component {
                values[member] = greatest;
            }
        }
        values
    }

    /// Which functions can run: those that the top level calls, or C.
    pub fn reachable(&self, program: &Program) -> IndexVec<FunctionId, bool> {
        let is_root = |&id: &FunctionId| {
            program.is_top_level(id) || program.functions[id].linkage == Linkage::Exported
        };
        let roots = program.functions.indices().filter(is_root).collect();
        graph::reachable(&self.callees, roots)
    }

    /// For each function, the number of its component. A call within one is recursive.
    pub fn component_numbers(&self) -> IndexVec<FunctionId, usize> {
        graph::numbered(&self.components, self.callees.len())
    }
}

pub fn callee(expr: &Expr) -> Option<FunctionId> {
    match expr.op()? {
        Op::Call { function, .. } => Some(function),
        _ => None,
    }
}

/// What calls can do to the values that their callers are holding.
pub struct CallEffects {
    is_assigned_by_calls: IndexVec<GlobalId, bool>,
    may_free: IndexVec<FunctionId, bool>,
    reshapes: IndexVec<FunctionId, Reshape>,
}

impl CallEffects {
    pub fn new(program: &Program) -> CallEffects {
        // A function in C can do nothing to us, unless it can call back. Then it can do anything.
        let has_callbacks = program.may_be_called_back();
        let mut is_assigned_by_calls = index_vec![has_callbacks; program.globals.len()];
        let (mut may_free, mut reshapes) = (IndexVec::new(), IndexVec::new());
        let mut callees: Graph<FunctionId> = index_vec![Vec::new(); program.functions.len()];
        for (id, function) in program.functions.iter_enumerated() {
            let calls_back = has_callbacks && function.linkage == Linkage::Imported;
            let mut frees = calls_back;
            let mut reshape = if calls_back {
                Reshape::Shrinks
            } else {
                Reshape::No
            };
            walk::nodes(&function.body, &mut |node| {
                frees |= overwrites_reference(node, program);
                if let Node::Expr(expr) = node {
                    reshape = reshape.max(expr.direct_effects().reshapes);
                    callees[id].extend(callee(expr));
                } else if let Some(Var::Global(global)) = node.var() {
                    is_assigned_by_calls[global] |= !program.is_top_level(id);
                }
            });
            may_free.push(frees);
            reshapes.push(reshape);
        }
        let graph = CallGraph::of(callees);
        CallEffects {
            is_assigned_by_calls,
            may_free: graph.spread_to_callers(may_free),
            reshapes: graph.spread_to_callers(reshapes),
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

    /// Whether this is a call of such a function, or of a built-in one that may do so. It may free
    /// its own arguments, which a store never does before it has used them.
    pub fn may_free_during(&self, expr: &Expr) -> bool {
        match expr.op() {
            Some(Op::Call { function, .. }) => self.may_free(function),
            Some(Op::Library(..)) => expr.direct_effects().replaces_elements,
            _ => false,
        }
    }

    /// Whether this one node does so, itself or by a call.
    pub fn may_free_in(&self, node: Node, program: &Program) -> bool {
        overwrites_reference(node, program)
            || node.expr().is_some_and(|expr| self.may_free_during(expr))
    }

    /// What this one operation may do to a list, itself or by a call.
    pub fn reshapes(&self, expr: &Expr) -> Reshape {
        callee(expr).map_or(expr.direct_effects().reshapes, |function| {
            self.reshapes[function]
        })
    }
}

/// Whether a node takes a counted value out of a global or a list.
fn overwrites_reference(node: Node, program: &Program) -> bool {
    let is_counted = |value: &Expr| value.ty.is_counted(&program.records);
    match node {
        Node::Stmt(statement) => statement
            .assignment()
            .is_some_and(|(place, value)| matches!(place.var, Var::Global(_)) && is_counted(value)),
        // A store replaces like with like. Of a built-in function nothing so exact is known.
        Node::Expr(expr) => {
            expr.direct_effects().replaces_elements
                && (matches!(expr.op(), Some(Op::Library(..))) || is_counted(&expr.operands()[2]))
        }
    }
}
