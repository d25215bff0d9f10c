//! Follows the facts about the locals of one function through its branches and loops.

use rustc_hash::FxHashMap;

use super::{Domain, Findings, InstanceId, Site, Solution, Solver};
use crate::ir::{
    Block, Expr, ExprKind, Facts, Function, FunctionId, Loop, Op, Place, Stmt, StmtKind, Var,
};

/// Absent where control cannot be.
type State<D> = Option<Facts<<D as Domain>::Fact>>;

pub(super) fn analyse<D: Domain>(
    solver: &mut Solver<D>,
    instance: InstanceId,
) -> Findings<D::Fact> {
    let id = solver.solution.instances[instance].function;
    let function = &solver.program.functions[id];
    let mut locals = vec![D::NOTHING; function.locals.len()];
    let mut state = Facts::new(locals.len(), D::NOTHING);
    for (slot, local) in function.locals.iter().enumerate() {
        match solver.solution.instances[instance].parameters.get(slot) {
            Some(parameter) => {
                locals[slot] = parameter.fact;
                state.set(slot, parameter.fact);
            }
            None => state.set(slot, solver.solution.domain.unassigned(local.ty)),
        }
    }
    let facts = vec![D::NOTHING; solver.expression_counts[id]];
    solver.fuel = solver.fuel.saturating_sub(1 + locals.len());
    let mut flow = Flow {
        solver,
        id,
        function,
        instance,
        found: Findings {
            locals,
            facts,
            callees: FxHashMap::default(),
        },
        loop_heads: FxHashMap::default(),
        breaks: None,
        continues: None,
        assignments: 0,
        open_expressions: 0,
    };
    flow.block(&function.body, Some(state));
    flow.found
}

struct Flow<'s, 'a, D: Domain> {
    solver: &'s mut Solver<'a, D>,
    id: FunctionId,
    function: &'a Function,
    instance: InstanceId,
    found: Findings<D::Fact>,
    /// Kept between visits, or else nested loops would take exponential time.
    loop_heads: FxHashMap<u32, Facts<D::Fact>>,
    breaks: State<D>,
    continues: State<D>,
    /// Counted to notice one inside an expression, which outdates what the expression's other parts read.
    assignments: usize,
    open_expressions: usize,
}

impl<D: Domain> Flow<'_, '_, D> {
    fn domain(&mut self) -> &mut D {
        &mut self.solver.solution.domain
    }

    fn site(&self, expr: &Expr) -> Site {
        Site {
            function: self.id,
            instance: self.instance,
            expr: expr.id,
        }
    }

    fn join(&mut self, one: State<D>, other: State<D>) -> State<D> {
        let (mut one, other) = match (one, other) {
            (Some(one), Some(other)) => (one, other),
            (one, other) => return one.or(other),
        };
        one.merge(&other, |_, this, that| {
            self.solver.fuel = self.solver.fuel.saturating_sub(1);
            self.domain().join(this, that)
        });
        Some(one)
    }

    fn block(&mut self, block: &Block, state: State<D>) -> State<D> {
        block
            .iter()
            .try_fold(state?, |state, statement| self.statement(statement, state))
    }

    fn statement(&mut self, statement: &Stmt, mut state: Facts<D::Fact>) -> State<D> {
        match &statement.kind {
            StmtKind::Assign(place, value) => {
                let fact = self.whole_expression(value, &mut state);
                self.assign(place, fact, &mut state);
            }
            StmtKind::Do(effect) => drop(self.whole_expression(effect, &mut state)),
            StmtKind::If(arms, otherwise) => {
                let (mut rest, mut after) = (Some(state), None);
                for (condition, arm) in arms {
                    let [untaken, taken] = self.branch(condition, rest);
                    let taken = self.block(arm, taken);
                    (rest, after) = (untaken, self.join(after, taken));
                }
                let rest = self.block(otherwise, rest);
                return self.join(after, rest);
            }
            StmtKind::Loop(repeat) => return self.repeat(repeat, state),
            StmtKind::Breakable(block) => {
                let outer = self.breaks.take();
                let end = self.block(block, Some(state));
                let breaks = std::mem::replace(&mut self.breaks, outer);
                return self.join(end, breaks);
            }
            StmtKind::Break => {
                let earlier = self.breaks.take();
                self.breaks = self.join(earlier, Some(state));
                return None;
            }
            StmtKind::Continue => {
                let earlier = self.continues.take();
                self.continues = self.join(earlier, Some(state));
                return None;
            }
            StmtKind::Return(value) => {
                let fact = self.whole_expression(value.as_ref()?, &mut state);
                let Solution {
                    domain, instances, ..
                } = &mut self.solver.solution;
                instances[self.instance]
                    .result
                    .admit(fact, self.function.result, domain);
                return None;
            }
        }
        Some(state)
    }

