//! A fast path for floats that turn out to be whole, such as those that are read.
//!
//! ```text
//! while (n > 0)                       if is_whole(n, 2^49)
//!     sum += n % 10                       n2 = n
//!     n = floor(n / 10)                   while (n2 > 0)   sum += n2 % 10;  n2 = floor(n2 / 10)
//!                                         n = n2
//!                                     else
//!                                         while (n > 0)    sum += n % 10;   n = floor(n / 10)
//! ```
//!
//! The test is pure, and the two copies differ only in names. Nothing can see `n` while `n2` stands
//! in for it, since it is a local, or a global that does not change meanwhile. So nothing has
//! changed yet. But the next pass, [ranges](crate::optimise::ranges), knows what the test has
//! shown, and makes `n2` an integer.
//!
//! 1. Solve the ranges, to see which operations stay slow.
//! 2. Copy the outermost loops in which those depend only on [some variables](super::slice).
//! 3. Solve again, and take back each copy that is no better, as when its numbers grow for ever.

use super::copy::{self, Copier, Remarks};
use super::slice::{Slice, slow_operands};
use super::{take_start, worth};
use crate::analysis::calls::CallEffects;
use crate::analysis::liveness::Liveness;
use crate::analysis::ranges::{Range, Ranges};
use crate::analysis::solver::{ExprFacts, solve};
use crate::analysis::symbolic::Changes;
use crate::ir::walk::{self, Node};
use crate::ir::{
    Arm, Block, Expr, FunctionId, IndexVec, Op, Program, Stmt, StmtKind, Type, Var, Variable, spill,
};

pub(super) const REMARKS: Remarks = Remarks {
    fast: "This loop stands twice. Here the test above has shown that its numbers are whole.",
    general: "The same loop for any other numbers.",
};

pub fn run(program: &mut Program) {
    if !program.may_have_floats() {
        return;
    }
    let is_candidate = |id| worth::looking_for_whole_numbers(&program.functions[id]);
    let is_candidate: IndexVec<FunctionId, bool> =
        program.functions.indices().map(is_candidate).collect();
    if !is_candidate.raw.contains(&true) {
        return;
    }
    let calls = CallEffects::new(program);
    let mut has_copies = false;
    for (id, facts) in facts_by_function(program) {
        if !is_candidate[id] {
            continue;
        }
        let function = &mut program.functions[id];
        let copier = Copier::new(function);
        let liveness = Liveness::new(function, |local| local.ty == Type::Float);
        let mut body = std::mem::take(&mut function.body);
        let mut versioner = Versioner {
            program,
            facts: &facts,
            calls: &calls,
            copier,
            liveness,
        };
        versioner.block(&mut body);
        let locals = versioner.copier.locals;
        let function = &mut program.functions[id];
        has_copies |= locals.len() > function.locals.len();
        (function.body, function.locals) = (body, locals);
    }
    if has_copies {
        for (id, facts) in facts_by_function(program) {
            walk::blocks_mut(&mut program.functions[id].body, &mut |block| {
                take_back_useless_copies(block, &facts)
            });
        }
    }
}

fn facts_by_function(program: &mut Program) -> Vec<(FunctionId, ExprFacts<Range>)> {
    let domain = Ranges::new(program);
    let solution = solve(program, domain);
    let reached = solution.iter().flat_map(|solution| solution.reached());
    reached
        .map(|(_, found)| (found.function, found.findings.facts.clone()))
        .collect()
}

struct Versioner<'a> {
    program: &'a Program,
    facts: &'a ExprFacts<Range>,
    calls: &'a CallEffects,
    copier: Copier,
    liveness: Liveness,
}

impl Versioner<'_> {
    fn block(&mut self, block: &mut Block) {
        for statement in std::mem::take(block) {
            if !statement.is_loop() {
                block.push(self.inside(statement));
                continue;
            }
            let mut general = Block::from_iter(take_start(block, &statement, &self.copier.locals));
            general.push(statement);
            match self.to_test(&general) {
                Some(variables) => block.extend(self.version(general, &variables)),
                None => block.extend(general.into_iter().map(|part| self.inside(part))),
            }
        }
    }

    fn inside(&mut self, mut statement: Stmt) -> Stmt {
        statement.blocks_mut(|inner| self.block(inner));
        statement
    }

    /// The variables whose values come into the loop from outside, with the limits on their sizes.
    fn to_test(&self, with_start: &Block) -> Option<Vec<(Var, i64)>> {
        let statement = with_start.last().filter(|it| worth::copying_a_nest(it))?;
        let the_loop = statement.as_loop()?;
        let slice = Slice::of(with_start, self.facts)?;
        let live = self.liveness.at_entry(with_start);
        let changes = Changes::of(the_loop, self.program, self.calls);
        let mut variables = Vec::new();
        for &(var, limit) in slice.variables.iter().rev() {
            match var {
                Var::Local(local) if self.copier.locals[local].is_temporary() => {}
                Var::Local(local) => variables.extend(live.get(local).then_some((var, limit))),
                Var::Global(_) if changes.is_invariant(var) => variables.push((var, limit)),
                Var::Global(_) => return None,
            }
        }
        (!variables.is_empty()).then_some(variables)
    }

    /// In the fast copy each tested variable has a stand-in, which can be given a type of its own.
    fn version(&mut self, general: Block, variables: &[(Var, i64)]) -> Block {
        let span = general[0].span;
        let read = |var| Expr::var(var, Type::Float, span);
        let mut fast = self.copier.copy(&general);
        let (mut before, mut tests) = (Block::new(), Vec::new());
        for &(var, limit) in variables {
            let locals = &mut self.copier.locals;
            // What a test shows is remembered only of locals.
            let (tested, variable) = match var {
                Var::Local(local) => (read(var), locals[local].clone()),
                Var::Global(global) => (
                    spill(read(var), locals, &mut before),
                    Variable::new(&self.program.globals[global].name, Type::Float),
                ),
            };
            let stand_in = Var::Local(locals.push(variable));
            walk::rename_variables(&mut fast, &|old| if old == var { stand_in } else { old });
            let assigns_it = |node: Node| node.stmt().and_then(Stmt::target) == Some(stand_in);
            if walk::any(&fast, assigns_it) {
                fast.push(Stmt::assign(var, read(stand_in)));
            }
            fast.insert(tests.len(), Stmt::assign(stand_in, tested.clone()));
            let operands = [tested, Expr::number(limit, Type::Float, span)];
            tests.push(Expr::apply(Op::IsWhole, operands, Type::Bool, span));
        }
        before.extend(copy::choice(tests, fast, general, &REMARKS));
        before
    }
}

fn take_back_useless_copies(block: &mut Block, facts: &ExprFacts<Range>) {
    let slow_operations = |copy: &Block| {
        let mut count = 0;
        walk::nodes(copy, &mut |node| {
            count += usize::from(!slow_operands(node, facts).0.is_empty())
        });
        count
    };
    for mut statement in std::mem::take(block) {
        if let StmtKind::If(arms, general) = &mut statement.kind
            && let [Arm { condition, body }] = &arms[..]
            && condition.contains(&|test| test.op() == Some(Op::IsWhole))
            && slow_operations(body) >= slow_operations(general)
        {
            copy::set_remark(general, None);
            block.append(general);
        } else {
            block.push(statement);
        }
    }
}
