//! Visiting every statement or expression in a block.

use super::{Block, Expr, ExprKind, Stmt, StmtKind, Var};

/// What stands directly inside a statement.
pub enum Child<E, B> {
    Expr(E),
    Block(B),
}

/// One body for the shared and the mutable form of [`Stmt::children`].
macro_rules! visit_children {
    ($statement:ident, $visit:ident, $($borrow:tt)+) => {
        match $($borrow)+ $statement.kind {
            StmtKind::Assign(_, value) | StmtKind::Do(value) | StmtKind::Return(Some(value)) => {
                $visit(Child::Expr(value));
            }
            StmtKind::If(arms, otherwise) => {
                for (condition, arm) in arms {
                    $visit(Child::Expr(condition));
                    $visit(Child::Block(arm));
                }
                $visit(Child::Block(otherwise));
            }
            StmtKind::Loop(repeat) => {
                $visit(Child::Expr($($borrow)+ repeat.condition));
                $visit(Child::Block($($borrow)+ repeat.body));
                $visit(Child::Block($($borrow)+ repeat.step));
            }
            StmtKind::Breakable(block) => $visit(Child::Block(block)),
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(None) => {}
        }
    };
}

impl Stmt {
    pub fn children<'a>(&'a self, mut visit: impl FnMut(Child<&'a Expr, &'a Block>)) {
        visit_children!(self, visit, &);
    }

    pub fn children_mut(&mut self, mut visit: impl FnMut(Child<&mut Expr, &mut Block>)) {
        visit_children!(self, visit, &mut);
    }
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

impl Node<'_> {
    /// The variable that this node reads or assigns.
    pub fn var(self) -> Option<Var> {
        match self {
            Node::Stmt(Stmt {
                kind: StmtKind::Assign(place, _),
                ..
            }) => Some(place.var),
            Node::Expr(Expr {
                kind: ExprKind::Var(var),
                ..
            }) => Some(*var),
            _ => None,
        }
    }
}

/// Visits every node, each after those inside it.
pub fn nodes<'a>(block: &'a [Stmt], visit: &mut impl FnMut(Node<'a>)) {
    for statement in block {
        statement.children(|child| match child {
            Child::Expr(expr) => expr.nodes(visit),
            Child::Block(inner) => nodes(inner, visit),
        });
        visit(Node::Stmt(statement));
    }
}

pub fn expressions<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Expr)) {
    nodes(block, &mut |node| {
        if let Node::Expr(expr) = node {
            visit(expr);
        }
    });
}

pub fn assignments<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a super::Place, &'a Expr)) {
    nodes(block, &mut |node| {
        if let Node::Stmt(Stmt {
            kind: StmtKind::Assign(place, value),
            ..
        }) = node
        {
            visit(place, value);
        }
    });
}

/// A rewrite that sees every expression and every block, each after those inside it.
pub trait Rewrite {
    fn expr(&mut self, _expr: &mut Expr) {}
    fn block(&mut self, _block: &mut Block) {}
}

pub fn rewrite(block: &mut Block, rewriter: &mut impl Rewrite) {
    for statement in block.iter_mut() {
        statement.children_mut(|child| match child {
            Child::Expr(expr) => rewrite_expr(expr, rewriter),
            Child::Block(inner) => rewrite(inner, rewriter),
        });
    }
    rewriter.block(block);
}

fn rewrite_expr(expr: &mut Expr, rewriter: &mut impl Rewrite) {
    if let ExprKind::After(block, value) = &mut expr.kind {
        rewrite(block, rewriter);
        rewrite_expr(value, rewriter);
    }
    expr.operands_mut()
        .iter_mut()
        .for_each(|operand| rewrite_expr(operand, rewriter));
    rewriter.expr(expr);
}

pub fn expressions_mut(block: &mut Block, visit: &mut impl FnMut(&mut Expr)) {
    struct Each<F>(F);
    impl<F: FnMut(&mut Expr)> Rewrite for Each<F> {
        fn expr(&mut self, expr: &mut Expr) {
            self.0(expr);
        }
    }
    rewrite(block, &mut Each(visit));
}

pub fn blocks_mut(block: &mut Block, visit: &mut impl FnMut(&mut Block)) {
    struct Each<F>(F);
    impl<F: FnMut(&mut Block)> Rewrite for Each<F> {
        fn block(&mut self, block: &mut Block) {
            self.0(block);
        }
    }
    rewrite(block, &mut Each(visit));
}

impl Expr {
    pub fn nodes<'a>(&'a self, visit: &mut impl FnMut(Node<'a>)) {
        if let ExprKind::After(block, value) = &self.kind {
            nodes(block, visit);
            value.nodes(visit);
        }
        self.operands()
            .iter()
            .for_each(|operand| operand.nodes(visit));
        visit(Node::Expr(self));
    }

    /// Whether this expression, or an operand at any depth, passes the test.
    pub fn contains(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.contains(test))
    }

    /// Whether evaluating it could assign to a variable.
    pub fn may_assign(&self) -> bool {
        self.contains(&|part| {
            matches!(
                part.kind,
                ExprKind::After(..) | ExprKind::Apply(super::Op::Call { .. }, _)
            )
        })
    }
}
