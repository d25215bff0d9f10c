//! The passes that may be left out. All but `loans` work on the nested form, and none may change
//! what a program prints, or where and how it fails. Each file says why its pass does not.

pub mod constants;
mod copies;
pub mod dead_stores;
pub mod floors;
mod in_place;
mod letters;
pub mod loans;
pub mod loops;
pub mod prune;
pub mod ranges;
mod retype;
pub mod strings;
pub mod types;
