//! Decides what a library offers to C, and says why it leaves out the rest.
//!
//! C needs types that it has too. So a dynamically typed function is exported if inference finds it
//! used with one set of those, and what C calls is an adapter that adds and removes the tags:
//!
//! ```text
//! fun triple(n) { ... }       exported triple(n: i32) -> i32
//!                                 return to_i32(call triple(to_dynamic(n)))
//! ```
//!
//! The interface is thus the same whether or not the program is optimised.

use crate::analysis::calls::callee;
use crate::analysis::solver::{Specialisation, solve_patiently};
use crate::analysis::types::{Shape, Shapes};
use crate::ir::{
    CallKind, Expr, Function, FunctionId, IndexVec, LeftOut, Linkage, Op, Program, Stmt, Type, Var,
    Variable, index_vec, ledger, walk,
};

pub fn run(program: &mut Program) {
    if !program.is_library {
        return;
    }
    let mut adapters = adapters(program);
    let start = starting_function(program);
    for id in program.functions.indices() {
        let function = &mut program.functions[id];
        if function.linkage != Linkage::Exported {
            continue;
        }
        let obstacle = match &adapters[id][..] {
            _ if !program.is_dynamic => function.obstacle_to_c(),
            [adapter] => adapter.obstacle_to_c(),
            _ => Some("it is called with several sets of types, and C needs one".into()),
        };
        if program.is_dynamic || obstacle.is_some() {
            function.linkage = Linkage::Private;
        }
        match obstacle {
            None => program.functions.extend(adapters[id].pop()),
            // The library's `main` runs that one.
            Some(_) if Some(id) == start => {}
            Some(reason) => program.left_out.push(LeftOut {
                name: function.name.clone(),
                span: function.span,
                reason,
            }),
        }
    }
}

/// `MAIN` or `start`. The checker puts its call of that at the function's name.
fn starting_function(program: &Program) -> Option<FunctionId> {
    let mut start = None;
    walk::expressions(&program.functions[program.entry].body, &mut |call| {
        start = start.or(callee(call).filter(|&id| program.functions[id].span == call.span));
    });
    start
}

/// For each function of a dynamic program, one for each set of types that it is called with.
fn adapters(program: &mut Program) -> IndexVec<FunctionId, Vec<Function>> {
    let mut adapters: IndexVec<FunctionId, _> = index_vec![Vec::new(); program.functions.len()];
    if program.is_dynamic
        && let Some(solution) = solve_patiently(program, Shapes::for_compiling(program))
    {
        for (_, specialisation) in solution.reached() {
            let function = &program.functions[specialisation.function];
            if function.linkage == Linkage::Exported {
                let adapter = adapter(function, specialisation, &solution.domain);
                adapters[specialisation.function].push(adapter);
            }
        }
    }
    adapters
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
    for (parameter, shape) in function.parameters().iter().zip(specialisation.arguments()) {
        let ty = shapes.representation(shape);
        let local = adapter.locals.push(Variable::new(&parameter.name, ty));
        arguments.push(Expr::var(Var::Local(local), ty, span).converted(Type::Dynamic));
    }
    let op = Op::Call {
        function: specialisation.function,
        kind: CallKind::Plain,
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
