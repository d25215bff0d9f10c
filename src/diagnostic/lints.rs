//! The names, as `--allow` takes them, of the warnings that the front end gives as it goes. The
//! others are in the tables of [`crate::lint`].

pub const PASTED_TEXT: &str = "pasted-text";
pub const BARE_TEXT: &str = "bare-text";
pub const UNASSIGNED: &str = "unassigned";
pub const NO_RESULT: &str = "no-result";
