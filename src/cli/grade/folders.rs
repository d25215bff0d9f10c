//! Reading folders as they come out of an archive or a learning platform.

use std::path::Path;

use walkdir::WalkDir;

use crate::cli::files;
use crate::source::visible;

/// What systems leave in a folder, in lower case. Hidden files are litter too.
const LITTER: [&str; 7] = [
    "__macosx",
    "icon\r",
    "thumbs.db",
    "desktop.ini",
    "$recycle.bin",
    "system volume information",
    "lost+found",
];

/// No number in a name is longer than this.
const MOST_DIGITS: usize = 40;

pub fn is_litter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // An editor's backup may be all that a student has handed in.
    let original = name
        .strip_suffix('~')
        .or(name.strip_prefix('#').and_then(|it| it.strip_suffix('#')));
    let name = name.to_lowercase();
    name.starts_with('.')
        || name.starts_with("~$")
        || name.ends_with(":zone.identifier")
        || original.is_some_and(|original| path.with_file_name(original).is_file())
        || LITTER.contains(&name.as_str())
}

/// Walks a folder in order, past the litter and whatever `is_left_out`. An error is a message.
pub fn walk(
    walker: WalkDir,
    is_left_out: impl Fn(&Path) -> bool,
) -> impl Iterator<Item = Result<walkdir::DirEntry, String>> {
    let entries = walker.min_depth(1).sort_by_file_name().into_iter();
    entries
        .filter_entry(move |entry| !is_litter(entry.path()) && !is_left_out(entry.path()))
        .map(|entry| entry.map_err(files::unreadable))
}

/// A path as text, with `/` on every system. An archive made on Windows may leave names that are
/// not UTF-8.
pub fn name_of(path: &Path) -> String {
    let name = visible::bytes(path.as_os_str().as_encoded_bytes());
    name.replace(std::path::MAIN_SEPARATOR, "/")
}

/// Sorts names as a person would: `2` before `10`, and `ada` before `Bob`.
pub fn natural_order(name: &str) -> (String, String) {
    let characters: Vec<char> = name.to_lowercase().chars().collect();
    let mut key = String::new();
    for run in characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            key += &"0".repeat(MOST_DIGITS.saturating_sub(run.len()));
        }
        key.extend(run);
    }
    (key, name.into())
}
