//! The cache of compiled programs for `run`.
//!
//! An entry is a program named by the hash of all that went into it, beside a checksum of its name
//! and bytes. Both arrive by rename, so a reader sees a whole file or none, and anything that fails
//! its checksum is rebuilt.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const MOST_BYTES: u64 = 64 << 20;
const MOST_PROGRAMS: usize = 500;

/// A work folder this old belongs to a build that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// A folder of the cache, made if need be. Gives nothing if another user could write in it.
pub fn folder(name: &str) -> Option<PathBuf> {
    let chosen = std::env::var_os("CHALKC_CACHE_DIR")
        .filter(|folder| !folder.is_empty())
        .map(PathBuf::from);
    let root = chosen.or_else(|| Some(dirs::cache_dir()?.join("chalkc")))?;
    let folder = std::path::absolute(root.join(name)).ok()?;
    private_folder(&folder).ok()?.then_some(folder)
}

pub struct Cache {
    pub folder: PathBuf,
    /// What the names of its programs end in.
    suffix: &'static str,
}

impl Cache {
    /// Gives nothing if there is no folder for it, or if no program can run from that.
    pub fn open(suffix: &'static str) -> Option<Cache> {
        let folder = folder("programs").filter(|folder| !forbids_running(folder))?;
        Some(Cache { folder, suffix })
    }

    fn paths(&self, key: &str) -> [PathBuf; 2] {
        [self.suffix, ".sum"].map(|suffix| self.folder.join(format!("{key}{suffix}")))
    }

    pub fn find(&self, key: &str) -> Option<PathBuf> {
        let [program, sum] = self.paths(key);
        if checksum(key, &program).ok()? != fs::read_to_string(sum).ok()? {
            return None;
        }
        // The time of last use decides what is evicted. A read-only cache just keeps its old times.
        let _ = open_for_times(&program).and_then(|file| file.set_modified(SystemTime::now()));
        Some(program)
    }

    /// Moves in a program from a work folder inside the cache.
    pub fn store(&self, key: &str, built: &Path) -> io::Result<PathBuf> {
        let [program, sum] = self.paths(key);
        let new_sum = built.with_extension("sum");
        fs::write(&new_sum, checksum(key, built)?)?;
        self.evict()?;
        fs::rename(new_sum, sum)?;
        fs::rename(built, &program)?;
        Ok(program)
    }

    /// Removes abandoned work folders, and the least recently used programs past the limits.
    fn evict(&self) -> io::Result<()> {
        let mut programs = Vec::new();
        for entry in fs::read_dir(&self.folder)?.flatten() {
            let (path, Ok(file)) = (entry.path(), entry.metadata()) else {
                continue;
            };
            let age = file.modified().ok().and_then(|time| time.elapsed().ok());
            let age = age.unwrap_or_default();
            if file.is_dir() && age > ABANDONED_AFTER {
                let _ = fs::remove_dir_all(path);
            } else if file.is_file() && path.extension().is_none_or(|it| it != "sum") {
                programs.push((age, file.len(), path));
            }
        }
        programs.sort();
        let mut bytes = 0;
        for (count, (_, size, path)) in (1..).zip(programs) {
            bytes += size;
            if bytes > MOST_BYTES || count >= MOST_PROGRAMS {
                // Another chalkc may have got there first.
                let _ = fs::remove_file(&path);
                let _ = fs::remove_file(path.with_extension("sum"));
            }
        }
        Ok(())
    }
}

fn checksum(key: &str, program: &Path) -> io::Result<String> {
    let file = File::open(program)?;
    let permissions = format!("{:?}", file.metadata()?.permissions());
    Ok(blake3::Hasher::new()
        .update(key.as_bytes())
        .update(permissions.as_bytes())
        .update_reader(file)?
        .finalize()
        .to_string())
}

#[cfg(not(windows))]
fn open_for_times(program: &Path) -> io::Result<File> {
    File::open(program)
}

/// Windows wants a right to change them. The right to write would stop the program from running.
#[cfg(windows)]
fn open_for_times(program: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_WRITE_ATTRIBUTES: u32 = 0x100;
    File::options()
        .access_mode(FILE_WRITE_ATTRIBUTES)
        .open(program)
}

#[cfg(unix)]
fn private_folder(folder: &Path) -> io::Result<bool> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    fs::DirBuilder::new()
        .recursive(true)
        .mode(0o700)
        .create(folder)?;
    let found = fs::symlink_metadata(folder)?;
    Ok(found.is_dir()
        && found.uid() == rustix::process::geteuid().as_raw()
        && found.mode() & 0o022 == 0)
}

#[cfg(not(unix))]
fn private_folder(folder: &Path) -> io::Result<bool> {
    fs::create_dir_all(folder).map(|()| true)
}

/// Schools often mount home folders `noexec`.
#[cfg(target_os = "linux")]
fn forbids_running(folder: &Path) -> bool {
    use rustix::fs::{StatVfsMountFlags, statvfs};
    statvfs(folder).is_ok_and(|mount| mount.f_flag.contains(StatVfsMountFlags::NOEXEC))
}

#[cfg(not(target_os = "linux"))]
fn forbids_running(_folder: &Path) -> bool {
    false
}
