//! The fixed point over the whole program.
//!
//! 1. A round starts at the entry. A call analyses its callee on the spot, so that a chain of calls
//!    is solved in one round; a recursive call only reads the result found so far.
//! 2. Facts cross from one function to another only through [`Summary`]s.
//! 3. If any summary rose after it had been read, there is another round.

use super::statements::FunctionSolver;
use super::{Domain, Findings, Solution, Specialisation, SpecialisationId, Status, Summary};
use crate::analysis::calls::CallGraph;
use crate::analysis::globals;
use crate::ir::{Function, FunctionId, GlobalId, IndexVec, Linkage, Program, index_vec};
use crate::limits;

/// How many signatures of one function are told apart. Further calls share one more specialisation.
const SIGNATURES: usize = 8;

/// The work allowed, in visits to expressions.
const VISITS_EACH: usize = 60;
const SPARE_VISITS: usize = 3_000_000;

/// The calls that a specialisation stands for.
#[derive(Clone, PartialEq)]
enum Context {
    Exactly(Vec<u8>),
    AnyOther,
}

pub(super) struct Solver<'a, D: Domain> {
    pub program: &'a Program,
    pub solution: Solution<D>,
    pub expression_counts: IndexVec<FunctionId, usize>,
    contexts: IndexVec<FunctionId, Vec<(Context, SpecialisationId)>>,
    fuel: usize,
}

/// Numbers the program's expressions, and finds the facts about them, unless that takes too long.
pub fn solve<D: Domain>(program: &mut Program, domain: D) -> Option<Solution<D>> {
    solve_within(program, domain, |expressions| {
        expressions * VISITS_EACH + SPARE_VISITS
    })
}

/// Like [`solve`], with no cap on the work, for when a solution is needed and not just welcome.
pub fn solve_patiently<D: Domain>(program: &mut Program, domain: D) -> Option<Solution<D>> {
    solve_within(program, domain, |_| usize::MAX)
}

fn solve_within<D: Domain>(
    program: &mut Program,
    mut domain: D,
    fuel_for: fn(usize) -> usize,
) -> Option<Solution<D>> {
    let functions = program.functions.iter_mut();
    let expression_counts: IndexVec<FunctionId, usize> =
        functions.map(Function::number_expressions).collect();
    let mut globals: IndexVec<GlobalId, _> =
        index_vec![Summary::new(D::BOTTOM); program.globals.len()];
    for (global, &is_assigned_first) in globals::assigned_first(program).iter_enumerated() {
        if !is_assigned_first {
            let ty = program.globals[global].ty;
            globals[global].join(domain.unassigned(ty), ty, &mut domain);
        }
    }
    let mut solver = Solver {
        program,
        solution: Solution {
            domain,
            globals,
            specialisations: IndexVec::new(),
        },
        contexts: index_vec![Vec::new(); expression_counts.len()],
        fuel: fuel_for(expression_counts.iter().sum()),
        expression_counts,
    };
    let mut callers_first = CallGraph::new(program).components.concat();
    callers_first.reverse();
    loop {
        solver.round(&callers_first);
        if solver.is_exhausted() {
            return None;
        }
        if !solver.end_round() {
            return Some(solver.solution);
        }
    }
}

