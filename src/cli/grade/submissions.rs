//! Finding what each student has handed in.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::cases::Suite;
use super::folders;
use super::verdict::{Grade, Verdict};
use super::visible;
use crate::cli::arguments::Test;
use crate::cli::input::known_extensions;
use crate::cli::{Failure, Outcome, files};
use crate::lang::{self, Language};

/// How many of a folder's files a message names.
const NAMED_FILES: usize = 5;

const ARCHIVES: [&str; 5] = ["zip", "7z", "rar", "gz", "tar"];

pub struct Submission {
    pub name: String,
    /// The file or the folder that was handed in.
    pub path: PathBuf,
    /// Its one program, or the grade for not having one.
    pub program: Result<PathBuf, Grade>,
}

impl Submission {
    /// The path that says most.
    pub fn file(&self) -> &Path {
        self.program.as_ref().unwrap_or(&self.path)
    }

    fn at(path: PathBuf, language: Option<&Language>) -> Submission {
        let program = match files_in(&path) {
            Ok(files) => choose_program(&path, &files, language),
            Err(Failure::Usage(reason)) => Err(Verdict::NoProgram.because(&reason)),
            Err(_) => Err(Verdict::NoProgram.because("it cannot be read")),
        };
        Submission {
            name: folders::name_of(path.file_name().map_or(&path, Path::new)),
            path,
            program,
        }
    }
}

/// In the order of their names.
pub fn find(arguments: &Test, suite: &Suite) -> Outcome<Vec<Submission>> {
    // The cases, and the marks of an earlier run, may lie among the submissions.
    let real = |path: &Path| path.canonicalize().ok();
    let teachers_own: Vec<PathBuf> = (suite.files.iter().chain(&arguments.csv))
        .filter_map(|file| real(file))
        .collect();
    let is_teachers = |submission: &Submission| {
        let holds = |path: PathBuf| teachers_own.iter().any(|own| own.starts_with(&path));
        folders::is_same(&submission.path, &suite.folder)
            || (submission.program.is_err() && real(&submission.path).is_some_and(holds))
    };
    let mut submissions: Vec<Submission> = entries(&arguments.paths)?
        .into_iter()
        .map(|path| Submission::at(path, arguments.reading.lang))
        .filter(|submission| !is_teachers(submission))
        .collect();
    if submissions.is_empty() {
        return Err(Failure::Usage("found no submission".into()));
    }
    tell_namesakes_apart(&mut submissions);
    submissions.sort_by_cached_key(|submission| folders::natural_order(&submission.name));
    Ok(submissions)
}

/// The files among the paths, and all that is directly in the folders, once each.
fn entries(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut entries = Vec::new();
    for path in paths {
        if path.is_dir() {
            let listing = path.read_dir().map_err(files::cannot("read", path))?;
            for entry in listing {
                let entry = entry.map_err(files::cannot("read", path))?;
                if !folders::is_litter(&entry.file_name()) {
                    entries.push(entry.path());
                }
            }
        } else {
            files::require_file(path)?;
            entries.push(path.clone());
        }
    }
    let mut seen = HashSet::new();
    entries.retain(|entry| seen.insert(std::path::absolute(entry).unwrap_or(entry.clone())));
    Ok(entries)
}

/// Two groups may each have an Ada. Those are named by their whole paths.
fn tell_namesakes_apart(submissions: &mut [Submission]) {
    let mut bearers = HashMap::<String, usize>::new();
    for submission in submissions.iter() {
        *bearers.entry(submission.name.clone()).or_default() += 1;
    }
    for submission in submissions {
        if bearers[&submission.name] > 1 {
            submission.name = folders::name_of(&submission.path);
        }
    }
}

/// A link to a folder is not followed, since it could lead anywhere.
fn files_in(submission: &Path) -> Outcome<Vec<PathBuf>> {
    let mut paths = vec![submission.to_owned()];
    if submission.is_dir() {
        for entry in folders::walk(WalkDir::new(submission), |_| false) {
            paths.push(entry?.into_path());
        }
    }
    paths.retain(|path| path.is_file());
    Ok(paths)
}

fn language_of(file: &Path) -> Option<&'static str> {
    let language = lang::by_file_name(&file.file_name()?.to_string_lossy())?;
    Some(language.name)
}

fn choose_program(
    submission: &Path,
    files: &[PathBuf],
    chosen: Option<&Language>,
) -> Result<PathBuf, Grade> {
    let those = |test: &dyn Fn(&Path) -> bool| -> Vec<&PathBuf> {
        files.iter().filter(|file| test(file)).collect()
    };
    let mut programs = match chosen {
        None => those(&|file| language_of(file).is_some()),
        Some(language) => those(&|file| language_of(file) == Some(language.name)),
    };
    // `--lang` is for files that are named in another way.
    if programs.is_empty() && chosen.is_some() {
        programs = those(&|_| true);
    }
    // A listing is made from the program of the same name.
    let is_listing_of = |file: &Path, program: &Path| {
        language_of(file) == Some("idpc")
            && language_of(program) == Some("deepc")
            && file.file_stem() == program.file_stem()
    };
    programs.retain(|file| !files.iter().any(|program| is_listing_of(file, program)));
    match programs[..] {
        [program] => Ok(program.clone()),
        [] => Err(Verdict::NoProgram.because(&why_no_program(submission, files))),
        _ => Err(Verdict::SeveralPrograms.because(&format!(
            "it holds {}\nkeep only the one that is to be graded",
            listed(submission, programs)
        ))),
    }
}

fn why_no_program(submission: &Path, files: &[PathBuf]) -> String {
    let is_archive = |file: &PathBuf| {
        let extension = file.extension().unwrap_or_default();
        ARCHIVES.iter().any(|it| extension.eq_ignore_ascii_case(it))
    };
    let advice = if files.iter().any(is_archive) {
        "unpack the archive".into()
    } else {
        format!("a program's name ends in one of {}", known_extensions())
    };
    match (submission.is_dir(), files) {
        (true, []) => "the folder is empty".into(),
        (true, _) => format!("it holds only {}\n{advice}", listed(submission, files)),
        (false, []) => "it is neither a file nor a folder".into(),
        (false, _) => advice,
    }
}

fn listed<'a>(folder: &Path, files: impl IntoIterator<Item = &'a PathBuf>) -> String {
    let mut files = files.into_iter();
    let name = |file: &PathBuf| {
        visible::name(&folders::name_of(file.strip_prefix(folder).unwrap_or(file)))
    };
    let names: Vec<String> = files.by_ref().take(NAMED_FILES).map(name).collect();
    match files.count() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
