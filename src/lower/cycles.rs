//! Finds out whether lists and maps may come to contain one another. Counting references cannot
//! free such a *cycle*, so only then does the C get the collector in `runtime_c/cycles.h`.
//!
//! Nothing holds a list while it is being made, so making one closes no cycle. The first takes a
//! change to a list that exists: `a[i] = v`, where `v` leads back to `a`. Two things rule that out.
//!
//! 1. The [class](crate::analysis::lists) of `v` does not lead to that of `a`.
//! 2. `v` is computed only from such values, and from elements of `a`. Until there is a cycle, no
//!    element leads back to `a`, and whatever has only those to work with cannot get hold of it.
//!
//! ```text
//! tree = [make(n - 1), make(n - 1)]       holds its own class, but is never changed
//! append(rows, row)                       by 1: nothing in a row leads to `rows`
//! tail[1] = [n, null]                     by 2
//! tree[0] = insert(tree[0], word)         by 2, if `insert` reads no list from a global
//! tail[2] = [n, tail, null]               this may close a cycle
//! ```
//!
//! An element could be taken out of `a` meanwhile, and `a` then be put into it. But neither rule
//! allows that store, since both only ever lead a list to what it led to before, or to new lists.
//!
//! No declared type contains itself, so only a dynamic program has to be looked at.

use crate::analysis::calls::{CallGraph, callee};
use crate::analysis::graph;
use crate::analysis::lists::{ClassId, Sites};
use crate::ir::walk::{self, Node};
use crate::ir::{Expr, Function, FunctionId, IndexVec, Op, Program, Provenance, Var};
use crate::library::Takes;

pub fn run(program: &mut Program) {
    if !program.is_dynamic || program.find(|expr| insertion(expr).is_some()).is_none() {
        return;
    }
    let sites = Sites::new(program);
    let component = graph::component_numbers(&sites.containment());
    let reads_lists = |function: &Function| walk::any(&function.body, is_global_with_lists);
    let reads_globals = program.functions.iter().map(reads_lists).collect();
    let reach = Reach {
        sites,
        component,
        reads_globals: CallGraph::new(program).spread_to_callers(reads_globals),
    };
    let mut may_form_cycles = false;
    for (id, function) in program.functions.iter_enumerated() {
        walk::expressions(&function.body, &mut |expr| {
            if let Some((container, value)) = insertion(expr) {
                may_form_cycles |= reach.may_lead_back(id, value, container);
            }
        });
    }
    program.may_form_cycles = may_form_cycles;
}

/// The container and the value, if an operation may put a list or a map into another.
fn insertion(expr: &Expr) -> Option<(&Expr, &Expr)> {
    let position = match expr.op()? {
        Op::Store(..) | Op::Put => 2,
        Op::Library(builtin, _) => builtin.row().position_of(Takes::Element)?,
        _ => return None,
    };
    let value = expr.operands()[position].unconverted();
    let may_have_lists = value.ty.may_be_collection();
    may_have_lists.then(|| (&expr.operands()[0], value))
}

fn is_global_with_lists(node: Node) -> bool {
    matches!(node.var(), Some(Var::Global(_)))
        && node.expr().is_some_and(|it| it.ty.may_be_collection())
}

/// The same value, without what only changes how it is held.
fn bare(value: &Expr) -> &Expr {
    match value.semantics().gives {
        Provenance::Operand => bare(&value.operands()[0]),
        _ => value,
    }
}

struct Reach {
    sites: Sites,
    /// No class leads to one with a higher number.
    component: IndexVec<ClassId, usize>,
    /// Whether a call may get at lists other than its arguments.
    reads_globals: IndexVec<FunctionId, bool>,
}

impl Reach {
    fn may_lead_back(&self, function: FunctionId, value: &Expr, container: &Expr) -> bool {
        let component = |expr| Some(self.component[self.sites.of(function, expr)?]);
        if component(container).is_none() || component(value) < component(container) {
            return false;
        }
        let is_container = |list: &Expr| {
            let local = bare(list).local();
            local.is_some() && local == bare(container).local()
        };
        match (value.op(), value.operands()) {
            (None, _) => true,
            (Some(Op::Index(_)), [list, _]) if is_container(list) => false,
            _ if callee(value).is_some_and(|callee| self.reads_globals[callee]) => true,
            (Some(_), operands) => operands
                .iter()
                .any(|it| self.may_lead_back(function, it, container)),
        }
    }
}
