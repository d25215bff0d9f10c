//! What follows the first line of a run-time error: the place, and the calls that led there.
//!
//! A call that is in progress many times over is listed once, where it is innermost, with a count.
//! So the list is short however deep the recursion, and whatever its pattern.

use super::{count, render};
use crate::source::{Source, Span};

/// How many different calls are listed.
const LISTED: usize = 20;
const LONGEST_LINE: usize = 60;

/// One call in progress: the function, and where it has got to.
#[derive(Clone)]
pub struct Activation {
    /// Absent for the top level, and for a function that chalkc has added.
    pub function: Option<(String, Span)>,
    pub place: Span,
}

/// A call, by the function that is called and the place that calls it.
struct Call {
    function: String,
    /// Absent for the function in which the program starts.
    place: Option<Span>,
    times: usize,
}

pub struct Traceback {
    place: Span,
    calls: Vec<Call>,
    unlisted: usize,
}

impl Traceback {
    /// The activations come from the innermost outwards.
    pub fn new(mut activations: impl Iterator<Item = Activation>) -> Option<Traceback> {
        let mut callee = activations.next()?;
        let mut traceback = Traceback {
            place: callee.place,
            calls: Vec::new(),
            unlisted: 0,
        };
        for caller in activations {
            if let Some((function, name)) = callee.function {
                // The checker puts its call of `main` at that function's name.
                traceback.add(function, Some(caller.place).filter(|&place| place != name));
            }
            callee = caller;
        }
        Some(traceback)
    }

    fn add(&mut self, function: String, place: Option<Span>) {
        if let Some(known) = self.calls.iter_mut().find(|known| known.place == place) {
            known.times += 1;
        } else if self.calls.len() < LISTED {
            self.calls.push(Call {
                function,
                place,
                times: 1,
            });
        } else {
            self.unlisted += 1;
        }
    }

    pub fn render(&self, source: &Source) -> String {
        let mut notes: Vec<String> = self
            .calls
            .iter()
            .map(|call| call.describe(source))
            .collect();
        notes.extend(
            (self.unlisted > 0).then(|| format!("and {}", count(self.unlisted, "more call"))),
        );
        // A call can fail only by overflowing the stack.
        let runaway = self.calls.iter().find(|call| {
            call.times > 1
                && call
                    .place
                    .is_some_and(|place| place.start() == self.place.start())
        });
        let hint = runaway.map(|call| {
            format!("`{}` keeps being called; does it have a base case, and does each call get nearer to it?", call.function)
        });
        render::excerpt(self.place, source, &notes, hint.as_deref())
    }
}

impl Call {
    fn describe(&self, source: &Source) -> String {
        let Some(place) = self.place else {
            return format!("in `{}`, where the program starts", self.function);
        };
        let times = if self.times > 1 {
            format!(" {} times", self.times)
        } else {
            String::new()
        };
        let line = source.slice(source.line_at(place.start())).trim();
        let mut shown: String = line
            .chars()
            .take(LONGEST_LINE)
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        shown.extend(line.chars().nth(LONGEST_LINE).map(|_| '…'));
        format!(
            "in `{}`, called{times} from line {}: {shown}",
            self.function,
            source.position(place.start()).line
        )
    }
}
