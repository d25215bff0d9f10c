//! The interpreter: a register machine, in the manner of Lua's, with typed instructions.
//!
//! [`compile`] turns the IR, as the checker left it, into [`Bytecode`], and a [`Machine`] runs that
//! for as many steps as its driver asks. Neither shares code with the passes or the C runtime, so a
//! difference between their results and a compiled program's shows a fault in one of them.
//!
//! ```text
//! WHILE i < n                    0  jump         to 3
//!     total = total + i;         1  add.float    total, total, i
//!     i = i + 1;                 2  add.float    i, i, 1
//! WEND                           3  jump.float   to 1 if i < n
//! ```
//!
//! Read `word.rs` and `bytecode.rs` first, then the loop in `execute.rs`, then `compile`.

mod arithmetic;
mod budget;
mod bytecode;
mod compare;
mod compile;
mod cycles;
mod debug;
mod elements;
mod execute;
mod fault;
mod heap;
mod input;
mod library;
mod listing;
mod machine;
mod maps;
mod number_text;
mod routines;
mod stack;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod word;

pub use bytecode::Bytecode;
pub use compile::compile;
#[cfg(feature = "playground")]
pub use debug::inspect::Event;
pub use debug::trace::{Console, Tracer};
pub use listing::listing;
pub use machine::{Ending, Machine, Pause};
