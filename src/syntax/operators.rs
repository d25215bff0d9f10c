//! Operators: how tightly each binds, and building a tree from a row of them.
//!
//! This is Dijkstra's shunting-yard algorithm, which needs no recursion however long the row is.
//! An operator waits on a stack until one arrives that binds less tightly, and is then applied to
//! the operands on top of a second stack:
//!
//! ```text
//! read            operands          operators
//! a - b * c       a, b, c           -, *
//! +               a - (b * c)       +            `*` and then `-` are applied first
//! d               a - (b * c), d    +
//! ```

use pest::iterators::Pair;

use super::{Builder, Built, Grammar, Nesting, Role, malformed, too_deep, too_long};
use crate::ast::pieces::{Pieces, Tree};
use crate::ast::{BinaryOp, Expr, ExprKind, Operator, UnaryOp};
use crate::limits;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
}

/// How the operators group. Only `--classic` departs from the usual.
#[derive(Clone, Copy)]
pub struct Grouping {
    pub arithmetic: Associativity,
    /// Set when `and` and `or` share one level.
    pub logic: Option<Associativity>,
}

impl Grouping {
    pub const USUAL: Grouping = Grouping {
        arithmetic: Associativity::Left,
        logic: None,
    };

    /// How tightly an operator binds; a larger level binds tighter.
    fn binding(self, role: Role) -> Option<(u8, Associativity)> {
        use Associativity::*;
        use BinaryOp::*;
        Some(match role {
            Role::Choice => (0, Right),
            Role::Infix(Or | And) if let Some(logic) = self.logic => (1, logic),
            Role::Infix(Or) => (1, Left),
            Role::Infix(And) => (2, Left),
            Role::LooseNot => (3, Right),
            Role::Infix(Equal | NotEqual) => (4, Left),
            Role::Infix(Less | LessEqual | Greater | GreaterEqual) => (5, Left),
            Role::Infix(Add | Subtract) => (6, self.arithmetic),
            Role::Infix(Multiply | Divide | Remainder) => (7, self.arithmetic),
            Role::Prefix(_) => (8, Right),
            Role::Step(_) | Role::Index | Role::Field => (9, Left),
            _ => return None,
        })
    }
}

fn is_prefix(role: Role) -> bool {
    matches!(role, Role::Prefix(_) | Role::LooseNot)
}

/// The two stacks. An operator is kept with its level.
struct Yard<'i, G> {
    operands: Vec<Tree>,
    operators: Vec<(u8, Pair<'i, G>)>,
    pieces: Pieces,
}

impl<G> Yard<'_, G> {
    fn pop(&mut self, user: Span) -> Built<Tree> {
        self.operands.pop().ok_or_else(|| malformed(user))
    }
}

