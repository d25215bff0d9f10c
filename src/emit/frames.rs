//! For `chalkc run`: keeping the calls in progress, so that an error can say how it was reached.
//!
//! A place in the C is then two numbers: a *site*, which stands for a position in the source, and the
//! *frame* of the call that is running. Each call passes its own place to the callee, which keeps it
//! in its frame. So the frames form a chain, and nothing has to be undone on the way back:
//!
//! ```text
//! static double f_half(double v_n, chalk_place from) {
//!     chalk_frames[2] = from;
//!     return chalk_divide(v_n, 2, CHALK_AT(7, 2));       site 7, in frame 2
//! ```
//!
//! No two calls in progress may share a frame. A function that leads to no recursion is in progress
//! at most once, and has a frame of its own. For the others the frame is the function's *rank* plus
//! the number of recursive calls so far. Callers rank below their callees, except within a recursion,
//! so each call raises the sum.

use std::cell::RefCell;

use super::stack::StackPlan;
use crate::analysis::calls::CallGraph;
use crate::diagnostic::traceback::Activation;
use crate::ir::{FunctionId, IndexVec, Program};
use crate::limits;
use crate::source::Span;

pub struct Frames {
    /// For each function, its frame as a C expression. The top level has frame 0.
    expressions: IndexVec<FunctionId, String>,
    pub count: usize,
    pub sites: RefCell<Vec<Activation>>,
}

impl Frames {
    pub fn new(program: &Program, calls: &CallGraph, stack: &StackPlan) -> Frames {
        let (functions, component) = (program.functions.len(), calls.component_numbers());
        let frame = |id: FunctionId| {
            if program.is_top_level(id) {
                "0".into()
            } else if stack.takes_depth(id) {
                // Components are numbered callees first, and `depth` counts down.
                format!(
                    "{} - depth",
                    2 * functions - component[id] + limits::CALL_DEPTH
                )
            } else {
                (id.index() + 1).to_string()
            }
        };
        Frames {
            expressions: program.functions.indices().map(frame).collect(),
            count: 2 * functions + limits::CALL_DEPTH + 1,
            sites: RefCell::default(),
        }
    }

    pub fn of(&self, function: FunctionId) -> &str {
        &self.expressions[function]
    }

    pub fn new_site(&self, program: &Program, id: FunctionId, place: Span) -> usize {
        let function = &program.functions[id];
        let is_named = function.is_written && !program.is_top_level(id);
        let mut sites = self.sites.borrow_mut();
        sites.push(Activation {
            function: is_named.then(|| (function.name.clone(), function.span)),
            place,
        });
        sites.len() - 1
    }
}
