//! Picks from the C runtime the paragraphs that a program reaches.
//!
//! The runtime's files are ordinary C. Since C defines a name before using it, the first paragraph to mention a
//! `chalk_` name is the one that declares it, and no list of dependencies has to be kept by hand.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{Options, Platform};

macro_rules! runtime_files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../runtime_c/", $name)))),*] };
}

/// Each after those that it includes.
const PORTABLE_FILES: [(&str, &str); 17] = runtime_files![
    "base.h",
    "settings.h",
    "port.h",
    "output.h",
    "error.h",
    "stack.h",
    "integer.h",
    "floats.h",
    "memory.h",
    "index.h",
    "strings.h",
    "integer_text.h",
    "lists.h",
    "dynamic.h",
    "text.h",
    "parse.h",
    "input.h"
];

struct Paragraph {
    text: String,
    file: usize,
    /// It declares nothing by which it could be asked for, so it comes along with the rest of its file.
    is_anonymous: bool,
}

pub struct Runtime {
    paragraphs: Vec<Paragraph>,
    /// A function that is declared before it is defined has two paragraphs.
    by_name: FxHashMap<String, Vec<usize>>,
    /// The first of the files that are needed whatever the program does.
    first_start_up_file: usize,
}

fn conditions(options: &Options) -> [(&'static str, bool); 5] {
    [
        ("CHALK_BARE_METAL", options.platform.is_bare_metal()),
        ("CHALK_TEXT_IN_FLASH", options.platform == Platform::Avr),
        ("CHALK_LIBRARY", options.library.is_some()),
        ("CHALK_REPLACEABLE_PORT", options.has_own_port),
        ("CHALK_SIMULATOR", options.emulated_with.is_some()),
    ]
}

impl Runtime {
    pub fn new(options: &Options) -> Runtime {
        let [heap, hosted, semihosting] =
            runtime_files!["port/heap.c", "port/hosted.c", "port/semihosting.c"];
        let [freestanding, start32, avr] =
            runtime_files!["port/freestanding.c", "port/start32.c", "port/avr.c"];
        let mut files: Vec<Cow<str>> = Vec::new();
        for (name, text) in PORTABLE_FILES {
            files.push(text.into());
            files.extend(
                name.starts_with("integer")
                    .then(|| text.replace("32", "64").into()),
            );
        }
        let (port, start_up) = match options.platform {
            Platform::Hosted => (vec![hosted], vec![]),
            _ if options.library.is_some() => (vec![], vec![]),
            Platform::Semihosted => (vec![heap, semihosting], vec![freestanding, start32]),
            Platform::Avr => (vec![heap], vec![freestanding, avr]),
        };
        files.extend(port.into_iter().map(|(_, text)| text.into()));
        let mut runtime = Runtime {
            paragraphs: Vec::new(),
            by_name: FxHashMap::default(),
            first_start_up_file: files.len(),
        };
        for (file, text) in files
            .into_iter()
            .chain(start_up.into_iter().map(|(_, text)| text.into()))
            .enumerate()
        {
            // A file's first paragraph describes the file and includes the others.
            paragraphs(&text, &conditions(options))
                .into_iter()
                .skip(1)
                .for_each(|text| runtime.add(text, file));
        }
        runtime
    }

    fn add(&mut self, text: String, file: usize) {
        let index = self.paragraphs.len();
        let mut is_anonymous = true;
        let port_function = text
            .strip_prefix("CHALK_PORT ")
            .and_then(|head| runtime_names(head).next());
        for name in runtime_names(&text) {
            if !self.by_name.contains_key(name) || Some(name) == port_function {
                self.by_name.entry(name.to_owned()).or_default().push(index);
                is_anonymous = false;
            }
        }
        // Start-up code is reached from the reset vector, not from the program.
        is_anonymous |= file >= self.first_start_up_file && text.contains("__attribute__((used");
        self.paragraphs.push(Paragraph {
            text,
            file,
            is_anonymous,
        });
    }

    /// Replaces the value of one of the macros in `settings.h`.
    pub fn define(&mut self, name: &str, value: impl std::fmt::Display) {
        let text = &mut self.paragraphs[self.by_name[name][0]].text;
        text.replace_range(
            text.find("#define").unwrap_or(0)..,
            &format!("#define {name} {value}\n"),
        );
    }

    pub fn needed_by(&self, program: &str) -> String {
        let mut is_needed = vec![false; self.paragraphs.len()];
        let anonymous_in = |file: usize| {
            (0..self.paragraphs.len()).filter(move |&p| {
                self.paragraphs[p].is_anonymous && self.paragraphs[p].file == file
            })
        };
        let named_in = |text| {
            runtime_names(text)
                .filter_map(|name| self.by_name.get(name))
                .flatten()
                .copied()
        };
        let start_up =
            self.first_start_up_file..=self.paragraphs.last().map_or(0, |last| last.file);
        let mut pending: Vec<usize> = [0]
            .into_iter()
            .chain(start_up)
            .flat_map(anonymous_in)
            .chain(named_in(program))
            .collect();
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut is_needed[index], true) {
                pending.extend(
                    named_in(&self.paragraphs[index].text)
                        .chain(anonymous_in(self.paragraphs[index].file)),
                );
            }
        }
        let needed = self
            .paragraphs
            .iter()
            .zip(is_needed)
            .filter(|(_, is_needed)| *is_needed);
        needed
            .map(|(paragraph, _)| paragraph.text.as_str())
            .collect::<Vec<&str>>()
            .join("\n")
    }
}

