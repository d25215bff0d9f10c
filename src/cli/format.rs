//! `chalkc fmt`.

use std::path::Path;

use super::arguments::Fmt;
use super::input::Input;
use super::replace::{self, Kind};
use super::report::Reporter;
use super::{Failure, Outcome, files, for_each_program};
use crate::pipeline::{self, formatting};
use crate::source::{encoding, visible};

pub fn format(arguments: &Fmt, reporter: Reporter) -> Outcome {
    for_each_program(&arguments.files, reporter, |path| {
        format_file(path, arguments, reporter)
    })
}

fn format_file(path: &Path, arguments: &Fmt, reporter: Reporter) -> Outcome {
    let (input, saved) = Input::read_with_bytes(path, &arguments.reading, reporter)?;
    let name = &input.source.name;
    // Even in a comment such a byte could not be written back as it was.
    if let Some(&place) = input.source.undecoded.first() {
        return Err(input.fail(&[pipeline::not_utf8(place)]));
    }
    let decoded = encoding::decode(&saved);
    let text = formatting::format(name, &decoded.text, input.language)
        .map_err(|errors| input.fail(&errors))?;
    let bytes = decoded.saved_alike(&text);
    match (arguments.check, bytes == saved) {
        (true, true) => Ok(()),
        (true, false) => {
            files::print(format!("{}\n", visible::inline(name)).as_bytes())?;
            Err(Failure::Status(1))
        }
        (false, _) if path == Path::new("-") || !path.is_file() => files::print_program(&bytes),
        (false, true) => Ok(()),
        (false, false) => {
            replace::write(path, &bytes, Kind::Data).map_err(files::cannot("write", path))
        }
    }
}
