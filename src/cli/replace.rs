//! The one writer of every file that chalkc makes or replaces for the user.
//!
//! A file that is there already keeps its owner, its group, its mode and its other names, and a
//! failure leaves it as it was.
//!
//! 1. What is no plain file, or is open already as `/dev/stdout` is, is only added to.
//! 2. A file that the user may not write is refused.
//! 3. The new contents go into a *draft* beside the file. It is given the file's owner, group and
//!    mode, and is then renamed, so that a reader sees the old file or the new one.
//! 4. Where no draft can stand in for the file, the file itself is overwritten. The draft has shown
//!    that there is room, and if that fails all the same, the old contents are put back.

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::files::is_special;
use crate::toolchain::interrupt::Hold;
use crate::toolchain::streams;

/// As in Linux.
const MOST_LINKS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Data,
    Executable,
}

pub fn write(path: &Path, bytes: &[u8], kind: Kind) -> io::Result<()> {
    let Some(path) = plain_file(path)? else {
        return append(path, bytes);
    };
    let _hold = Hold::new();
    let Some(old) = writable(&path)? else {
        let mut draft = draft(&path, Some(kind))?;
        draft.as_file_mut().write_all(bytes)?;
        return Ok(draft.persist(&path).map(drop)?);
    };
    let permissions = permissions_for(&old, kind);
    if let Ok(mut draft) = draft(&path, None) {
        draft.as_file_mut().write_all(bytes)?;
        // It may be the only copy, so it must be on the disk before the old one goes.
        draft.as_file().sync_all()?;
        if make_alike(&draft, &path, &old) || is_running(&path) {
            draft.as_file().set_permissions(permissions.clone())?;
            if draft.persist(&path).is_ok() {
                return Ok(());
            }
        }
    }
    if permissions != old.permissions() {
        fs::set_permissions(&path, permissions)?;
    }
    let old_bytes = fs::read(&path)?;
    overwrite(&path, bytes).inspect_err(|_| drop(overwrite(&path, &old_bytes)))
}

/// Makes a new, private file, with a name like `marks-a1B2c3.csv` for `marks.csv`.
pub fn write_beside(path: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
    let _hold = Hold::new();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let mut file = tempfile::Builder::new()
        .prefix(&format!("{stem}-"))
        .suffix(&format!(".{extension}"))
        .tempfile_in(path.parent().unwrap_or(path))?;
    file.as_file_mut().write_all(bytes)?;
    Ok(file.keep()?.1)
}

/// Fails as [`write`] would for want of a right, and changes nothing.
pub fn require_writable(path: &Path) -> io::Result<()> {
    let _hold = Hold::new();
    match plain_file(path)? {
        Some(path) if writable(&path)?.is_none() => draft(&path, None).map(drop),
        _ => Ok(()),
    }
}

/// The file that a path leads to through any links, whether or not it is there yet. Gives nothing
/// for a device, a pipe, or the name of an open file.
fn plain_file(path: &Path) -> io::Result<Option<PathBuf>> {
    if is_special(path) {
        return Ok(None);
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(path.parent().unwrap_or(&path))?;
        if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
        {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// One of our own streams is written as that stream, or each would write over the other.
fn append(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let is =
        |stream: io::Result<Handle>| path.is_file() && stream.ok() == Handle::from_path(path).ok();
    if is(Handle::stdout()) {
        streams::output().write_all(bytes)?;
        streams::output().flush()
    } else if is(Handle::stderr()) {
        streams::errors().write_all(bytes)
    } else {
        File::options().append(true).open(path)?.write_all(bytes)
    }
}

/// What is known of the file, if there is one. Renaming would replace it whatever its mode said.
fn writable(path: &Path) -> io::Result<Option<Metadata>> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        old => old?,
    };
    // The system lets root write anything.
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    if !is_running(path) {
        File::options().write(true).open(path)?;
    }
    Ok(Some(old))
}

/// Such a program cannot be overwritten, but only replaced by rename.
fn is_running(path: &Path) -> bool {
    let opened = File::options().write(true).open(path);
    opened.is_err_and(|error| error.kind() == io::ErrorKind::ExecutableFileBusy)
}

/// An empty file beside `path`. It is private, unless it is to become a new file of some kind.
fn draft(path: &Path, new: Option<Kind>) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    // The user's `umask` is taken from these.
    match new {
        #[cfg(unix)]
        Some(Kind::Data) => builder.permissions(Permissions::from_mode(0o666)),
        #[cfg(unix)]
        Some(Kind::Executable) => builder.permissions(Permissions::from_mode(0o777)),
        _ => &mut builder,
    };
    let draft = builder
        .prefix(".chalkc-")
        .tempfile_in(path.parent().unwrap_or(path));
    // Its own message names the draft, which the user has never heard of.
    draft.map_err(|error| error.kind().into())
}

/// The file is cut to length last, so that it keeps its room on the disk.
fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// The old ones. If nobody could run the file and it is to be a program, whoever can read it can.
fn permissions_for(old: &Metadata, kind: Kind) -> Permissions {
    match kind {
        #[cfg(unix)]
        Kind::Executable if old.mode() & 0o111 == 0 => {
            Permissions::from_mode(old.mode() | (old.mode() & 0o444) >> 2)
        }
        _ => old.permissions(),
    }
}

/// Gives the draft the file's owner and group. Says whether it can then stand in for the file.
#[cfg(unix)]
fn make_alike(draft: &NamedTempFile, path: &Path, old: &Metadata) -> bool {
    fchown(draft, Some(old.uid()), Some(old.gid())).is_ok()
        && old.nlink() == 1
        && !has_access_list(path)
        && !has_access_list(draft.path())
}

/// On Windows every file has a list of who may use it.
#[cfg(not(unix))]
fn make_alike(_: &NamedTempFile, _: &Path, _: &Metadata) -> bool {
    false
}

/// Whether more than its mode says who may use it.
#[cfg(target_os = "linux")]
fn has_access_list(path: &Path) -> bool {
    rustix::fs::getxattr(path, "system.posix_acl_access", &mut [0u8; 0]).is_ok()
}

#[cfg(all(unix, not(target_os = "linux")))]
fn has_access_list(_: &Path) -> bool {
    false
}
