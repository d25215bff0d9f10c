//! The project's programs, for tests that try something on them all.

use std::path::{Path, PathBuf};

use crate::lang;
use crate::source::Source;

/// The path and the text of each.
pub fn programs() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = [
        "examples",
        "benches/programs",
        "benches/library",
        "tests/programs",
        "tests/passes",
        "tests/chips",
    ];
    let mut waiting: Vec<PathBuf> = folders.map(|folder| root.join(folder)).into();
    let mut programs = Vec::new();
    while let Some(path) = waiting.pop() {
        let name = path.display().to_string();
        if path.is_dir() {
            waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if lang::by_file_name(&name).is_some() {
            let source = Source::decode(&name, &std::fs::read(&path).unwrap()).unwrap();
            programs.push((name, source.text));
        }
    }
    programs.sort();
    programs
}
