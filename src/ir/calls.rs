//! The call graph, and what follows from it.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::walk::{self, Node};
use super::{ExprKind, FunctionId, Linkage, Op, Program, StmtKind, Var};

pub struct CallGraph {
    pub callees: Vec<Vec<FunctionId>>,
    /// Sets of functions that can all reach one another, each set after those that it calls.
    pub cycles: Vec<Vec<FunctionId>>,
}

fn callee(node: Node) -> Option<FunctionId> {
    match node {
        Node::Expr(expr) => expr.op().and_then(|op| {
            if let Op::Call { function, .. } = op {
                Some(function)
            } else {
                None
            }
        }),
        Node::Stmt(_) => None,
    }
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let mut graph: DiGraph<(), ()> = DiGraph::new();
        let nodes: Vec<_> = program
            .functions
            .iter()
            .map(|_| graph.add_node(()))
            .collect();
        let mut callees = vec![Vec::new(); nodes.len()];
        // Nothing calls the top level, so a program that is no more than that has no calls to look for.
        for (caller, function) in program
            .functions
            .iter()
            .enumerate()
            .filter(|_| nodes.len() > 1)
        {
            walk::nodes(&function.body, &mut |node| {
                callees[caller].extend(callee(node))
            });
            graph.extend_with_edges(
                callees[caller]
                    .iter()
                    .map(|&callee| (nodes[caller], nodes[callee])),
            );
        }
        let cycles = kosaraju_scc(&graph)
            .into_iter()
            .map(|cycle| cycle.iter().map(|node| node.index()).collect());
        CallGraph {
            callees,
            cycles: cycles.collect(),
        }
    }

    /// Extends a property of functions to everything that calls them, directly or not.
    pub fn spread_to_callers(&self, mut holds: Vec<bool>) -> Vec<bool> {
        for cycle in &self.cycles {
            let any = cycle
                .iter()
                .any(|&member| holds[member] || self.callees[member].iter().any(|&f| holds[f]));
            cycle.iter().for_each(|&member| holds[member] = any);
        }
        holds
    }

    pub fn reachable_from(&self, roots: impl IntoIterator<Item = FunctionId>) -> Vec<bool> {
        let mut reached = vec![false; self.callees.len()];
        let mut pending: Vec<FunctionId> = roots.into_iter().collect();
        while let Some(function) = pending.pop() {
            if !std::mem::replace(&mut reached[function], true) {
                pending.extend(&self.callees[function]);
            }
        }
        reached
    }
}

/// The functions that are called from outside the program.
pub fn roots(program: &Program) -> Vec<FunctionId> {
    let exported = (0..program.functions.len())
        .filter(|&id| program.functions[id].linkage == Linkage::Exported);
    program
        .setup
        .into_iter()
        .chain([program.entry])
        .chain(exported)
        .collect()
}

/// Marks the calls that can lead back to their caller. Every back end counts exactly these, so a runaway
/// recursion stops at the same call in all of them.
pub fn mark_recursion(program: &mut Program) {
    let graph = CallGraph::new(program);
    let mut cycle_of = vec![0; program.functions.len()];
    for (number, cycle) in graph.cycles.iter().enumerate() {
        cycle.iter().for_each(|&member| cycle_of[member] = number);
    }
    let recurses = |caller: usize| {
        graph.callees[caller]
            .iter()
            .any(|&callee| cycle_of[callee] == cycle_of[caller])
    };
    for (caller, function) in program
        .functions
        .iter_mut()
        .enumerate()
        .filter(|(caller, _)| recurses(*caller))
    {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if let ExprKind::Apply(
                Op::Call {
                    function,
                    recursive,
                },
                _,
            ) = &mut expr.kind
            {
                *recursive = cycle_of[*function] == cycle_of[caller];
            }
        });
    }
}

/// For each global, whether a top-level statement assigns it before anything can look at it.
pub fn globals_set_first(program: &Program) -> Vec<bool> {
    let mut set_first = vec![false; program.globals.len()];
    let mut exposed = vec![program.is_library; program.globals.len()];
    let mut visited = vec![false; program.functions.len()];
    for statement in program.functions[program.entry]
        .body
        .iter()
        .filter(|_| !program.globals.is_empty())
    {
        let mut pending = Vec::new();
        let mut look = |node: Node, pending: &mut Vec<FunctionId>| {
            pending.extend(callee(node));
            if let Some(Var::Global(global)) = node.var() {
                exposed[global] = true;
            }
        };
        match &statement.kind {
            StmtKind::Assign(place, value) if place.fields.is_empty() => {
                value.nodes(&mut |n| look(n, &mut pending))
            }
            _ => walk::nodes(std::slice::from_ref(statement), &mut |node| {
                look(node, &mut pending)
            }),
        }
        while let Some(function) = pending.pop() {
            if !std::mem::replace(&mut visited[function], true) {
                walk::nodes(&program.functions[function].body, &mut |node| {
                    look(node, &mut pending)
                });
            }
        }
        if let Some(Var::Global(global)) = Node::Stmt(statement).var() {
            set_first[global] |= !exposed[global];
        }
    }
    set_first
}
