//! Gives a function with more parameters than C promises a single one: a record of them all.
//!
//! ```text
//! f(a, b, ...)        f(all)   a = all.a;  b = all.b;  ...
//! f(1, 2, ...)        f(new_record(1, 2, ...))
//! ```
//!
//! The arguments are evaluated in the same order, and making the record is pure. A function that C
//! calls or defines has to keep its signature.

use crate::ir::{
    Expr, ExprKind, Field, Function, FunctionId, IndexVec, Linkage, LocalId, Op, Program, Record,
    Records, Stmt, Type, Var, Variable, walk,
};

/// C99 promises 127, and a recursive function needs one for its depth.
const MOST_PARAMETERS: usize = 126;

pub fn run(program: &mut Program) {
    let mut bundles: IndexVec<FunctionId, Option<Type>> = IndexVec::new();
    for function in &mut program.functions {
        let has_too_many =
            function.parameters > MOST_PARAMETERS && function.linkage == Linkage::Private;
        bundles.push(has_too_many.then(|| bundle_parameters(function, &mut program.records)));
    }
    if bundles.iter().all(Option::is_none) {
        return;
    }
    for function in &mut program.functions {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if let ExprKind::Apply(Op::Call { function, .. }, arguments) = &mut expr.kind
                && let Some(bundle) = bundles[*function]
            {
                *arguments = vec![Expr::apply(
                    Op::NewRecord,
                    std::mem::take(arguments),
                    bundle,
                    expr.span,
                )];
            }
        });
    }
}

/// Gives the type of the new parameter.
fn bundle_parameters(function: &mut Function, records: &mut Records) -> Type {
    let parameters = function.parameters();
    let field = |parameter: &Variable| Field {
        name: parameter.name.clone(),
        span: None,
        ty: parameter.ty,
    };
    let record = Record {
        name: format!("{}_arguments", function.name),
        span: None,
        fields: parameters.iter().map(field).collect(),
        size: parameters
            .iter()
            .map(|parameter| parameter.ty.size(records))
            .sum(),
        counted: parameters
            .iter()
            .any(|parameter| parameter.ty.is_counted(records)),
    };
    let id = records.push(record);
    let (bundle, all) = (Type::Record(id), LocalId::new(0));

    function
        .locals
        .insert(all, Variable::new("arguments", bundle));
    function.parameters = 1;
    walk::rename_variables(&mut function.body, &|var| match var {
        Var::Local(local) => Var::Local(local + 1),
        Var::Global(_) => var,
    });
    let unpacking = records[id].fields.iter_enumerated().map(|(id, field)| {
        let value = Expr::var(Var::Local(all), bundle, function.span).then(Op::Field(id), field.ty);
        Stmt::assign(Var::Local(all + 1 + id.index()), value)
    });
    function.body.splice(0..0, unpacking);
    bundle
}
