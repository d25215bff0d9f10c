//! Decides what a dynamically typed library offers to C.
//!
//! C needs types. So a function is exported if inference finds it used with one set of types that C
//! has too, and what C calls is an adapter that adds and removes the tags:
//!
//! ```text
//! fun triple(n) { ... }       exported triple(n: i32) -> i32
//!                                 return to_i32(call triple(to_dynamic(n)))
//! ```
//!
//! The interface is thus the same whether or not the program is optimised.

use crate::analysis::solver::{Specialisation, solve_patiently};
use crate::analysis::types::{Shape, Shapes};
use crate::ir::*;

pub fn run(program: &mut Program) {
    if !(program.is_library && program.is_dynamic) {
        return;
    }
    let mut adapters: IndexVec<FunctionId, Vec<Function>> =
        index_vec![Vec::new(); program.functions.len()];
    if let Some(solution) = solve_patiently(program, Shapes::for_compiling(program)) {
        for (_, specialisation) in solution.reached() {
            let function = &program.functions[specialisation.function];
            if function.linkage == Linkage::Exported {
                adapters[specialisation.function].push(adapter(
                    function,
                    specialisation,
                    &solution.domain,
                ));
            }
        }
    }
    for (id, mut candidates) in adapters.into_iter_enumerated() {
        program.functions[id].linkage = Linkage::Private;
        if candidates.len() == 1 && candidates[0].has_c_signature() {
            program.functions.extend(candidates.pop());
        }
    }
}

fn adapter(
    function: &Function,
    specialisation: &Specialisation<Shape>,
    shapes: &Shapes,
) -> Function {
    let span = function.span;
    let mut adapter = Function::new(
        &function.name,
        span,
        shapes.result_representation(specialisation.result.fact),
    );
    adapter.linkage = Linkage::Exported;
    adapter.parameters = function.parameters;
    let mut arguments = Vec::new();
    for (parameter, &shape) in function
        .parameters()
        .iter()
        .zip(&specialisation.findings.locals)
    {
        let ty = shapes.representation(shape);
        let local = adapter.locals.push(Variable::new(&parameter.name, ty));
        arguments.push(Expr::var(Var::Local(local), ty, span).converted(Type::Dynamic));
    }
    let op = Op::Call {
        function: specialisation.function,
        recursive: false,
    };
    let call = Expr::apply(op, arguments, Type::Dynamic, span);
    if adapter.result == Type::Void {
        adapter.body.push(Stmt::run(call));
    } else {
        adapter
            .body
            .push(Stmt::returning(call.converted(adapter.result)));
    }
    ledger::open(&mut adapter);
    adapter
}
