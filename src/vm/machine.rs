//! The machine, as its driver sees it. It does nothing by itself: it runs for as long as it is
//! asked to, and says why it has paused.
//!
//! ```text
//! loop {
//!     match machine.run(100_000, &mut output) {
//!         Pause::OutOfSteps => {}                               // a chance to draw, or to stop
//!         Pause::NeedsInput => machine.give_input(b"42\n"),
//!         Pause::Event(event) => show(event, machine.calls()),  // only if compiled to be watched
//!         Pause::Ended(ending) => break,
//!     }
//! }
//! ```

use std::borrow::Cow;
use std::io::{self, Write};
use std::rc::Rc;

use super::budget::Budget;
use super::bytecode::{Address, Bytecode, Register, first_value};
use super::debug::inspect::Event;
use super::execute::Stop;
use super::fault::{Attempt, Fault};
use super::heap::Heap;
use super::input::Input;
use super::library::{Chance, Surroundings};
use super::stack::{Frame, Stack};
use super::word::Word;
use crate::diagnostic::traceback::{Activation, Traceback};
use crate::ir::{GlobalId, IndexVec};
use crate::source::{Source, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Pause {
    OutOfSteps,
    /// It goes on once [`Machine::give_input`] has completed a line.
    NeedsInput,
    Event(Event),
    Ended(Ending),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Finished,
    /// By a call of `exit`, with this status.
    Exited(u8),
    Error {
        span: Span,
        message: Cow<'static, str>,
    },
    OutputFailed(io::ErrorKind),
}

pub struct Machine {
    pub(super) bytecode: Bytecode,
    /// The instruction that runs next, or the one that has failed.
    pub(super) next: Address,
    /// It has paused to report an event, which belongs to the instruction before.
    is_at_event: bool,
    pub(super) stack: Stack,
    pub(super) globals: IndexVec<GlobalId, Word>,
    pub(super) heap: Heap,
    pub(super) outside: Surroundings,
    ending: Option<Ending>,
}

impl Machine {
    /// The program's strings, lists and calls may take `memory` bytes together. The machine has no
    /// chance of its own, so every run with one `seed` and one input is the same.
    pub fn new(bytecode: Bytecode, arguments: Vec<Vec<u8>>, memory: u64, seed: i64) -> Machine {
        let mut machine = Machine {
            next: bytecode.functions[bytecode.entry].code.start,
            is_at_event: false,
            stack: Stack::default(),
            globals: bytecode.globals.iter().map(first_value).collect(),
            heap: Heap::new(Budget::new(memory), bytecode.is_dynamic),
            outside: Surroundings {
                input: Input::default(),
                arguments,
                chance: Chance::new(seed),
            },
            ending: None,
            bytecode,
        };
        if machine.start().is_err() {
            machine.fail(Fault::OutOfMemory);
        }
        machine
    }

    fn start(&mut self) -> Attempt {
        self.heap.add_literals(&self.bytecode.literals)?;
        let frame = Frame {
            function: self.bytecode.entry,
            base: 0,
            return_address: 0,
            result: Register::new(0),
            depth: 0,
        };
        let entry = &self.bytecode.functions[frame.function];
        self.stack.enter(frame, entry, &self.heap.budget)
    }

    /// Runs at most this many instructions. Once the program has ended, it only says so again.
    pub fn run(&mut self, steps: u64, output: &mut dyn Write) -> Pause {
        if let Some(ending) = &self.ending {
            return Pause::Ended(ending.clone());
        }
        let stop = self.execute(steps, output);
        self.is_at_event = matches!(stop, Ok(Stop::Watch(_)));
        match stop {
            Ok(Stop::OutOfSteps) => Pause::OutOfSteps,
            Ok(Stop::Watch(watch)) => Pause::Event(self.event(watch)),
            Ok(Stop::Finished) => self.end(Ending::Finished),
            Err(fault) => self.fail(fault),
        }
    }

    /// Takes input up to the end of a line, and returns how many bytes that was. No bytes at all
    /// mean that the input has ended.
    pub fn give_input(&mut self, bytes: &[u8]) -> usize {
        self.outside.input.accept(bytes, &self.heap)
    }

    /// Where in the source the program is.
    pub fn place(&self) -> Span {
        self.bytecode.spans[self.next as usize - usize::from(self.is_at_event)]
    }

    /// The calls in progress. The strings and lists go first, since memory may have run out.
    pub fn into_traceback(self, source: &Source) -> Option<Traceback> {
        let mut place = self.place();
        drop((self.heap, self.outside, self.stack.words));
        let bytecode = self.bytecode;
        let activations = self.stack.frames.iter().rev().map(|frame| {
            let function = &bytecode.functions[frame.function];
            let is_named = function.is_written && frame.function != bytecode.entry;
            let call = bytecode.spans[frame.return_address.saturating_sub(1) as usize];
            Activation {
                function: is_named.then(|| Rc::new((function.name.clone(), function.span))),
                places: Rc::new([std::mem::replace(&mut place, call)]),
            }
        });
        Traceback::new(activations, source)
    }

    fn fail(&mut self, fault: Fault) -> Pause {
        let message = match fault {
            Fault::NeedsInput => return Pause::NeedsInput,
            Fault::Exit(status) => return self.end(Ending::Exited(status)),
            Fault::OutOfMemory => "out of memory".into(),
            Fault::StackOverflow => "stack overflow".into(),
            Fault::Error(message) => message.into(),
            Fault::Output(kind) => return self.end(Ending::OutputFailed(kind)),
        };
        let span = self.place();
        self.end(Ending::Error { span, message })
    }

    fn end(&mut self, ending: Ending) -> Pause {
        self.ending = Some(ending.clone());
        Pause::Ended(ending)
    }
}
