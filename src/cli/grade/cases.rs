//! Finding test cases, and reading their files.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use walkdir::WalkDir;

use super::compare::{Answer, plain_text};
use super::{explain, folders};
use crate::cli::report::Reporter;
use crate::cli::{Failure, Outcome, files};
use crate::source::{Source, encoding};
use crate::toolchain::while_trying_to;

pub struct Case {
    pub name: String,
    pub answer: Answer,
    pub input: CaseInput,
    pub arguments: Vec<String>,
}

pub struct CaseInput {
    file: Option<PathBuf>,
    /// The file as plain UTF-8, if it was saved in another way.
    converted: Option<String>,
    /// How it starts, for a report.
    pub excerpt: String,
}

impl CaseInput {
    fn read(file: Option<&PathBuf>) -> Outcome<CaseInput> {
        let saved = file.map_or(Ok(Vec::new()), |file| read_text(file))?;
        let text = plain_text(&saved);
        Ok(CaseInput {
            file: file.cloned(),
            excerpt: explain::excerpt(text.as_bytes()),
            converted: (text.as_bytes() != saved).then_some(text),
        })
    }

    pub fn open(&self) -> Outcome<Stdio> {
        Ok(match (&self.converted, &self.file) {
            // It has no name, so nothing is left of it however chalkc ends.
            (Some(text), _) => tempfile::tempfile()
                .and_then(|mut copy| {
                    copy.write_all(text.as_bytes())?;
                    copy.rewind().map(|()| copy.into())
                })
                .map_err(while_trying_to("write a temporary file"))?,
            (None, Some(file)) => File::open(file)
                .map_err(files::cannot("read", file))?
                .into(),
            (None, None) => Stdio::null(),
        })
    }
}

impl Case {
    /// Gives nothing if there is no answer among the files.
    fn read(name: &str, group: &Group) -> Outcome<Option<Case>> {
        let Some(answer) = group.get(&Role::Answer) else {
            return Ok(None);
        };
        Ok(Some(Case {
            name: name.into(),
            answer: Answer::new(read_text(answer)?),
            input: CaseInput::read(group.get(&Role::Input))?,
            arguments: match group.get(&Role::Arguments) {
                Some(file) => read_arguments(file)?,
                None => Vec::new(),
            },
        }))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Answer,
    Input,
    Arguments,
}

fn role_of(file: &Path) -> Option<Role> {
    match file.extension()?.to_ascii_lowercase().to_str()? {
        "out" | "ans" => Some(Role::Answer),
        "in" => Some(Role::Input),
        "args" => Some(Role::Arguments),
        _ => None,
    }
}

#[derive(Default)]
pub struct Suite {
    pub cases: Vec<Case>,
    /// The files that they came from.
    pub files: Vec<PathBuf>,
}

impl Suite {
    /// The cases in a folder and below it. Stays out of `submissions`, in case they are there.
    pub fn read(folder: &Path, submissions: &[PathBuf], reporter: Reporter) -> Outcome<Suite> {
        let groups = group_files(folder, submissions, reporter)?;
        let mut cases = Vec::new();
        for (stem, group) in &groups {
            let name = folders::name_of(stem.strip_prefix(folder).unwrap_or(stem));
            match Case::read(&name, group)? {
                Some(case) => cases.push(case),
                None => reporter.note(&format!(
                    "`{name}` has no .out or .ans file, so it is not a case"
                )),
            }
        }
        if cases.is_empty() {
            return Err(Failure::Usage(format!(
                "found no case in {}; a case is a file NAME.out or NAME.ans, with its input in NAME.in",
                folder.display()
            )));
        }
        cases.sort_by_cached_key(|case| folders::natural_order(&case.name));
        mention_missing_inputs(&cases, reporter);
        let files = groups.into_values().flat_map(Group::into_values).collect();
        Ok(Suite { cases, files })
    }

    /// Adds the case whose files are named like a program, if there is one.
    pub fn add_case_beside(&mut self, program: &Path) -> Outcome {
        // Of two files, the one in lower case counts.
        let names = ["OUT", "IN", "ARGS", "out", "in", "args"].map(|it| program.with_extension(it));
        let files = names.into_iter().filter(|file| file.is_file());
        let group: Group = files.filter_map(|it| Some((role_of(&it)?, it))).collect();
        self.cases.extend(Case::read("result", &group)?);
        self.files.extend(group.into_values());
        Ok(())
    }
}

/// Where other cases have input, one without may be a stray file, or have a misnamed input.
fn mention_missing_inputs(cases: &[Case], reporter: Reporter) {
    let is_bare = |case: &&Case| case.input.file.is_none() && case.arguments.is_empty();
    if cases.iter().any(|case| case.input.file.is_some()) {
        for case in cases.iter().filter(is_bare) {
            reporter.note(&format!(
                "the case `{}` has no .in file, unlike others",
                case.name
            ));
        }
    }
}

/// The files of one case.
type Group = BTreeMap<Role, PathBuf>;

/// By their paths without the extension.
fn group_files(
    folder: &Path,
    submissions: &[PathBuf],
    reporter: Reporter,
) -> Outcome<BTreeMap<PathBuf, Group>> {
    fs::read_dir(folder).map_err(files::cannot("read the folder", folder))?;
    let is_submitted =
        |path: &Path| path.is_dir() && submissions.iter().any(|it| files::is_same(it, path));
    let mut walker = WalkDir::new(folder).follow_links(true);
    if is_submitted(folder) {
        // Its folders are the students', and no file of theirs may become a case.
        walker = walker.max_depth(1);
    }
    let mut groups = BTreeMap::<PathBuf, Group>::new();
    for entry in folders::walk(walker, is_submitted) {
        let file = entry.map_err(Failure::Usage)?.into_path();
        if !file.is_file() {
            continue;
        }
        let stem = file.with_extension("");
        let Some(role) = role_of(&file) else {
            // Windows hides the `.txt` that Notepad adds.
            if role_of(&stem).is_some() {
                let (file, stem) = (file.display(), stem.display());
                reporter.note(&format!("{file} is not used; to use it, name it {stem}"));
            }
            continue;
        };
        if let Some(rival) = groups.entry(stem).or_default().insert(role, file.clone())
            && read(&rival)? != read(&file)?
        {
            return Err(Failure::Usage(format!(
                "{} and {} differ; keep only the right one",
                rival.display(),
                file.display()
            )));
        }
    }
    Ok(groups)
}

fn read_arguments(file: &Path) -> Outcome<Vec<String>> {
    let text = plain_text(&read_text(file)?);
    if text.contains('\0') {
        return Err(Failure::Usage(format!(
            "{}: an argument cannot hold a zero byte",
            file.display()
        )));
    }
    Ok(text.lines().map(String::from).collect())
}

fn read(file: &Path) -> Outcome<Vec<u8>> {
    fs::read(file).map_err(files::cannot("read", file))
}

/// A file as it was saved, if all of it decodes. A wrong guess at one would fail a whole class.
fn read_text(file: &Path) -> Outcome<Vec<u8>> {
    let saved = read(file)?;
    let decoded = encoding::decode(&saved);
    if !decoded.has_errors {
        return Ok(saved);
    }
    let source = Source::of(&file.to_string_lossy(), &decoded);
    let place = source.place(source.undecoded.first().copied().unwrap_or_default());
    Err(Failure::Usage(format!(
        "{place}: this byte is not UTF-8; {}",
        encoding::CURE
    )))
}
