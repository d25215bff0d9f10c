//! Finding files, saying why one cannot be used, and writing to standard output.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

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

/// Adds the programs in a folder and those below it, in order.
pub fn search(folder: &Path, programs: &mut Vec<PathBuf>) -> Outcome {
    let mut entries: Vec<_> = std::fs::read_dir(folder)
        .map_err(cannot("read", folder))?
        .flatten()
        .collect();
    entries.sort_by_key(|entry| entry.file_name());
    for entry in entries
        .iter()
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
    {
        // A link to a folder is not followed, since it could lead round in a circle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            search(&entry.path(), programs)?;
        } else if lang::by_file_name(&entry.file_name().to_string_lossy()).is_some()
            && !entry.path().is_dir()
            && !is_special(&entry.path())
        {
            programs.push(entry.path());
        }
    }
    Ok(())
}
