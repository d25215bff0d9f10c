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
        for &id in graph.cycles.iter().flatten() {
            chains[id] = frame_bytes(program, &program.functions[id], platform);
        }
        let mut margin = 0;
        for &id in graph.cycles.iter().flatten() {
            let mut deepest = 0;
            walk::expressions(&program.functions[id].body, &mut |expr| match expr.op() {
                Some(Op::Call { recursive: true, function }) => {
                    (is_recursive[id], is_recursive[function]) = (true, true);
                }
                Some(Op::Call { function, .. }) => deepest = deepest.max(chains[function]),
                _ => {}
            });
            chains[id] += deepest;
            margin = margin.max(deepest);
        }
        let largest = (0..chains.len()).filter(|&id| is_recursive[id]).map(|id| chains[id]).max();
        let (is_bare_metal, from_entry) = (platform.is_bare_metal(), chains[program.entry]);
        let for_runtime = if platform == Platform::Avr { 160 } else { 400 };
        StackPlan {
            frame_bytes: largest.unwrap_or(64).min(if is_bare_metal { usize::MAX } else { LARGEST_FRAME }),
            // On bare metal the real stack is looked at, and by then the entry's own frame is on it.
            margin: for_runtime + if is_bare_metal { margin } else { from_entry },
            counts_depth: graph.spread_to_callers(is_recursive.clone()),
            is_recursive,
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

fn frame_bytes(program: &Program, function: &Function, platform: Platform) -> usize {
    let (word, overhead) = match platform {
        Platform::Hosted => (16, 160),
        Platform::Semihosted => (8, 56),
        Platform::Avr => (4, 24),
    };
    let bytes =
        |ty: Type| word * ty.size(&program.records) * if ty == Type::Dynamic || ty == Type::I64 { 2 } else { 1 };
    let (mut all, mut widest) = (0, 0);
    walk::expressions(&function.body, &mut |expr: &Expr| {
        let is_array =
            matches!(expr.op(), Some(Op::NewList | Op::Concat | Op::Call { .. } | Op::Print)) && !expr.is_table();
        let in_memory = expr.operands().iter().filter(|o| is_array || matches!(o.ty, Type::Dynamic | Type::Record(_)));
        let size: usize = in_memory.map(|operand| bytes(operand.ty)).sum();
        (all, widest) = (all + size, widest.max(size));
    });
    let locals = |with_temporaries: bool| -> usize {
        function
            .locals
            .iter()
            .filter(|local| with_temporaries || !local.is_temporary())
            .map(|local| bytes(local.ty))
            .sum()
    };
    // A chip's scarce memory cannot be planned for unoptimised code, in which no two temporaries share a slot.
    overhead + if platform.is_bare_metal() { locals(false) + 2 * widest } else { locals(true) + all }
}
