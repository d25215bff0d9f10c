//! For `chalkc run`: keeping the calls in progress, so that an error can say how it was reached.
//!
//! A place in the C is then two numbers: a *site*, which stands for a position in the source, and the
//! *frame* of the call that is running. Each call passes its own place to the callee, which keeps it
//! in its frame. So the frames form a chain, and nothing has to be undone on the way back:
//!
//! ```text
//! static double f_half(double v_n, chalk_place from) {
//!     chalk_frames[2] = from;
//!     return chalk_divide_float(v_n, 2, CHALK_AT(7, 2));       site 7, in frame 2
//! ```
//!
//! No two calls in progress may share a frame. A function that leads to no recursion is in progress
//! at most once, and has a frame of its own. For the others the frame is the function's *rank* plus
//! the number of recursive calls so far. Callers rank below their callees, except within a recursion,
//! so each call raises the sum.
//!
//! That one store can cost much: it keeps a C compiler from merging equal calls of a pure function,
//! which makes Fibonacci's ten times slower. So a function that calls only itself is *folded* if it
//! is pure, or if all those calls stand on one line. Only the call that enters it is kept, and the
//! frame numbers tell how many have followed.

use std::cell::RefCell;
use std::rc::Rc;

use askama::Template;
use rustc_hash::FxHashMap;

use super::stack::StackPlan;
use crate::analysis::calls::CallGraph;
use crate::diagnostic::traceback::{Activation, Traceback};
use crate::ir::walk::{self, Node};
use crate::ir::{CallKind, Function, FunctionId, IndexVec, Op, Program, index_vec};
use crate::limits;
use crate::source::{Position, Source, Span};

struct Framed {
    /// Absent for the top level, and for a function that chalkc has added.
    name: Option<Rc<(String, Span)>>,
    /// The top level has frame 0.
    own_frame: usize,
    /// If it leads to a recursion.
    rank: Option<usize>,
    /// If it is folded, where it calls itself.
    recursion: Option<Rc<[Span]>>,
}

pub struct Frames {
    functions: IndexVec<FunctionId, Framed>,
    sites: RefCell<Vec<(FunctionId, Span)>>,
}

#[derive(Template)]
#[template(path = "frames.c")]
struct SiteTexts {
    texts: Vec<Position>,
}

/// The recursive calls of one function of the source, in all its specialisations.
#[derive(Default)]
struct Recursion {
    first_specialisation: usize,
    calls: Vec<Span>,
    involves_others: bool,
    acts: bool,
}

/// By the place of the function's name.
fn recursions(program: &Program, calls: &CallGraph) -> FxHashMap<Span, Recursion> {
    let mut recursions: FxHashMap<Span, Recursion> = FxHashMap::default();
    let mut is_acting = index_vec![false; program.functions.len()];
    for (id, caller) in program.functions.iter_enumerated() {
        walk::nodes(&caller.body, &mut |node| {
            is_acting[id] |= node.acts();
            if let Node::Expr(call) = node
                && let Some(Op::Call {
                    function,
                    kind: CallKind::Recursive,
                }) = call.op()
            {
                let callee = &program.functions[function];
                let involves_others =
                    callee.span != caller.span || !callee.is_written || !caller.is_written;
                recursions.entry(callee.span).or_default().involves_others |= involves_others;
                let own = recursions.entry(caller.span).or_default();
                own.involves_others |= involves_others;
                own.calls.push(call.span);
            }
        });
    }
    for (id, &acts) in calls.spread_to_callers(is_acting).iter_enumerated().rev() {
        if let Some(recursion) = recursions.get_mut(&program.functions[id].span) {
            recursion.first_specialisation = id.index();
            recursion.acts |= acts;
        }
    }
    recursions
}

