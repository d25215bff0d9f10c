//! Follows the facts about the locals of one function through its branches and loops.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::Solver;
use super::{Domain, Findings, SpecialisationId};
use crate::analysis::facts::Facts;
use crate::ir::{Arm, Block, Expr, ExprId, Function, LocalId, Loop, Place, Stmt, StmtKind, Var};

/// The facts at a point. Absent where control cannot be.
pub(super) type State<F> = Option<Facts<F>>;

/// The states in which a condition leaves control.
pub(super) struct Branches<F> {
    pub if_true: State<F>,
    pub if_false: State<F>,
}

impl<F> Branches<F> {
    pub fn new(if_true: State<F>, if_false: State<F>) -> Branches<F> {
        Branches { if_true, if_false }
    }
}

/// What comes of going round a loop once.
struct Iteration<F> {
    /// The state in which its test ends it.
    exit: State<F>,
    /// The state in which it starts again.
    back: State<F>,
}

pub(super) struct FunctionSolver<'s, 'a, D: Domain> {
    pub solver: &'s mut Solver<'a, D>,
    pub id: SpecialisationId,
    pub found: Findings<D::Fact>,
    function: &'a Function,
    /// By the id of the loop's condition. Starting each visit to an inner loop afresh would take
    /// time exponential in the nesting.
    loop_heads: FxHashMap<ExprId, Facts<D::Fact>>,
    /// For each local, the others whose facts have at some time been related to it.
    related: FxHashMap<LocalId, FxHashSet<LocalId>>,
    at_break: State<D::Fact>,
    at_continue: State<D::Fact>,
}

impl<'s, 'a, D: Domain> FunctionSolver<'s, 'a, D> {
    pub fn analyse(solver: &'s mut Solver<'a, D>, id: SpecialisationId) -> Findings<D::Fact> {
        let specialisation = &solver.solution.specialisations[id];
        let function = &solver.program.functions[specialisation.function];
        let expressions = solver.expression_counts[specialisation.function];
        let mut found = Findings::new(function.locals.len(), expressions, D::BOTTOM);
        let mut state = Facts::new(function.locals.len(), D::BOTTOM);
        for (local, variable) in function.locals.iter_enumerated() {
            if let Some(parameter) = specialisation.parameters.get(local.index()) {
                found.locals[local] = parameter.fact;
                state.set(local, parameter.fact);
            } else {
                state.set(local, solver.solution.domain.unassigned(variable.ty));
            }
        }
        solver.spend(1 + function.locals.len());
        let mut this = FunctionSolver {
            solver,
            id,
            found,
            function,
            loop_heads: FxHashMap::default(),
            related: FxHashMap::default(),
            at_break: None,
            at_continue: None,
        };
        for parameter in function.parameter_ids() {
            this.set(parameter, state.get(parameter), &mut state);
        }
        this.block(&function.body, Some(state));
        this.found
    }

    pub fn domain(&mut self) -> &mut D {
        &mut self.solver.solution.domain
    }

    pub fn join(&mut self, one: State<D::Fact>, other: State<D::Fact>) -> State<D::Fact> {
        let Some(mut one) = one else { return other };
        if let Some(other) = other {
            one.merge(&other, |_, this, that| {
                self.solver.spend(1);
                self.domain().join(this, that)
            });
        }
        Some(one)
    }

    /// Notes a value that a local holds at some time, so that its type can be chosen to hold all.
    pub fn note_held(&mut self, local: LocalId, fact: D::Fact) {
        let held = self.found.locals[local];
        self.found.locals[local] = self.domain().join(held, fact);
    }

    fn block(&mut self, block: &Block, mut state: State<D::Fact>) -> State<D::Fact> {
        for statement in block {
            state = self.statement(statement, state?);
        }
        state
    }

    fn statement(&mut self, statement: &Stmt, mut state: Facts<D::Fact>) -> State<D::Fact> {
        match &statement.kind {
            StmtKind::Assign(place, value) => {
                let fact = self.whole_expression(value, &mut state);
                self.assign(place, value, fact, &mut state);
                Some(state)
            }
            StmtKind::Do(effect) => {
                self.whole_expression(effect, &mut state);
                Some(state)
            }
            StmtKind::If(arms, otherwise) => self.if_statement(arms, otherwise, state),
            StmtKind::Loop(the_loop) => self.loop_statement(the_loop, state),
            StmtKind::Breakable(block) => {
                let outer = self.at_break.take();
                let end = self.block(block, Some(state));
                let at_break = std::mem::replace(&mut self.at_break, outer);
                self.join(end, at_break)
            }
            StmtKind::Break => {
                let earlier = self.at_break.take();
                self.at_break = self.join(earlier, Some(state));
                None
            }
            StmtKind::Continue => {
                let earlier = self.at_continue.take();
                self.at_continue = self.join(earlier, Some(state));
                None
            }
            StmtKind::Return(None) => None,
            StmtKind::Return(Some(value)) => {
                let fact = self.whole_expression(value, &mut state);
                let solution = &mut self.solver.solution;
                let result = &mut solution.specialisations[self.id].result;
                let fact = solution.domain.unrelated(fact);
                result.join(fact, self.function.result, &mut solution.domain);
                None
            }
        }
    }

