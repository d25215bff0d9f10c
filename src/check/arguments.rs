//! The arguments of a built-in function: what the checker can tell of them, and what is left to be
//! tested as the program runs.

use super::Checker;
use super::dynamic::boxed;
use super::library::usage;
use crate::ast::{self, ExprKind as Written, Name};
use crate::diagnostic::Diagnostic;
use crate::ir::{Const, Element, Expr, Op, Tag, Type};
use crate::library::{Builtin, Row, Takes};
use crate::source::Span;

/// An operation that fails on a wrong argument, and the type in which it gives a right one.
pub type Test = Option<(Op, Type)>;

impl Checker<'_> {
    pub(super) fn arguments(
        &mut self,
        row: &Row,
        name: &Name,
        written: &[ast::Expr],
    ) -> Option<Vec<Expr>> {
        let mut operands: Vec<Option<Expr>> = Vec::new();
        for (position, (argument, kind)) in written.iter().zip(row.kinds()).enumerate() {
            let first = operands.first().and_then(|it| Some(it.as_ref()?.ty));
            let role = || format!("argument {} of `{}`", position + 1, name.text);
            let wanted = match kind {
                _ if self.rules.is_dynamic() => {
                    operands.push(self.value(argument).map(|value| dynamic(value, kind)));
                    continue;
                }
                Takes::Number | Takes::Whole => Some(self.number_type()),
                Takes::Text => Some(Type::String),
                Takes::Element | Takes::Sought => first.map(element_type),
                Takes::List | Takes::Sortable | Takes::Sequence | Takes::Filling | Takes::Any => {
                    operands.push(self.of_several_types(argument, kind, row, name));
                    continue;
                }
            };
            let value = self.expect(argument, wanted, &role);
            operands.push(value.map(|it| if kind == Takes::Whole { whole(it) } else { it }));
        }
        operands.into_iter().collect()
    }

    fn of_several_types(
        &mut self,
        written: &ast::Expr,
        kind: Takes,
        row: &Row,
        name: &Name,
    ) -> Option<Expr> {
        let value = match &written.kind {
            Written::Aggregate {
                values,
                element: None,
            } if !values.is_empty() => self.list_like_first(values, written.span)?,
            _ => self.value(written)?,
        };
        let is_suitable = match kind {
            Takes::Filling => value.ty.is_primitive(),
            Takes::Sortable => value.ty.is_taken_as(kind) && element_type(value.ty) != Type::Bool,
            _ => value.ty.is_taken_as(kind),
        };
        if is_suitable {
            return Some(value);
        }
        let found = self.with_article(value.ty);
        let title = format!("`{}` does not work on {found}", name.text);
        self.report(Diagnostic::error(written.span, title).hint(usage(row, name)))
    }

    /// Values in braces, as in `contains({1, 2}, n)`, where only the first can tell their type.
    fn list_like_first(&mut self, values: &[ast::Expr], span: Span) -> Option<Expr> {
        let first = self.value(&values[0])?;
        let Some(element) = first.ty.element().filter(|_| first.ty.is_primitive()) else {
            let (list, found) = (self.rules.words.list, self.with_article(first.ty));
            return self.error(values[0].span, format!("a {list} cannot hold {found}"));
        };
        let rest = self.list(&values[1..], element, span)?.into_operands();
        let all: Vec<Expr> = [first].into_iter().chain(rest).collect();
        Some(Expr::apply(Op::NewList, all, Type::List(element), span))
    }

    pub(super) fn test_for(&self, row: &Row, position: usize, operand: &Expr) -> Test {
        let (builtin, kind) = (row.builtin, row.takes[position].1);
        if !self.rules.is_dynamic() {
            let may_have_fraction = kind == Takes::Whole && operand.ty == Type::Float;
            return may_have_fraction.then_some((Op::ExpectWhole(builtin), Type::I64));
        }
        let (tag, ty) = match kind {
            Takes::Number | Takes::Whole => (Tag::Int, Type::I32),
            Takes::Text => (Tag::String, Type::String),
            // `append` is so common that it has a dynamic form, which looks at the tag itself.
            Takes::List if builtin == Builtin::Append => return None,
            Takes::List | Takes::Sortable => (Tag::List, Type::List(Element::Dynamic)),
            Takes::Sequence | Takes::Element | Takes::Sought | Takes::Filling | Takes::Any => {
                return None;
            }
        };
        (operand.ty != ty).then_some((Op::Expect(tag, builtin), ty))
    }
}

pub fn tested(operand: Expr, test: Test, span: Span) -> Expr {
    match test {
        Some((op, ty)) => Expr::apply(op, [operand], ty, span),
        None => operand,
    }
}

/// In a dynamic language an argument has a tag, unless it plainly is what the function takes.
fn dynamic(value: Expr, kind: Takes) -> Expr {
    match (kind, value.ty) {
        (Takes::Number | Takes::Whole, Type::I32) | (Takes::Text, Type::String) => value,
        _ => boxed(value),
    }
}

/// A float that is plainly whole needs no test: a literal, or a length.
fn whole(value: Expr) -> Expr {
    match value.constant() {
        Some(&Const::Float(number)) if number.fract() == 0.0 && number.abs() < 1e15 => {
            Expr::number(number as i64, Type::I64, value.span)
        }
        _ if value.op() == Some(Op::Convert) && value.ty == Type::Float => {
            value.into_operands().remove(0).converted(Type::I64)
        }
        _ => value,
    }
}

/// What a list holds. A text holds texts, and a dynamic value anything.
pub fn element_type(container: Type) -> Type {
    match container {
        Type::List(element) => element.ty(),
        other => other,
    }
}
