//! Turning the options about compilers and targets into what the library takes.

use std::path::PathBuf;

use super::arguments::{Compiling, Machine};
use super::input::Input;
use super::report::Reporter;
use super::{Failure, Outcome, files};
use crate::diagnostic::Diagnostic;
use crate::emit::comments::Comments;
use crate::optimise::Level;
use crate::target::{Board, Memory, Platform, Target};
use crate::toolchain::{self, Compiler, image};
use crate::{emit, ir, pipeline};

/// The options for making a program, checked against one another.
pub struct Plan {
    pub target: Target,
    pub emitting: emit::Options,
    compiling: Compiling,
    machine: Machine,
}

impl Plan {
    pub fn new(compiling: &Compiling, machine: &Machine) -> Outcome<Plan> {
        let mut target = machine.target.clone().unwrap_or_else(Target::host);
        if let Platform::Bare(board) = &mut target.platform {
            board.memory = chosen_memory(*board, machine)?;
        } else if machine.flash.or(machine.ram).is_some() || machine.linker_script.is_some() {
            return Err(Failure::Usage(
                "`--flash`, `--ram` and `--linker-script` need a chip as the `--target`".into(),
            ));
        }
        let level = if compiling.plain || (compiling.debug && target.is_host()) {
            Level::Plain
        } else if compiling.debug {
            Level::KeepAssignments
        } else if target.board().is_some() {
            Level::Compact
        } else {
            Level::Full
        };
        let emitting = emit::Options {
            level,
            board: target.board(),
            for_debugger: compiling.debug,
            asserts_proofs: compiling.assert_proofs,
            seed: compiling.seed,
            has_c_files: !compiling.link.is_empty() || machine.port.is_some(),
            has_own_port: machine.port.is_some(),
            ..emit::Options::default()
        };
        let plan = Plan {
            target,
            emitting,
            compiling: compiling.clone(),
            machine: machine.clone(),
        };
        plan.inputs()
            .try_for_each(|file| files::require_file(file))?;
        Ok(plan)
    }

    /// Prepares for one run in an emulator, if the target is a board. An emulator has its own
    /// memory, and locks up on an image that lies outside it.
    pub fn emulate(&mut self, arguments: &[Vec<u8>]) -> Outcome {
        let usual = self.machine.target.as_ref().and_then(Target::board);
        let (Some(usual), Platform::Bare(board)) = (usual, &mut self.target.platform) else {
            return Ok(());
        };
        let emulated = usual.emulated();
        board.memory = chosen_memory(emulated, &self.machine)?;
        if !emulated.memory.can_run(board.memory) {
            return Err(Failure::Usage(
                "the emulated board does not have that memory; `build` can still make the image"
                    .into(),
            ));
        }
        self.emitting.emulated_with = Some(arguments.to_vec());
        Ok(())
    }

    fn c_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.compiling.link.iter().chain(&self.machine.port)
    }

    /// The files that go into the program besides its source.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.c_files().chain(&self.machine.linker_script)
    }

    pub fn compiler(&self) -> Result<Compiler, toolchain::Error> {
        let options = &self.compiling;
        let mut compiler = Compiler::find(self.target.clone(), options.cc.as_deref())?;
        if let Some(level) = options
            .optimisation
            .as_deref()
            .or(options.debug.then_some("0"))
        {
            compiler.optimisation = level.into();
        }
        compiler.for_debugger = options.debug;
        compiler.is_verbose = options.verbose;
        compiler.linked = self.c_files().cloned().collect();
        compiler.linker_script = self.machine.linker_script.clone();
        Ok(compiler)
    }

    /// The compiler, or nothing if this machine has none and nothing was asked for that needs one.
    pub fn compiler_unless_optional(&self, reporter: Reporter) -> Outcome<Option<Compiler>> {
        let is_named = self.compiling.cc.is_some()
            || std::env::var_os("CC").is_some_and(|name| !name.is_empty());
        match self.compiler() {
            Err(_) if !is_named && self.target.is_host() && !self.emitting.has_c_files => {
                reporter
                    .note("no C compiler was found, so the interpreter is used, which is slower");
                Ok(None)
            }
            found => Ok(Some(found?)),
        }
    }

    /// The error for a program that calls C when there is none to call.
    pub fn missing_c(&self, program: &ir::Program, is_interpreted: bool) -> Option<Diagnostic> {
        let function = pipeline::needed_import(program)?;
        let (reason, hint) = if is_interpreted {
            (
                "which the interpreter cannot call",
                "compile the program, with `--link FILE.c`",
            )
        } else if !self.emitting.has_c_files {
            (
                "but no C file is given",
                "add `--link FILE.c`, or give the function a body",
            )
        } else {
            return None;
        };
        let title = format!("`{}` is written in C, {reason}", function.name);
        Some(Diagnostic::error(function.span, title).hint(hint))
    }

    /// The C for a whole program, which must have the C functions that it calls.
    pub fn c(&self, input: &Input, program: ir::Program) -> Outcome<emit::Output> {
        if let Some(error) = self.missing_c(&program, false) {
            return Err(input.fail(&[error]));
        }
        let output = input.to_c(program, Comments::default(), &self.emitting)?;
        if let Some(board) = self.target.board() {
            image::require_room_for_text(board, output.longest_text)?;
        }
        Ok(output)
    }
}

/// A board's memory, as `--flash` and `--ram` change it.
fn chosen_memory(board: Board, machine: &Machine) -> Outcome<Memory> {
    let flash = machine.flash.unwrap_or(board.memory.flash);
    let ram = machine.ram.unwrap_or(board.memory.ram);
    if flash.overlaps(ram) && !board.family().is_harvard {
        return Err(Failure::Usage(
            "the flash and the RAM overlap; check `--flash` and `--ram`".into(),
        ));
    }
    let alignment = board.chip.image_alignment;
    if !flash.origin.is_multiple_of(alignment) {
        return Err(Failure::Usage(format!(
            "the flash must start at a multiple of {alignment:#x}, for the vector table; check `--flash`"
        )));
    }
    // The stack starts at the end of the RAM.
    let ram = ram.with_aligned_end(board.family().stack_alignment);
    Ok(Memory { flash, ram })
}
