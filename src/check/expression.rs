//! Expressions other than operators and calls.

use super::dynamic::{boxed, truth};
use super::{Checker, collect_all};
use crate::ast::{self, ExprKind as Written, UnaryOp};
use crate::diagnostic::{Diagnostic, lints};
use crate::ir::{Block, Check, Const, Element, Expr, ExprKind, Op, Type, Var};
use crate::source::Span;
use crate::syntax::foreign;

/// Names, for an error message, what a value is wanted for.
pub type Purpose<'a> = &'a dyn Fn() -> String;

impl Checker<'_> {
    /// Checks an expression whose type is not known beforehand.
    pub(super) fn value(&mut self, written: &ast::Expr) -> Option<Expr> {
        let span = written.span;
        match &written.kind {
            Written::Number(digits) => self.number(digits, false, span),
            Written::Unary(UnaryOp::Negate, operand)
                if let Written::Number(digits) = &operand.kind =>
            {
                self.number(digits, true, span)
            }
            Written::String(text) => Some(Expr::string(text.as_str(), span)),
            Written::Boolean(value) if self.rules.is_dynamic() => {
                Some(Expr::number((*value).into(), Type::I32, span))
            }
            Written::Boolean(value) => Some(Expr::boolean(*value, span)),
            Written::Null => Some(Expr::null(span)),
            Written::Name(text) => self.variable(&ast::Name::new(text, span)),
            Written::Group(inner) => self.value(inner),
            Written::Unary(op, operand) => self.unary(*op, operand, span),
            Written::Binary(operator, left, right) => self.operation(*operator, left, right),
            Written::Step(operator, target) => {
                let mut effects = Block::new();
                let old = self.step(target, *operator, true, &mut effects)?;
                Some(Expr::after(effects, old))
            }
            Written::Conditional(parts) => self.conditional(parts),
            Written::Call(name, arguments) => self.call_for_value(name, arguments, None),
            Written::Index {
                target,
                index,
                bracket,
            } => self.index(target, index, *bracket),
            Written::Field(record, name) => self.field(record, name),
            Written::Aggregate { values, element } => {
                self.list_of_own_type(values, element.as_deref(), span)
            }
            Written::Pieces(pieces) => self.pieces(pieces, Self::value),
            Written::Piece(number) => self.stand_ins.get_mut(*number)?.take(),
        }
    }

    /// Checks an expression that must have the type `wanted`, if an error has not left that
    /// unknown.
    pub(super) fn expect(
        &mut self,
        written: &ast::Expr,
        wanted: Option<Type>,
        purpose: Purpose,
    ) -> Option<Expr> {
        if let Written::Aggregate {
            values,
            element: None,
        } = &written.kind
            && !self.rules.is_dynamic()
        {
            return self.aggregate(values, wanted, written.span, purpose);
        }
        let value = match &written.kind {
            Written::Call(name, arguments) => self.call_for_value(name, arguments, wanted)?,
            _ => self.value(written)?,
        };
        match wanted? {
            Type::Dynamic => Some(boxed(value)),
            wanted if wanted == value.ty => Some(value),
            wanted => {
                let (needed, found) = (self.with_article(wanted), self.with_article(value.ty));
                let title = format!("{} needs {needed}, but this is {found}", purpose());
                let error = Diagnostic::error(written.span, title);
                self.report(match (wanted, value.ty, value.constant()) {
                    _ if let Some(hint) = self.wrong_level(wanted, value.ty, written.span) => {
                        error.hint(hint)
                    }
                    (Type::Bool, found, _) if found.is_number() => {
                        error.hint("compare it with something, as in `n > 0`")
                    }
                    (Type::String, _, Some(_)) => error.hint("put text in double quotes"),
                    (_, Type::String, Some(_)) => error.hint("whatever stands in quotes is text"),
                    (Type::String, found, None) if found.is_primitive() => error.hint(
                        foreign::to_text(self.source.slice(written.span), self.rules),
                    ),
                    (wanted, Type::String, None) if wanted.is_number() => {
                        error.hint(foreign::to_number(self.rules))
                    }
                    _ => error,
                })
            }
        }
    }

    pub(super) fn condition(&mut self, written: &ast::Expr) -> Option<Expr> {
        if self.rules.is_dynamic() {
            self.value(written).map(truth)
        } else {
            self.expect(written, Some(Type::Bool), &|| "a condition".into())
        }
    }

    fn number(&mut self, digits: &str, is_negative: bool, span: Span) -> Option<Expr> {
        let ty = self.number_type();
        let text = if is_negative {
            &format!("-{digits}")
        } else {
            digits
        };
        if ty == Type::Float {
            let value = Const::Float(text.parse().ok()?);
            return Some(Expr::new(ExprKind::Const(value), ty, span));
        }
        let (least, most) = ty.bounds();
        match text.parse() {
            Ok(value) if (least..=most).contains(&value) => Some(Expr::number(value, ty, span)),
            _ => {
                let title = format!("`{text}` does not fit in {}", self.with_article(ty));
                let hint = format!("the range is {least} to {most}");
                self.report(Diagnostic::error(span, title).hint(hint))
            }
        }
    }

    fn variable(&mut self, name: &ast::Name) -> Option<Expr> {
        let (var, definition) = self.resolve(name)?;
        // A function may have written a global by the time it is read.
        let is_certain = matches!(var, Var::Local(_))
            || !(self.functions.any_called || self.body.definition.is_some());
        if self.body.in_initial_value && is_certain && self.unwritten.remove(&definition) {
            let title = format!("`{}` has not been given a value yet", name.text);
            let declared = self.symbols.definitions[definition].name;
            let warning = Diagnostic::warning(name.span, title)
                .related(declared, "declared here without one")
                .hint("an initial value is computed once, at its declaration");
            self.diagnostics.push(warning.of_lint(lints::UNASSIGNED));
        }
        Some(Expr::var(var, self.type_of(var), name.span))
    }

    fn conditional(&mut self, [condition, one, other]: &[ast::Expr; 3]) -> Option<Expr> {
        let (test, first) = (self.condition(condition), self.value(one));
        let ty = first.as_ref().map(|first| first.ty);
        let second = self.expect(other, ty, &|| {
            "to match the value before the `:`, this one".into()
        });
        let operands = [test?, first?, second?];
        Some(Expr::apply(Op::Conditional, operands, ty?, condition.span))
    }

    fn index(&mut self, target: &ast::Expr, index: &ast::Expr, bracket: Span) -> Option<Expr> {
        let container = self.value(target);
        let index = match container.as_ref().map(|it| it.ty) {
            _ if self.rules.is_dynamic() => self.value(index).map(boxed),
            Some(Type::Map(key, _)) => self.expect(index, Some(key.ty()), &|| "a key".into()),
            Some(list @ Type::List(_)) if matches!(index.kind, Written::String(_)) => {
                let title = format!("the indices of {} are numbers", self.with_article(list));
                self.report(Diagnostic::error(index.span, title).hint(self.key_as_index(list)))
            }
            Some(Type::List(_) | Type::String) => {
                self.expect(index, Some(self.number_type()), &|| "an index".into())
            }
            _ => self.expect(index, None, &String::new),
        };
        let element = |container: Expr, ty: Type| {
            let op = Op::Index(Check::Checked);
            Some(Expr::apply(op, [container, index?], ty, bracket))
        };
        let container = container?;
        match container.ty {
            _ if self.rules.is_dynamic() => element(boxed(container), Type::Dynamic),
            ty if ty.is_collection() => element(container, self.element_type(ty)),
            Type::String => {
                Some(element(container, Type::I32)?.then(Op::ByteToString, Type::String))
            }
            other => {
                let title = format!("{} has no elements", self.with_article(other));
                let error = Diagnostic::error(bracket, title);
                self.report(match self.element_as_field(target.span, other) {
                    Some(hint) => error.hint(hint),
                    None => error,
                })
            }
        }
    }

    fn list_of_own_type(
        &mut self,
        values: &[ast::Expr],
        element: Option<&ast::Type>,
        span: Span,
    ) -> Option<Expr> {
        let element = match element {
            Some(element) => self.value_type(element)?.element()?,
            None if self.rules.is_dynamic() => Element::Dynamic,
            None => {
                let error =
                    Diagnostic::error(span, "nothing here says what type these values make up");
                return self.report(error.hint("declare a variable with them, and use that"));
            }
        };
        self.list(values, element, span)
    }

    pub(super) fn list(
        &mut self,
        values: &[ast::Expr],
        element: Element,
        span: Span,
    ) -> Option<Expr> {
        let ty = self.program.element_type(element);
        let check = |value| self.expect(value, Some(ty), &|| "each element".into());
        let values = collect_all(values.iter().map(check))?;
        Some(Expr::apply(Op::NewList, values, Type::List(element), span))
    }

    fn aggregate(
        &mut self,
        values: &[ast::Expr],
        wanted: Option<Type>,
        span: Span,
        purpose: Purpose,
    ) -> Option<Expr> {
        match wanted? {
            Type::List(element) => self.list(values, element, span),
            Type::Record(id) => self.record_value(values, id, span),
            map @ Type::Map(..) => {
                let title = format!("{} cannot be made from braces", self.with_article(map));
                let hint = "declare it without a value, which leaves it empty, and then set each \
                            key, as in `ages[\"Ann\"] = 20;`";
                self.report(Diagnostic::error(span, title).hint(hint))
            }
            other => {
                let needed = self.with_article(other);
                let title = format!("{} needs {needed}, not values in braces", purpose());
                self.error(span, title)
            }
        }
    }
}
