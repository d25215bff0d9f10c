//! The limits that `docs/limits.md` promises.

pub const SOURCE_BYTES: usize = 16 << 20;

/// Levels of blocks, of brackets, or of unary operators in a row.
pub const NESTING: usize = 200;

/// Operators in one expression. A chain of them makes a tree as deep as it is long.
pub const OPERATORS: usize = 50_000;

/// Values in one record, counting those of the records inside it.
pub const RECORD_VALUES: usize = 4096;

/// Errors shown for one file, and likewise warnings.
pub const DIAGNOSTICS: usize = 50;

/// Recursive calls in progress at once.
pub const CALL_DEPTH: usize = 250_000;

/// Lists inside one another that can be shown or compared.
pub const LIST_DEPTH: usize = 10_000;

/// Bytes in a string or elements in a list: every length fits a 32-bit integer.
pub const LENGTH: usize = i32::MAX as usize;

/// Frames are several times larger in a build without optimisation.
const DEEP_STACK: usize = if cfg!(debug_assertions) {
    480 << 20
} else {
    160 << 20
};

/// Runs `work` on a stack that holds a walk over the deepest tree these limits allow.
/// Only the pages it touches take memory.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(DEEP_STACK - DEEP_STACK / 16, DEEP_STACK, work)
}

/// Like [`with_deep_stack`], for an analysis that goes from the middle of one function into
/// another.
pub fn with_room_for_a_function<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(DEEP_STACK / 2, DEEP_STACK, work)
}
