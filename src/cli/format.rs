//! `chalkc fmt`.

use std::path::Path;

use super::arguments::Fmt;
use super::input::Input;
use super::report::Reporter;
use super::{Failure, Outcome, PROGRAM_HAS_ERRORS, files, for_each_program, memory};
use crate::{encoding, formatting};

pub fn format(arguments: &Fmt, reporter: Reporter) -> Outcome {
    for_each_program(&arguments.files, reporter, |path| {
        format_file(path, arguments, reporter)
    })
}

fn format_file(path: &Path, arguments: &Fmt, reporter: Reporter) -> Outcome {
    let (input, saved) = Input::read_with_bytes(path, &arguments.reading)?;
    memory::rehearse(&input, &["fmt"])?;
    let name = &input.source.name;
    let decoded =
        encoding::decode(&saved).map_err(|reason| Failure::Usage(format!("{name}: {reason}")))?;
    let text = formatting::format(name, &decoded.text, input.language).map_err(|errors| {
        reporter.diagnostics(&errors, &input.source);
        PROGRAM_HAS_ERRORS
    })?;
    let bytes = decoded.saved_alike(&text).ok_or_else(|| {
        Failure::Usage(format!(
            "{name}: formatted, it would be read in another encoding; save it as UTF-8"
        ))
    })?;
    match (arguments.check, bytes == saved) {
        (true, true) => Ok(()),
        (true, false) => {
            files::print(format!("{name}\n").as_bytes())?;
            Err(Failure::Status(1))
        }
        (false, _) if path == Path::new("-") => files::print(&bytes),
        (false, true) => Ok(()),
        (false, false) => files::rewrite(path, &bytes),
    }
}