    fn assign(&mut self, place: &Place, fact: D::Fact, state: &mut Facts<D::Fact>) {
        self.assignments += 1;
        match place.var {
            // No domain follows the fields of records.
            _ if !place.fields.is_empty() => {}
            Var::Local(slot) => {
                state.set(slot, fact);
                self.note_held(slot, fact);
            }
            Var::Global(slot) => {
                let Solution {
                    domain, globals, ..
                } = &mut self.solver.solution;
                globals[slot].admit(fact, self.solver.program.globals[slot].ty, domain);
            }
        }
    }

    fn note_held(&mut self, slot: usize, fact: D::Fact) {
        self.found.locals[slot] = self
            .solver
            .solution
            .domain
            .join(self.found.locals[slot], fact);
    }

    fn repeat(&mut self, repeat: &Loop, entry: Facts<D::Fact>) -> State<D> {
        let outer = (self.breaks.take(), self.continues.take());
        let earlier = self.loop_heads.remove(&repeat.condition.id);
        let mut head = self.join(earlier, Some(entry.clone()))?;
        let mut ended = loop {
            let (ended, again) = self.pass(repeat, head.clone());
            let Some(again) = again.filter(|_| self.solver.fuel > 0) else {
                break ended;
            };
            let (domain, locals) = (&mut self.solver.solution.domain, &self.function.locals);
            let has_grown = head.merge(&again, |slot, old, new| {
                let joined = domain.join(old, new);
                domain.widen(old, joined, locals[slot].ty)
            });
            if !has_grown && repeat.tests_first {
                // Widening overshot. What really reaches the test is only what enters and what comes round.
                let tested = self.join(Some(entry), Some(again));
                let [ended, _] = self.branch(&repeat.condition, tested);
                break ended;
            } else if !has_grown {
                break ended;
            }
        };
        self.loop_heads.insert(repeat.condition.id, head);
        let breaks = self.breaks.take();
        ended = self.join(ended, breaks);
        (self.breaks, self.continues) = outer;
        ended
    }

    /// Once round a loop. Gives the states in which its test ends it, and in which it starts again.
    fn pass(&mut self, repeat: &Loop, head: Facts<D::Fact>) -> (State<D>, State<D>) {
        let [ended, entered] = if repeat.tests_first {
            self.branch(&repeat.condition, Some(head))
        } else {
            [None, Some(head)]
        };
        let end = self.block(&repeat.body, entered);
        let continues = self.continues.take();
        let before_step = self.join(end, continues);
        let stepped = self.block(&repeat.step, before_step);
        if repeat.tests_first {
            (ended, stepped)
        } else {
            self.branch(&repeat.condition, stepped).into()
        }
    }

    /// The states after a condition has come out false, and true.
    fn branch(&mut self, condition: &Expr, state: State<D>) -> [State<D>; 2] {
        let Some(mut state) = state else {
            return [None, None];
        };
        match (condition.op(), condition.operands()) {
            _ if condition.is_true() => [None, Some(state)],
            (Some(Op::Not), [inner]) => {
                let [no, yes] = self.branch(inner, Some(state));
                [yes, no]
            }
            (Some(Op::And), [left, right]) => {
                let [left_no, left_yes] = self.branch(left, Some(state));
                let [no, yes] = self.branch(right, left_yes);
                [self.join(left_no, no), yes]
            }
            (Some(Op::Or), [left, right]) => {
                let [left_no, left_yes] = self.branch(left, Some(state));
                let [no, yes] = self.branch(right, left_no);
                [no, self.join(left_yes, yes)]
            }
            _ => {
                let before = self.assignments;
                self.whole_expression(condition, &mut state);
                let is_current = self.assignments == before;
                [false, true].map(|outcome| {
                    let mut state = state.clone();
                    (!is_current || self.learn(condition, outcome, &mut state)).then_some(state)
                })
            }
        }
    }

