//! The inferred types of a dynamic program, kept for warnings and for an editor's hover.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Shape, Shapes, Tags};
use crate::analysis::solver::{Domain, Solution, solve};
use crate::ir::walk::{self, Node};
use crate::ir::{Expr, ExprId, FunctionId, IndexVec, Op, Program, Type};
use crate::source::Span;

/// How many lists inside one another a description opens.
const DESCRIBED_DEPTH: usize = 3;

/// Empty for a statically typed program.
#[derive(Default)]
pub struct InferredTypes {
    pub solution: Option<Solution<Shapes>>,
    /// Where a variable or a function is named, with its value or result in one specialisation.
    named: Vec<(Span, Shape)>,
    /// The tags of each expression that is reached, over all specialisations.
    tags: FxHashMap<FunctionId, IndexVec<ExprId, Tags>>,
    /// Where the expressions stand that may be maps.
    maps: FxHashSet<Span>,
}

impl InferredTypes {
    pub fn new(program: &mut Program) -> InferredTypes {
        if !program.is_dynamic {
            return InferredTypes::default();
        }
        let solution = solve(program, Shapes::for_reporting(program));
        let (mut named, mut tags) = (Vec::new(), FxHashMap::default());
        let mut maps = FxHashSet::default();
        for (_, specialisation) in solution.iter().flat_map(Solution::reached) {
            let function = &program.functions[specialisation.function];
            let facts = &specialisation.findings.facts;
            let own: &mut IndexVec<ExprId, Tags> = tags.entry(specialisation.function).or_default();
            named.push((function.span, specialisation.result.fact));
            walk::nodes(&function.body, &mut |node| match node {
                Node::Stmt(statement) => {
                    if let Some((_, value)) = statement.assignment()
                        && value.ty == Type::Dynamic
                    {
                        named.push((statement.span, facts.of(value)));
                    }
                }
                Node::Expr(expr) => {
                    own.resize(own.len().max(expr.id.index() + 1), Tags::NONE);
                    own[expr.id] = own[expr.id].or(facts.of(expr).tags);
                    maps.extend(facts.of(expr).may_be(Tags::MAP).then_some(expr.span));
                    let has_name =
                        node.var().is_some() || matches!(expr.op(), Some(Op::Call { .. }));
                    if has_name && expr.ty == Type::Dynamic {
                        named.push((expr.span, facts.of(expr)));
                    }
                }
            });
        }
        InferredTypes {
            solution,
            named,
            tags,
            maps,
        }
    }

    /// The tags that an expression has in any call; none if it is never reached.
    pub fn tags(&self, function: FunctionId, expr: &Expr) -> Tags {
        self.tags
            .get(&function)
            .map_or(Tags::NONE, |own| own[expr.id])
    }

    pub fn may_be_map(&self, value: &Expr) -> bool {
        self.maps.contains(&value.span)
    }

    /// The type of whatever is named at any of these places.
    pub fn describe(&self, is_wanted: impl Fn(Span) -> bool) -> Option<String> {
        let shapes = &self.solution.as_ref()?.domain;
        let mut texts = Vec::new();
        for &(span, shape) in &self.named {
            if is_wanted(span) && shape != Shapes::BOTTOM {
                texts.push(shapes.describe(&[shape], DESCRIBED_DEPTH));
            }
        }
        texts.sort();
        texts.dedup();
        (!texts.is_empty()).then(|| texts.join(" or "))
    }
}
