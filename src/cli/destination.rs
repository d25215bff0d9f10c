//! Which files a result may replace. [`replace`](super::replace) does the writing.
//!
//! Whatever was typed, it is never an input, a source, or C or a listing that somebody wrote by hand.
//! Under a name that chalkc has made up, it is only a program, or C of chalkc's own.

use std::fs;
use std::path::{Path, PathBuf};

use super::files::{cannot, has_extension, is_same};
use super::replace::{self, Kind};
use super::{Failure, Outcome};
use crate::lang;
use crate::toolchain::{image, receipts};

const C_EXTENSIONS: [&str; 8] = ["c", "h", "cc", "cpp", "cxx", "hh", "hpp", "ino"];

/// Where the name of a result has come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Name {
    /// The user gave it with this option.
    Typed(&'static str),
    MadeUp,
}

impl Name {
    /// For a path that is, or is made from, what `-o` may have given.
    pub fn of(path: &Path, output: Option<&PathBuf>) -> Name {
        match output {
            Some(typed) if typed == path => Name::Typed("-o"),
            _ => Name::MadeUp,
        }
    }
}

/// A place where a result can be written without any loss.
pub struct Destination {
    path: PathBuf,
    name: Name,
}

/// What a file is for, going by its name, and by the name of what it links to.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Other,
    Listing,
    C,
    Source,
}

fn role_of(path: &Path) -> Role {
    let by_name = |path: &Path| match lang::by_file_name(&path.to_string_lossy()) {
        Some(language) if language.name == "idpc" => Role::Listing,
        Some(_) => Role::Source,
        None if has_extension(path, &C_EXTENSIONS) => Role::C,
        None => Role::Other,
    };
    by_name(path).max(fs::canonicalize(path).map_or(Role::Other, |real| by_name(&real)))
}

/// Each C file of chalkc's says so in its first line.
fn is_our_c(text: &[u8]) -> bool {
    let first_line = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let first_line = String::from_utf8_lossy(first_line);
    first_line.starts_with("/* ") && first_line.contains("compiled by chalkc")
}

impl Destination {
    /// Fails now, and not after the work, if the file must not or cannot be written.
    pub fn new<'a>(
        path: &Path,
        name: Name,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Outcome<Destination> {
        let destination = Destination {
            path: path.to_owned(),
            name,
        };
        if path.is_dir() {
            return destination.refuse("is a folder");
        }
        let is_input = |input: &PathBuf| is_same(input, path);
        if path.is_file() && (role_of(path) == Role::Source || inputs.into_iter().any(is_input)) {
            return destination.refuse("is a source file, and would be overwritten");
        }
        destination.require_replaceable(None)?;
        replace::require_writable(path).map_err(cannot("write", path))?;
        Ok(destination)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn write(&self, bytes: &[u8], kind: Kind) -> Outcome {
        self.require_replaceable(Some(bytes))?;
        replace::write(&self.path, bytes, kind).map_err(cannot("write", &self.path))?;
        if role_of(&self.path) == Role::Listing {
            receipts::keep(&self.path, bytes);
        }
        Ok(())
    }

    /// Looks at what is there now. `new` is what is to take its place, once that is known.
    fn require_replaceable(&self, new: Option<&[u8]>) -> Outcome {
        let (path, role) = (&self.path, role_of(&self.path));
        let Ok(entry) = fs::symlink_metadata(path) else {
            return Ok(());
        };
        let is_made_up = self.name == Name::MadeUp;
        if role == Role::Other && is_made_up && !entry.is_file() {
            return self.refuse("is there already, and is not a plain file");
        }
        if !path.is_file() || (role == Role::Other && !is_made_up) {
            return Ok(());
        }
        let old = fs::read(path).map_err(cannot("read", path))?;
        match role {
            _ if old.is_empty() || new == Some(&old) => Ok(()),
            Role::C if is_our_c(&old) => Ok(()),
            Role::Listing if new.is_none() || receipts::covers(path, &old) => Ok(()),
            Role::Other if image::is_program(&old) => Ok(()),
            Role::Other => self.refuse("is there already, and is not a program"),
            Role::Source | Role::C | Role::Listing => self.refuse("was not written by chalkc"),
        }
    }

    fn refuse<T>(&self, reason: &str) -> Outcome<T> {
        let option = match self.name {
            Name::Typed(option) => option,
            Name::MadeUp => "-o",
        };
        Err(Failure::Usage(format!(
            "{} {reason}; choose another name with `{option}`",
            self.path.display()
        )))
    }
}