impl<D: Domain> Solver<'_, D> {
    pub fn spend(&mut self, visits: usize) {
        self.fuel = self.fuel.saturating_sub(visits);
    }

    pub fn is_exhausted(&self) -> bool {
        self.fuel == 0
    }

    fn round(&mut self, callers_first: &[FunctionId]) {
        for specialisation in &mut self.solution.specialisations {
            specialisation.status = Status::Unvisited;
        }
        self.call(self.program.entry, &[]);
        for &id in callers_first {
            let function = &self.program.functions[id];
            let is_done = |found: SpecialisationId| {
                self.solution.specialisations[found].status == Status::Done
            };
            let is_called = self.contexts[id].iter().any(|&(_, found)| is_done(found));
            let domain = &mut self.solution.domain;
            if domain.is_root(function, is_called) {
                let types = function.parameter_types();
                let arguments: Vec<D::Fact> = types.map(|ty| domain.top(ty)).collect();
                self.call(id, &arguments);
            }
        }
    }

    /// Returns whether another round is needed.
    fn end_round(&mut self) -> bool {
        let mut is_stale = self.solution.domain.end_round();
        for global in &mut self.solution.globals {
            is_stale |= global.end_round();
        }
        for specialisation in &mut self.solution.specialisations {
            is_stale |= specialisation.result.end_round();
        }
        is_stale
    }

    /// Finds or makes the specialisation for these arguments.
    fn specialise(&mut self, function: FunctionId, arguments: &[D::Fact]) -> SpecialisationId {
        let wanted = Context::Exactly(self.solution.domain.signature(arguments));
        let contexts = &mut self.contexts[function];
        for (context, id) in contexts.iter() {
            if *context == wanted || *context == Context::AnyOther {
                return *id;
            }
        }
        let id = self.solution.specialisations.push(Specialisation {
            function,
            result: Summary::new(D::BOTTOM),
            findings: Findings::new(0, 0, D::BOTTOM),
            parameters: vec![Summary::new(D::BOTTOM); arguments.len()],
            status: Status::Unvisited,
            is_outdated: false,
        });
        let context = if contexts.len() < SIGNATURES {
            wanted
        } else {
            Context::AnyOther
        };
        contexts.push((context, id));
        id
    }

    /// Passes arguments to a function, and brings its analysis up to date.
    pub fn call(&mut self, callee: FunctionId, arguments: &[D::Fact]) -> SpecialisationId {
        let id = self.specialise(callee, arguments);
        let function = &self.program.functions[callee];
        let domain = &mut self.solution.domain;
        let specialisation = &mut self.solution.specialisations[id];
        for (position, parameter) in function.parameters().iter().enumerate() {
            specialisation.is_outdated |=
                specialisation.parameters[position].join(arguments[position], parameter.ty, domain);
        }
        if function.linkage == Linkage::Imported {
            specialisation.result.fact = domain.top(function.result);
            specialisation.status = Status::Done;
            return id;
        }
        match specialisation.status {
            Status::Unvisited => self.analyse(id),
            Status::Done if specialisation.is_outdated => self.analyse(id),
            // One that is running will see for itself that a recursive call has outdated it.
            Status::Done | Status::Running => {}
        }
        id
    }

    fn analyse(&mut self, id: SpecialisationId) {
        self.solution.specialisations[id].status = Status::Running;
        let expressions = self.expression_counts[self.solution.specialisations[id].function];
        while !self.is_exhausted() {
            self.solution.specialisations[id].is_outdated = false;
            let findings =
                limits::with_room_for_a_function(expressions, || FunctionSolver::analyse(self, id));
            let specialisation = &mut self.solution.specialisations[id];
            specialisation.findings = findings;
            if !specialisation.is_outdated {
                break;
            }
        }
        self.solution.specialisations[id].status = Status::Done;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::types::Shapes;
    use crate::pipeline::checked_for_test;

    #[test]
    fn there_is_no_solution_once_the_fuel_runs_out() {
        let mut program =
            checked_for_test("p.x", "fun start() { i = 0\nwhile (i < 9) { i = i + 1 } }");
        let hurried = Shapes::for_compiling(&program);
        let patient = Shapes::for_compiling(&program);
        assert!(solve_within(&mut program, hurried, |expressions| { expressions }).is_none());
        assert!(solve(&mut program, patient).is_some());
    }

    #[test]
    fn calls_past_the_eighth_signature_share_a_specialisation() {
        let values = ["1", "\"a\"", "null", "[1]"];
        let calls = values
            .map(|a| values.map(|b| format!("f({a}, {b})\n")).concat())
            .concat();
        let source = format!("fun f(a, b) {{ }}\nfun start() {{ {calls} }}");
        let mut program = checked_for_test("p.x", &source);
        let shapes = Shapes::for_compiling(&program);
        let solution = solve(&mut program, shapes).unwrap();
        let of_f = solution
            .reached()
            .filter(|(_, found)| program.functions[found.function].name == "f");
        assert_eq!(of_f.count(), SIGNATURES + 1);
    }
}
