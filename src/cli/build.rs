//! `chalkc build`.

use std::path::{Path, PathBuf};

use super::arguments::Build;
use super::destination::{Destination, Name};
use super::files;
use super::input::Input;
use super::plan::Plan;
use super::replace::Kind;
use super::report::Reporter;
use super::{Failure, Outcome};
use crate::target::{Board, Target};
use crate::toolchain::image::{Format, Image};
use crate::toolchain::{self, flashing};

pub fn build(arguments: &Build, reporter: Reporter) -> Outcome {
    let plan = Plan::new(&arguments.compiling, &arguments.machine)?;
    let input = Input::read(&arguments.file, &arguments.reading, reporter)?;
    let path = output_path(arguments, &plan.target)?;
    let name = Name::of(&path, arguments.output.as_ref());
    let destination = Destination::new(&path, name, plan.inputs().chain([&arguments.file]))?;
    let format = Format::of(&path);
    if format == Format::Hex && plan.target.board().is_none() {
        return Err(Failure::Usage(
            "a .hex file is for a chip; choose one with `--target`".into(),
        ));
    }
    let program = plan.c(&input, input.check()?)?;
    let executable = toolchain::build(&plan.compiler()?, &program)?;
    let bytes = std::fs::read(&executable.path).map_err(files::cannot("read", &executable.path))?;
    let Some((board, image)) = plan.target.board().zip(Image::read(&bytes)) else {
        return destination.write(&bytes, Kind::Executable);
    };

    let converted = match format {
        Format::Hex => image.intel_hex().map(String::into_bytes),
        Format::Binary => Some(image.binary()),
        Format::Elf => None,
    };
    destination.write(converted.as_ref().unwrap_or(&bytes), Kind::Data)?;
    reporter.note(&sizes(&image, board, arguments));
    for step in flashing::steps(board, &path, image.origin()) {
        reporter.note(&step);
    }
    Ok(())
}

fn output_path(arguments: &Build, target: &Target) -> Outcome<PathBuf> {
    // A device such as /dev/null gets no suffix.
    let is_special = |path: &Path| path.exists() && !path.is_file();
    let is_flashed = target.board().is_some_and(|board| board.flashing.is_some());
    let mut name = match &arguments.output {
        Some(path) if path.extension().is_some() || is_special(path) => return Ok(path.clone()),
        Some(path) => path.clone().into_os_string(),
        // Every board's tools take this format.
        None if is_flashed => return Ok(files::stem(&arguments.file)?.with_added_extension("hex")),
        None => files::stem(&arguments.file)?.into_os_string(),
    };
    name.push(target.executable_suffix());
    Ok(name.into())
}

fn sizes(image: &Image, board: Board, arguments: &Build) -> String {
    // A linker script has its own idea of how much there is.
    let of = |size: u64| match arguments.machine.linker_script {
        Some(_) => String::new(),
        None => format!(" of {size}"),
    };
    let (flash, ram) = (of(board.memory.flash.size), of(board.memory.ram.size));
    format!(
        "flash {}{flash} bytes, RAM {}{ram} bytes before stack and heap",
        image.flash, image.ram
    )
}
