//! The parts of a dynamic program that may run only when a value has the right type.
//!
//! Type inference follows `type(v) == "string"` on a local, and no other way to ask. So in each of
//! these it takes the `println` to be reached with any type that `v` ever has:
//!
//! ```text
//! if (is_text(v)) { println(v) }                         a helper
//! if (is_text) { println(v) }                            a flag
//! kind = type(v); if (kind == "string") { println(v) }   a saved type
//! ```
//!
//! Such a condition is a *guard*. It covers its branches, the rest of the block if a branch leaves,
//! and the functions that are called from there. A lint about types keeps quiet in all of that.

use rustc_hash::FxHashSet;

use super::Subject;
use crate::analysis::calls::{CallGraph, callee};
use crate::analysis::graph;
use crate::ast::{Expr, ExprKind, Stmt, StmtKind, UnaryOp};
use crate::ir::walk::{self, Node};
use crate::ir::{FunctionId, IndexVec, Op, Tag};
use crate::library::Builtin;
use crate::source::Span;

pub struct Guards {
    /// In order, and none inside another.
    spans: Vec<Span>,
    is_called_under_one: IndexVec<FunctionId, bool>,
}

impl Guards {
    pub fn new(subject: &Subject) -> Guards {
        let calls = CallGraph::new(subject.program);
        let spans = guarded_spans(subject, &Witnesses::new(subject, &calls));
        let mut called = Vec::new();
        for function in &subject.program.functions {
            walk::expressions(&function.body, &mut |expr| {
                called.extend(callee(expr).filter(|_| is_inside(&spans, expr.span)));
            });
        }
        Guards {
            spans,
            is_called_under_one: graph::reachable(&calls.callees, called),
        }
    }

    pub fn cover(&self, function: FunctionId, span: Span) -> bool {
        self.is_called_under_one[function] || is_inside(&self.spans, span)
    }
}

fn is_inside(spans: &[Span], span: Span) -> bool {
    let started = &spans[..spans.partition_point(|it| it.start() <= span.start())];
    started.last().is_some_and(|it| span.start() < it.end())
}

/// The functions and variables whose values may tell of a type. Variables of one name count as one.
struct Witnesses<'a> {
    subject: &'a Subject<'a>,
    functions: FxHashSet<&'a str>,
    variables: FxHashSet<&'a str>,
}

impl<'a> Witnesses<'a> {
    fn new(subject: &'a Subject<'a>, calls: &CallGraph) -> Witnesses<'a> {
        let functions = &subject.program.functions;
        let mut asks = IndexVec::new();
        for function in functions {
            let mut does_ask = false;
            walk::expressions(&function.body, &mut |expr| {
                does_ask |= matches!(
                    expr.op(),
                    Some(Op::HasTag(_) | Op::Library(Builtin::Type, _))
                );
            });
            asks.push(does_ask);
        }
        let asking = functions.iter().zip(calls.spread_to_callers(asks));
        let asking = asking.filter_map(|(function, asks)| asks.then_some(function.name.as_str()));
        let mut witnesses = Witnesses {
            subject,
            functions: asking.collect(),
            variables: FxHashSet::default(),
        };
        // In the order of the text, so that one witness can be made from another.
        let mut statements: Vec<&Stmt> = subject.blocks.iter().copied().flatten().collect();
        statements.sort_by_key(|statement| statement.span);
        let mut decided_until = 0;
        for statement in statements {
            match &statement.kind {
                StmtKind::If { arms, .. } if arms.iter().any(|arm| witnesses.tells(&arm.0)) => {
                    decided_until = decided_until.max(statement.span.end());
                }
                StmtKind::Assign { target, value, .. }
                    if let ExprKind::Name(name) = &target.kind
                        && (statement.span.start() < decided_until || witnesses.tells(value)) =>
                {
                    witnesses.variables.insert(name);
                }
                _ => {}
            }
        }
        witnesses
    }

    /// Whether a value may depend on a type.
    fn tells(&self, value: &Expr) -> bool {
        let by_itself = match &value.kind {
            ExprKind::Name(name) => self.variables.contains(name.as_str()),
            ExprKind::Call(name, _) => {
                self.functions.contains(name.text.as_str())
                    || self.subject.builtin_called(name) == Some(Builtin::Type)
            }
            ExprKind::String(text) => Tag::ALL.iter().any(|tag| tag.name() == text),
            _ => false,
        };
        by_itself || value.children().into_iter().any(|part| self.tells(part))
    }

    fn is_guard(&self, condition: &Expr) -> bool {
        has_flag(condition) || self.tells(condition)
    }
}

/// Whether a condition tests a stored truth, which may have been found anywhere.
fn has_flag(condition: &Expr) -> bool {
    let is_truth = |side: &Expr| matches!(side.kind, ExprKind::Boolean(_));
    match &condition.kind {
        ExprKind::Name(_) | ExprKind::Index { .. } => true,
        ExprKind::Group(inner) | ExprKind::Unary(UnaryOp::Not, inner) => has_flag(inner),
        ExprKind::Binary(by, left, right) if by.op.is_logical() => {
            has_flag(left) || has_flag(right)
        }
        ExprKind::Binary(_, left, right) => is_truth(left) || is_truth(right),
        _ => false,
    }
}

fn guarded_spans(subject: &Subject, witnesses: &Witnesses) -> Vec<Span> {
    let (mut spans, ways_out) = (Vec::new(), ways_out(subject));
    let may_leave = |statement: &Stmt| {
        let next = ways_out.partition_point(|&place| place < statement.span.start());
        ways_out
            .get(next)
            .is_some_and(|&place| place < statement.span.end())
    };
    for block in &subject.blocks {
        let block_end = block.last().map_or(0, |last| last.span.end());
        for statement in *block {
            let guard = match &statement.kind {
                // A call alone may be a helper that exits on a wrong type.
                StmtKind::If { .. } | StmtKind::While { .. } | StmtKind::Expression(_) => {
                    let mut conditions = statement.kind.expressions().into_iter();
                    conditions.find(|condition| witnesses.is_guard(condition))
                }
                _ => None,
            };
            spans.extend(guard.map(|guard| {
                let end = if may_leave(statement) {
                    block_end
                } else {
                    statement.span.end()
                };
                Span::new(guard.span.end(), end)
            }));
        }
    }
    for expression in &subject.expressions {
        if let ExprKind::Binary(by, left, right) = &expression.kind
            && by.op.is_logical()
            && witnesses.is_guard(left)
        {
            spans.push(right.span);
        }
    }
    spans.sort();
    spans.dedup_by(|next, kept| {
        let overlaps = next.start() <= kept.end();
        if overlaps {
            *kept = Span::new(kept.start(), kept.end().max(next.end()));
        }
        overlaps
    });
    spans
}

/// Where a program may leave a block: its jumps, and the calls that may come to an `exit`. In order.
fn ways_out(subject: &Subject) -> Vec<usize> {
    let mut places = Vec::new();
    for function in &subject.program.functions {
        walk::nodes(&function.body, &mut |node| match node {
            Node::Stmt(statement) if statement.is_jump() => places.push(statement.span.start()),
            Node::Expr(call) if subject.may_exit(node) => places.push(call.span.start()),
            Node::Stmt(_) | Node::Expr(_) => {}
        });
    }
    places.sort();
    places
}
