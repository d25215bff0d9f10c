//! Statements, and the places that they assign to.

use super::{Expr, FieldId, GlobalId, LocalId};
use crate::source::Span;

pub type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Assign(Place, Expr),
    /// Evaluates an expression for its effect.
    Do(Expr),
    /// Runs the first arm whose condition holds, or else the last block.
    If(Vec<Arm>, Block),
    Loop(Box<Loop>),
    /// What a switch becomes: a block that `Break` leaves and `Continue` does not notice.
    Breakable(Block),
    Break,
    Continue,
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub condition: Expr,
    /// False when the first iteration runs without a test.
    pub tests_first: bool,
    pub body: Block,
    /// Runs after the body, and after `Continue`.
    pub step: Block,
    /// What a pass has to tell the reader of the C about it.
    pub remark: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Var {
    Local(LocalId),
    Global(GlobalId),
}

/// A variable, or a field inside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub var: Var,
    pub fields: Vec<FieldId>,
}

impl From<Var> for Place {
    fn from(var: Var) -> Place {
        Place {
            var,
            fields: Vec::new(),
        }
    }
}

impl Place {
    /// The local that assigning to this place replaces whole.
    pub fn whole_local(&self) -> Option<LocalId> {
        match self.var {
            Var::Local(local) if self.fields.is_empty() => Some(local),
            Var::Local(_) | Var::Global(_) => None,
        }
    }
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Stmt {
        Stmt { kind, span }
    }

    pub fn assign(place: impl Into<Place>, value: Expr) -> Stmt {
        let span = value.span;
        Stmt::new(StmtKind::Assign(place.into(), value), span)
    }

    pub fn run(effect: Expr) -> Stmt {
        let span = effect.span;
        Stmt::new(StmtKind::Do(effect), span)
    }

    pub fn returning(value: Expr) -> Stmt {
        let span = value.span;
        Stmt::new(StmtKind::Return(Some(value)), span)
    }

    pub fn when(condition: Expr, body: Block) -> Stmt {
        Stmt {
            span: condition.span,
            kind: StmtKind::If(vec![Arm { condition, body }], Block::new()),
        }
    }

    pub fn assignment(&self) -> Option<(&Place, &Expr)> {
        match &self.kind {
            StmtKind::Assign(place, value) => Some((place, value)),
            _ => None,
        }
    }

    pub fn as_loop(&self) -> Option<&Loop> {
        match &self.kind {
            StmtKind::Loop(the_loop) => Some(the_loop),
            _ => None,
        }
    }

    pub fn is_loop(&self) -> bool {
        self.as_loop().is_some()
    }

    /// The local that it assigns whole.
    pub fn assigned_local(&self) -> Option<LocalId> {
        self.assignment()?.0.whole_local()
    }

    pub fn is_jump(&self) -> bool {
        matches!(
            self.kind,
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_)
        )
    }

    /// Whether it neither branches nor jumps.
    pub fn is_straight_line(&self) -> bool {
        matches!(self.kind, StmtKind::Assign(..) | StmtKind::Do(_))
    }
}
