//! Calls of built-in functions, which are checked against their [rows](crate::library).

use super::Checker;
use super::call::wrong_count;
use super::dynamic::boxed;
use crate::ast::{self, Name};
use crate::ir::{Expr, Op, Tag, Type};
use crate::library::{Builtin, Takes};
use crate::syntax::foreign;

impl Checker<'_> {
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        name: &Name,
        written: &[ast::Expr],
    ) -> Option<Expr> {
        let row = builtin.row();
        self.symbols.builtins.push((name.span, builtin));
        if written.len() != row.takes.len() {
            let error = wrong_count(name, row.takes.len(), written.len());
            let error = match (builtin, written.len()) {
                (Builtin::Print | Builtin::PrintLine, 0) => {
                    error.hint("for an empty line, give it `\"\"`")
                }
                (Builtin::Print | Builtin::PrintLine, _) => {
                    error.hint(foreign::one_value(self.rules))
                }
                (Builtin::Input, _) => error.hint("print the question first"),
                _ => error,
            };
            return self.reject(error, written);
        }
        let mut operands = Vec::new();
        for (argument, &(_, kind)) in written.iter().zip(row.takes) {
            operands.push(if kind == Takes::Element {
                self.expect(argument, Some(element_type(&operands)), &|| {
                    "each element".into()
                })?
            } else {
                self.argument(argument, kind, builtin, name)?
            });
        }
        let ty = Type::given_as(row.gives).unwrap_or_else(|| element_type(&operands));
        if builtin == Builtin::PrintLine {
            operands.push(Expr::string("\n", name.span));
        }
        let call = Expr::apply(Op::of(builtin), operands, ty, name.span);
        Some(if ty.is_number() {
            call.converted(self.number_type())
        } else {
            call
        })
    }

    fn argument(
        &mut self,
        written: &ast::Expr,
        kind: Takes,
        builtin: Builtin,
        name: &Name,
    ) -> Option<Expr> {
        let value = self.value(written)?;
        if self.rules.is_dynamic() {
            let tested =
                |tag, value, ty| Expr::apply(Op::Expect(tag, builtin), [value], ty, name.span);
            return Some(match kind {
                Takes::Number => tested(Tag::Int, boxed(value), Type::I32),
                Takes::Text => tested(Tag::String, boxed(value), Type::String),
                // The function itself looks at the tag.
                Takes::List | Takes::Sequence | Takes::Element | Takes::Any => boxed(value),
            });
        }
        if value.ty.is_taken_as(kind) {
            return Some(value);
        }
        let found = self.with_article(value.ty);
        self.error(
            written.span,
            format!("`{}` does not work on {found}", name.text),
        )
    }
}

/// Of the list that is the first of these operands.
fn element_type(operands: &[Expr]) -> Type {
    match operands[0].ty {
        Type::List(element) => element.ty(),
        _ => Type::Dynamic,
    }
}
