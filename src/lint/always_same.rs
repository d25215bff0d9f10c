//! A comparison or a condition that does not depend on what it seems to test.
//!
//! | written | why |
//! |---|---|
//! | `a <= b <= c` | the second comparison is given 1 or 0 |
//! | `x == 0 or 1` | the `1` is a condition of its own |
//! | `x != 1 or x != 2` | no number makes both sides false |
//! | `if (name)` | only an integer is ever true |
//! | `input() == 1` | a string never equals an integer |
//!
//! A condition of literals alone passes, since it is written on purpose. So does a comparison of what
//! a function is given: it may be right for other arguments than this program happens to have.

use super::Subject;
use super::subject::bare;
use crate::analysis::types::Tags;
use crate::ast::{self, BinaryOp, ExprKind as Written};
use crate::diagnostic::Diagnostic;
use crate::ir::{
    Comparison, Const, Expr, Function, FunctionId, IndexVec, LocalId, Op, Place, walk,
};

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    // With static types these two are errors.
    if subject.rules.is_dynamic() {
        for expression in &subject.expressions {
            warnings.extend(misjoined(subject, expression));
        }
    }
    for (id, function) in subject.program.functions.iter_enumerated() {
        let may_be_given = given_locals(function);
        walk::expressions(&function.body, &mut |expr| {
            let unguarded = || {
                mistyped(subject, id, expr, &may_be_given).filter(|_| !subject.is_guarded(id, expr))
            };
            warnings.extend(contradictory(subject, expr).or_else(unguarded));
        });
    }
    warnings
}

fn misjoined(subject: &Subject, expression: &ast::Expr) -> Option<Diagnostic> {
    use BinaryOp::*;
    let Written::Binary(outer, left, right) = &expression.kind else {
        return None;
    };
    let Written::Binary(inner, first, middle) = &left.kind else {
        return None;
    };
    let text = |span| subject.source.slice(span);
    let [test, joint, last] = [left.span, outer.span, right.span].map(text);
    let literals = [first, middle, right].map(|operand| operand.is_number_or_string());
    let is_chain = (inner.op.is_ordering() && outer.op.is_ordering())
        || (inner.op == Equal
            && outer.op == Equal
            && !matches!(right.kind, Written::Boolean(_))
            && !["0", "1"].contains(&last));
    if is_chain && literals.contains(&false) {
        let title = format!("this compares the 1 or 0 that `{test}` gives with `{last}`");
        let middle = text(middle.span);
        let hint = format!("write two comparisons: `{test} and {middle} {joint} {last}`");
        return Some(Diagnostic::warning(outer.span, title).hint(hint));
    }
    let is_shortened = matches!((inner.op, outer.op), (Equal | NotEqual, Or | And))
        && literals == [false, true, true];
    is_shortened.then(|| {
        let is_true =
            matches!(&right.kind, Written::Number(digits) if digits.contains(|digit| digit != '0'));
        let title = format!("`{last}` is a condition of its own here, and is always {is_true}");
        let [first, sign] = [first.span, inner.span].map(text);
        let hint = format!("compare on each side: `{test} {joint} {first} {sign} {last}`");
        Diagnostic::warning(right.span, title).hint(hint)
    })
}

/// A comparison of a variable with a literal, with the variable on the left.
fn simple_test(test: &Expr) -> Option<(Place, Comparison, &Const)> {
    let (Op::Compare(comparison), [left, right]) = (test.op()?, test.operands()) else {
        return None;
    };
    match (bare(left).constant(), bare(right).constant()) {
        (None, Some(literal)) => Some((bare(left).place()?, comparison, literal)),
        (Some(literal), None) => Some((bare(right).place()?, comparison.mirrored(), literal)),
        _ => None,
    }
}

