//! The operations that take values and give one.

use std::mem::take;
use std::rc::Rc;

use super::text::{float_text, write_dynamic, write_static};
use super::value::Value;
use super::{Attempt, Machine, Outcome, Stop, arithmetic, at, input, memory};
use crate::diagnostic::count;
use crate::ir::{Expr, Op, StringUser, Type};

impl Machine<'_, '_> {
    /// Applies `op` to the operands on the stack from `first` up, and takes them off.
    #[inline(never)]
    pub(super) fn operate(&mut self, op: Op, expr: &Expr, first: usize) -> Outcome<Value> {
        if matches!(expr.ty, Type::String | Type::List(_)) || (op == Op::Read) {
            at(expr.span, self.note_allocation())?;
        }
        let operands = &mut self.stack[first..];
        let result = match op {
            Op::Print => {
                let mut text = Vec::new();
                at(
                    expr.span,
                    operands
                        .iter()
                        .try_for_each(|part| write_static(part, self.program.truth, &mut text)),
                )?;
                self.console.output.write_all(&text).map_err(Stop::Output)?;
                Ok(Value::Null)
            }
            Op::Read => {
                self.console.output.flush().map_err(Stop::Output)?;
                let is_first = !self.has_read;
                self.has_read = true;
                input::read(self.console.input, is_first, expr.ty)
            }
            Op::Arguments => Ok(Value::list(
                self.console
                    .arguments
                    .iter()
                    .cloned()
                    .map(Value::string)
                    .collect(),
            )),
            _ => compute(op, expr, operands, self.program.truth),
        };
        self.stack.truncate(first);
        at(expr.span, result)
    }
}

fn compute(op: Op, expr: &Expr, operands: &mut [Value], truth: [&str; 2]) -> Attempt<Value> {
    use Value::*;
    let is_dynamic = expr
        .operands()
        .first()
        .is_some_and(|first| first.ty == Type::Dynamic);
    Ok(match (op, operands) {
        (Op::Arithmetic(_, check), [value]) => arithmetic::negate(take(value), check, expr.ty)?,
        (Op::Floor, [Float(value)]) => Float(value.floor()),
        (Op::Not, [Bool(value)]) => Bool(!*value),
        (Op::Convert, [Bool(value)]) => Int((*value).into()),
        (Op::Convert, [Int(value)]) if expr.ty == Type::Float => Float(*value as f64),
        (Op::Convert, [value]) | (Op::ExpectString(_), [value @ String(_)]) => take(value),
        (Op::Truth, [value]) => Bool(matches!(value, Int(number) if *number != 0)),
        (Op::ExpectString(StringUser::Print), [value]) => {
            Err(format!("cannot print {}; use str()", value.kind()))?
        }
        (Op::ExpectString(_), [value]) => {
            Err(format!("int() takes a string, not {}", value.kind()))?
        }
        (Op::HasTag(tag), [value]) => Bool(value.tag() == tag),
        (Op::TypeName, [value]) => Value::string(value.tag().name()),
        (Op::RequireAssigned, [Bool(false), String(name)]) => Err(format!(
            "{} has not been given a value yet",
            std::string::String::from_utf8_lossy(name)
        ))?,
        (Op::RequireAssigned, _) => Null,
        (Op::Concat, [first, rest @ ..]) => rest.iter().try_fold(take(first), memory::join)?,
        (Op::ToText, [value]) => {
            let mut text = Vec::new();
            if is_dynamic {
                write_dynamic(value, 0, &mut text)
            } else {
                write_static(value, truth, &mut text)
            }?;
            Value::string(text)
        }
        (Op::ParseInteger, [String(text)]) => input::parse_integer(text)?,
        (Op::ByteToString, [Int(byte)]) => Value::string([*byte as u8]),
        (Op::Length, [String(text)]) => Int(text.len() as i64),
        (Op::Length, [List(list)]) => Int(list.items.borrow().len() as i64),
        (Op::Length, [other]) => Err(format!("{} has no length", other.kind()))?,
        (Op::Append, [List(list), value]) => {
            let mut items = list.items.borrow_mut();
            memory::reserve(&mut items, 1)?;
            items.push(take(value));
            Null
        }
        (Op::Append, [other, _]) => Err(format!("cannot append to {}", other.kind()))?,
        (Op::NewList, items) => Value::list(items.iter_mut().map(take).collect()),
        (Op::NewRecord, fields) => Record(Rc::new(fields.iter_mut().map(take).collect())),
        (Op::Field(field), [Record(fields)]) => fields[field.index()].clone(),
        _ => Err(format!(
            "the interpreter cannot run {op:?} here; please report this as a bug"
        ))?,
    })
}

/// `ty` is the type of the container in the IR: only a dynamic one gives its letters as strings.
#[inline]
pub fn index(container: &Value, index: &Value, ty: Type) -> Attempt<Value> {
    match container {
        Value::List(list) => {
            let items = list.items.borrow();
            Ok(items[position(index, items.len(), LIST)?].clone())
        }
        Value::String(text) => {
            let byte = text[position(index, text.len(), STRING)?];
            Ok(if ty == Type::Dynamic {
                Value::string([byte])
            } else {
                Value::Int(byte.into())
            })
        }
        other => Err(no_elements(other)),
    }
}

pub fn store(list: &Value, index: &Value, value: Value) -> Attempt<Value> {
    match list {
        Value::List(list) => {
            let position = position(index, list.items.borrow().len(), LIST)?;
            list.items.borrow_mut()[position] = value;
            Ok(Value::Null)
        }
        Value::String(_) => Err("a string cannot be changed; build a new one with +".into()),
        other => Err(no_elements(other)),
    }
}

fn no_elements(value: &Value) -> String {
    format!("{} has no elements", value.kind())
}

const LIST: (&str, &str) = ("list", "element");
const STRING: (&str, &str) = ("string", "byte");

#[inline(always)]
fn position(index: &Value, length: usize, (container, unit): (&str, &str)) -> Attempt<usize> {
    let number = match *index {
        Value::Int(number) => number as f64,
        Value::Float(number) => number,
        _ => return Err(format!("an index must be an int, not {}", index.kind())),
    };
    if !(0.0..length as f64).contains(&number) {
        return Err(format!(
            "index {} is out of range: the {container} has {}",
            float_text(number),
            count(length, unit)
        ));
    }
    if number as usize as f64 != number {
        return Err(format!(
            "index {} is not a whole number",
            float_text(number)
        ));
    }
    Ok(number as usize)
}
