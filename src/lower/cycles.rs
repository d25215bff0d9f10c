//! Finds out whether lists and maps may come to contain one another. Counting references cannot
//! free such a *cycle*, so only then does the C get the collector in `runtime_c/cycles.h`.
//!
//! Nothing holds a list while it is being made, so making one closes no cycle. It takes a change to
//! a list that exists: `a[i] = v`, where `v` leads back to `a`. Then the
//! [classes](crate::analysis::lists) of the two can each reach the other.
//!
//! ```text
//! tree = [make(n - 1), make(n - 1)]       holds its own class, but is never changed
//! append(rows, row)                       nothing in a row leads to `rows`
//! tail[1] = [n, null]                     a new list leads only where its elements do
//! tail[2] = [n, tail, null]               this may close a cycle
//! ```
//!
//! No declared type contains itself, so only a dynamic program has to be looked at.

use crate::analysis::graph;
use crate::analysis::lists::{ClassId, Sites};
use crate::ir::{Expr, FunctionId, IndexVec, Op, Program, Type, walk};
use crate::library::Takes;

pub fn run(program: &mut Program) {
    if !program.is_dynamic || program.find(|expr| insertion(expr).is_some()).is_none() {
        return;
    }
    let sites = Sites::new(program);
    let component = graph::component_numbers(&sites.containment());
    let classes = Classes { sites, component };
    let mut may_form_cycles = false;
    for (id, function) in program.functions.iter_enumerated() {
        walk::expressions(&function.body, &mut |expr| {
            if let Some((container, value)) = insertion(expr) {
                may_form_cycles |= classes.may_lead_back(id, value, container);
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
    (value.ty.is_collection() || value.ty == Type::Dynamic).then(|| (&expr.operands()[0], value))
}

struct Classes {
    sites: Sites,
    /// Classes with one number can all reach one another.
    component: IndexVec<ClassId, usize>,
}

impl Classes {
    /// The container's class leads to the value's already, since the value is put into it.
    fn may_lead_back(&self, function: FunctionId, value: &Expr, container: &Expr) -> bool {
        let value = value.unconverted();
        if matches!(value.op(), Some(Op::NewList | Op::NewMap)) {
            let mut elements = value.operands().iter();
            return elements.any(|element| self.may_lead_back(function, element, container));
        }
        let component = |expr| Some(self.component[self.sites.of(function, expr)?]);
        component(value).is_some_and(|found| Some(found) == component(container))
    }
}
