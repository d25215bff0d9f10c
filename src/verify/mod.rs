//! The contracts between passes, checked. Each pass says which [`Form`] it leaves the program in,
//! and may rely on everything that is verified of the form it is given.

mod counted;
mod sequenced;
mod structure;
#[cfg(test)]
mod tests;
mod types;

use crate::analysis::calls::CallEffects;
use crate::ir::walk::{self, Node};
use crate::ir::{Function, Program, ledger};

/// In every form the types fit, the structure is sound, and the [ledger] balances.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// What the checker gives and optimisations keep. Operands are evaluated left to right, and
    /// statements may stand inside expressions.
    Nested,
    /// Every expression means the same in whatever order C evaluates it. Statements stand inside
    /// one only where C fixes the order: as a condition, or as an operand of a lazy operation.
    Sequenced,
    /// Sequenced, and every reference is taken and given up explicitly, exactly once.
    Counted,
}

/// Describes the first breach.
type Verdict = Result<(), String>;

fn require(holds: bool, otherwise: &str) -> Verdict {
    if holds {
        Ok(())
    } else {
        Err(otherwise.to_owned())
    }
}

/// Tests each node, up to the first breach.
fn each_node(function: &Function, test: impl Fn(Node) -> Verdict) -> Verdict {
    let mut verdict = Ok(());
    walk::any(&function.body, |node| {
        verdict = test(node);
        verdict.is_err()
    });
    verdict
}

pub fn verify(program: &Program, form: Form) -> Verdict {
    let calls = CallEffects::new(program);
    for function in &program.functions {
        verify_function(program, function, form, &calls)
            .map_err(|breach| format!("in `{}`, {breach}", function.name))?;
    }
    Ok(())
}

fn verify_function(
    program: &Program,
    function: &Function,
    form: Form,
    calls: &CallEffects,
) -> Verdict {
    // The later checks index operands, which is safe once their number and types are right.
    types::verify(program, function)?;
    structure::verify(function, form)?;
    ledger::audit(function)?;
    if form >= Form::Sequenced {
        sequenced::verify(program, function, calls)?;
    }
    if form == Form::Counted {
        counted::verify(program, function)?;
    }
    Ok(())
}
