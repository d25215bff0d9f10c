//! The machines that chalkc builds for, as data.
//!
//! A target has an operating system, or else is a bare [`Board`]. A board builds on a [`Chip`], and
//! a chip on a [`Family`] of processors. The rest of chalkc asks these records for facts, and knows
//! none of them by name.

mod board;
mod chip;
mod memory;
mod system;
mod tool;

pub use board::{BOARDS, Board, Flashing};
pub use chip::{Chip, Family};
pub use memory::{Memory, Region};
pub use tool::{HOST_COMPILER, Tool};

#[derive(Clone, Debug)]
pub struct Target {
    pub name: String,
    pub description: &'static str,
    pub platform: Platform,
    /// Absent for this machine, which takes `CC` or any compiler that it has.
    pub compiler: Option<Tool>,
    pub flags: &'static [&'static str],
    /// Any one of these can run a program. There are none if this machine can.
    pub emulators: Vec<Tool>,
    /// What the linker's output must be for, where that is known.
    pub architecture: Option<Architecture>,
}

/// What a program runs on.
#[derive(Clone, Copy, Debug)]
pub enum Platform {
    Host,
    Linux,
    Windows,
    Wasi,
    Bare(Board),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    Aarch64,
    Arm,
    Avr,
    I386,
    Mips,
    PowerPc64,
    Riscv32,
    Riscv64,
    S390x,
    Wasm32,
    X86_64,
}

impl Target {
    /// The targets that `chalkc targets` lists. Other Linux triples work as well.
    pub fn listed() -> Vec<Target> {
        let mut targets = vec![Target::host()];
        targets.extend(BOARDS.map(Target::bare));
        targets.extend([Target::wasi(), Target::windows()]);
        targets.extend(Target::linux("aarch64-linux-gnu"));
        targets
    }

    pub fn named(name: &str) -> Option<Target> {
        // Rust's spelling of a triple has a vendor in it.
        let name = name.replace("-unknown-", "-").replace("-pc-", "-");
        Target::listed()
            .into_iter()
            .find(|target| target.name == name)
            .or_else(|| Target::linux(&name))
    }

    fn bare(board: Board) -> Target {
        Target {
            name: board.name.into(),
            description: board.description,
            platform: Platform::Bare(board),
            compiler: Some(board.family().compiler.clone()),
            flags: board.chip.flags,
            emulators: vec![board.emulator.tool.clone()],
            architecture: Some(board.family().architecture),
        }
    }

    pub fn is_host(&self) -> bool {
        matches!(self.platform, Platform::Host)
    }

    pub fn is_windows(&self) -> bool {
        matches!(self.platform, Platform::Windows) || (self.is_host() && cfg!(windows))
    }

    pub fn board(&self) -> Option<Board> {
        match self.platform {
            Platform::Bare(board) => Some(board),
            _ => None,
        }
    }

    /// What the name of a program must end in, for its system to run it.
    pub fn executable_suffix(&self) -> &'static str {
        if self.is_windows() { ".exe" } else { "" }
    }
}
