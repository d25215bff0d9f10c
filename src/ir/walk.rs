//! Visiting every statement or expression in a block, in the order in which they are evaluated.

use super::{Block, Expr, ExprKind, Loop, Place, Stmt, StmtKind, Var};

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
                for arm in arms {
                    $visit(Child::Expr($($borrow)+ arm.condition));
                    $visit(Child::Block($($borrow)+ arm.body));
                }
                $visit(Child::Block(otherwise));
            }
            StmtKind::Loop(the_loop) => {
                if the_loop.tests_first {
                    $visit(Child::Expr($($borrow)+ the_loop.condition));
                }
                $visit(Child::Block($($borrow)+ the_loop.body));
                $visit(Child::Block($($borrow)+ the_loop.step));
                if !the_loop.tests_first {
                    $visit(Child::Expr($($borrow)+ the_loop.condition));
                }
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

    /// Visits the blocks that stand directly inside it.
    pub fn blocks<'a>(&'a self, mut visit: impl FnMut(&'a Block)) {
        self.children(|child| {
            if let Child::Block(block) = child {
                visit(block);
            }
        });
    }

    pub fn blocks_mut(&mut self, mut visit: impl FnMut(&mut Block)) {
        self.children_mut(|child| {
            if let Child::Block(block) = child {
                visit(block);
            }
        });
    }

    /// The variable that it assigns, whole or in part.
    pub fn target(&self) -> Option<Var> {
        Some(self.assignment()?.0.var)
    }
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

impl<'a> Node<'a> {
    pub fn expr(self) -> Option<&'a Expr> {
        let Node::Expr(expr) = self else { return None };
        Some(expr)
    }

    pub fn stmt(self) -> Option<&'a Stmt> {
        let Node::Stmt(stmt) = self else { return None };
        Some(stmt)
    }

    pub fn assignment(self) -> Option<(&'a Place, &'a Expr)> {
        self.stmt()?.assignment()
    }

    /// The variable that this node reads or assigns.
    pub fn var(self) -> Option<Var> {
        match self {
            Node::Stmt(statement) => statement.target(),
            Node::Expr(expr) => expr.variable(),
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

/// Visits each statement that is not inside an expression, which is much quicker.
pub fn statements<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for statement in block {
        statement.blocks(|inner| statements(inner, visit));
        visit(statement);
    }
}

pub fn expressions<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Expr)) {
    nodes(block, &mut |node| {
        if let Node::Expr(expr) = node {
            visit(expr);
        }
    });
}

pub fn assignments<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Place, &'a Expr)) {
    nodes(block, &mut |node| {
        if let Some((place, value)) = node.assignment() {
            visit(place, value);
        }
    });
}

/// Whether any node passes the test.
pub fn any<'a>(block: &'a [Stmt], mut test: impl FnMut(Node<'a>) -> bool) -> bool {
    let mut is_found = false;
    nodes(block, &mut |node| is_found = is_found || test(node));
    is_found
}

/// Visits every expression and every block, each after those inside it, to change them.
pub fn rewrite(
    block: &mut Block,
    on_expr: &mut impl FnMut(&mut Expr),
    on_block: &mut impl FnMut(&mut Block),
) {
    for statement in block.iter_mut() {
        statement.children_mut(|child| match child {
            Child::Expr(expr) => rewrite_expr(expr, on_expr, on_block),
            Child::Block(inner) => rewrite(inner, on_expr, on_block),
        });
    }
    on_block(block);
}

fn rewrite_expr(
    expr: &mut Expr,
    on_expr: &mut impl FnMut(&mut Expr),
    on_block: &mut impl FnMut(&mut Block),
) {
    match &mut expr.kind {
        ExprKind::Const(_) | ExprKind::Var(_) => {}
        ExprKind::Apply(_, operands) => {
            for operand in operands {
                rewrite_expr(operand, on_expr, on_block);
            }
        }
        ExprKind::After(block, value) => {
            rewrite(block, on_expr, on_block);
            rewrite_expr(value, on_expr, on_block);
        }
    }
    on_expr(expr);
}

pub fn expressions_mut(block: &mut Block, visit: &mut impl FnMut(&mut Expr)) {
    rewrite(block, visit, &mut |_| {});
}

pub fn blocks_mut(block: &mut Block, visit: &mut impl FnMut(&mut Block)) {
    rewrite(block, &mut |_| {}, visit);
}

/// Replaces each variable, wherever it is read or assigned.
pub fn rename_variables(block: &mut Block, rename: &impl Fn(Var) -> Var) {
    let mut on_expr = |expr: &mut Expr| rename_read(expr, rename);
    rewrite(block, &mut on_expr, &mut |it| rename_targets(it, rename));
}

fn rename_read(expr: &mut Expr, rename: &impl Fn(Var) -> Var) {
    if let ExprKind::Var(var) = &mut expr.kind {
        *var = rename(*var);
    }
}

fn rename_targets(block: &mut Block, rename: &impl Fn(Var) -> Var) {
    for statement in block {
        if let StmtKind::Assign(place, _) = &mut statement.kind {
            place.var = rename(place.var);
        }
    }
}

impl Loop {
    pub fn nodes<'a>(&'a self, visit: &mut impl FnMut(Node<'a>)) {
        self.condition.nodes(visit);
        nodes(&self.body, visit);
        nodes(&self.step, visit);
    }
}

impl Expr {
    pub fn nodes<'a>(&'a self, visit: &mut impl FnMut(Node<'a>)) {
        match &self.kind {
            ExprKind::Const(_) | ExprKind::Var(_) => {}
            ExprKind::Apply(_, operands) => {
                for operand in operands {
                    operand.nodes(visit);
                }
            }
            ExprKind::After(block, value) => {
                nodes(block, visit);
                value.nodes(visit);
            }
        }
        visit(Node::Expr(self));
    }

    /// Whether any node passes the test, those in its statements included.
    pub fn any<'a>(&'a self, mut test: impl FnMut(Node<'a>) -> bool) -> bool {
        let mut is_found = false;
        self.nodes(&mut |node| is_found = is_found || test(node));
        is_found
    }

    pub fn node_count(&self) -> usize {
        let mut count = 0;
        self.nodes(&mut |_| count += 1);
        count
    }

    /// Whether this expression, or an operand at any depth, passes the test.
    pub fn contains(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.contains(test))
    }

    pub fn expressions_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        rewrite_expr(self, visit, &mut |_| {});
    }

    pub fn rename_variables(&mut self, rename: &impl Fn(Var) -> Var) {
        let mut on_expr = |expr: &mut Expr| rename_read(expr, rename);
        rewrite_expr(self, &mut on_expr, &mut |it| rename_targets(it, rename));
    }
}
