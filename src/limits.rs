//! The limits that `docs/limits.md` promises.

pub const SOURCE_BYTES: usize = 16 << 20;

/// Levels of blocks, of brackets, or of unary operators in a row.
pub const NESTING: usize = 200;

/// Operators in one expression.
pub const OPERATORS: usize = 50_000;

/// An operand this high becomes a piece (see `ast/pieces.rs`) of its own. A chain of fields has to
/// stay whole to be assigned, and with all its brackets the longest is lower.
pub const PIECE_HEIGHT: usize = 2 * NESTING + 8;

/// Values in one record, counting those of the records inside it.
pub const RECORD_VALUES: usize = 4096;

/// Types of record, in a program that has lists or maps of records. A list says which in 16 bits.
pub const RECORD_TYPES: usize = 60_000;

/// Operations and operands in all the copies of long initial values of records. Records inside one
/// another double them at each level.
pub const COPIED_OPERATIONS: usize = 2_000_000;

/// Errors shown for one file, and likewise warnings.
pub const DIAGNOSTICS: usize = 50;

/// Recursive calls in progress at once.
pub const CALL_DEPTH: usize = 250_000;

/// Lists inside one another that can be shown or compared.
pub const LIST_DEPTH: usize = 10_000;

/// Bytes in a string or elements in a list: every length fits a 32-bit integer.
pub const LENGTH: usize = i32::MAX as usize;

/// Enough for a walk over the highest tree that these limits allow. Frames are several times larger
/// in a build without optimisation.
pub const STACK: usize = if cfg!(debug_assertions) {
    24 << 20
} else {
    16 << 20
};

/// Runs `work` on a stack of that size. Only the pages it touches take memory.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    with_stack_left(STACK - STACK / 16, work)
}

/// For an analysis that goes from the middle of one function into another, with this many
/// expressions. It takes more stack only at the end of a very long chain of calls.
pub fn with_room_for_a_function<T>(expressions: usize, work: impl FnOnce() -> T) -> T {
    const BYTES_PER_LEVEL: usize = 16 << 10;
    let most_needed = (expressions + 16).saturating_mul(BYTES_PER_LEVEL);
    with_stack_left(most_needed.min(STACK / 4 * 3), work)
}

fn with_stack_left<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left >= bytes) {
        return work();
    }
    // stacker would panic. This ends in the same way as any other allocation that fails.
    if !is_available(STACK + STACK / 16) {
        std::alloc::handle_alloc_error(std::alloc::Layout::new::<[u8; STACK]>());
    }
    stacker::grow(STACK, work)
}

/// Asks the system itself for address space, since an allocator may keep what it is given back.
pub fn is_available(bytes: usize) -> bool {
    cfg!(target_family = "wasm") || memmap2::MmapMut::map_anon(bytes).is_ok()
}