impl<G: Grammar> Builder<'_, G> {
    /// Builds an `expression`, or an operand that stands in the place of one.
    pub fn expression(&mut self, pair: Pair<G>) -> Built<Expr> {
        if pair.as_rule().role() != Role::Expression {
            return G::operand(self, pair);
        }
        let operators = self.count_operators(&pair)?;
        let highest_before = self.highest;
        self.open_operators += operators;
        let tree = self.shunt(pair);
        self.open_operators -= operators;
        let Tree { expr, height } = tree?;
        self.highest = highest_before.max(height);
        Ok(expr)
    }

    /// Enforces the limits.
    fn count_operators(&self, expression: &Pair<G>) -> Built<usize> {
        let (mut operators, mut prefixes_in_a_row) = (0, 0);
        for part in expression.clone().into_inner() {
            let role = part.as_rule().role();
            prefixes_in_a_row = if is_prefix(role) {
                prefixes_in_a_row + 1
            } else {
                0
            };
            operators += usize::from(Grouping::USUAL.binding(role).is_some());
            if prefixes_in_a_row > limits::NESTING {
                return Err(too_deep(self.span(&part)));
            }
            if self.open_operators + operators > limits::OPERATORS {
                return Err(too_long(self.span(&part)));
            }
        }
        Ok(operators)
    }

    fn shunt(&mut self, expression: Pair<G>) -> Built<Tree> {
        let grouping = if self.classic {
            G::CLASSIC
        } else {
            Grouping::USUAL
        };
        let span = self.span(&expression);
        let mut yard = Yard {
            operands: Vec::new(),
            operators: Vec::new(),
            pieces: Pieces::default(),
        };
        for part in expression.into_inner() {
            let role = part.as_rule().role();
            let Some((level, associativity)) = grouping.binding(role) else {
                yard.operands
                    .push(self.measured(|builder| G::operand(builder, part))?);
                continue;
            };
            // A prefix has no left operand, so it completes nothing.
            let goes_first = |&mut (waiting, _): &mut (u8, Pair<G>)| {
                !is_prefix(role)
                    && (waiting > level
                        || (waiting == level && associativity == Associativity::Left))
            };
            while let Some((_, operator)) = yard.operators.pop_if(goes_first) {
                self.apply(operator, &mut yard)?;
            }
            yard.operators.push((level, part));
        }
        while let Some((_, operator)) = yard.operators.pop() {
            self.apply(operator, &mut yard)?;
        }
        let root = yard.pop(span)?;
        Ok(yard.pieces.finish(root))
    }

    /// Builds an operand, and finds its height from the expressions inside it.
    fn measured(&mut self, build: impl FnOnce(&mut Self) -> Built<Expr>) -> Built<Tree> {
        self.highest = 0;
        let expr = build(self)?;
        let height = self.highest + 1;
        Ok(Tree { expr, height })
    }

    /// Replaces the operands of an operator by the node for it.
    fn apply(&mut self, operator: Pair<G>, yard: &mut Yard<G>) -> Built<()> {
        let (role, span) = (operator.as_rule().role(), self.span(&operator));
        let last = yard.pop(span)?;
        let node = match role {
            Role::Infix(op) => {
                let operands = [yard.pop(span)?, last];
                yard.pieces.node(operands, |[left, right]| {
                    Expr::binary(Operator { op, span }, left, right)
                })
            }
            Role::Choice => {
                let middle =
                    self.measured(|builder| builder.enclosed(Nesting::Groups, operator))?;
                let operands = [yard.pop(span)?, middle, last];
                yard.pieces.node(operands, |parts| Expr {
                    span: parts[0].span.to(parts[2].span),
                    kind: ExprKind::Conditional(Box::new(parts)),
                })
            }
            Role::Prefix(op) => yard
                .pieces
                .node([last], |[operand]| Expr::unary(op, span, operand)),
            Role::LooseNot => yard
                .pieces
                .node([last], |[operand]| Expr::unary(UnaryOp::Not, span, operand)),
            Role::Index => {
                let index =
                    self.measured(|builder| builder.enclosed(Nesting::Arguments, operator))?;
                yard.pieces.node([last, index], |[target, index]| Expr {
                    span: target.span.to(span),
                    kind: ExprKind::Index {
                        target: Box::new(target),
                        index: Box::new(index),
                        bracket: Span::new(span.start(), span.start() + 1),
                    },
                })
            }
            Role::Field => {
                let name = self.name(&self.parts(operator).required()?);
                yard.pieces.field(last, |record| Expr {
                    span: record.span.to(span),
                    kind: ExprKind::Field(Box::new(record), name),
                })
            }
            // What `++` changes must not be cut off, which would make a mere value of it.
            Role::Step(op) if !matches!(last.expr.kind, ExprKind::Step(..)) => Tree {
                expr: Expr::step(Operator { op, span }, last.expr),
                height: last.height + 1,
            },
            // `x++++` is wrong anyway, but could go on without end.
            Role::Step(op) => yard
                .pieces
                .node([last], |[target]| Expr::step(Operator { op, span }, target)),
            _ => return Err(malformed(span)),
        };
        yard.operands.push(node);
        Ok(())
    }
}
