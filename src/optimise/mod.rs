//! The passes that may be left out. All but `loans` work on the nested form, and none may change
//! what a program prints, or where and how it fails. Each file says why its pass does not.

pub mod constants;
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
mod subsumption;
pub mod types;

/// How much is optimised.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Only what C needs: a C function for each function, the declared types, every check.
    Plain,
    /// Everything, but each assignment and each variable's reference is kept for a debugger.
    KeepAssignments,
    /// Everything that makes the code no longer, for a chip.
    Compact,
    #[default]
    Full,
}
