//! Divisions of floats that leave no remainder. A language with one kind of number has no integer
//! division, so its programs make sure in one of two ways:
//!
//! ```text
//! (n - n % 10) / 10                   the remainder is taken away first
//! while (n % d == 0) n = n / d;       or it is tested first
//! ```
//!
//! If both operands are whole and exact, so is the quotient.

use rustc_hash::FxHashSet;

use crate::ir::walk::{self, Node};
use crate::ir::{
    Arithmetic, Block, Comparison, Const, Expr, ExprId, FunctionId, Op, Program, Stmt, StmtKind,
    Type, Var,
};

pub type Divisions = FxHashSet<(FunctionId, ExprId)>;

/// Expressions must have their numbers.
pub fn even_divisions(program: &Program) -> Divisions {
    let mut divisions = Divisions::default();
    if !program.may_have_floats() {
        return divisions;
    }
    for (id, function) in program.functions.iter_enumerated() {
        let mut found = |division: &Expr| {
            divisions.insert((id, division.id));
        };
        walk::nodes(&function.body, &mut |node| match node {
            Node::Expr(expr) if takes_remainder_away(expr) == Some(true) => found(expr),
            Node::Expr(_) => {}
            Node::Stmt(statement) => tested_first(statement, &mut found),
        });
    }
    divisions
}

/// The operands, if this is that operation on floats.
fn operands_of(kind: Arithmetic, expr: &Expr) -> Option<&[Expr]> {
    let is_kind = matches!(expr.op()?, Op::Arithmetic(actual, _) if actual == kind);
    (is_kind && expr.ty == Type::Float).then(|| expr.operands())
}

fn takes_remainder_away(expr: &Expr) -> Option<bool> {
    let quotient = operands_of(Arithmetic::Divide, expr)?;
    let difference = operands_of(Arithmetic::Subtract, &quotient[0])?;
    let remainder = operands_of(Arithmetic::Remainder, &difference[1])?;
    let is_plain = |side: &Expr| side.constant().is_some() || side.place().is_some();
    Some(
        remainder.iter().all(is_plain)
            && remainder[0].same_as(&difference[0])
            && remainder[1].same_as(&quotient[1]),
    )
}

fn tested_first(statement: &Stmt, found: &mut impl FnMut(&Expr)) {
    if let StmtKind::If(arms, otherwise) = &statement.kind {
        for arm in arms {
            under_test(&arm.condition, Comparison::Equal, &arm.body, found);
        }
        if let Some(last) = arms.last() {
            under_test(&last.condition, Comparison::NotEqual, otherwise, found);
        }
    } else if let Some(the_loop) = statement.as_loop()
        && the_loop.tests_first
    {
        let (test, body) = (&the_loop.condition, &the_loop.body);
        under_test(test, Comparison::Equal, body, found);
    }
}

/// The `n` and `d` of a test that compares `n % d` with zero, if no call can change them.
fn tested_remainder(test: &Expr, comparison: Comparison) -> Option<&[Expr]> {
    let [remainder, zero] = test.operands() else {
        return None;
    };
    let is_with_zero =
        test.op()? == Op::Compare(comparison) && zero.constant() == Some(&Const::Float(0.0));
    let is_private = |side: &Expr| side.constant().is_some() || side.local().is_some();
    operands_of(Arithmetic::Remainder, remainder)
        .filter(|sides| is_with_zero && sides.iter().all(is_private))
}

/// Finds each `n / d` in a block that is entered with no remainder, until `n` or `d` changes.
fn under_test(test: &Expr, comparison: Comparison, block: &Block, found: &mut impl FnMut(&Expr)) {
    let Some(sides) = tested_remainder(test, comparison) else {
        return;
    };
    let is_side = |var: Var| sides.iter().any(|side| side.variable() == Some(var));
    for statement in block {
        let (whole, mut changes) = (std::slice::from_ref(statement), 0);
        walk::assignments(whole, &mut |place, _| {
            changes += usize::from(is_side(place.var))
        });
        // The statement's own assignment comes after all that it evaluates.
        if changes == usize::from(statement.target().is_some_and(is_side)) {
            walk::expressions(whole, &mut |expr| {
                if operands_of(Arithmetic::Divide, expr)
                    .is_some_and(|pair| pair[0].same_as(&sides[0]) && pair[1].same_as(&sides[1]))
                {
                    found(expr);
                }
            });
        }
        if changes > 0 {
            return;
        }
    }
}
