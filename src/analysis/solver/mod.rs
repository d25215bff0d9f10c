//! Abstract interpretation (Cousot and Cousot, 1977): runs the whole program on facts about values
//! instead of on values. Type inference and value ranges are two [`Domain`]s on this one engine.
//!
//! A domain's facts form a *lattice*. At its *bottom* is "never computed", at its *top* "could be
//! anything", and the *join* of two facts covers both. A *transfer function* gives the fact for an
//! operation's result from those for its operands. Where paths meet, their facts are joined, and
//! the program is run again until nothing changes, which is a *fixed point*. With ranges:
//!
//! ```text
//!                   first time   second time
//! i = 0             0..0
//! while (i < 10)    0..0         0..32768      0..0 joined with 1..1, then widened
//!     i = i + 1     1..1         1..10         refined by the test, plus one
//! print(i)                       10..10        narrowed to 0..10, and not below 10
//! ```
//!
//! It ends because facts at loop heads and in [`Summary`]s only rise, and *widening* lets each rise
//! only a few times. It is right because the last run changed nothing that it had relied on, so its
//! facts cover every execution. As a safety net the work is capped; at the cap there is no
//! solution, and the program is compiled without one.
//!
//! `program.rs` follows calls and globals, `statements.rs` the branches and loops of one function,
//! and `expressions.rs` its expressions.

mod expressions;
mod program;
mod statements;
mod summary;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use program::{solve, solve_patiently};
pub use summary::Summary;

use crate::ir::{
    Const, Expr, ExprId, FieldId, Function, FunctionId, GlobalId, IndexVec, LocalId, Op, Type,
    index_vec,
};

index_vec::define_index_type! { pub struct SpecialisationId = u32; }

/// An expression in one specialisation of a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub function: FunctionId,
    pub specialisation: SpecialisationId,
    pub expr: ExprId,
}

/// The latest fact about each expression of a function.
#[derive(Clone)]
pub struct ExprFacts<F>(IndexVec<ExprId, F>);

impl<F: Copy> ExprFacts<F> {
    pub fn of(&self, expr: &Expr) -> F {
        self.0[expr.id]
    }

    pub fn of_operands(&self, expr: &Expr) -> SmallVec<[F; 4]> {
        expr.operands().iter().map(|it| self.of(it)).collect()
    }
}

/// What the outcome of a test says about locals.
pub enum Refinement<F> {
    Impossible,
    Implies(Vec<(LocalId, F)>),
}

pub trait Domain {
    type Fact: Copy + PartialEq;

    const BOTTOM: Self::Fact;

    /// A value that comes from outside the program.
    fn top(&mut self, ty: Type) -> Self::Fact;

    fn join(&mut self, one: Self::Fact, other: Self::Fact) -> Self::Fact;

    /// Jumps ahead from a fact that has risen to `joined`. A lattice of small height need not.
    fn widen(&self, _old: Self::Fact, joined: Self::Fact, _ty: Type) -> Self::Fact {
        joined
    }

    /// A variable that has not been assigned.
    fn unassigned(&self, ty: Type) -> Self::Fact;

    fn constant(&self, constant: &Const) -> Self::Fact;

    /// The result of an operation that is neither a call nor lazy.
    fn transfer(
        &mut self,
        site: Site,
        op: Op,
        expr: &Expr,
        facts: &ExprFacts<Self::Fact>,
    ) -> Self::Fact;

    /// What follows from a condition being `outcome`.
    fn refine(
        &mut self,
        test: &Expr,
        outcome: bool,
        facts: &ExprFacts<Self::Fact>,
    ) -> Refinement<Self::Fact>;

    /// What follows from an access to an element having succeeded.
    fn after_access(
        &mut self,
        site: Site,
        container: &Expr,
        index: &Expr,
        facts: &ExprFacts<Self::Fact>,
    ) -> Option<(LocalId, Self::Fact)>;

    /// What follows from a call of a built-in function having succeeded.
    fn after_call(&self, _call: &Expr, _: &ExprFacts<Self::Fact>) -> Option<(LocalId, Self::Fact)> {
        None
    }

    /// One field of a record of this type is assigned a value.
    fn assign_field(&mut self, _record: Type, _field: FieldId, _value: &Expr, _fact: Self::Fact) {}

    /// A fact may relate a value to what some local holds. This gives that local.
    fn related_local(&self, _fact: Self::Fact) -> Option<LocalId> {
        None
    }
    /// Whether such facts stay true when the local is assigned this value.
    fn keeps_relations(&self, _local: LocalId, _value: &Expr) -> bool {
        false
    }
    /// What remains of a fact once that local has changed, or is out of sight.
    fn unrelated(&self, fact: Self::Fact) -> Self::Fact {
        fact
    }
    /// What a fact about one of these arguments says inside the callee.
    fn passed(&self, fact: Self::Fact, _arguments: &[Expr]) -> Self::Fact {
        fact
    }
    /// Calls whose arguments have different signatures get different specialisations.
    fn signature(&mut self, _arguments: &[Self::Fact]) -> Vec<u8> {
        Vec::new()
    }

    /// Whether to analyse a function as if C called it.
    fn is_root(&self, function: &Function, is_called: bool) -> bool;

    /// Ends a round. Returns whether something that the domain keeps rose after it had been read.
    fn end_round(&mut self) -> bool;
}

/// A function as analysed for one way of calling it, which makes the analysis *context-sensitive*.
pub struct Specialisation<F> {
    pub function: FunctionId,
    pub result: Summary<F>,
    pub findings: Findings<F>,
    parameters: Vec<Summary<F>>,
    status: Status,
    /// Its parameters have risen since its last analysis began.
    is_outdated: bool,
}

impl<F: Copy> Specialisation<F> {
    /// What it has been analysed for: a fact for each parameter that covers every argument.
    pub fn arguments(&self) -> impl Iterator<Item = F> {
        self.parameters.iter().map(|parameter| parameter.fact)
    }
}

/// How far the current round has got with a specialisation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Unvisited,
    Running,
    Done,
}

pub struct Findings<F> {
    /// Everything that each local ever holds.
    pub locals: IndexVec<LocalId, F>,
    pub facts: ExprFacts<F>,
    /// Where each call goes. A call that is never reached is absent.
    pub callees: FxHashMap<ExprId, SpecialisationId>,
}

impl<F: Copy> Findings<F> {
    fn new(locals: usize, expressions: usize, bottom: F) -> Findings<F> {
        Findings {
            locals: index_vec![bottom; locals],
            facts: ExprFacts(index_vec![bottom; expressions]),
            callees: FxHashMap::default(),
        }
    }
}

pub struct Solution<D: Domain> {
    pub domain: D,
    pub globals: IndexVec<GlobalId, Summary<D::Fact>>,
    specialisations: IndexVec<SpecialisationId, Specialisation<D::Fact>>,
}

impl<D: Domain> Solution<D> {
    /// The specialisations that the last round reached. Others were only steps on the way.
    pub fn reached(&self) -> impl Iterator<Item = (SpecialisationId, &Specialisation<D::Fact>)> {
        self.specialisations
            .iter_enumerated()
            .filter(|(_, found)| found.status == Status::Done)
    }
}
