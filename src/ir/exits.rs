//! The ways in which control can leave a statement, judged as Java judges them: the only condition
//! whose value counts is the constant `true` of a loop.

use super::{Stmt, StmtKind};

#[derive(Clone, Copy, Default)]
pub struct Exits {
    /// Can go on to the next statement.
    pub completes: bool,
    pub breaks: bool,
    pub continues: bool,
}

pub fn exits(block: &[Stmt]) -> Exits {
    let mut all = Exits {
        completes: true,
        ..Exits::default()
    };
    for next in block.iter().map(statement_exits) {
        all = Exits {
            completes: next.completes,
            ..either(all, next)
        };
        if !all.completes {
            break;
        }
    }
    all
}

pub fn statement_exits(statement: &Stmt) -> Exits {
    let none = Exits::default();
    match &statement.kind {
        StmtKind::Assign(..) | StmtKind::Do(_) => Exits {
            completes: true,
            ..none
        },
        StmtKind::If(arms, otherwise) => arms
            .iter()
            .map(|arm| exits(&arm.body))
            .fold(exits(otherwise), either),
        StmtKind::Loop(repeat) => {
            let body = exits(&repeat.body);
            let reaches_test = repeat.tests_first || body.completes || body.continues;
            Exits {
                completes: body.breaks || (reaches_test && !repeat.condition.is_true()),
                ..none
            }
        }
        StmtKind::Breakable(block) => {
            let inner = exits(block);
            Exits {
                completes: inner.completes || inner.breaks,
                breaks: false,
                ..inner
            }
        }
        StmtKind::Break => Exits {
            breaks: true,
            ..none
        },
        StmtKind::Continue => Exits {
            continues: true,
            ..none
        },
        StmtKind::Return(_) => none,
    }
}

fn either(one: Exits, other: Exits) -> Exits {
    Exits {
        completes: one.completes || other.completes,
        breaks: one.breaks || other.breaks,
        continues: one.continues || other.continues,
    }
}
