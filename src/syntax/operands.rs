//! The operands of an expression: literals, names, calls, and what stands in brackets.

use pest::iterators::Pair;

use super::{Builder, Built, Grammar, Nesting, Role, literal, malformed};
use crate::ast::{Expr, ExprKind};

impl<G: Grammar> Builder<'_, G> {
    pub(super) fn enclosed(&mut self, nesting: Nesting, pair: Pair<G>) -> Built<Expr> {
        let (span, inner) = (self.span(&pair), self.parts(pair).required()?);
        self.nested(nesting, span, |builder| builder.expression(inner))
    }

    fn values(&mut self, pair: Pair<G>) -> Built<Vec<Expr>> {
        let (span, values) = (self.span(&pair), self.parts(pair));
        self.nested(Nesting::Arguments, span, |builder| {
            values.map(|value| builder.expression(value)).collect()
        })
    }

    pub fn shared_operand(&mut self, pair: Pair<G>) -> Built<Expr> {
        let span = self.span(&pair);
        let kind = match pair.as_rule().role() {
            Role::Name => ExprKind::Name(pair.as_str().to_owned()),
            Role::Number => ExprKind::Number(pair.as_str().replace(literal::DASHES, "-")),
            Role::String => {
                ExprKind::String(literal::unquote(pair.as_str(), span, G::HAS_ESCAPES)?)
            }
            Role::Boolean(value) => ExprKind::Boolean(value),
            Role::Null => ExprKind::Null,
            Role::Group => ExprKind::Group(Box::new(self.enclosed(Nesting::Groups, pair)?)),
            Role::Aggregate => ExprKind::Aggregate {
                values: self.values(pair)?,
                element: None,
            },
            Role::Call => {
                let mut parts = self.parts(pair);
                let name = self.name(&parts.required()?);
                ExprKind::Call(name, self.values(parts.required()?)?)
            }
            _ => return Err(malformed(span)),
        };
        Ok(Expr { kind, span })
    }
}
