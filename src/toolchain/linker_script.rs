//! The linker script that lays out an image.

use std::collections::{BTreeMap, BTreeSet};

use askama::Template;

use crate::target::{Board, Family, Memory};

/// How far into flash a pointer to constant text reaches, where flash is an address space apart.
pub const TEXT_REACH: u64 = 1 << 16;

/// How the names of the sections start that have no first values to copy.
const WITHOUT_VALUES: [&str; 3] = [".noinit", ".bss", ".sbss"];

#[derive(Template)]
#[template(path = "image.ld")]
struct LinkerScript {
    memory: Memory,
    family: &'static Family,
    /// There is flash beyond [`TEXT_REACH`].
    has_far_code: bool,
    other_names: String,
}

pub fn linker_script(board: Board) -> String {
    let script = LinkerScript {
        memory: board.memory,
        family: board.family(),
        has_far_code: board.family().is_harvard && board.chip.memory.flash.size > TEXT_REACH,
        other_names: patterns_for_all_but(&WITHOUT_VALUES),
    };
    script.to_string()
}

/// Patterns for every name that has none of these starts. A section goes to the first pattern that
/// it matches, and a linker script has no "except", so they spell out each way to stray:
///
/// ```text
/// all but .bss*    [!.]*   . .[!b]*   .b .b[!s]*   .bs .bs[!s]*
/// ```
fn patterns_for_all_but(starts: &[&str]) -> String {
    let mut next_letters: BTreeMap<&str, BTreeSet<char>> = BTreeMap::new();
    for start in starts {
        for (index, letter) in start.char_indices() {
            next_letters
                .entry(&start[..index])
                .or_default()
                .insert(letter);
        }
    }
    let patterns = next_letters
        .into_iter()
        .map(|(so_far, letters)| format!("{so_far} {so_far}[!{}]*", String::from_iter(letters)));
    patterns.collect::<Vec<String>>().join(" ")
}
