//! How each global is used.

use super::calls::callee;
use crate::ir::walk::{self, Node};
use crate::ir::{Const, Expr, FunctionId, GlobalId, IndexVec, Program, Var, index_vec};

#[derive(Clone, Copy, Default)]
pub struct GlobalUse {
    /// How many statements assign it, whole or in part.
    pub assignments: usize,
    pub is_mentioned: bool,
    /// A function other than the entry mentions it.
    pub is_shared: bool,
}

pub fn uses(program: &Program) -> IndexVec<GlobalId, GlobalUse> {
    let mut uses: IndexVec<GlobalId, GlobalUse> =
        index_vec![GlobalUse::default(); program.globals.len()];
    if uses.is_empty() {
        return uses;
    }
    for (id, function) in program.functions.iter_enumerated() {
        walk::nodes(&function.body, &mut |node| {
            if let Some(Var::Global(global)) = node.var() {
                uses[global].assignments += usize::from(matches!(node, Node::Stmt(_)));
                uses[global].is_mentioned = true;
                uses[global].is_shared |= id != program.entry;
            }
        });
    }
    uses
}

/// Which globals are *fixed*: assigned in one place, which comes before every read.
pub fn fixed(program: &Program) -> IndexVec<GlobalId, bool> {
    let (uses, is_assigned_first) = (uses(program), assigned_first(program));
    let is_fixed = |global: GlobalId| is_assigned_first[global] && uses[global].assignments == 1;
    program.globals.indices().map(is_fixed).collect()
}

/// The value of each fixed global that is given a literal, perhaps under a tag.
pub fn constants(program: &Program) -> IndexVec<GlobalId, Option<Const>> {
    let is_fixed = fixed(program);
    let mut constants = index_vec![None; program.globals.len()];
    for statement in &program.functions[program.entry].body {
        if let Some((place, value)) = statement.assignment()
            && let Var::Global(global) = place.var
            && is_fixed[global]
        {
            constants[global] = value.table_entry().and_then(Expr::constant).cloned();
        }
    }
    constants
}

/// For each global, whether a top-level statement assigns it before anything can look at it.
///
/// ```text
/// a = 1;  b = f();  c = 3;        Number f() { return a + c; }
/// ```
///
/// Here `a` and `b` are assigned first, and `c` is not: calling `f` has exposed it by then.
pub fn assigned_first(program: &Program) -> IndexVec<GlobalId, bool> {
    let mut is_assigned_first = index_vec![false; program.globals.len()];
    // C can call into a library before its top level has run.
    if program.globals.is_empty() || program.is_library {
        return is_assigned_first;
    }
    let mut exposure = Exposure {
        is_exposed: is_assigned_first.clone(),
        is_called: index_vec![false; program.functions.len()],
        pending: Vec::new(),
    };
    for statement in &program.functions[program.entry].body {
        if let Some((place, value)) = statement.assignment()
            && let Var::Global(global) = place.var
            && place.fields.is_empty()
        {
            value.nodes(&mut |node| exposure.visit(node));
            exposure.follow_calls(program);
            is_assigned_first[global] |= !exposure.is_exposed[global];
        } else {
            let whole = std::slice::from_ref(statement);
            walk::nodes(whole, &mut |node| exposure.visit(node));
            exposure.follow_calls(program);
        }
    }
    is_assigned_first
}

/// What the top-level statements so far may have touched.
struct Exposure {
    is_exposed: IndexVec<GlobalId, bool>,
    is_called: IndexVec<FunctionId, bool>,
    /// Called, and not yet looked into.
    pending: Vec<FunctionId>,
}

impl Exposure {
    fn visit(&mut self, node: Node) {
        if let Some(Var::Global(global)) = node.var() {
            self.is_exposed[global] = true;
        }
        if let Some(function) = node.expr().and_then(callee)
            && !self.is_called[function]
        {
            self.is_called[function] = true;
            self.pending.push(function);
        }
    }

    fn follow_calls(&mut self, program: &Program) {
        while let Some(function) = self.pending.pop() {
            let body = &program.functions[function].body;
            walk::nodes(body, &mut |node| self.visit(node));
        }
    }
}
