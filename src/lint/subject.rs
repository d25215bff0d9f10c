//! What a lint may look at, and the questions that several of them ask.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::guards::Guards;
use crate::analysis::calls::{CallEffects, CallGraph, callee};
use crate::analysis::types::InferredTypes;
use crate::ast::{self, Rules};
use crate::ir::walk::{self, Node};
use crate::ir::{
    Expr, ExprKind, Function, FunctionId, IndexVec, Linkage, LocalId, Loop, Op, Program, Stmt,
    StmtKind, Type, Var, index_vec,
};
use crate::library::Builtin;
use crate::source::{Source, Span};

pub struct Subject<'a> {
    pub source: &'a Source,
    pub rules: &'a Rules,
    pub program: &'a Program,
    pub types: &'a InferredTypes,
    /// Every block of the syntax tree, and every expression in it.
    pub blocks: Vec<&'a ast::Block>,
    pub expressions: Vec<&'a ast::Expr>,
    /// Every loop of the IR, with its function, but for those that the checker has written.
    pub loops: Vec<(&'a Function, &'a Loop)>,
    /// Whether a call of each function can do anything but give a result or fail.
    pub acts: IndexVec<FunctionId, bool>,
    /// Whether a call of each function may end the program, with `exit`.
    exits: IndexVec<FunctionId, bool>,
    calls: OnceCell<CallEffects>,
    guards: OnceCell<Guards>,
    /// Where the program calls a built-in function, by the span of its name.
    builtins: FxHashMap<Span, Builtin>,
}

impl<'a> Subject<'a> {
    pub fn new(
        source: &'a Source,
        rules: &'a Rules,
        tree: &'a ast::Program,
        program: &'a Program,
        types: &'a InferredTypes,
        builtins: &[(Span, Builtin)],
    ) -> Subject<'a> {
        let (mut blocks, mut expressions) = (vec![tree], Vec::new());
        // Each list is its own queue.
        let mut next = 0;
        while let Some(&block) = blocks.get(next) {
            for statement in block {
                blocks.extend(statement.kind.blocks());
                expressions.extend(statement.kind.expressions());
            }
            next += 1;
        }
        next = 0;
        while let Some(&expression) = expressions.get(next) {
            expressions.extend(expression.children());
            next += 1;
        }
        let (mut loops, mut acts, mut exits) = (Vec::new(), IndexVec::new(), IndexVec::new());
        for function in &program.functions {
            let mut does_act = function.linkage == Linkage::Imported;
            let mut does_exit = false;
            walk::nodes(&function.body, &mut |node| {
                does_act |= node.acts();
                does_exit |= node.expr().is_some_and(Expr::is_exit);
                if function.is_written
                    && let Some(the_loop) = node.stmt().and_then(Stmt::as_loop)
                {
                    loops.push((function, the_loop));
                }
            });
            acts.push(does_act);
            exits.push(does_exit);
        }
        let graph = CallGraph::new(program);
        Subject {
            source,
            rules,
            program,
            types,
            blocks,
            expressions,
            loops,
            acts: graph.spread_to_callers(acts),
            exits: graph.spread_to_callers(exits),
            calls: OnceCell::new(),
            guards: OnceCell::new(),
            builtins: builtins.iter().copied().collect(),
        }
    }

    /// Few programs give a lint cause to ask.
    pub fn calls(&self) -> &CallEffects {
        self.calls.get_or_init(|| CallEffects::new(self.program))
    }

    /// Whether an operation may be kept from values of the wrong type by a [guard](super::guards).
    /// One that is wrong by its literals, as `"n = " + 1` is, cannot be.
    pub fn is_guarded(&self, function: FunctionId, operation: &Expr) -> bool {
        let may_vary = |operand: &Expr| bare(operand).ty == Type::Dynamic;
        let guards = || self.guards.get_or_init(|| Guards::new(self));
        operation.operands().iter().any(may_vary) && guards().cover(function, operation.span)
    }

    /// Nothing if the name is that of a function of the program's own.
    pub fn builtin_called(&self, name: &ast::Name) -> Option<Builtin> {
        self.builtins.get(&name.span).copied()
    }

    pub fn names_of_globals(&self) -> FxHashSet<&str> {
        let globals = self.program.globals.iter();
        globals.map(|global| global.name.as_str()).collect()
    }

    pub fn line(&self, span: Span) -> usize {
        self.source.line_number(span)
    }

    /// The white space before a statement, if that starts its line.
    pub fn margin(&self, span: Span) -> Option<&str> {
        let before = &self.source.text[self.source.line_at(span.start()).start()..span.start()];
        before.trim_end().is_empty().then_some(before)
    }

    /// Whether a node is `exit`, or a call that may come to one.
    pub fn may_exit(&self, node: Node) -> bool {
        matches!(node, Node::Expr(expr)
            if expr.is_exit() || callee(expr).is_some_and(|it| self.exits[it]))
    }

    /// Whether a node is a call of a function that acts.
    pub fn is_acting_call(&self, node: Node) -> bool {
        matches!(node, Node::Expr(expr) if callee(expr).is_some_and(|function| self.acts[function]))
    }
}

/// An expression without its conversions, and without the test that its variable has a value.
pub fn bare(expr: &Expr) -> &Expr {
    match &expr.unconverted().kind {
        ExprKind::After(block, value) if block.iter().all(is_guard) => value,
        _ => expr.unconverted(),
    }
}

fn is_guard(statement: &Stmt) -> bool {
    matches!(&statement.kind, StmtKind::Do(test) if test.op() == Some(Op::RequireAssigned))
}

/// How a function uses one of its variables.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub first_read: Option<Span>,
    pub first_assignment: Option<Span>,
    /// In the order of evaluation, a read comes before every assignment.
    pub is_read_first: bool,
    /// Some assignment does not read it.
    pub has_a_start: bool,
}

pub fn usages(function: &Function) -> IndexVec<LocalId, Usage> {
    let mut usages: IndexVec<LocalId, Usage> = index_vec![Usage::default(); function.locals.len()];
    // Where each was read last. An assignment's value stands after its target.
    let mut last_read: IndexVec<LocalId, Span> = index_vec![Span::default(); function.locals.len()];
    walk::nodes(&function.body, &mut |node| match (node, node.var()) {
        (Node::Expr(read), Some(Var::Local(local))) => {
            usages[local].is_read_first |= usages[local].first_assignment.is_none();
            usages[local].first_read.get_or_insert(read.span);
            last_read[local] = read.span;
        }
        (Node::Stmt(assignment), Some(Var::Local(local))) => {
            usages[local]
                .first_assignment
                .get_or_insert(assignment.span);
            usages[local].has_a_start |= last_read[local] < assignment.span;
        }
        _ => {}
    });
    usages
}

/// Whether the source has a `return` with a value in a function.
pub fn returns_value(function: &Function) -> bool {
    let mut returns = false;
    walk::statements(&function.body, &mut |statement| {
        // A value that the checker has added has no text of its own.
        returns |= matches!(&statement.kind, StmtKind::Return(Some(value))
            if !statement.span.range().is_empty() && value.span != statement.span);
    });
    returns
}
