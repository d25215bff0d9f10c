//! Which functions carry the count of recursive calls, and how large a stack to ask for.
//!
//! Only the C compiler knows how large a frame is, so the sizes here are estimates. Whether a call
//! fits is never decided by them: the runtime looks at the stack pointer, and for a chip the margin
//! below it is measured from the compiled code, in `toolchain/stack_usage.rs`.

use super::usage::Usage;
use crate::analysis::calls::CallGraph;
use crate::ir::{Function, FunctionId, IndexVec, Op, Program, Records, Type, index_vec, walk};
use crate::limits;
use crate::target::Board;

/// Times the 250,000 calls that are allowed, this is the largest stack that is asked for: 2 GB.
const LARGEST_LIKELY_FRAME: usize = 8192;

/// More than this is not left to the stack that a process starts with.
const USUAL_STACK: usize = 256 << 10;

/// For saved registers, the return address and alignment.
const FRAME_OVERHEAD: usize = 160;

/// For the runtime, and for the C library under it.
const HOSTED_RESERVE: usize = 64 << 10;
const BARE_METAL_RESERVE: usize = 256;

#[derive(Clone, Copy)]
pub struct StackSizes {
    pub likely_frame: usize,
    pub all_frames: usize,
}

impl StackSizes {
    /// What `chalk_run_on_large_stack` would ask for. A program that never tests its stack pointer
    /// has no recursion, not even over nested lists, and needs no more than its frames.
    pub fn wanted(self, tests_stack: bool) -> u64 {
        let recursion = self.likely_frame as u64 * limits::CALL_DEPTH as u64 + (8 << 20);
        2 * self.all_frames as u64 + if tests_stack { recursion } else { 0 }
    }
}

pub struct StackPlan {
    pub needs_large_stack: bool,
    pub sizes: StackSizes,
    /// It is recursive, or calls something that is.
    reaches_recursion: IndexVec<FunctionId, bool>,
    entry: FunctionId,
}

impl StackPlan {
    pub fn new(
        program: &Program,
        calls: &CallGraph,
        usage: &Usage,
        board: Option<Board>,
    ) -> StackPlan {
        let component = calls.component_numbers();
        let is_recursive = &usage.is_recursive;
        // A C compiler may merge a callee into its caller, so a frame is taken with those below it.
        let mut with_callees: IndexVec<FunctionId, usize> = index_vec![0; program.functions.len()];
        let (mut total, mut likely_frame) = (0, 0);
        for &id in calls.components.iter().flatten() {
            let mut deepest = 0;
            for &callee in &calls.callees[id] {
                if component[callee] != component[id] {
                    deepest = deepest.max(with_callees[callee]);
                }
            }
            let frame = frame_bytes(&program.functions[id], &program.records);
            with_callees[id] = frame + deepest;
            total += frame;
            if is_recursive[id] {
                likely_frame = likely_frame.max(with_callees[id]).min(LARGEST_LIKELY_FRAME);
            }
        }
        let globals: usize = program
            .globals
            .iter()
            .map(|global| bytes(global.ty, &program.records))
            .sum();
        // Globals are passed by value to be released at the end.
        let top_level = with_callees[program.entry]
            + program.setup.map_or(0, |setup| with_callees[setup])
            + globals;
        let all_frames = match board.map(|board| board.family().pointer_bytes) {
            None => HOSTED_RESERVE + 2 * (total + globals),
            // Values are narrower there, and the sum must fit an address.
            Some(pointer_bytes) => {
                let largest = (1 << (8 * pointer_bytes - 1)) - 1;
                (BARE_METAL_RESERVE + total * pointer_bytes / 8).min(largest)
            }
        };
        let reaches_recursion = calls.spread_to_callers(is_recursive.clone());
        StackPlan {
            needs_large_stack: reaches_recursion[program.entry] || top_level > USUAL_STACK,
            sizes: StackSizes {
                likely_frame,
                all_frames,
            },
            reaches_recursion,
            entry: program.entry,
        }
    }

    /// Whether a function is given the count, and calls nothing that takes it.
    pub fn ignores_depth(&self, function: FunctionId, calls: &CallGraph) -> bool {
        self.takes_depth(function)
            && !calls.callees[function]
                .iter()
                .any(|&callee| self.takes_depth(callee))
    }

    /// Whether a function is told how many recursive calls it may still make.
    pub fn takes_depth(&self, function: FunctionId) -> bool {
        self.reaches_recursion[function] && function != self.entry
    }
}

/// A frame on a 64-bit machine, from a compiler that gives every value a slot of its own.
fn frame_bytes(function: &Function, records: &Records) -> usize {
    let bytes = |ty: Type| bytes(ty, records);
    let mut total = FRAME_OVERHEAD
        + function
            .locals
            .iter()
            .map(|local| bytes(local.ty))
            .sum::<usize>();
    walk::expressions(&function.body, &mut |expr| {
        let Some(op) = expr.op().filter(|&op| op != Op::ListFromTable) else {
            return;
        };
        // A struct is copied to be passed, and a long row of operands is gathered in memory.
        let is_row = matches!(op, Op::NewList | Op::Concat | Op::Call { .. });
        total += bytes(expr.ty);
        for operand in expr.operands() {
            if is_row || matches!(operand.ty, Type::Dynamic | Type::Record(_)) {
                total += bytes(operand.ty);
            }
        }
    });
    total
}

fn bytes(ty: Type, records: &Records) -> usize {
    if ty == Type::Dynamic {
        16
    } else {
        8 * ty.size(records)
    }
}
