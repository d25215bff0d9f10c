//! Globals are opaque to the analyses here and to the C compiler, so there should be few, and constant if possible.

use crate::ir::walk::{self, Node};
use crate::ir::{Expr, ExprKind, Function, Program, Stmt, StmtKind, Type, Var, calls};
use crate::source::Span;

/// Makes a local of each global that only the top-level statements use.
pub fn localise(program: &mut Program) {
    if program.globals.is_empty() {
        return;
    }
    let mut is_shared = vec![false; program.globals.len()];
    for (_, function) in program
        .functions
        .iter()
        .enumerate()
        .filter(|&(id, _)| id != program.entry)
    {
        walk::nodes(&function.body, &mut |node| {
            if let Some(Var::Global(slot)) = node.var() {
                is_shared[slot] = true;
            }
        });
    }
    let locals = &mut program.functions[program.entry].locals;
    let mut moved = Vec::new();
    for (global, is_shared) in std::mem::take(&mut program.globals)
        .into_iter()
        .zip(is_shared)
    {
        moved.push(if is_shared {
            Var::Global(program.globals.len())
        } else {
            Var::Local(locals.len())
        });
        if is_shared {
            &mut program.globals
        } else {
            &mut *locals
        }
        .push(global);
    }
    let follow = |var: &mut Var| {
        if let Var::Global(slot) = *var {
            *var = moved[slot];
        }
    };
    for function in &mut program.functions {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if let ExprKind::Var(var) = &mut expr.kind {
                follow(var);
            }
        });
        walk::blocks_mut(&mut function.body, &mut |block| {
            for statement in block {
                if let StmtKind::Assign(place, _) = &mut statement.kind {
                    follow(&mut place.var);
                }
            }
        });
    }
}

/// Finds the globals that are constants, and gives a first value to those that would be read as null pointers.
pub fn initialise(program: &mut Program) {
    if program.globals.is_empty() {
        return;
    }
    let set_first = calls::globals_set_first(program);
    let (mut writes, mut is_used) = (vec![0; set_first.len()], vec![false; set_first.len()]);
    for function in &program.functions {
        walk::nodes(&function.body, &mut |node| {
            if let Some(Var::Global(slot)) = node.var() {
                writes[slot] += usize::from(matches!(node, Node::Stmt(_)));
                is_used[slot] = true;
            }
        });
    }
    program.functions[program.entry].body.retain(|statement| {
        match (Node::Stmt(statement).var(), &statement.kind) {
            (Some(Var::Global(slot)), StmtKind::Assign(_, value))
                if set_first[slot] && writes[slot] == 1 =>
            {
                let global = &mut program.globals[slot];
                global.constant = value
                    .constant()
                    .filter(|_| global.ty.is_number() || global.ty == Type::Bool)
                    .cloned();
                global.constant.is_none()
            }
            _ => true,
        }
    });

    let mut setup = Function::new("setup", Span::default(), Type::Void);
    for (slot, global) in program.globals.iter().enumerate() {
        if is_used[slot] && !set_first[slot] && global.ty.is_counted(&program.records) {
            setup.body.push(Stmt::assign(
                Var::Global(slot),
                Expr::zero(global.ty, &program.records, setup.span),
            ));
        }
    }
    if !setup.body.is_empty() {
        program.setup = Some(program.functions.len());
        program.functions.push(setup);
    }
}
