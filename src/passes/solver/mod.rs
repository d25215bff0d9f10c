//! Abstract interpretation of a whole program: runs it on facts about values instead of on values, until nothing
//! new is learnt. Type inference and value ranges are two [`Domain`]s of facts on this one engine.
//!
//! This file follows calls and globals; `flow.rs` follows the statements of one function.

mod flow;

use rustc_hash::FxHashMap;

use crate::ir::calls::{CallGraph, globals_set_first};
use crate::ir::{Const, Expr, Function, FunctionId, Linkage, Op, Program, Type};

/// How many versions of one function are told apart. Further callers share one more.
const VERSIONS: usize = 8;

/// The work allowed, in visits to each expression. Past it the solver gives up, and its pass changes nothing.
const VISITS: usize = 60;
const SPARE_VISITS: usize = 3_000_000;

pub type InstanceId = usize;

/// An expression in one version of a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub function: FunctionId,
    pub instance: InstanceId,
    pub expr: u32,
}

/// What a domain has learnt about locals from the outcome of a test; absent if that outcome is impossible.
pub type Lesson<F> = Option<Vec<(usize, F)>>;

pub trait Domain {
    type Fact: Copy + PartialEq;

    /// The fact about a value that is never computed.
    const NOTHING: Self::Fact;

    fn join(&mut self, one: Self::Fact, other: Self::Fact) -> Self::Fact;

    /// Jumps ahead from a fact that has grown to `joined`, so that a loop is solved in a few passes.
    fn widen(&self, _old: Self::Fact, joined: Self::Fact, _ty: Type) -> Self::Fact {
        joined
    }

    /// A value that comes from outside the program.
    fn foreign(&mut self, ty: Type) -> Self::Fact;

    /// A variable that has not been assigned.
    fn unassigned(&self, ty: Type) -> Self::Fact;

    fn constant(&self, constant: &Const) -> Self::Fact;

    /// The result of an operation that is neither a call nor lazy. `facts` is indexed by expression id.
    fn apply(&mut self, site: Site, op: Op, expr: &Expr, facts: &[Self::Fact]) -> Self::Fact;

    /// What follows from a condition being `outcome`, or from an access to an element having succeeded.
    fn learn(
        &mut self,
        site: Site,
        test: &Expr,
        outcome: bool,
        facts: &[Self::Fact],
    ) -> Lesson<Self::Fact>;

    /// What remains of a fact outside the function in which it was found.
    fn outside(&self, fact: Self::Fact) -> Self::Fact {
        fact
    }

    /// Calls whose arguments have different signatures get different versions of the function.
    fn signature(&mut self, _arguments: &[Self::Fact]) -> Vec<u8> {
        Vec::new()
    }

    /// Whether to analyse a function as if foreign code called it.
    fn is_root(&self, function: &Function, is_called: bool) -> bool;

    /// Whether something that the domain keeps has changed since it was read. Asking starts a new round.
    fn take_stale(&mut self) -> bool;
}

/// A fact that flows between functions: a global, a parameter, a result, the elements of lists.
#[derive(Clone, Copy)]
pub struct Cell<F> {
    pub fact: F,
    changes: u32,
    is_read: bool,
    is_stale: bool,
}

impl<F: Copy + PartialEq> Cell<F> {
    pub fn new(fact: F) -> Cell<F> {
        Cell {
            fact,
            changes: 0,
            is_read: false,
            is_stale: false,
        }
    }

    pub fn read(&mut self) -> F {
        self.is_read = true;
        self.fact
    }

    /// Lets one more value in. Returns whether that changed the fact.
    pub fn admit<D: Domain<Fact = F>>(&mut self, fact: F, ty: Type, domain: &mut D) -> bool {
        let joined = domain.join(self.fact, domain.outside(fact));
        if joined == self.fact {
            return false;
        }
        self.fact = if self.changes < 4 {
            joined
        } else {
            domain.widen(self.fact, joined, ty)
        };
        self.changes += 1;
        self.is_stale |= self.is_read;
        true
    }

    pub fn take_stale(&mut self) -> bool {
        self.is_read = false;
        std::mem::take(&mut self.is_stale)
    }
}

/// One version of a function.
pub struct Instance<F> {
    pub function: FunctionId,
    pub result: Cell<F>,

    pub findings: Findings<F>,
    /// Whether the last round reached it.
    pub is_live: bool,
    parameters: Vec<Cell<F>>,
    is_running: bool,
    needs_rerun: bool,
}

pub struct Findings<F> {
    /// Everything that each local ever holds.
    pub locals: Vec<F>,
    /// By expression id.
    pub facts: Vec<F>,
    /// The version that each call goes to. A call that is never reached has none.
    pub callees: FxHashMap<u32, InstanceId>,
}