    pub fn set(&mut self, local: LocalId, fact: D::Fact, state: &mut Facts<D::Fact>) {
        state.set(local, fact);
        if let Some(other) = self.domain().related_local(fact) {
            self.related.entry(other).or_default().insert(local);
        }
    }

    fn forget_relations(&mut self, changed: LocalId, state: &mut Facts<D::Fact>) {
        let Some(related) = self.related.get(&changed) else {
            return;
        };
        self.solver.spend(related.len());
        let domain = &self.solver.solution.domain;
        for &local in related {
            if domain.related_local(state.get(local)) == Some(changed) {
                state.set(local, domain.unrelated(state.get(local)));
            }
        }
    }

    pub fn assign(
        &mut self,
        place: &Place,
        value: &Expr,
        fact: D::Fact,
        state: &mut Facts<D::Fact>,
    ) {
        if let Some((&field, path)) = place.fields.split_last() {
            let program = self.solver.program;
            let variable = program.variable(self.function, place.var);
            let record = variable.ty.field(path, &program.records);
            return self.domain().assign_field(record, field, value, fact);
        }
        match place.var {
            Var::Local(local) => {
                self.set(local, fact, state);
                if !self.domain().keeps_relations(local, value) {
                    self.forget_relations(local, state);
                }
                self.note_held(local, fact);
            }
            Var::Global(global) => {
                let ty = self.solver.program.globals[global].ty;
                let solution = &mut self.solver.solution;
                let fact = solution.domain.unrelated(fact);
                solution.globals[global].join(fact, ty, &mut solution.domain);
            }
        }
    }

    fn if_statement(
        &mut self,
        arms: &[Arm],
        otherwise: &Block,
        state: Facts<D::Fact>,
    ) -> State<D::Fact> {
        let mut untaken = Some(state);
        let mut after = None;
        for arm in arms {
            let branches = self.whole_condition(&arm.condition, untaken);
            let end = self.block(&arm.body, branches.if_true);
            after = self.join(after, end);
            untaken = branches.if_false;
        }
        let end = self.block(otherwise, untaken);
        self.join(after, end)
    }

    fn loop_statement(&mut self, the_loop: &Loop, entry: Facts<D::Fact>) -> State<D::Fact> {
        let (outer_break, outer_continue) = (self.at_break.take(), self.at_continue.take());
        let earlier = self.loop_heads.remove(&the_loop.condition.id);
        let mut head = self.join(earlier, Some(entry.clone()))?;
        let last = self.widen_until_stable(the_loop, &mut head);
        self.loop_heads.insert(the_loop.condition.id, head);
        let exit = if the_loop.tests_first {
            self.narrow_once(the_loop, entry, last.back)
        } else {
            last.exit
        };
        self.at_continue = outer_continue;
        let at_break = std::mem::replace(&mut self.at_break, outer_break);
        self.join(exit, at_break)
    }

    /// Raises `head` until it covers what comes back round the loop. Gives that last iteration.
    fn widen_until_stable(
        &mut self,
        the_loop: &Loop,
        head: &mut Facts<D::Fact>,
    ) -> Iteration<D::Fact> {
        loop {
            let iteration = self.iterate(the_loop, head.clone());
            let Some(back) = &iteration.back else {
                return iteration;
            };
            let (domain, locals) = (&mut self.solver.solution.domain, &self.function.locals);
            let has_risen = head.merge(back, |local, old, new| {
                let joined = domain.join(old, new);
                domain.widen(old, joined, locals[local].ty)
            });
            if !has_risen || self.solver.is_exhausted() {
                return iteration;
            }
        }
    }

    /// Widening overshoots. What really reaches the test is only what enters and what comes back,
    /// so the state after the loop is taken from those.
    fn narrow_once(
        &mut self,
        the_loop: &Loop,
        entry: Facts<D::Fact>,
        back: State<D::Fact>,
    ) -> State<D::Fact> {
        let tested = self.join(Some(entry), back);
        self.whole_condition(&the_loop.condition, tested).if_false
    }

    fn iterate(&mut self, the_loop: &Loop, head: Facts<D::Fact>) -> Iteration<D::Fact> {
        if the_loop.tests_first {
            let test = self.whole_condition(&the_loop.condition, Some(head));
            Iteration {
                exit: test.if_false,
                back: self.body_and_step(the_loop, test.if_true),
            }
        } else {
            let end = self.body_and_step(the_loop, Some(head));
            let test = self.whole_condition(&the_loop.condition, end);
            Iteration {
                exit: test.if_false,
                back: test.if_true,
            }
        }
    }

    fn body_and_step(&mut self, the_loop: &Loop, state: State<D::Fact>) -> State<D::Fact> {
        let end = self.block(&the_loop.body, state);
        let at_continue = self.at_continue.take();
        let before_step = self.join(end, at_continue);
        self.block(&the_loop.step, before_step)
    }
}
