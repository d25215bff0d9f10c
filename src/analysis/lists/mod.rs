//! What lists hold, by where they were made: an analysis of *allocation sites*.
//!
//! [`Classes`] has the rules. Type inference drives it while it finds the tags of a dynamic
//! program, and [`Sites`] drives it over a program that has its types, for value ranges.

mod classes;
mod library;
mod positions;
mod sites;

pub use classes::{ClassId, Classes, Content};
pub use positions::Positions;
pub use sites::{Sites, Slot};
