//! Finding files, saying why one cannot be used, and writing to standard output.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::{Failure, Outcome};
use crate::lang;
use crate::source::{encoding, visible};
use crate::toolchain::streams;

pub fn complaint(verb: &str, path: &Path, error: &io::Error) -> String {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    format!("cannot {verb} {}: {reason}", path.display())
}

/// For `map_err`.
pub fn cannot<'a>(verb: &'a str, path: &'a Path) -> impl FnOnce(io::Error) -> Failure + 'a {
    move |error| Failure::Machine(complaint(verb, path, &error))
}

pub fn require_file(path: &Path) -> Outcome {
    if fs::metadata(path).map_err(cannot("read", path))?.is_dir() {
        return Err(Failure::Usage(format!(
            "{} is a folder; name a file in it",
            path.display()
        )));
    }
    Ok(())
}

/// The name of a file without its folder and extension.
pub fn stem(file: &Path) -> Outcome<PathBuf> {
    let stem = file.file_stem().filter(|_| file != Path::new("-"));
    stem.map(PathBuf::from).ok_or_else(|| {
        Failure::Usage("this program has no file name; name the output with `-o`".into())
    })
}

/// Writes to standard output. A reader that has had enough is no failure.
pub fn print(bytes: &[u8]) -> Outcome {
    match streams::output()
        .write_all(bytes)
        .and_then(|()| streams::output().flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(cannot("write to", Path::new("standard output"))(error))
        }
        _ => Ok(()),
    }
}

/// For a program's own text, which a file or a pipe must get byte for byte.
pub fn print_program(bytes: &[u8]) -> Outcome {
    if io::stdout().is_terminal() {
        let text = encoding::with_plain_line_ends(&encoding::decode(bytes).text);
        return print(visible::text(&text).as_bytes());
    }
    print(bytes)
}

pub fn is_same(a: &Path, b: &Path) -> bool {
    // Comparing opens them, which would wait for ever on a named pipe.
    let can_open = |path: &Path| path.is_dir() || path.is_file();
    can_open(a) && can_open(b) && same_file::is_same_file(a, b).unwrap_or(false)
}

/// Whether it is a named pipe or a device. Reading one could wait for ever.
pub fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Whether its extension is one of these, in any letter case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|it| extension.eq_ignore_ascii_case(it))
}

/// Why a walk could not go on.
pub fn unreadable(error: walkdir::Error) -> String {
    let path = error.path().map(Path::to_owned).unwrap_or_default();
    let cause = error.into_io_error();
    let cause = cause.unwrap_or_else(|| io::Error::other("it links to a folder above it"));
    complaint("read", &path, &cause)
}

/// A file itself, or the programs in a folder and those below it, in order. A link to a folder is
/// not followed, since it could lead round in a circle.
pub fn programs_at(path: &Path) -> Outcome<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let walk = WalkDir::new(path)
        .min_depth(1)
        .sort_by_file_name()
        .into_iter();
    let mut programs = Vec::new();
    for entry in walk.filter_entry(|it| !it.file_name().as_encoded_bytes().starts_with(b".")) {
        let file = entry
            .map_err(unreadable)
            .map_err(Failure::Machine)?
            .into_path();
        if lang::by_file_name(&file.to_string_lossy()).is_some()
            && !file.is_dir()
            && !is_special(&file)
        {
            programs.push(file);
        }
    }
    Ok(programs)
}
