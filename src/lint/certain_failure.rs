//! An operation in a dynamic program that fails on its operands' types whenever it is reached, such
//! as `1 + "a"`.
//!
//! One under a [guard](super::guards) passes, since it may never be reached with those types.

use rustc_hash::FxHashMap;

use super::{Subject, no_result};
use crate::analysis::solver::Domain;
use crate::analysis::types::{Requirement, Shape, Shapes, Tags};
use crate::diagnostic::Diagnostic;
use crate::ir::{Arithmetic, Expr, ExprId, FunctionId, Op, walk};
use crate::library::Builtin;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let program = subject.program;
    let Some(solution) = &subject.types.solution else {
        return Vec::new();
    };
    // A null that has been traced to its cause needs no warning wherever it turns up.
    let knows_null = !no_result::find(subject).is_empty();
    // It is certain to fail only if it fails in every specialisation that reaches it.
    let mut verdicts: FxHashMap<(FunctionId, ExprId), Option<Diagnostic>> = FxHashMap::default();
    for (_, specialisation) in solution.reached() {
        let facts = &specialisation.findings.facts;
        let function = &program.functions[specialisation.function];
        walk::expressions(&function.body, &mut |expr| {
            let may_fail = expr.semantics().effects.may_fail;
            let Some(requirement) = expr.op().and_then(Requirement::of).filter(|_| may_fail) else {
                return;
            };
            let operands = facts.of_operands(expr);
            if operands.contains(&Shapes::BOTTOM) {
                return;
            }
            let key = (specialisation.function, expr.id);
            let is_known = knows_null && operands.iter().any(|shape| shape.tags == Tags::NULL);
            let is_guarded = || subject.is_guarded(specialisation.function, expr);
            if is_known || requirement.may_be_met_by(&operands) || is_guarded() {
                verdicts.insert(key, None);
            } else {
                verdicts.entry(key).or_insert_with(|| {
                    Some(warning(requirement, expr, &operands, &solution.domain))
                });
            }
        });
    }
    verdicts.into_values().flatten().collect()
}

fn warning(
    requirement: Requirement,
    expr: &Expr,
    operands: &[Shape],
    shapes: &Shapes,
) -> Diagnostic {
    let is_product = matches!(expr.op(), Some(Op::Arithmetic(Arithmetic::Multiply, _)));
    let is_list_as_map = || [operands[0].tags, operands[1].tags] == [Tags::LIST, Tags::STRING];
    let of_argument;
    let hint = match requirement {
        Requirement::Addable => {
            "`+` takes two ints, two strings or two lists; `str()` makes a string"
        }
        Requirement::Integers if is_product => {
            "`*` takes ints, which `int()` reads from strings; `repeat()` and `filled()` repeat a value"
        }
        Requirement::Integers => "arithmetic takes ints; `int()` reads one from a string",
        Requirement::Ordered => "only two ints or two strings have an order",
        Requirement::Argument(_, Builtin::Print | Builtin::PrintLine) => {
            "only a string can be printed; `str()` makes one"
        }
        Requirement::Argument(_, Builtin::Append | Builtin::Insert)
            if operands[0].tags == Tags::MAP =>
        {
            "it takes a list; to add a key to a map, write `m[key] = value`"
        }
        Requirement::Argument(_, Builtin::Pop | Builtin::RemoveAt)
            if operands[0].tags == Tags::MAP =>
        {
            "it takes a list; `remove(m, key)` takes a key out of a map"
        }
        Requirement::Argument(_, Builtin::Append) => "only a list can be appended to",
        Requirement::Argument(_, Builtin::Remove) if operands[0].tags == Tags::LIST => {
            "`remove()` takes a map; `remove_at(list, i)` takes an element out of a list"
        }
        Requirement::Argument(tag, builtin) => {
            of_argument = format!("`{}()` takes {}", builtin.row().name, tag.with_article());
            &of_argument
        }
        Requirement::Container => "only strings, lists and maps have a length",
        Requirement::Collection => "`copy()` takes a list or a map",
        Requirement::Readable | Requirement::Writable if operands[0].tags == Tags::MAP => {
            "the keys of a map are ints and strings"
        }
        Requirement::Readable | Requirement::Writable if is_list_as_map() => {
            "a list has positions, which are ints; `map()` makes a map, whose keys may be strings"
        }
        Requirement::Readable => "indexing takes a list or a string, and an int",
        Requirement::Writable => "setting an element takes a list and an int",
    };
    // The value that is stored or appended may be anything, so it is never to blame.
    let suspects = match requirement {
        Requirement::Argument(..) => &operands[..1],
        Requirement::Writable => &operands[..2],
        _ => operands,
    };
    let describe = |&shape: &Shape| shapes.describe(&[shape], 0);
    let found: Vec<String> = suspects.iter().map(describe).collect();
    let found = found.join(" and ");
    let title = format!("this will fail when it runs: it is given {found}");
    Diagnostic::warning(expr.span, title).hint(hint)
}
