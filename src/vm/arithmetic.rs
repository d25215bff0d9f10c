//! Arithmetic and comparison. Near the edges, integers are computed in 128 bits, where nothing
//! overflows, and then fitted.

use super::text::float_text;
use super::value::Value;
use super::{Attempt, Outcome, at, memory};
use crate::ir::{Arithmetic, Check, Comparison, Expr, Type};
use crate::source::Span;

pub fn negate(value: Value, check: Check, ty: Type) -> Attempt<Value> {
    match value {
        Value::Float(value) => Ok(Value::Float(-value)),
        Value::Int(value) => fit(-i128::from(value), check, ty, || format!("-({value})")),
        other => Err(format!("cannot negate {}", other.kind())),
    }
}

/// The operations that cannot go wrong are inline.
#[inline(always)]
pub fn binary(
    kind: Arithmetic,
    check: Check,
    expr: &Expr,
    left: Value,
    right: Value,
) -> Outcome<Value> {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => {
            let usual = match kind {
                Arithmetic::Add => left.checked_add(right),
                Arithmetic::Subtract => left.checked_sub(right),
                Arithmetic::Multiply => left.checked_mul(right),
                Arithmetic::Divide | Arithmetic::FloorDivide if left >= 0 && right > 0 => {
                    Some(left / right)
                }
                Arithmetic::Remainder | Arithmetic::FloorRemainder if left >= 0 && right > 0 => {
                    Some(left % right)
                }
                _ => None,
            };
            match usual.filter(|&result| expr.ty == Type::I64 || i32::try_from(result).is_ok()) {
                Some(result) => Ok(Value::Int(result)),
                None => at(expr.span, integers(kind, check, expr.ty, left, right)),
            }
        }
        (Value::Float(left), Value::Float(right)) if check != Check::Checked || right != 0.0 => {
            Ok(Value::Float(floats(kind, left, right)))
        }
        (left, right) => at(expr.span, others(kind, left, &right)),
    }
}

fn others(kind: Arithmetic, left: Value, right: &Value) -> Attempt<Value> {
    match left {
        Value::Float(left) => Err(format!(
            "division by zero: {} {} 0",
            float_text(left),
            kind.symbol()
        )),
        _ if kind == Arithmetic::Add => memory::join(left, right),
        _ => Err(format!(
            "cannot use {} on {} and {}; it takes two ints",
            kind.symbol(),
            left.kind(),
            right.kind()
        )),
    }
}

fn integers(kind: Arithmetic, check: Check, ty: Type, left: i64, right: i64) -> Attempt<Value> {
    let operation = || format!("{left} {} {right}", kind.symbol());
    if right == 0 && kind.divides() {
        return Err(format!("division by zero: {}", operation()));
    }
    let (a, b) = (i128::from(left), i128::from(right));
    let floored = || a / b - i128::from(a % b != 0 && (a < 0) != (b < 0));
    let exact = match kind {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract | Arithmetic::Negate => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        Arithmetic::Remainder => a % b,
        Arithmetic::FloorDivide => floored(),
        Arithmetic::FloorRemainder => a - floored() * b,
    };
    fit(exact, check, ty, operation)
}

fn fit(exact: i128, check: Check, ty: Type, operation: impl Fn() -> String) -> Attempt<Value> {
    let (wrapped, bits) = if ty == Type::I64 {
        (exact as i64, 64)
    } else {
        (i64::from(exact as i32), 32)
    };
    if i128::from(wrapped) == exact || check == Check::Wrapping {
        return Ok(Value::Int(wrapped));
    }
    Err(format!(
        "integer overflow: {} does not fit in {bits} bits",
        operation()
    ))
}

#[inline(always)]
fn floats(kind: Arithmetic, left: f64, right: f64) -> f64 {
    match kind {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract | Arithmetic::Negate => left - right,
        Arithmetic::Multiply => left * right,
        Arithmetic::Divide | Arithmetic::FloorDivide => left / right,
        Arithmetic::Remainder | Arithmetic::FloorRemainder => left % right,
    }
}

#[inline(always)]
pub fn compare(comparison: Comparison, span: Span, left: Value, right: Value) -> Outcome<bool> {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => Ok(comparison.holds(&left, &right)),
        (Value::Float(left), Value::Float(right)) => Ok(comparison.holds(&left, &right)),
        (left, right) => at(span, compare_others(comparison, &left, &right)),
    }
}

fn compare_others(comparison: Comparison, left: &Value, right: &Value) -> Attempt<bool> {
    match (left, right) {
        (Value::String(left), Value::String(right)) => Ok(comparison.holds(left, right)),
        _ if comparison.is_equality() => {
            Ok(left.equals(right, 0)? == (comparison == Comparison::Equal))
        }
        _ => Err(format!(
            "cannot order {} and {}; compare two ints or two strings",
            left.kind(),
            right.kind()
        )),
    }
}
