//! C as text: names, literals, comments, brackets and line breaks. Nothing here writes a statement.

pub mod comment;
pub mod line_breaks;
pub mod literal;
pub mod names;
pub mod origins;
pub mod precedence;
pub mod standard_names;
