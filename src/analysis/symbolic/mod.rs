//! Symbolic range analysis (Blume and Eigenmann, 1995) of one loop: bounds on its numbers, in terms
//! of what the variables hold just before it starts.
//!
//! ```text
//! while (c < size) {                  c:    c₀ to size - 1, since it only rises
//!     left = c - 1                    left: c₀ - 1 to size - 2
//!     if (left < 0) {
//!         left = size - 1             left: size - 1
//!     }                               left: the less of 0 and size - 1, to size - 1
//!     ... row[left] ...               in range if size - 1 >= 0 and size - 1 < length(row)
//!     c = c + 1
//! }
//! ```
//!
//! No fixed point is needed. At the head of the loop a variable is invariant, or a *counter* (a
//! monotonic variable) that moves only one way from its first value, or else unknown. That holds on
//! every iteration.
//!
//! Floats are followed while they are whole. Rounding keeps order, so a bound survives it as long
//! as the bound itself is an exact float.

mod bounds;
mod changes;
mod evaluate;
mod expressions;
mod polynomial;
mod symbols;

pub use bounds::Bounds;
pub use changes::Changes;
pub use evaluate::{LoopAnalysis, State};
pub use polynomial::{Monomial, Polynomial, SymbolId};
pub use symbols::{Condition, Conditions, SMALL, Symbols};