/// Splits a file at its empty lines, with the given conditions decided and their dead branches left out.
fn paragraphs(file: &str, conditions: &[(&str, bool)]) -> Vec<String> {
    let mut paragraphs = vec![String::new()];
    // For each open conditional: whether its current branch is kept, or nothing if it is left to the C compiler.
    let mut open: Vec<Option<bool>> = Vec::new();
    for line in file.lines() {
        let (directive, operand) = line.split_once(' ').unwrap_or((line, ""));
        let is_decided = match directive {
            "#if" | "#ifdef" | "#ifndef" => {
                let known = conditions.iter().find(|condition| condition.0 == operand);
                open.push(known.map(|&(_, holds)| holds == (directive == "#ifdef")));
                known.is_some()
            }
            "#else" => open
                .last_mut()
                .and_then(Option::as_mut)
                .map(|is_kept| *is_kept = !*is_kept)
                .is_some(),
            "#endif" => open.pop().flatten().is_some(),
            _ => false,
        };
        match paragraphs.last_mut() {
            _ if is_decided || open.contains(&Some(false)) => {}
            Some(paragraph) if !line.is_empty() => paragraph.extend([line, "\n"]),
            _ => paragraphs.push(String::new()),
        }
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs
}

/// The identifiers in C text, outside its comments and literals.
fn identifiers(mut text: &str) -> impl Iterator<Item = &str> {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    std::iter::from_fn(move || {
        loop {
            let bytes = text.as_bytes();
            let length = match *bytes {
                [] => return None,
                [b'/', b'*', ..] => text.find("*/").map_or(text.len(), |end| end + 2),
                [quote @ (b'"' | b'\''), ..] => {
                    let mut end = 1;
                    while end < bytes.len() && bytes[end] != quote {
                        end += if bytes[end] == b'\\' { 2 } else { 1 };
                    }
                    (end + 1).min(text.len())
                }
                [first, ..] if is_word(first) => {
                    let word;
                    (word, text) = text.split_at(
                        bytes
                            .iter()
                            .position(|&byte| !is_word(byte))
                            .unwrap_or(text.len()),
                    );
                    return Some(word);
                }
                _ => 1,
            };
            text = &text[text.ceil_char_boundary(length)..];
        }
    })
}

fn runtime_names(text: &str) -> impl Iterator<Item = &str> {
    identifiers(text).filter(|word| word.starts_with("chalk_") || word.starts_with("CHALK_"))
}