impl Frames {
    pub fn new(program: &Program, source: &Source, calls: &CallGraph, stack: &StackPlan) -> Frames {
        let (component, mut recursions) = (calls.component_numbers(), recursions(program, calls));
        let line = |span: &Span| source.line_number(*span);
        recursions.retain(|_, recursion| {
            let calls = &mut recursion.calls;
            calls.sort();
            calls.dedup();
            let is_on_one_line = calls.first().map(line) == calls.last().map(line);
            !recursion.involves_others && (!recursion.acts || is_on_one_line)
        });
        let framed = |(id, function): (FunctionId, &Function)| {
            let is_top_level = program.is_top_level(id);
            let is_named = function.is_written && !is_top_level;
            let recursion = recursions.get(&function.span).filter(|_| is_named);
            Framed {
                name: is_named.then(|| Rc::new((function.name.clone(), function.span))),
                own_frame: if is_top_level {
                    0
                } else {
                    1 + recursion.map_or(id.index(), |it| it.first_specialisation)
                },
                // Components are numbered callees first.
                rank: stack
                    .takes_depth(id)
                    .then(|| 2 * program.functions.len() - component[id]),
                recursion: recursion.map(|recursion| recursion.calls.as_slice().into()),
            }
        };
        Frames {
            functions: program.functions.iter_enumerated().map(framed).collect(),
            sites: RefCell::default(),
        }
    }

    pub fn count(&self) -> usize {
        2 * self.functions.len() + limits::CALL_DEPTH + 1
    }

    pub fn is_folded(&self, id: FunctionId) -> bool {
        self.functions[id].recursion.is_some()
    }

    /// The frame of a function's places, in C. There `depth` counts down.
    pub fn of(&self, id: FunctionId) -> String {
        match self.functions[id].rank {
            Some(rank) => format!("{} - depth", rank + limits::CALL_DEPTH),
            None => self.functions[id].own_frame.to_string(),
        }
    }

    /// The frame that keeps the place of its caller, in C.
    pub fn for_caller_of(&self, id: FunctionId) -> String {
        if self.is_folded(id) {
            self.functions[id].own_frame.to_string()
        } else {
            self.of(id)
        }
    }

    pub fn new_site(&self, id: FunctionId, place: Span) -> usize {
        let mut sites = self.sites.borrow_mut();
        sites.push((id, place));
        sites.len() - 1
    }

    /// The C function that gives each site's line and column.
    pub fn site_texts(&self, source: &Source) -> String {
        let position = |(_, place): &(FunctionId, Span)| source.position(place.start());
        let texts = self.sites.borrow().iter().map(position).collect();
        SiteTexts { texts }.to_string()
    }

    pub fn site_count(&self) -> usize {
        self.sites.borrow().len()
    }

    /// Follows the chain in what a failed program has written: the place of the error, and then all
    /// the frames.
    pub fn traceback(&self, report: &[u8], source: &Source) -> Option<Traceback> {
        let (error, frames) = report.as_chunks::<8>().0.split_first()?;
        let sites = self.sites.borrow();
        // A place's function, its position, its frame, and the recursive calls so far.
        let decode = |bytes: &[u8; 8]| {
            let place = u64::from_ne_bytes(*bytes);
            let (&(id, span), frame) = (sites.get((place >> 32) as usize)?, place as u32 as usize);
            let function = &self.functions[id];
            Some((
                function,
                span,
                frame,
                function.rank.map_or(0, |rank| frame.saturating_sub(rank)),
            ))
        };
        let (mut activations, mut next) = (Vec::new(), decode(error));
        while let Some((function, span, frame, depth)) =
            next.filter(|_| activations.len() < frames.len())
        {
            let activation = |places: Rc<[Span]>| Activation {
                function: function.name.clone(),
                places,
            };
            activations.push(activation(Rc::new([span])));
            let kept_in = if function.recursion.is_some() {
                function.own_frame
            } else {
                frame
            };
            next = frames.get(kept_in).filter(|_| frame != 0).and_then(decode);
            if let (Some(calls), Some((.., depth_at_entry))) = (&function.recursion, next) {
                let repeats = depth.saturating_sub(depth_at_entry).min(limits::CALL_DEPTH);
                activations.extend(std::iter::repeat_n(activation(calls.clone()), repeats));
            }
        }
        Traceback::new(activations.into_iter(), source)
    }
}
