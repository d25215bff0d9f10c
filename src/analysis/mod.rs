//! Facts about a program. Nothing here changes what a program does.

pub mod calls;
pub mod facts;
pub mod globals;
pub mod graph;
pub mod lists;
pub mod liveness;
pub mod placement;
pub mod ranges;
pub mod solver;
pub mod symbolic;
pub mod termination;
pub mod types;
