//! `&&`, `||` and `?:`. An operand that may be skipped cannot have its prelude run beforehand. So
//! if one has a prelude that [commas](super::comma) cannot hold, the operation becomes an `if`:
//!
//! ```text
//! a && test           if (!a) { t = false; } else { prelude; t = test; }
//! ```
//!
//! Operations that follow one another in their last operand, as in `a ? b : c ? d : e`, are taken
//! together as a chain of links. They become one `if` with `else if`s, and do not nest.

use super::control::SplitArm;
use super::{Residual, Sequencer, Split};
use crate::effects::Effects;
use crate::ir::{Arm, Block, Expr, Op, Stmt, Var, temporary};

/// The longest chain that stays an expression.
const LONGEST_CHAIN: usize = 8;

/// `test &&`, `test ||` or `test ? value :`.
struct Link {
    /// The operation, with its operands taken out.
    operation: Expr,
    test: Split,
    value: Option<Split>,
}

struct Chain {
    links: Vec<Link>,
    last: Split,
}

impl Chain {
    fn parts(&self) -> impl Iterator<Item = &Split> {
        let links = self.links.iter();
        let in_links = links.flat_map(|link| std::iter::once(&link.test).chain(&link.value));
        in_links.chain([&self.last])
    }
}

impl Sequencer<'_> {
    #[inline(never)]
    pub(super) fn lazy(&mut self, expr: Expr, out: &mut Block) -> Residual {
        let (ty, span) = (expr.ty, expr.span);
        let chain = self.split_chain(expr, out);
        // References are counted by statements, so a choice between counted values is one too.
        let fits_in_c = chain.links.len() <= LONGEST_CHAIN
            && !ty.is_counted(&self.program.records)
            && chain.parts().all(|part| self.can_join(part));
        if fits_in_c {
            return self.rejoined(chain);
        }
        let result = temporary(&mut self.locals, ty);
        let arms = chain
            .links
            .into_iter()
            .map(|link| as_arm(link, result))
            .collect();
        self.if_statement(arms, assigning(result, chain.last), span, out);
        Residual::leaf(Expr::var(result, ty, span), Effects::NONE)
    }

    fn rejoined(&mut self, chain: Chain) -> Residual {
        let mut rest = self.joined(chain.last).residual;
        for link in chain.links.into_iter().rev() {
            let mut operands = vec![self.joined(link.test).residual];
            operands.extend(link.value.map(|value| self.joined(value).residual));
            operands.push(rest);
            rest = Residual::of_operation(link.operation, operands);
        }
        rest
    }

    /// The first test always runs, so its prelude goes straight to `out`.
    fn split_chain(&mut self, mut expr: Expr, out: &mut Block) -> Chain {
        let mut links = Vec::new();
        while expr.op().is_some_and(Op::is_lazy) {
            let operands = expr.operands_mut();
            let test = if links.is_empty() {
                let mut first = self.split(operands[0].take(), 0);
                out.append(&mut first.prelude);
                first
            } else {
                self.split(operands[0].take(), links.len())
            };
            let value =
                (operands.len() == 3).then(|| self.split(operands[1].take(), links.len() + 1));
            let rest = operands[operands.len() - 1].take();
            links.push(Link {
                operation: expr,
                test,
                value,
            });
            expr = rest;
        }
        let last = self.split(expr, links.len());
        Chain { links, last }
    }
}

/// The arm that is taken when a link settles the result.
fn as_arm(link: Link, result: Var) -> SplitArm {
    let is_and = link.operation.op() == Some(Op::And);
    let test = link.test.residual.expr;
    let condition = if is_and { test.negated() } else { test };
    let body = match link.value {
        Some(value) => assigning(result, value),
        None => vec![Stmt::assign(
            result,
            Expr::boolean(!is_and, link.operation.span),
        )],
    };
    SplitArm {
        prelude: link.test.prelude,
        arm: Arm { condition, body },
    }
}

fn assigning(result: Var, value: Split) -> Block {
    let mut block = value.prelude;
    block.push(Stmt::assign(result, value.residual.expr));
    block
}
