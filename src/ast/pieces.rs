//! Keeping trees low, once and for all.
//!
//! `a + b + c + ...` is flat as text, but its tree is as high as the sum is long, and every later
//! stage walks trees by recursion. So an operand that has grown too high is set aside as a *piece*,
//! and a leaf with its number takes its place. If the most were 3:
//!
//! ```text
//! a + b + c + d + e + f        piece 0:  a + b + c
//!                              piece 1:  (piece 0) + d + e
//!                              piece 2:  (piece 1) + f
//! ```
//!
//! In a textbook's terms a piece is a subexpression that is computed into a *temporary*, as every
//! subexpression is in *three-address code*. Here only the few that are too high get one.
//!
//! The pieces give the value, the effects and the errors that the one tree would.
//! `check/pieces.rs` keeps them apart in the IR.

use super::{Expr, ExprKind};
use crate::limits;

/// An expression that is being built.
pub struct Tree {
    pub expr: Expr,
    pub height: usize,
}

/// The pieces that have been cut from one expression so far.
#[derive(Default)]
pub struct Pieces(Vec<Expr>);

impl Tree {
    pub fn leaf(expr: Expr) -> Tree {
        Tree { expr, height: 1 }
    }
}

impl Pieces {
    /// Builds a node on top of its operands.
    pub fn node<const N: usize>(
        &mut self,
        operands: [Tree; N],
        build: impl FnOnce([Expr; N]) -> Expr,
    ) -> Tree {
        let operands = operands.map(|operand| self.cut_if_high(operand, limits::PIECE_HEIGHT));
        let highest = operands.iter().map(|operand| operand.height).max();
        Tree {
            expr: build(operands.map(|operand| operand.expr)),
            height: highest.unwrap_or(0) + 1,
        }
    }

    /// Builds a field on top of a record. To be assigned, `a[i].b.c` has to stay whole, so there is
    /// room above any index for as many fields as records can be nested.
    pub fn field(&mut self, record: Tree, build: impl FnOnce(Expr) -> Expr) -> Tree {
        let record = self.cut_if_high(record, limits::PIECE_HEIGHT + limits::NESTING);
        Tree {
            expr: build(record.expr),
            height: record.height + 1,
        }
    }

    /// Like `node`, for any number of operands, such as the arguments of a call.
    pub fn wide_node(
        &mut self,
        operands: Vec<Tree>,
        build: impl FnOnce(Vec<Expr>) -> Expr,
    ) -> Tree {
        let (mut exprs, mut highest) = (Vec::new(), 0);
        for operand in operands {
            let Tree { expr, height } = self.cut_if_high(operand, limits::PIECE_HEIGHT);
            exprs.push(expr);
            highest = highest.max(height);
        }
        Tree {
            expr: build(exprs),
            height: highest + 1,
        }
    }

    fn cut_if_high(&mut self, tree: Tree, too_high: usize) -> Tree {
        if tree.height < too_high {
            return tree;
        }
        let leaf = Expr::new(ExprKind::Piece(self.0.len()), tree.expr.span);
        self.0.push(tree.expr);
        Tree::leaf(leaf)
    }

    /// The whole expression, of which `root` is the last piece.
    pub fn finish(&mut self, root: Tree) -> Tree {
        if self.0.is_empty() {
            return root;
        }
        let span = root.expr.span;
        self.0.push(root.expr);
        let kind = ExprKind::Pieces(std::mem::take(&mut self.0));
        Tree {
            expr: Expr { kind, span },
            height: limits::PIECE_HEIGHT,
        }
    }
}
