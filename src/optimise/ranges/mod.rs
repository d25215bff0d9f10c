//! Uses [value ranges](crate::analysis::ranges) to narrow types and to remove checks. Floats that
//! are provably whole and exact become integers, 64-bit integers that fit become 32-bit ones, and
//! overflow, zero and bounds checks that cannot fail go.
//!
//! ```text
//! i: float                                   i: i32
//! while less(i, to_float(length(a)))         while less(i, length(a))
//!     print(checked_index(a, i))                 print(index(a, i))
//!     i = add(i, 1.0)                            i = add(i, 1)
//! ```
//!
//! A type is narrowed only if it holds every value exactly, so no value changes. Operations keep
//! their operands, except for pure ones whose value is known. `plan.rs` decides about arithmetic,
//! and `rewrite.rs` changes the code.

mod plan;
mod rewrite;

use super::retype::Retype;
use crate::analysis::ranges::{Range, Ranges};
use crate::analysis::solver::{ExprFacts, Solution, solve};
use crate::ir::{Element, FunctionId, IndexVec, Linkage, Program, Type, Variable, index_vec};
use rewrite::Narrower;

pub fn run(program: &mut Program) {
    let domain = Ranges::new(program);
    let solution = solve(program, domain);
    let mut facts: IndexVec<FunctionId, Option<&ExprFacts<Range>>> =
        index_vec![None; program.functions.len()];
    if let Some(solution) = &solution {
        narrow_declarations(program, solution);
        for (_, specialisation) in solution.reached() {
            facts[specialisation.function] = Some(&specialisation.findings.facts);
        }
    }
    for (id, facts) in facts.into_iter_enumerated() {
        program.rewrite_body(id, |program, body, ledger| {
            let mut narrower = Narrower {
                program,
                id,
                ranges: solution.as_ref().map(|solution| &solution.domain),
                facts,
                ledger,
            };
            narrower.block(body);
        });
    }
}

fn narrow_declarations(program: &mut Program, solution: &Solution<Ranges>) {
    narrow_lists(program, &solution.domain);
    for (record, summaries) in program.records.iter_mut().zip(&solution.domain.fields) {
        for (field, summary) in record.fields.iter_mut().zip(summaries) {
            field.ty = summary.fact.narrowest(field.ty);
        }
    }
    for (global, summary) in program.globals.iter_mut().zip(&solution.globals) {
        narrow(global, summary.fact);
    }
    for (_, specialisation) in solution.reached() {
        let function = &mut program.functions[specialisation.function];
        // C knows the signature of any other function.
        let is_private = function.linkage == Linkage::Private;
        if is_private {
            function.result = specialisation.result.fact.narrowest(function.result);
        }
        for (local, range) in specialisation.findings.locals.iter_enumerated() {
            if is_private || !function.is_parameter(local) {
                narrow(&mut function.locals[local], *range);
            }
        }
    }
}

fn narrow(variable: &mut Variable, range: Range) {
    variable.ty = range.narrowest(variable.ty);
    if variable.ty.is_integer() && range.fits(variable.ty) {
        // It holds zero until it is assigned, whether or not the program looks.
        variable.bounds = Some((range.low.min(0) as i64, range.high.max(0) as i64));
    }
}

/// Lists are passed around freely, so all those of one class are stored alike.
fn narrow_lists(program: &mut Program, ranges: &Ranges) {
    let elements = ranges.elements_by_class();
    ranges.sites.retype(program, |class, ty| {
        if let Type::List(element @ Element::Float) | Type::Map(_, element @ Element::Float) = ty
            && let Some(range) = elements.get(&class)
            && let Some(narrowest) = range.narrowest(Type::Float).element()
        {
            *element = narrowest;
        }
    });
}
