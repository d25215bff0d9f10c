//! What follows the first line of a run-time error: the place, and the calls that led there.
//!
//! A call that is in progress many times over is listed once, where it is innermost, with a count.
//! So the list is short however deep the recursion, and whatever its pattern.

use std::rc::Rc;

use super::{count, render, shortened};
use crate::limits;
use crate::source::{Source, Span};

/// How many different calls are listed.
const LISTED: usize = 20;
const LONGEST_LINE: usize = 60;

/// One call in progress.
#[derive(Clone)]
pub struct Activation {
    /// The function's name, and where that is written. Absent for the top level, and for a function
    /// that chalkc has added.
    pub function: Option<Rc<(String, Span)>>,
    /// Where it has got to; several places if it is only known to be at one of them.
    pub places: Rc<[Span]>,
}

/// The calls of one function from one line.
struct Call {
    function: Rc<(String, Span)>,
    /// None for the function in which the program starts, and several if it is one of them.
    lines: Vec<usize>,
    times: usize,
    /// One of them is also what has failed, which a call can only by overflowing the stack.
    has_failed: bool,
}

pub struct Traceback {
    place: Span,
    calls: Vec<Call>,
    unlisted: usize,
}

impl Traceback {
    /// The activations come from the innermost outwards.
    pub fn new(
        mut activations: impl Iterator<Item = Activation>,
        source: &Source,
    ) -> Option<Traceback> {
        let mut callee = activations.next()?;
        let mut traceback = Traceback {
            place: *callee.places.first()?,
            calls: Vec::new(),
            unlisted: 0,
        };
        for caller in activations {
            if let Some(function) = callee.function {
                traceback.add(function, &caller.places, source);
            }
            callee = caller;
        }
        Some(traceback)
    }

    fn add(&mut self, function: Rc<(String, Span)>, places: &[Span], source: &Source) {
        // The checker puts its call of `main` at that function's name.
        let written = places.iter().filter(|&&place| place != function.1);
        let mut lines: Vec<usize> = written.map(|place| source.line_number(*place)).collect();
        lines.dedup();
        let has_failed = places
            .iter()
            .any(|place| place.start() == self.place.start());
        if let Some(known) = self
            .calls
            .iter_mut()
            .find(|known| known.function == function && known.lines == lines)
        {
            known.times += 1;
            known.has_failed |= has_failed;
        } else if self.calls.len() < LISTED {
            self.calls.push(Call {
                function,
                lines,
                times: 1,
                has_failed,
            });
        } else {
            self.unlisted += 1;
        }
    }

    pub fn render(&self, source: &Source) -> String {
        let mut notes = Vec::from_iter(self.calls.iter().map(|call| call.describe(source)));
        if self.unlisted > 0 {
            notes.push(format!("and {}", count(self.unlisted, "more call")));
        }
        render::excerpt(self.place, source, &notes, self.hint().as_deref())
    }

    pub fn hint(&self) -> Option<String> {
        // A runaway may also fail at a call that it makes on the side.
        let runaway = self.calls.iter().find(|call| {
            (call.has_failed && call.times > 1) || call.times >= limits::CALL_DEPTH / 2
        });
        let question = "does it have a base case, and does each call get nearer to it?";
        runaway.map(|call| format!("`{}` keeps being called; {question}", call.function.0))
    }
}

impl Call {
    fn describe(&self, source: &Source) -> String {
        let name = &self.function.0;
        let times = if self.times > 1 {
            format!(" {} times", self.times)
        } else {
            String::new()
        };
        match self.lines[..] {
            [] => format!("in `{name}`, where the program starts"),
            [number] => {
                let shown = shortened(source.slice(source.line(number)).trim(), LONGEST_LINE);
                format!("in `{name}`, called{times} from line {number}: {shown}")
            }
            _ => {
                let numbers: Vec<String> = self.lines.iter().map(usize::to_string).collect();
                let numbers = numbers.join(" or ");
                format!("in `{name}`, called{times} from line {numbers}")
            }
        }
    }
}
