//! The arguments of a built-in function: what the checker can tell of them, and what is left to be
//! tested as the program runs.

use super::Checker;
use super::dynamic::{DYNAMIC_MAP, boxed};
use super::library::usage;
use crate::ast::{self, ExprKind as Written, Name};
use crate::diagnostic::Diagnostic;
use crate::ir::{Const, Element, Expr, Op, Tag, Type};
use crate::library::{Builtin, Row, Takes};
use crate::source::Span;

/// An operation that fails on a wrong argument, and the type in which it gives a right one.
pub type Test = Option<(Op, Type)>;

impl Checker<'_> {
    /// Gives the row too, since a map as the first argument may choose a namesake.
    pub(super) fn arguments(
        &mut self,
        mut row: &'static Row,
        name: &Name,
        written: &[ast::Expr],
        result: Option<Type>,
    ) -> (&'static Row, Option<Vec<Expr>>) {
        let mut operands: Vec<Option<Expr>> = Vec::new();
        for (position, argument) in written.iter().enumerate() {
            let kind = row.takes[position].1;
            let first = operands.first().and_then(|it| Some(it.as_ref()?.ty));
            let role = || format!("argument {} of `{}`", position + 1, name.text);
            let wanted = match (kind, result) {
                _ if self.rules.is_dynamic() => {
                    operands.push(self.value(argument).map(|value| dynamic(value, kind)));
                    continue;
                }
                // In `remove_at(m, key)`, the one mistake is the function.
                (Takes::Whole, _)
                    if position > 0 && first.is_none() && self.is_map_variable(&written[0]) =>
                {
                    None
                }
                (Takes::Number | Takes::Whole, _) => Some(self.number_type()),
                (Takes::Text, _) => Some(Type::String),
                (Takes::Element | Takes::Sought | Takes::Fallback, _) => {
                    first.map(|first| self.element_type(first))
                }
                (Takes::Key, _) => first.and_then(key_type),
                (Takes::Filling, Some(list @ Type::List(_))) => Some(self.element_type(list)),
                _ => {
                    let value = self.of_own_type(argument);
                    row = value.as_ref().map_or(row, |value| row_for(row, value.ty));
                    let suits =
                        |value: &Expr| self.suits(value.ty, argument.span, position, row, name);
                    operands.push(value.filter(suits));
                    continue;
                }
            };
            let value = self.expect(argument, wanted, &role);
            operands.push(value.map(|it| if kind == Takes::Whole { whole(it) } else { it }));
        }
        (row, operands.into_iter().collect())
    }

    /// Reports an argument that may have several types, if it has none of them.
    fn suits(&mut self, ty: Type, span: Span, position: usize, row: &Row, name: &Name) -> bool {
        let (kind, element) = (row.takes[position].1, self.element_type(ty));
        let hint = match kind {
            Takes::Map if row.builtin == Builtin::Remove && matches!(ty, Type::List(_)) => {
                "`remove_at(list, i)` takes out an element by its position, which `find` gives"
                    .into()
            }
            _ if ty.is_map()
                && position == 0
                && let Some(hint) = self.instead_for_map(row.builtin, span) =>
            {
                hint
            }
            Takes::List | Takes::Sortable | Takes::Sequence if ty.is_map() => {
                format!(
                    "it takes a list, such as `keys({})`",
                    self.source.slice(span)
                )
            }
            _ if !ty.is_taken_as(kind) => usage(row, name),
            Takes::Sortable if !element.is_primitive() => {
                "only numbers and texts have an order; collect one for each element, \
                 and call `sort_by(list, keys)`"
                    .into()
            }
            Takes::Sortable if element == Type::Bool => usage(row, name),
            Takes::Sequence if !element.is_primitive() => {
                "its elements cannot be compared; look through them in a loop".into()
            }
            _ => return true,
        };
        let title = format!("`{}` does not work on {}", name.text, self.with_article(ty));
        self.diagnostics
            .push(Diagnostic::error(span, title).hint(hint));
        false
    }

    /// Like `value`, but values in braces, as in `contains({1, 2}, n)`, get the type of the first.
    fn of_own_type(&mut self, written: &ast::Expr) -> Option<Expr> {
        let (first, rest) = match &written.kind {
            Written::Aggregate {
                values,
                element: None,
            } if let Some(parts) = values.split_first() => parts,
            _ => return self.value(written),
        };
        let first = self.of_own_type(first)?;
        let (element, span) = (self.element_for(first.ty, first.span)?, written.span);
        let rest = self.list(rest, element, span)?.into_operands();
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
            Takes::Map => (Tag::Map, DYNAMIC_MAP),
            // Where several tags will do, the function looks at them itself.
            Takes::Sequence
            | Takes::Collection
            | Takes::Container
            | Takes::Key
            | Takes::Element
            | Takes::Sought
            | Takes::Filling
            | Takes::Fallback
            | Takes::Any => return None,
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

fn key_type(map: Type) -> Option<Type> {
    match map {
        Type::Map(key, _) => Some(key.ty()),
        _ => None,
    }
}

/// `contains` has one row for a map, and one for anything else.
fn row_for(row: &'static Row, argument: Type) -> &'static Row {
    let takes_map = |other: &&Row| other.position_of(Takes::Map).is_some();
    let for_maps = row.builtin.namesakes().find(takes_map);
    for_maps.filter(|_| argument.is_map()).unwrap_or(row)
}