/// Two tests of one variable can only change their outcome at their literals, so it is enough to try
/// those, and a value below, between and above them.
fn contradictory(subject: &Subject, expr: &Expr) -> Option<Diagnostic> {
    let (op @ (Op::And | Op::Or), [left, right]) = (expr.op()?, expr.operands()) else {
        return None;
    };
    let ((place, first, one), (same, second, other)) = (simple_test(left)?, simple_test(right)?);
    let order = match (one, other) {
        (Const::Int(one), Const::Int(other)) => one.cmp(other),
        (Const::Float(one), Const::Float(other)) => one.partial_cmp(other)?,
        (Const::String(one), Const::String(other)) => one.cmp(other),
        _ => return None,
    };
    // Only their order matters, so the literals may as well be 0 and one of -2, 0 and 2.
    let holds = |value: i32| {
        let one = first.holds(&value, &0);
        let other = second.holds(&value, &(-2 * order as i32));
        match op {
            Op::And => one && other,
            _ => one || other,
        }
    };
    let outcome = holds(-3);
    // `x < 1 || x >= 1` is a way to ask whether a float is a number at all.
    if matches!(one, Const::Float(_)) && order.is_eq() && second == first.opposite() {
        return None;
    }
    // The cases of a switch are joined at a label, and not at an operator.
    if place != same || expr.span == right.span || (-2..=3).any(|value| holds(value) != outcome) {
        return None;
    }
    let meant = match op {
        Op::And => subject.rules.phrases.or,
        _ => subject.rules.phrases.and,
    };
    let title = format!("this is always {outcome}, whatever the variable holds");
    Some(Diagnostic::warning(expr.span, title).suggest(Some(meant)))
}

/// The parameters, and in a function that has any, each local that is computed from variables.
fn given_locals(function: &Function) -> IndexVec<LocalId, bool> {
    let mut is_given: IndexVec<LocalId, bool> = function
        .locals
        .indices()
        .map(|local| function.is_parameter(local))
        .collect();
    if function.parameters > 0 {
        walk::assignments(&function.body, &mut |place, value| {
            if let Some(local) = place.whole_local() {
                value.nodes(&mut |node| is_given[local] |= node.var().is_some());
            }
        });
    }
    is_given
}

fn mistyped(
    subject: &Subject,
    function: FunctionId,
    expr: &Expr,
    may_be_given: &IndexVec<LocalId, bool>,
) -> Option<Diagnostic> {
    // Null may stand in for either, as it does at the end of the input.
    let not_null = Tags::NULL.complement();
    let tags = |operand: &Expr| subject.types.tags(function, operand).only(not_null);
    let is_literal = |operand: &Expr| bare(operand).constant().is_some();
    match (expr.op()?, expr.operands()) {
        (Op::Truth, [value])
            if !is_literal(value)
                && [Tags::STRING, Tags::LIST, Tags::MAP].contains(&tags(value)) =>
        {
            let (what, empty) = if tags(value) == Tags::STRING {
                ("a string", "\"\"")
            } else if tags(value) == Tags::MAP {
                ("a map", "map()")
            } else {
                ("a list", "[]")
            };
            let title = format!("this is {what}, so as a condition it is always false");
            Some(Diagnostic::warning(value.span, title).hint(format!(
                "only an int other than 0 is true; compare it, as in `!= {empty}` or `!= null`"
            )))
        }
        (Op::Compare(comparison), [left, right])
            if comparison.is_equality() && subject.program.is_dynamic =>
        {
            let is_mixed = [(Tags::STRING, Tags::INT), (Tags::INT, Tags::STRING)]
                .contains(&(tags(left), tags(right)));
            let is_given = |operand: &Expr| {
                bare(operand)
                    .contains(&|part| part.local().is_some_and(|local| may_be_given[local]))
            };
            let is_meant =
                (is_literal(left) && is_literal(right)) || is_given(left) || is_given(right);
            (is_mixed && !is_meant).then(|| {
                let outcome = comparison == Comparison::NotEqual;
                let title = format!("a string never equals an int, so this is always {outcome}");
                Diagnostic::warning(expr.span, title).hint(
                    "turn one into the other, with `int()` or `str()`, or put the number in quotes",
                )
            })
        }
        _ => None,
    }
}
