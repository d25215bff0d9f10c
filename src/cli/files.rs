//! Writing results so that nothing is lost: never over an input, and whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Failure, Outcome};
use crate::lang;
use crate::toolchain::{process, streams};

pub fn complaint(verb: &str, path: &Path, error: &io::Error) -> String {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    format!("cannot {verb} {}: {reason}", path.display())
}

/// For `map_err`.
pub fn cannot<'a>(verb: &'a str, path: &'a Path) -> impl FnOnce(io::Error) -> Failure + 'a {
    move |error| Failure::Usage(complaint(verb, path, &error))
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

/// A place to write that is known not to be one of the inputs.
pub struct Destination(PathBuf);

impl Destination {
    pub fn new<'a>(
        path: &Path,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Outcome<Destination> {
        Destination::chosen_with("-o", path, inputs)
    }

    pub fn chosen_with<'a>(
        option: &str,
        path: &Path,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Outcome<Destination> {
        let refuse = |reason: &str| {
            Err(Failure::Usage(format!(
                "{} {reason}; choose another name with `{option}`",
                path.display()
            )))
        };
        if path.is_dir() {
            return refuse("is a folder");
        }
        if path.is_file()
            && inputs
                .into_iter()
                .any(|input| same_file::is_same_file(input, path).unwrap_or(false))
        {
            return refuse("is a source file, and would be overwritten");
        }
        // A slip of tab completion must not cost a neighbouring program either. Listings are made
        // by chalkc.
        let language = path
            .to_str()
            .and_then(lang::by_file_name)
            .filter(|language| language.name != "idpc");
        if language.is_some() && path.is_file() {
            return refuse("is a source file, and would be overwritten");
        }
        Ok(Destination(path.to_owned()))
    }

    /// Refuses to replace C that somebody wrote by hand.
    pub fn sparing_c(self) -> Outcome<Destination> {
        let is_c = self
            .0
            .extension()
            .is_some_and(|extension| extension == "c" || extension == "h");
        let is_foreign = |text: String| {
            text.lines()
                .next()
                .is_some_and(|first| !first.contains("compiled by chalkc"))
        };
        if is_c
            && fs::read(&self.0)
                .is_ok_and(|bytes| is_foreign(String::from_utf8_lossy(&bytes).into()))
        {
            return Err(Failure::Usage(format!(
                "{} was not written by chalkc; choose another name with `-o`",
                self.0.display()
            )));
        }
        Ok(self)
    }

    pub fn write(&self, bytes: &[u8], is_executable: bool) -> Outcome {
        self.replace(bytes, usual_permissions(is_executable))
            .map_err(cannot("write", &self.0))
    }

    /// For a result that takes long to make.
    pub fn require_writable(&self) -> Outcome {
        if !self.is_device() {
            self.draft(None).map_err(cannot("write", &self.0))?;
        }
        Ok(())
    }

    /// A device such as /dev/null has to be written to, not replaced.
    fn is_device(&self) -> bool {
        fs::metadata(&self.0).is_ok_and(|found| !found.is_file())
    }

    /// An empty file, and the path beside it that it is to be renamed to.
    fn draft(&self, permissions: Option<fs::Permissions>) -> io::Result<(NamedTempFile, PathBuf)> {
        let path = fs::canonicalize(&self.0).or_else(|_| std::path::absolute(&self.0))?;
        let mut builder = tempfile::Builder::new();
        if let Some(permissions) = permissions {
            builder.permissions(permissions);
        }
        process::catch_interrupts();
        let file = builder
            .prefix(".chalkc-")
            .tempfile_in(path.parent().unwrap_or(&path))?;
        Ok((file, path))
    }

    fn replace(&self, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
        if self.is_device() {
            return fs::write(&self.0, bytes);
        }
        let (mut file, path) = self.draft(permissions)?;
        file.as_file_mut().write_all(bytes)?;
        file.persist(&path)
            .map(drop)
            .map_err(|failure| failure.error)
    }
}

/// Gives a source file new contents. It keeps its permissions, and a link to it stays a link.
pub fn rewrite(path: &Path, bytes: &[u8]) -> Outcome {
    let rewrite = || {
        let permissions = fs::metadata(path)?.permissions();
        if permissions.readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let (mut file, path) = Destination(path.into()).draft(None)?;
        file.write_all(bytes)?;
        file.as_file().set_permissions(permissions)?;
        // It may be the only copy, so it must be on the disk before the old one goes.
        file.as_file().sync_all()?;
        file.persist(path)
            .map(drop)
            .map_err(|failure| failure.error)
    };
    rewrite().map_err(cannot("write", path))
}

/// Those of any new file, where a temporary one would be private.
#[cfg(unix)]
fn usual_permissions(is_executable: bool) -> Option<fs::Permissions> {
    let mode = if is_executable { 0o777 } else { 0o666 };
    Some(std::os::unix::fs::PermissionsExt::from_mode(mode))
}

#[cfg(not(unix))]
fn usual_permissions(_is_executable: bool) -> Option<fs::Permissions> {
    None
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
        } else if lang::by_file_name(&entry.file_name().to_string_lossy()).is_some() {
            programs.push(entry.path());
        }
    }
    Ok(())
}
