//! Finding the programs that chalkc starts.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Finds a program on the PATH, or else where an installer is known to put it.
pub fn locate(program: &str) -> Option<PathBuf> {
    which::which(program).ok().or_else(|| {
        let folders = std::env::join_paths(installers_folders()).ok()?;
        which::which_in_global(program, Some(folders)).ok()?.next()
    })
}

/// On Windows few installers add themselves to the PATH.
fn installers_folders() -> Vec<PathBuf> {
    const FOLDERS: [(&str, &str); 7] = [
        ("SystemDrive", r"\msys64\ucrt64\bin"),
        ("SystemDrive", r"\msys64\mingw64\bin"),
        ("SystemDrive", r"\msys64\clang64\bin"),
        ("SystemDrive", r"\mingw64\bin"),
        ("ProgramFiles", r"\CodeBlocks\MinGW\bin"),
        ("ProgramFiles", r"\LLVM\bin"),
        ("ProgramFiles", r"\qemu"),
    ];
    let whole = |(variable, rest): (&str, &str)| {
        let mut path = std::env::var_os(variable).filter(|_| cfg!(windows))?;
        path.push(rest);
        Some(path.into())
    };
    FOLDERS.into_iter().filter_map(whole).collect()
}

/// On Windows a compiler's passes look for their DLLs on the PATH, where its own folder may not be.
pub fn put_own_folder_on_path(command: &mut Command) {
    let folder = Path::new(command.get_program()).parent().map(PathBuf::from);
    let path = std::env::var_os("PATH").unwrap_or_default();
    let folders = folder.into_iter().chain(std::env::split_paths(&path));
    if let Ok(path) = std::env::join_paths(folders) {
        command.env("PATH", path);
    }
}
