//! Finding test cases, and reading their files.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use tempfile::{NamedTempFile, TempPath};
use walkdir::WalkDir;

use super::compare::{Answer, with_line_feeds};
use super::{explain, folders};
use crate::cli::report::Reporter;
use crate::cli::{Failure, Outcome, files};
use crate::encoding::{self, NotText};
use crate::toolchain::{process, while_trying_to};

pub struct Case {
    pub name: String,
    pub answer: Answer,
    pub input: CaseInput,
    pub arguments: Vec<String>,
}

pub struct CaseInput {
    file: Option<PathBuf>,
    /// The file as plain UTF-8, if it was saved in another way.
    converted: Option<TempPath>,
    /// How it starts, for a report.
    pub excerpt: String,
}

impl CaseInput {
    fn as_saved(file: Option<PathBuf>, text: &[u8]) -> CaseInput {
        CaseInput {
            file,
            converted: None,
            excerpt: explain::excerpt(text),
        }
    }

    fn read(file: &Path, reporter: Reporter) -> Outcome<CaseInput> {
        let saved = read(file)?;
        let text = plain_text(file, &saved, reporter)?;
        let mut input = CaseInput::as_saved(Some(file.into()), &text);
        if text != saved {
            process::catch_interrupts();
            let copy = NamedTempFile::with_prefix("chalkc-")
                .and_then(|mut copy| copy.write_all(&text).map(|()| copy))
                .map_err(while_trying_to("write a temporary file"))?;
            input.converted = Some(copy.into_temp_path());
        }
        Ok(input)
    }

    pub fn open(&self) -> Outcome<Stdio> {
        match self.converted.as_deref().or(self.file.as_deref()) {
            Some(file) => Ok(File::open(file)
                .map_err(files::cannot("read", file))?
                .into()),
            None => Ok(Stdio::null()),
        }
    }
}

impl Case {
    /// The files that `beside` may read.
    pub fn files_beside(program: &Path) -> impl Iterator<Item = PathBuf> {
        let extensions = ["out", "in", "args"].into_iter();
        extensions.filter_map(|extension| file_beside(program, extension))
    }

    /// The case in the files that are named like a program, if it has an answer.
    pub fn beside(program: &Path) -> Outcome<Option<Case>> {
        let file = |extension| file_beside(program, extension);
        let Some(answer) = file("out") else {
            return Ok(None);
        };
        let arguments = file("args").and_then(|file| fs::read(file).ok());
        let arguments = arguments.unwrap_or_default();
        let arguments = encoding_rs::UTF_8.decode(&arguments).0;
        Ok(Some(Case {
            name: String::new(),
            answer: Answer::new(read(&answer)?),
            input: CaseInput::as_saved(file("in").filter(|it| File::open(it).is_ok()), b""),
            arguments: arguments.lines().map(String::from).collect(),
        }))
    }
}

/// The file with the program's name and this extension, in lower case or else in upper.
fn file_beside(program: &Path, extension: &str) -> Option<PathBuf> {
    [extension, &extension.to_uppercase()]
        .map(|extension| program.with_extension(extension))
        .into_iter()
        .find(|file| file.exists())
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

/// The cases in a folder and below it.
pub struct Suite {
    pub folder: PathBuf,
    pub cases: Vec<Case>,
    /// The files that they came from.
    pub files: Vec<PathBuf>,
}

impl Suite {
    /// Stays out of `submissions`, in case they are below the folder.
    pub fn read(folder: &Path, submissions: &[PathBuf], reporter: Reporter) -> Outcome<Suite> {
        let groups = group_files(folder, submissions, reporter)?;
        let mut cases = Vec::new();
        for (stem, group) in &groups {
            let name = folders::name_of(stem.strip_prefix(folder).unwrap_or(stem));
            match group.get(&Role::Answer) {
                Some(answer) => cases.push(read_case(name, answer, group, reporter)?),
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
        Ok(Suite {
            folder: folder.into(),
            cases,
            files: groups.into_values().flat_map(Group::into_values).collect(),
        })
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
        |path: &Path| path.is_dir() && submissions.iter().any(|it| folders::is_same(it, path));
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

fn read_case(name: String, answer: &Path, group: &Group, reporter: Reporter) -> Outcome<Case> {
    let saved_answer = read(answer)?;
    // An answer has its own readings, but gets the same notes and errors.
    plain_text(answer, &saved_answer, reporter)?;
    Ok(Case {
        name,
        answer: Answer::new(saved_answer),
        input: match group.get(&Role::Input) {
            Some(file) => CaseInput::read(file, reporter)?,
            None => CaseInput::as_saved(None, b""),
        },
        arguments: match group.get(&Role::Arguments) {
            Some(file) => read_arguments(file, reporter)?,
            None => Vec::new(),
        },
    })
}

fn read_arguments(file: &Path, reporter: Reporter) -> Outcome<Vec<String>> {
    let text = plain_text(file, &read(file)?, reporter)?;
    if text.contains(&0) {
        return Err(Failure::Usage(format!(
            "{}: an argument cannot hold a zero byte",
            file.display()
        )));
    }
    let text = String::from_utf8_lossy(&text);
    Ok(text.lines().map(String::from).collect())
}

fn read(file: &Path) -> Outcome<Vec<u8>> {
    fs::read(file).map_err(files::cannot("read", file))
}

/// Decodes a file as if it were a program. A case may also be binary on purpose.
fn plain_text(file: &Path, saved: &[u8], reporter: Reporter) -> Outcome<Vec<u8>> {
    let file = file.display();
    match encoding::decode(saved) {
        Ok(decoded) => {
            if decoded.is_guessed {
                reporter.note(&format!(
                    "{file} is not UTF-8, so it is converted from Windows-1252"
                ));
            }
            Ok(with_line_feeds(&decoded.text).into())
        }
        Err(NotText::Binary) => {
            reporter.note(&format!("{file} is not text, so it is used byte for byte"));
            Ok(saved.into())
        }
        Err(reason) => Err(Failure::Usage(format!("{file}: {reason}"))),
    }
}
