//! Watching a program as it runs, for the trace and the playground.

pub mod inspect;
pub mod trace;
