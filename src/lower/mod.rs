//! The passes that every program goes through, because C needs them. Like an optimisation, none may
//! change what a program prints, or where and how it fails.

pub mod borrowing;
pub mod cycles;
pub mod exports;
pub mod initialise;
pub mod keep_alive;
pub mod lists;
pub mod localise;
pub mod ownership;
pub mod parameters;
pub mod sequence;
pub mod signatures;
