//! Carries the author's comments and empty lines over to the C.
//!
//! The passes know nothing of comments. They only keep each statement's place in the source. So:
//!
//! 1. `outline.rs` lists the program's *items*: its statements, functions, records and fields.
//! 2. `reading.rs` makes a *note* of each empty line and each line of a comment.
//! 3. `anchors.rs`, after the passes, finds each item's *anchor*: the C that stands for it, if any.
//! 4. `attach.rs` gives each note to the nearest item that has an anchor.
//! 5. The emitter writes an item's notes round its anchor, as `notes.rs` spells them.
//!
//! ```text
//! // Count down.                  /* Count down. */                   above the loop
//! while (n > 0) { // to zero      while (v_n > 0.0) { /* to zero */   opening it
//!     Number m; // spare              /* Number m; // spare */        no anchor, so above the next
//!     n = n - 1;                      v_n--;
//!     // More here.                   /* More here. */                closing the assignment
//! } // done                       } /* done */                        closing the loop
//! ```

pub mod anchors;
mod attach;
mod notes;
mod outline;
mod reading;

pub use attach::Attached;
pub use notes::Notes;
pub use outline::{ItemId, Outline};
pub use reading::Comments;