pub struct Solution<D: Domain> {
    pub domain: D,
    pub instances: Vec<Instance<D::Fact>>,
    pub globals: Vec<Cell<D::Fact>>,
}

struct Solver<'a, D: Domain> {
    program: &'a Program,
    solution: Solution<D>,
    expression_counts: Vec<usize>,
    versions: Vec<Vec<(Option<Vec<u8>>, InstanceId)>>,
    fuel: usize,
}

/// Numbers the program's expressions, and finds the facts about them.
pub fn solve<D: Domain>(program: &mut Program, mut domain: D) -> Option<Solution<D>> {
    let expression_counts: Vec<usize> = program
        .functions
        .iter_mut()
        .map(Function::number_expressions)
        .collect();
    let mut globals = vec![Cell::new(D::NOTHING); program.globals.len()];
    for ((cell, global), is_set_first) in globals
        .iter_mut()
        .zip(&program.globals)
        .zip(globals_set_first(program))
    {
        if !is_set_first {
            cell.admit(domain.unassigned(global.ty), global.ty, &mut domain);
        }
    }
    let mut solver = Solver {
        program,
        solution: Solution {
            domain,
            instances: Vec::new(),
            globals,
        },
        versions: vec![Vec::new(); expression_counts.len()],
        fuel: expression_counts.iter().sum::<usize>() * VISITS + SPARE_VISITS,
        expression_counts,
    };
    let callers_first: Vec<FunctionId> = CallGraph::new(program)
        .cycles
        .into_iter()
        .flatten()
        .rev()
        .collect();
    while solver.round(&callers_first) && solver.fuel > 0 {}
    (solver.fuel > 0).then_some(solver.solution)
}

impl<D: Domain> Solver<'_, D> {
    /// Analyses everything that can be reached. Returns whether a fact changed after it had been relied on.
    fn round(&mut self, callers_first: &[FunctionId]) -> bool {
        self.solution
            .instances
            .iter_mut()
            .for_each(|instance| instance.is_live = false);
        self.call(self.program.entry, &[]);
        for &id in callers_first {
            let function = &self.program.functions[id];
            let is_called = self.versions[id]
                .iter()
                .any(|&(_, version)| self.solution.instances[version].is_live);
            if self.solution.domain.is_root(function, is_called) {
                let foreign = function
                    .parameters()
                    .iter()
                    .map(|parameter| self.solution.domain.foreign(parameter.ty));
                let arguments: Vec<D::Fact> = foreign.collect();
                self.call(id, &arguments);
            }
        }
        let Solution {
            domain,
            instances,
            globals,
        } = &mut self.solution;
        let cells = instances
            .iter_mut()
            .map(|instance| &mut instance.result)
            .chain(globals);
        cells.fold(domain.take_stale(), |stale, cell| cell.take_stale() | stale)
    }

    fn version(&mut self, function: FunctionId, arguments: &[D::Fact]) -> InstanceId {
        let signature = Some(self.solution.domain.signature(arguments));
        let versions = &mut self.versions[function];
        let is_full = versions.len() >= VERSIONS;
        if let Some(found) = versions
            .iter()
            .find(|version| version.0 == signature || version.0.is_none())
        {
            return found.1;
        }
        versions.push((
            signature.filter(|_| !is_full),
            self.solution.instances.len(),
        ));
        self.solution.instances.push(Instance {
            function,
            result: Cell::new(D::NOTHING),
            findings: Findings {
                locals: Vec::new(),
                facts: Vec::new(),
                callees: FxHashMap::default(),
            },
            is_live: false,
            parameters: vec![Cell::new(D::NOTHING); arguments.len()],
            is_running: false,
            needs_rerun: false,
        });
        self.solution.instances.len() - 1
    }

    /// Analyses the callee at once, so that a chain of calls is solved in one round.
    fn call(&mut self, id: FunctionId, arguments: &[D::Fact]) -> InstanceId {
        let version = self.version(id, arguments);
        let function = &self.program.functions[id];
        let Solution {
            domain, instances, ..
        } = &mut self.solution;
        let instance = &mut instances[version];
        for ((cell, &argument), parameter) in instance
            .parameters
            .iter_mut()
            .zip(arguments)
            .zip(function.parameters())
        {
            instance.needs_rerun |= cell.admit(argument, parameter.ty, domain);
        }
        instance.needs_rerun |= !std::mem::replace(&mut instance.is_live, true);
        if function.linkage == Linkage::Imported {
            instance.result.fact = domain.foreign(function.result);
        } else if !std::mem::replace(&mut instance.is_running, true) {
            while std::mem::take(&mut self.solution.instances[version].needs_rerun) && self.fuel > 0
            {
                let findings =
                    stacker::maybe_grow(64 << 20, 160 << 20, || flow::analyse(self, version));
                self.solution.instances[version].findings = findings;
            }
            self.solution.instances[version].is_running = false;
        }
        version
    }
}
