//! Lets a local borrow for just a few statements, where it [cannot](crate::lower::borrowing) for
//! the whole call. This is *borrow inference*. As in Rust's borrow checker, a *loan* is one
//! borrowing from one owner.
//!
//! ```text
//! accounts = make()                   owns its list
//! while (...) {
//!     from = accounts[i]              a loan from `accounts`, for these two statements
//!     pay(from)
//!     accounts[i] = null              this could free it, but the loan is over
//! }
//! ```
//!
//! Statements are numbered in the order of the text, as for linear-scan register allocation.
//!
//! 1. A local's *stretch*, or live interval, starts at its first mention, which must assign it.
//!    Every other mention must be later in the same block, and the stretch ends with the statement
//!    of that block that has the last. No value of the local is read outside the stretch.
//! 2. All its values must be parts of one owner's, its *lender*, or of something that outlasts it.
//! 3. Nothing in the stretch may assign the lender, or overwrite an element or a global. Only its
//!    very last act may, as in `node[1] = new`, since the old element is released after the store.
//!
//! Liveness counts a read of the local as one of its lender, which is therefore not released early.

use crate::analysis::calls::CallEffects;
use crate::ir::walk::{Child, Node};
use crate::ir::{
    Block, Expr, Function, Holding, IndexVec, LocalId, Locals, Op, Program, Provenance, StmtKind,
    Var, Variable, index_vec,
};

pub fn run(program: &mut Program) {
    let calls = CallEffects::new(program);
    for id in program.functions.indices() {
        let function = &program.functions[id];
        let owns = |local: &Variable| local.owns_reference(&program.records);
        if function.locals.iter().any(owns) {
            program.functions[id].locals = Survey::of(program, function, &calls).grant_loans();
        }
    }
}

#[derive(Clone, Default)]
struct Uses<'a> {
    /// The block of its first assignment, by its depth, while that block is open.
    home: Option<usize>,
    is_mentioned: bool,
    /// It is mentioned outside its home, or is changed in part.
    strays: bool,
    first: usize,
    last: usize,
    /// The statement that ends its stretch has no others inside it.
    ends_simply: bool,
    assigned_at: Vec<usize>,
    values: Vec<&'a Expr>,
}

struct Survey<'a> {
    program: &'a Program,
    function: &'a Function,
    calls: &'a CallEffects,
    uses: IndexVec<LocalId, Uses<'a>>,
    /// The number of the current statement.
    now: usize,
    /// For each open block, its own locals that its current statement mentions.
    mentioned: Vec<Vec<LocalId>>,
    /// The statements that may overwrite, and so free, an element or a global.
    frees_at: Vec<usize>,
    /// Those that may do so only by a store that is their last act. They are not in `frees_at`.
    stores_at: Vec<usize>,
}

impl<'a> Survey<'a> {
    fn of(program: &'a Program, function: &'a Function, calls: &'a CallEffects) -> Survey<'a> {
        let uses = index_vec![Uses::default(); function.locals.len()];
        let mut survey = Survey {
            program,
            function,
            calls,
            uses,
            now: 0,
            mentioned: Vec::new(),
            frees_at: Vec::new(),
            stores_at: Vec::new(),
        };
        survey.block(&function.body);
        survey
    }

    fn block(&mut self, block: &'a Block) {
        let depth = self.mentioned.len();
        self.mentioned.push(Vec::new());
        let mut own = Vec::new();
        for statement in block {
            self.now += 1;
            statement.children(|child| match child {
                Child::Expr(expr) => expr.nodes(&mut |node| self.node(node)),
                Child::Block(inner) => self.block(inner),
            });
            if let Some(Var::Local(local)) = statement.target()
                && !self.uses[local].is_mentioned
            {
                let uses = &mut self.uses[local];
                (uses.home, uses.first) = (Some(depth), self.now);
                own.push(local);
            }
            if let StmtKind::Do(store) = &statement.kind
                && matches!(store.op(), Some(Op::Store(..) | Op::Put))
                && self.calls.may_free_in(Node::Expr(store), self.program)
            {
                self.stores_at.extend(self.frees_at.pop());
            }
            self.node(Node::Stmt(statement));
            for local in self.mentioned[depth].drain(..) {
                self.uses[local].last = self.now;
                self.uses[local].ends_simply = statement.is_straight_line();
            }
        }
        for local in own {
            self.uses[local].home = None;
        }
        self.mentioned.pop();
    }

    /// A statement inside a condition comes here too, under the number of the one that it is in.
    fn node(&mut self, node: Node<'a>) {
        if self.calls.may_free_in(node, self.program) {
            self.frees_at.push(self.now);
        }
        if let Some(Var::Local(local)) = node.var() {
            let uses = &mut self.uses[local];
            uses.is_mentioned = true;
            if let Some((place, value)) = node.assignment() {
                uses.strays |= !place.fields.is_empty();
                uses.assigned_at.push(self.now);
                uses.values.push(value);
            }
            match uses.home {
                Some(depth) => self.mentioned[depth].push(local),
                None => uses.strays = true,
            }
        }
    }

    /// In the order of the text, so that a local is settled before those that borrow from it.
    fn grant_loans(&self) -> Locals {
        let mut locals = self.function.locals.clone();
        let mut candidates: Vec<LocalId> =
            locals.indices().skip(self.function.parameters).collect();
        candidates.retain(|&local| {
            locals[local].owns_reference(&self.program.records)
                && self.uses[local].is_mentioned
                && !self.uses[local].strays
        });
        candidates.sort_by_key(|&local| self.uses[local].first);
        for local in candidates {
            if let Some(loan) = self.loan(local, &locals) {
                locals[local].borrowed = true;
                locals[local].lender = loan.lender;
            }
        }
        locals
    }

    fn loan(&self, local: LocalId, locals: &Locals) -> Option<Loan> {
        let uses = &self.uses[local];
        let is_in_stretch = |statements: &[usize], last: usize| {
            let next = statements.partition_point(|&at| at < uses.first);
            statements.get(next).is_some_and(|&at| at <= last)
        };
        let mut lender = None;
        for value in &uses.values {
            let source = self.source(value)?;
            let owner = match source.lender.filter(|&source| source != local) {
                Some(source) if locals[source].borrowed => locals[source].lender,
                other => other,
            };
            if lender.zip(owner).is_some_and(|(one, other)| one != other) {
                return None;
            }
            lender = lender.or(owner);
        }
        let is_lender_assigned =
            lender.is_some_and(|lender| is_in_stretch(&self.uses[lender].assigned_at, uses.last));
        let may_be_freed = is_in_stretch(&self.frees_at, uses.last)
            || is_in_stretch(&self.stores_at, uses.last - usize::from(uses.ends_simply));
        (!is_lender_assigned && !may_be_freed).then_some(Loan { lender })
    }

    /// What a value is a part of. Gives nothing if it comes with a reference of its own.
    fn source(&self, value: &Expr) -> Option<Loan> {
        let is_part = matches!(
            value.semantics().gives,
            Provenance::PartOfOperand | Provenance::Operand
        );
        match value.holding(&self.program.records) {
            Holding::Owned => None,
            Holding::Borrowed if is_part => self.source(&value.operands()[0]),
            Holding::Borrowed | Holding::Free => Some(Loan {
                lender: value.local(),
            }),
        }
    }
}

struct Loan {
    /// Absent if the value is a literal's, a global's or the caller's.
    lender: Option<LocalId>,
}
