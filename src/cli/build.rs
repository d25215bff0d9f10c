//! `chalkc build`, and turning the options about compilers and targets into what the library takes.

use std::path::{Path, PathBuf};

use super::arguments::{Build, Compiling, Machine};
use super::files::{self, Destination};
use super::input::{Input, missing_c};
use super::report::Reporter;
use super::{Failure, Outcome, memory};
use crate::commentary::Commentary;
use crate::passes::Level;
use crate::target::{Memory, Platform, Target};
use crate::toolchain::image::{self, Image};
use crate::toolchain::{self, Compiler};
use crate::{emit, ir};

/// The options for making a program, checked against one another.
pub struct Plan<'a> {
    pub target: Target,
    pub emitting: emit::Options,
    compiling: &'a Compiling,
    machine: &'a Machine,
}

impl<'a> Plan<'a> {
    pub fn new(compiling: &'a Compiling, machine: &'a Machine) -> Outcome<Plan<'a>> {
        let mut target = machine.target.clone().unwrap_or_else(Target::host);
        if target.memory.is_none()
            && (machine.flash.or(machine.ram).is_some() || machine.linker_script.is_some())
        {
            return Err(Failure::Usage(
                "`--flash`, `--ram` and `--linker-script` need a chip as the `--target`".into(),
            ));
        }
        target.memory = target.memory.map(|usual| Memory {
            flash: machine.flash.unwrap_or(usual.flash),
            ram: machine.ram.unwrap_or(usual.ram),
        });
        if target.platform == Platform::Semihosted
            && target
                .memory
                .is_some_and(|memory| memory.flash.overlaps(memory.ram))
        {
            return Err(Failure::Usage(
                "the flash and the RAM overlap; check `--flash` and `--ram`".into(),
            ));
        }
        let level = if compiling.plain || (compiling.debug && target.is_host()) {
            Level::Plain
        } else if compiling.debug {
            Level::KeepAssignments
        } else if target.platform.is_bare_metal() {
            Level::Compact
        } else {
            Level::Full
        };
        let emitting = emit::Options {
            level,
            platform: target.platform,
            for_debugger: compiling.debug,
            has_own_port: machine.port.is_some(),
            ..emit::Options::default()
        };
        let plan = Plan {
            target,
            emitting,
            compiling,
            machine,
        };
        plan.inputs()
            .try_for_each(|file| files::require_file(file))?;
        Ok(plan)
    }

    /// An emulator has its own board's memory, and locks up on an image that lies outside it.
    pub fn require_emulated_memory(&self) -> Outcome {
        let board = self
            .machine
            .target
            .as_ref()
            .and_then(|target| target.memory);
        if board
            .zip(self.target.memory)
            .is_none_or(|(board, wanted)| board.can_run(wanted))
        {
            return Ok(());
        }
        Err(Failure::Usage(
            "the emulated board does not have that memory; `build` can still make the image".into(),
        ))
    }

    fn c_files(&self) -> impl Iterator<Item = &'a PathBuf> + use<'a> {
        self.compiling.link.iter().chain(&self.machine.port)
    }

    /// The files that go into the program besides its source.
    pub fn inputs(&self) -> impl Iterator<Item = &'a PathBuf> + use<'a> {
        self.c_files().chain(&self.machine.linker_script)
    }

    pub fn has_c_files(&self) -> bool {
        self.c_files().next().is_some()
    }

    pub fn compiler(&self) -> Result<Compiler, toolchain::Error> {
        let Compiling {
            cc,
            optimisation,
            debug,
            verbose,
            ..
        } = self.compiling;
        let mut compiler = Compiler::find(self.target.clone(), cc.as_deref())?;
        if let Some(level) = optimisation.as_deref().or(debug.then_some("0")) {
            compiler.optimisation = level.into();
        }
        compiler.for_debugger = *debug;
        compiler.is_verbose = *verbose;
        compiler.linked = self.c_files().cloned().collect();
        compiler.linker_script = self.machine.linker_script.clone();
        Ok(compiler)
    }

    /// The compiler, or nothing if this machine has none and nothing was asked for that needs one.
    pub fn compiler_unless_optional(&self, reporter: Reporter) -> Outcome<Option<Compiler>> {
        let is_named = self.compiling.cc.is_some()
            || std::env::var_os("CC").is_some_and(|name| !name.is_empty());
        match self.compiler() {
            Err(_) if !is_named && self.target.is_host() && !self.has_c_files() => {
                reporter
                    .note("no C compiler was found, so the interpreter is used, which is slower");
                Ok(None)
            }
            found => Ok(Some(found?)),
        }
    }

    /// Makes sure that there is the memory to translate a program, to bytecode or to C.
    pub fn rehearse(&self, input: &Input, is_interpreted: bool) -> Outcome {
        let arguments: &[&str] = match self.emitting.level {
            _ if is_interpreted => &["emit", "bytecode"],
            Level::Plain => &["emit", "c", "--plain"],
            _ => &["emit", "c"],
        };
        memory::rehearse(input, arguments)
    }

    /// The C for a whole program, which must have the C functions that it calls.
    pub fn c(
        &self,
        input: &Input,
        program: ir::Program,
        reporter: Reporter,
    ) -> Outcome<emit::Output> {
        if let Some(error) = missing_c(&program, false).filter(|_| !self.has_c_files()) {
            return Err(input.fail(error, reporter));
        }
        let output = input.to_c(program, Commentary::default(), &self.emitting, reporter)?;
        image::require_room_for_text(&self.target, output.longest_text)?;
        Ok(output)
    }
}

pub fn build(arguments: &Build, reporter: Reporter) -> Outcome {
    let plan = Plan::new(&arguments.compiling, &arguments.machine)?;
    let input = Input::read(&arguments.file, &arguments.reading)?;
    let path = arguments
        .output
        .clone()
        .map_or_else(|| files::stem(&arguments.file), Ok)?;
    let destination =
        Destination::new(&path, plan.inputs().chain([&arguments.file]))?.sparing_c()?;
    if has_extension(&path, "hex") && plan.target.memory.is_none() {
        return Err(Failure::Usage(
            "a .hex file is for a chip; choose one with `--target`".into(),
        ));
    }
    plan.rehearse(&input, false)?;
    let c = plan.c(&input, input.check(false, reporter)?, reporter)?.c;
    let executable = toolchain::build(&plan.compiler()?, &c)?;
    let bytes = std::fs::read(&executable.path).map_err(files::cannot("read", &executable.path))?;
    let Some((memory, image)) = plan.target.memory.zip(Image::read(&bytes)) else {
        return destination.write(&bytes, true);
    };

    if let Some(hex) = has_extension(&path, "hex")
        .then(|| image.intel_hex())
        .flatten()
    {
        destination.write(hex.as_bytes(), false)?;
    } else if has_extension(&path, "bin") {
        destination.write(&image.binary(), false)?;
    } else {
        destination.write(&bytes, false)?;
    }
    let of = |size: u64| {
        if arguments.machine.linker_script.is_some() {
            String::new()
        } else {
            format!(" of {size}")
        }
    };
    let (flash, ram) = (of(memory.flash.size), of(memory.ram.size));
    reporter.note(&format!(
        "flash {}{flash} bytes, RAM {}{ram} bytes before stack and heap",
        image.flash, image.ram
    ));
    Ok(())
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}
