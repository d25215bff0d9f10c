//! The calls in progress, and their registers.
//!
//! A caller puts the arguments in its last temporaries, and the callee's frame starts right there,
//! so nothing is copied:
//!
//! ```text
//! caller   | variables | constants | temporaries | arguments  |
//! callee                                         | parameters | variables | constants | ...
//! ```

use index_vec::IndexSlice;

use super::budget::Budget;
use super::bytecode::{Address, Function, Register};
use super::fault::{Attempt, Fault};
use super::word::Word;
use crate::ir::FunctionId;
use crate::limits;

pub type Registers = IndexSlice<Register, [Word]>;

#[derive(Clone, Copy)]
pub struct Frame {
    pub function: FunctionId,
    /// Where its registers start.
    pub base: usize,
    /// Where the caller goes on, and which of its registers takes the result.
    pub return_address: Address,
    pub result: Register,
    /// How many recursive calls are in progress, up to and with this one.
    pub depth: u32,
}

#[derive(Default)]
pub struct Stack {
    pub frames: Vec<Frame>,
    pub words: Vec<Word>,
}

impl Stack {
    /// Starts a call whose arguments are in place.
    #[inline(always)]
    pub fn enter(&mut self, frame: Frame, function: &Function, budget: &Budget) -> Attempt {
        let end = frame.base + function.frame_size;
        let is_full = end > self.words.len() || self.frames.len() == self.frames.capacity();
        if frame.depth as usize > limits::CALL_DEPTH || (is_full && self.grow(end, budget).is_err())
        {
            return Err(Fault::StackOverflow);
        }
        let after_parameters = &mut self.words[frame.base + function.parameters..];
        after_parameters[..function.template.len()].copy_from_slice(&function.template);
        self.frames.push(frame);
        Ok(())
    }

    #[cold]
    fn grow(&mut self, end: usize, budget: &Budget) -> Attempt {
        let more = end.saturating_sub(self.words.len());
        budget.reserve(&mut self.words, more)?;
        self.words.resize(self.words.len() + more, Word::default());
        budget.reserve(&mut self.frames, 1)
    }

    #[inline(always)]
    pub fn registers(&mut self, frame: Frame) -> &mut Registers {
        IndexSlice::from_slice_mut(&mut self.words[frame.base..])
    }
}
