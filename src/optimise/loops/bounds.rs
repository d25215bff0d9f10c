//! Bounds-check elimination: one test before a loop, in place of a check on every index inside it.
//!
//! ```text
//! k = 0                               if (n <= length(a))
//! while (k < n)                           k = 0
//!     s += checked_index(a, k)            while (k < n)   s += index(a, k);  k++
//!     k++                             else
//!                                         k = 0
//!                                         while (k < n)   s += checked_index(a, k);  k++
//! ```
//!
//! The [analysis](crate::analysis::symbolic) gives the conditions under which a check cannot fail
//! on any iteration. The test is pure. If it passes, the first copy has lost only checks that would
//! have passed. If not, the second is the loop as it was, and fails where that would have.
//!
//! A check that needs no condition goes without any copy, and only those go on a chip.

use super::checks::CheckRemover;
use super::copy::{self, Copier, Remarks};
use super::{literal_assigned, take_start, whole, worth};
use crate::analysis::calls::CallEffects;
use crate::analysis::symbolic::{Changes, Conditions, LoopAnalysis, Symbols};
use crate::ir::ledger::Ledger;
use crate::ir::{Block, Expr, Function, FunctionId, Program, Stmt, StmtKind};

const REMARKS: Remarks = Remarks {
    fast: "This loop stands twice. Here the test above has made some checks needless.",
    general: "The same loop with those checks, to stop at the very access that fails.",
};

pub fn remove_checks(program: &mut Program) {
    run(program, false);
}

pub fn copy(program: &mut Program) {
    run(program, true);
}

fn run(program: &mut Program, may_copy: bool) {
    let mut functions: Vec<FunctionId> = program.functions.indices().collect();
    functions.retain(|&id| worth::has_loop_to_analyse(&program.functions[id]));
    if functions.is_empty() {
        return;
    }
    let calls = CallEffects::new(program);
    let is_repeated = worth::repeated_functions(program);
    for id in functions {
        let mut copier = may_copy.then(|| Copier::new(&program.functions[id]));
        program.rewrite_body(id, |program, body, ledger| {
            let mut versioner = Versioner {
                program,
                function: &program.functions[id],
                calls: &calls,
                ledger,
                copier: copier.as_mut(),
            };
            versioner.block(body, is_repeated[id]);
        });
        if let Some(copier) = copier {
            program.functions[id].locals = copier.locals;
        }
    }
}

struct Versioner<'a> {
    program: &'a Program,
    function: &'a Function,
    calls: &'a CallEffects,
    ledger: &'a mut Ledger,
    copier: Option<&'a mut Copier>,
}

impl Versioner<'_> {
    /// `is_repeated` says whether the block may run many times.
    fn block(&mut self, block: &mut Block, is_repeated: bool) {
        for mut statement in std::mem::take(block) {
            let is_loop = statement.is_loop();
            if is_for_other_numbers(&statement) {
                block.push(statement);
            } else if is_loop && worth::analysing(&statement) {
                let start = take_start(block, &statement, &self.function.locals);
                block.extend(self.version(start, statement, is_repeated));
            } else {
                statement.blocks_mut(|inner| self.block(inner, is_repeated || is_loop));
                block.push(statement);
            }
        }
    }

    /// Gives what replaces a loop, and the statement that sets its counter.
    fn version(&mut self, start: Option<Stmt>, statement: Stmt, is_repeated: bool) -> Block {
        let may_assume = self.copier.is_some() && is_repeated && worth::copying(&statement);
        let mut fast = statement.clone();
        let tests = self.remove_checks(start.as_ref(), &statement, &mut fast, may_assume);
        let with_start =
            |the_loop: Stmt| Block::from_iter(start.clone().into_iter().chain([the_loop]));
        match &mut self.copier {
            Some(copier) if !tests.is_empty() => {
                let fast = copier.copy(&with_start(fast));
                Block::from_iter(copy::choice(tests, fast, with_start(statement), &REMARKS))
            }
            Some(_) | None => with_start(fast),
        }
    }

    /// Changes `fast`, a copy of `original`. Gives the tests that it then needs.
    fn remove_checks(
        &mut self,
        start: Option<&Stmt>,
        original: &Stmt,
        fast: &mut Stmt,
        may_assume: bool,
    ) -> Vec<Expr> {
        let (StmtKind::Loop(the_loop), StmtKind::Loop(fast)) = (&original.kind, &mut fast.kind)
        else {
            return Vec::new();
        };
        let mut analysis = LoopAnalysis {
            program: self.program,
            function: self.function,
            changes: Changes::of(the_loop, self.program, self.calls),
            start: start.and_then(literal_assigned),
            symbols: Symbols::default(),
        };
        let head = analysis.head();
        let mut remover = CheckRemover {
            analysis,
            ledger: self.ledger,
            may_assume,
            assumed: Conditions::default(),
        };
        remover.whole_loop(fast, head);
        let (symbols, span) = (&remover.analysis.symbols, original.span);
        let tests = |condition| symbols.to_test(condition, span);
        let conditions = symbols.essential(&remover.assumed);
        conditions.into_iter().flat_map(tests).collect()
    }
}

/// The copy for floats that are not whole seldom runs, so it is left as it is.
fn is_for_other_numbers(statement: &Stmt) -> bool {
    statement.as_loop().and_then(|the_loop| the_loop.remark) == Some(whole::REMARKS.general)
}
