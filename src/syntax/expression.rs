//! Expressions: the operator table for pest's Pratt parser, and the operands.

use std::cell::RefCell;

use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::{Builder, Built, Grammar, Nesting, Role, literal, malformed, too_deep, too_long};
use crate::ast::{BinaryOp, Expr, ExprKind, Operator, UnaryOp};
use crate::limits;
use crate::source::Span;

/// How the operators group. Only `--classic` departs from the usual.
#[derive(Clone, Copy)]
pub struct Grouping {
    pub arithmetic: Assoc,
    /// Set when `and` and `or` share one level.
    pub logic: Option<Assoc>,
}

impl Grouping {
    pub const USUAL: Grouping = Grouping {
        arithmetic: Assoc::Left,
        logic: None,
    };

    /// How tightly an operator binds; a larger level binds tighter.
    fn binding<G: Grammar>(self, rule: G, role: Role) -> Option<(u8, Op<G>)> {
        use BinaryOp::*;
        let logic = self.logic.unwrap_or(Assoc::Left);
        Some(match role {
            Role::Choice => (0, Op::infix(rule, Assoc::Right)),
            Role::Infix(Or) => (1, Op::infix(rule, logic)),
            Role::Infix(And) => (
                if self.logic.is_some() { 1 } else { 2 },
                Op::infix(rule, logic),
            ),
            Role::LooseNot => (3, Op::prefix(rule)),
            Role::Infix(Equal | NotEqual) => (4, Op::infix(rule, Assoc::Left)),
            Role::Infix(Less | LessEqual | Greater | GreaterEqual) => {
                (5, Op::infix(rule, Assoc::Left))
            }
            Role::Infix(Add | Subtract) => (6, Op::infix(rule, self.arithmetic)),
            Role::Infix(Multiply | Divide | Remainder) => (7, Op::infix(rule, self.arithmetic)),
            Role::Prefix(_) => (8, Op::prefix(rule)),
            Role::Step(_) | Role::Index | Role::Field => (9, Op::postfix(rule)),
            _ => return None,
        })
    }
}

pub fn pratt_parser<G: Grammar>(grouping: Grouping) -> PrattParser<G> {
    (0..=9).fold(PrattParser::new(), |parser, level| {
        let bindings = G::roles()
            .all()
            .filter_map(|(rule, role)| grouping.binding(rule, role));
        match bindings
            .filter(|binding| binding.0 == level)
            .map(|binding| binding.1)
            .reduce(|one, other| one | other)
        {
            Some(operators) => parser.op(operators),
            None => parser,
        }
    })
}

impl<G: Grammar> Builder<'_, G> {
    /// Builds an `expression`, or an operand that stands in the place of one.
    pub fn expression(&mut self, pair: Pair<G>) -> Built<Expr> {
        if pair.as_rule().role() != Role::Expression {
            return G::operand(self, pair);
        }
        let operators = self.count_operators(&pair)?;
        self.open_operators += operators;
        let pratt = self.pratt;
        let builder = RefCell::new(&mut *self);
        let expression = pratt
            .map_primary(|operand| G::operand(&mut builder.borrow_mut(), operand))
            .map_prefix(|operator, operand| Ok(builder.borrow().prefix(&operator, operand?)))
            .map_postfix(|operand, operator| builder.borrow_mut().postfix(operand?, operator))
            .map_infix(|left, operator, right| builder.borrow_mut().infix(left?, operator, right?))
            .parse(pair.into_inner());
        self.open_operators -= operators;
        expression
    }

    /// Enforces the limits before the Pratt parser starts to recurse.
    fn count_operators(&self, expression: &Pair<G>) -> Built<usize> {
        let (mut operators, mut prefixes_in_a_row) = (0, 0);
        for part in expression.clone().into_inner() {
            let role = part.as_rule().role();
            let is_prefix = matches!(role, Role::Prefix(_) | Role::LooseNot);
            prefixes_in_a_row = if is_prefix { prefixes_in_a_row + 1 } else { 0 };
            operators += usize::from(Grouping::USUAL.binding(part.as_rule(), role).is_some());
            if prefixes_in_a_row > limits::NESTING {
                return Err(too_deep(self.span(&part)));
            }
            if self.open_operators + operators > limits::OPERATORS {
                return Err(too_long(self.span(&part)));
            }
        }
        Ok(operators)
    }

    fn prefix(&self, operator: &Pair<G>, operand: Expr) -> Expr {
        let op = if let Role::Prefix(op) = operator.as_rule().role() {
            op
        } else {
            UnaryOp::Not
        };
        Expr::unary(op, self.span(operator), operand)
    }

    fn infix(&mut self, left: Expr, operator: Pair<G>, right: Expr) -> Built<Expr> {
        let span = self.span(&operator);
        if let Role::Infix(op) = operator.as_rule().role() {
            return Ok(Expr::binary(Operator { op, span }, left, right));
        }
        let middle = self.enclosed(Nesting::Groups, operator)?;
        Ok(Expr {
            span: left.span.to(right.span),
            kind: ExprKind::Conditional(Box::new([left, *middle, right])),
        })
    }

    pub(super) fn postfix(&mut self, operand: Expr, operator: Pair<G>) -> Built<Expr> {
        let at = self.span(&operator);
        let span = operand.span.to(at);
        let kind = match operator.as_rule().role() {
            Role::Step(op) => return Ok(Expr::step(Operator { op, span: at }, operand)),
            Role::Field => ExprKind::Field(
                Box::new(operand),
                self.name(&self.parts(operator).required()?),
            ),
            _ => ExprKind::Index {
                target: Box::new(operand),
                index: self.enclosed(Nesting::Arguments, operator)?,
                bracket: Span::new(at.start(), at.start() + 1),
            },
        };
        Ok(Expr { kind, span })
    }

    fn enclosed(&mut self, nesting: Nesting, pair: Pair<G>) -> Built<Box<Expr>> {
        let (span, inner) = (self.span(&pair), self.parts(pair).required()?);
        self.nested(nesting, span, |builder| {
            builder.expression(inner).map(Box::new)
        })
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
            Role::Number => ExprKind::Number(pair.as_str().to_owned()),
            Role::String => {
                ExprKind::String(literal::unquote(pair.as_str(), span, G::HAS_ESCAPES)?)
            }
            Role::Boolean(value) => ExprKind::Boolean(value),
            Role::Null => ExprKind::Null,
            Role::Group => ExprKind::Group(self.enclosed(Nesting::Groups, pair)?),
            Role::Aggregate => ExprKind::Aggregate {
                values: self.values(pair)?,
                element: None,
            },
            Role::Call => {
                let mut parts = self.parts(pair);
                ExprKind::Call(
                    self.name(&parts.required()?),
                    self.values(parts.required()?)?,
                )
            }
            _ => return Err(malformed(span)),
        };
        Ok(Expr { kind, span })
    }
}
