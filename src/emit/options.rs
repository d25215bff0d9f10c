//! What the C is for.

use crate::optimise::Level;
use crate::target::Board;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Absent under an operating system.
    pub board: Option<Board>,
    pub level: Level,
    /// Adds `#line` directives.
    pub for_debugger: bool,
    /// Puts [marks](super::text::origins) into the C, which is then only for showing.
    pub marks_origins: bool,
    /// For testing chalkc: writes each check that a pass has dropped as an assertion.
    pub asserts_proofs: bool,
    /// What the random numbers start from. Without it, the program finds a seed as it runs.
    pub seed: Option<i64>,
    /// Makes a library, whose names start with this.
    pub library: Option<String>,
    /// Other C files are linked with it.
    pub has_c_files: bool,
    /// Another file may define the port functions.
    pub has_own_port: bool,
    /// Makes an image for one run in an emulator, with these arguments built in, since a chip has
    /// no command line.
    pub emulated_with: Option<Vec<Vec<u8>>>,
    /// On a run-time error, the program writes the calls in progress to a file.
    pub keeps_frames: bool,
    /// Makes a program for `chalkc test`, which may take this many bytes of memory.
    pub graded_within: Option<u64>,
    /// Puts the runtime into a header of this name, which the C file includes.
    pub runtime_header: Option<String>,
}

impl Options {
    pub fn is_bare_metal(&self) -> bool {
        self.board.is_some()
    }

    pub fn has_narrow_floats(&self) -> bool {
        self.board
            .is_some_and(|board| board.family().has_narrow_floats)
    }
}
