//! How much stack a program may need, and which functions carry the count of recursive calls.
//! The sizes are generous estimates, since only the C compiler knows the real ones.

use super::Platform;
use crate::ir::calls::CallGraph;
use crate::ir::{Expr, Function, FunctionId, Op, Program, Type, walk};

/// A recursive call with a larger frame counts as several, so that the whole stack stays within reach.
const LARGEST_FRAME: usize = 8192;

/// More than this is not left to the stack that a process starts with.
const USUAL_STACK: usize = 256 << 10;

pub struct StackPlan {
    pub is_recursive: Vec<bool>,
    /// By function: how many operations it has.
    pub operations: Vec<usize>,
    /// By function: it is recursive, or calls something that is.
    counts_depth: Vec<bool>,
    /// By function: its frame together with those of the calls it makes that are not recursive.
    chains: Vec<usize>,
    is_bare_metal: bool,
    /// The most that one counted call uses.
    pub frame_bytes: usize,
    /// What must be left free below the deepest counted call.
    pub margin: usize,
    /// What the program uses before any recursion.
    pub from_entry: usize,
}

impl StackPlan {
    pub fn new(program: &Program, platform: Platform) -> StackPlan {
        let graph = CallGraph::new(program);
        let mut is_recursive = vec![false; program.functions.len()];
        let mut chains = vec![0; program.functions.len()];
        let (mut operations, mut margin) = (vec![0; chains.len()], 0);
        for &id in graph.cycles.iter().flatten() {
            let frame = Frame::measure(program, &program.functions[id], platform);
            let mut deepest = 0;
            for (callee, recursive) in frame.calls {
                match recursive {
                    true => (is_recursive[id], is_recursive[callee]) = (true, true),
                    false => deepest = deepest.max(chains[callee]),
                }
            }
            (chains[id], operations[id]) = (frame.bytes + deepest, frame.operations);
            margin = margin.max(deepest);
        }
        let largest = (0..chains.len())
            .filter(|&id| is_recursive[id])
            .map(|id| chains[id])
            .max();
        let (is_bare_metal, from_entry) = (platform.is_bare_metal(), chains[program.entry]);
        let for_runtime = if platform == Platform::Avr { 160 } else { 400 };
        StackPlan {
            frame_bytes: largest.unwrap_or(64).min(if is_bare_metal {
                usize::MAX
            } else {
                LARGEST_FRAME
            }),
            // On bare metal the real stack is looked at, and by then the entry's own frame is on it.
            margin: for_runtime + if is_bare_metal { margin } else { from_entry },
            counts_depth: graph.spread_to_callers(is_recursive.clone()),
            is_recursive,
            operations,
            chains,
            is_bare_metal,
            from_entry,
        }
    }

    pub fn counts_depth(&self, function: FunctionId) -> bool {
        self.counts_depth[function]
    }

    /// How many calls a recursive call of this function counts as.
    pub fn weight(&self, function: FunctionId) -> usize {
        self.chains[function].div_ceil(self.frame_bytes).max(1)
    }

    pub fn needs_large_stack(&self, entry: FunctionId) -> bool {
        !self.is_bare_metal && (self.counts_depth[entry] || self.from_entry > USUAL_STACK)
    }
}

struct Frame {
    bytes: usize,
    operations: usize,
    /// Each callee, and whether the call is recursive.
    calls: Vec<(FunctionId, bool)>,
}

impl Frame {
    fn measure(program: &Program, function: &Function, platform: Platform) -> Frame {
        let (word, overhead) = match platform {
            Platform::Hosted => (16, 160),
            Platform::Semihosted => (8, 56),
            Platform::Avr => (4, 24),
        };
        let words = |ty: Type| {
            if matches!(ty, Type::Dynamic | Type::I64) {
                2
            } else {
                ty.size(&program.records)
            }
        };
        let (mut all, mut widest, mut operations, mut calls) = (0, 0, 0, Vec::new());
        walk::expressions(&function.body, &mut |expr: &Expr| {
            let Some(op) = expr.op() else { return };
            if let Op::Call {
                function,
                recursive,
            } = op
            {
                calls.push((function, recursive));
            }
            let holds_all = matches!(op, Op::NewList | Op::Concat | Op::Call { .. } | Op::Print);
            let is_in_memory = |operand: &&Expr| {
                holds_all || matches!(operand.ty, Type::Dynamic | Type::Record(_))
            };
            let size = if expr.is_table() {
                0
            } else {
                expr.operands()
                    .iter()
                    .filter(is_in_memory)
                    .map(|o| words(o.ty))
                    .sum()
            };
            (all, widest, operations) = (
                all + size,
                widest.max(size),
                operations + usize::from(op != Op::Convert),
            );
        });
        let locals = function
            .locals
            .iter()
            .filter(|local| !(platform.is_bare_metal() && local.is_temporary()));
        let locals: usize = locals.map(|local| words(local.ty)).sum();
        // A chip's scarce memory cannot be planned for unoptimised code, in which no two temporaries share a slot.
        let temporaries = if platform.is_bare_metal() {
            2 * widest
        } else {
            all
        };
        Frame {
            bytes: overhead + word * (locals + temporaries),
            operations,
            calls,
        }
    }
}
