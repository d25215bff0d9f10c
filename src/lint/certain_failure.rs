//! An operation in a dynamic program that fails on its operands' types whenever it is reached, such
//! as `1 + "a"`.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::analysis::solver::Domain;
use crate::analysis::types::{InferredTypes, Shape, Shapes, accepts};
use crate::diagnostic::Diagnostic;
use crate::ir::*;

pub fn find(program: &Program, types: &InferredTypes) -> Vec<Diagnostic> {
    let Some(solution) = &types.solution else {
        return Vec::new();
    };
    // It is certain to fail only if it fails in every specialisation that reaches it.
    let mut verdicts: FxHashMap<(FunctionId, ExprId), Option<Diagnostic>> = FxHashMap::default();
    for (_, specialisation) in solution.reached() {
        let facts = &specialisation.findings.facts;
        walk::expressions(
            &program.functions[specialisation.function].body,
            &mut |expr| {
                let Some(op) = expr.op().filter(|_| expr.semantics().effects.may_fail) else {
                    return;
                };
                let operands: SmallVec<[Shape; 4]> = expr
                    .operands()
                    .iter()
                    .map(|operand| facts.of(operand))
                    .collect();
                if operands.contains(&Shapes::BOTTOM) {
                    return;
                }
                let key = (specialisation.function, expr.id);
                if accepts(op, &operands) {
                    verdicts.insert(key, None);
                } else {
                    verdicts
                        .entry(key)
                        .or_insert_with(|| warning(op, expr, &operands, &solution.domain));
                }
            },
        );
    }
    verdicts.into_values().flatten().collect()
}

fn warning(op: Op, expr: &Expr, operands: &[Shape], shapes: &Shapes) -> Option<Diagnostic> {
    let hint = match op {
        Op::Arithmetic(Arithmetic::Add, _) => {
            "`+` takes two ints, two strings or two lists; `str()` makes a string"
        }
        Op::Arithmetic(..) => "arithmetic takes ints; `int()` reads one from a string",
        Op::Compare(_) => "only two ints or two strings have an order",
        Op::ExpectString(StringUser::Print) => "only a string can be printed; `str()` makes one",
        Op::ExpectString(StringUser::ParseInteger) => "`int()` takes a string",
        Op::Length => "only strings and lists have a length",
        Op::Index(_) => "indexing takes a list or a string, and an int",
        Op::Store(_) | Op::Vacate => "setting an element takes a list and an int",
        Op::Append => "only a list can be appended to",
        Op::Count(_)
        | Op::Floor
        | Op::Not
        | Op::And
        | Op::Or
        | Op::Conditional
        | Op::Convert
        | Op::Truth
        | Op::HasTag(_)
        | Op::TypeName
        | Op::RequireAssigned
        | Op::Concat
        | Op::Prepend
        | Op::ToText
        | Op::ParseInteger
        | Op::ByteToString
        | Op::NewList
        | Op::ListFromTable
        | Op::NewRecord
        | Op::Field(_)
        | Op::Print
        | Op::Read
        | Op::Arguments
        | Op::Call { .. }
        | Op::Retain
        | Op::Move
        | Op::Release => return None,
    };
    // The value that is stored or appended may be anything, so it is never to blame.
    let suspects = if expr.ty == Type::Void {
        &operands[..operands.len() - 1]
    } else {
        operands
    };
    let found: Vec<String> = suspects
        .iter()
        .map(|&shape| shapes.describe(shape, 0))
        .collect();
    let title = format!(
        "this will fail when it runs: it is given {}",
        found.join(" and ")
    );
    Some(Diagnostic::warning(expr.span, title).hint(hint))
}
