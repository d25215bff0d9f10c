//! What type inference can tell the programmer: operations that are certain to fail, and the types of variables.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::domain::{Shape, Shapes, accepts};
use crate::diagnostic::Diagnostic;
use crate::ir::walk::{self, Node};
use crate::ir::{Arithmetic, Expr, ExprKind, Op, Program, Stmt, StmtKind, StringUser, Type};
use crate::passes::solver::{Domain, solve};
use crate::source::Span;

#[derive(Default)]
pub struct Survey {
    pub warnings: Vec<Diagnostic>,
    shapes: Shapes,
    /// By the place where a variable or a function is named: its value or result, in each version.
    named: Vec<(Span, Shape)>,
}

pub fn survey(program: &mut Program) -> Survey {
    let solution = if super::is_dynamic(program) {
        solve(program, Shapes::for_survey())
    } else {
        None
    };
    let Some(solution) = solution else {
        return Survey::default();
    };
    let mut named = Vec::new();
    // An operation is certain to fail only if it fails in every version of its function.
    let mut verdicts: FxHashMap<(usize, u32), Option<Diagnostic>> = FxHashMap::default();
    for instance in solution
        .instances
        .iter()
        .filter(|instance| instance.is_live)
    {
        let function = &program.functions[instance.function];
        let shape = |expr: &Expr| instance.findings.facts[expr.id as usize];
        named.push((function.span, instance.result.fact));
        walk::nodes(&function.body, &mut |node| match node {
            Node::Stmt(Stmt {
                kind: StmtKind::Assign(_, value),
                span,
            }) if value.ty == Type::Dynamic => {
                named.push((*span, shape(value)));
            }
            Node::Expr(expr) => match expr.kind {
                ExprKind::Var(_) | ExprKind::Apply(Op::Call { .. }, _)
                    if expr.ty == Type::Dynamic =>
                {
                    named.push((expr.span, shape(expr)));
                }
                ExprKind::Apply(op, ref operands) if expr.own_effects().acts => {
                    let tags: SmallVec<[u8; 8]> =
                        operands.iter().map(|operand| shape(operand).tags).collect();
                    let key = (instance.function, expr.id);
                    if !tags.contains(&0) && accepts(op, &tags) {
                        verdicts.insert(key, None);
                    } else if !tags.contains(&0) {
                        let found = operands
                            .iter()
                            .take(2)
                            .map(|operand| solution.domain.describe(shape(operand), 0));
                        verdicts.entry(key).or_insert_with(|| {
                            Some(warning(op, expr.span, &found.collect::<Vec<_>>()))
                        });
                    }
                }
                _ => {}
            },
            Node::Stmt(_) => {}
        });
    }
    Survey {
        warnings: verdicts.into_values().flatten().collect(),
        shapes: solution.domain,
        named,
    }
}

fn warning(op: Op, span: Span, found: &[String]) -> Diagnostic {
    let (given, hint) = match op {
        Op::Arithmetic(Arithmetic::Add, _) => (
            2,
            "`+` takes two ints, two strings or two lists; `str()` makes a string",
        ),
        Op::Arithmetic(..) => (2, "arithmetic takes ints; `int()` reads one from a string"),
        Op::Compare(_) => (2, "only two ints or two strings have an order"),
        Op::ExpectString(StringUser::Print) => {
            (1, "only a string can be printed; `str()` makes one")
        }
        Op::ExpectString(StringUser::ParseInteger) => (1, "`int()` takes a string"),
        Op::Length => (1, "only strings and lists have a length"),
        Op::Index(_) => (2, "indexing takes a list or a string, and an int"),
        Op::Store(_) => (2, "setting an element takes a list and an int"),
        _ => (1, "only a list can be appended to"),
    };
    let found = found[..given.min(found.len())].join(" and ");
    Diagnostic::warning(
        span,
        format!("this will fail when it runs: it is given {found}"),
    )
    .hint(hint)
}

impl Survey {
    /// The type of whatever is named at any of these places.
    pub fn describe(&self, is_wanted: impl Fn(Span) -> bool) -> Option<String> {
        let shapes = self
            .named
            .iter()
            .filter(|named| is_wanted(named.0) && named.1 != Shapes::NOTHING);
        let mut texts: Vec<String> = shapes
            .map(|named| self.shapes.describe(named.1, 3))
            .collect();
        texts.sort();
        texts.dedup();
        (!texts.is_empty()).then(|| texts.join(" or "))
    }
}