    /// Returns whether the outcome is possible.
    fn learn(&mut self, test: &Expr, outcome: bool, state: &mut Facts<D::Fact>) -> bool {
        let site = self.site(test);
        let lesson = self
            .solver
            .solution
            .domain
            .learn(site, test, outcome, &self.found.facts);
        lesson
            .map(|lesson| {
                lesson
                    .into_iter()
                    .for_each(|(slot, fact)| state.set(slot, fact))
            })
            .is_some()
    }

    /// C may evaluate the parts of an expression in any order, so what its index checks prove is used only after it.
    fn whole_expression(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) -> D::Fact {
        let before = self.assignments;
        let fact = self.expr(expr, state);
        if self.open_expressions == 0 && self.assignments == before {
            self.learn_from_accesses(expr, state);
        }
        fact
    }

    fn learn_from_accesses(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) {
        let Some(op) = expr.op().filter(|op| !op.is_lazy()) else {
            return;
        };
        expr.operands()
            .iter()
            .for_each(|operand| self.learn_from_accesses(operand, state));
        if matches!(op, Op::Index(_) | Op::Store(_)) {
            self.learn(expr, true, state);
        }
    }

    fn expr(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) -> D::Fact {
        self.solver.fuel = self.solver.fuel.saturating_sub(1);
        self.open_expressions += 1;
        let fact = match &expr.kind {
            ExprKind::Const(constant) => self.domain().constant(constant),
            ExprKind::Var(Var::Global(slot)) => self.solver.solution.globals[*slot].read(),
            ExprKind::Var(Var::Local(slot)) => {
                self.note_held(*slot, state.get(*slot));
                state.get(*slot)
            }
            ExprKind::After(block, value) => {
                *state = self
                    .block(block, Some(state.clone()))
                    .unwrap_or_else(|| state.clone());
                self.expr(value, state)
            }
            ExprKind::Apply(op, _) if op.is_lazy() => self.lazy(expr, state),
            ExprKind::Apply(op, operands) => {
                for operand in operands {
                    self.expr(operand, state);
                }
                let site = self.site(expr);
                match *op {
                    Op::Call { function, .. } => self.call(function, expr),
                    op => self
                        .solver
                        .solution
                        .domain
                        .apply(site, op, expr, &self.found.facts),
                }
            }
        };
        self.open_expressions -= 1;
        self.found.facts[expr.id as usize] = fact;
        fact
    }

    #[inline(never)]
    fn lazy(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) -> D::Fact {
        let (fact, [one, other]) = match expr.operands() {
            [condition, yes, no] => {
                let mut states = self.branch(condition, Some(state.clone()));
                let mut fact = D::NOTHING;
                for (value, state) in [no, yes].into_iter().zip(&mut states) {
                    let chosen = state
                        .as_mut()
                        .map_or(D::NOTHING, |state| self.expr(value, state));
                    fact = self.domain().join(fact, chosen);
                }
                (fact, states)
            }
            _ => (
                self.domain().foreign(expr.ty),
                self.branch(expr, Some(state.clone())),
            ),
        };
        *state = self.join(one, other).unwrap_or_else(|| state.clone());
        fact
    }

    #[inline(never)]
    fn call(&mut self, function: FunctionId, call: &Expr) -> D::Fact {
        let arguments: Vec<D::Fact> = call
            .operands()
            .iter()
            .map(|argument| self.found.facts[argument.id as usize])
            .collect();
        if arguments.contains(&D::NOTHING) {
            return D::NOTHING;
        }
        let callee = self.solver.call(function, &arguments);
        self.found.callees.insert(call.id, callee);
        self.solver.solution.instances[callee].result.read()
    }
}
