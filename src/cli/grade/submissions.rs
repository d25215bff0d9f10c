//! Finding what each student has handed in.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;

use super::cases::Suite;
use super::folders;
use super::verdict::{Grade, Verdict};
use crate::cli::arguments::Test;
use crate::cli::input::known_extensions;
use crate::cli::report::Reporter;
use crate::cli::{Failure, Outcome, files};
use crate::lang::{self, Language};
use crate::source::visible;

/// How many of a folder's files a message names.
const NAMED_FILES: usize = 5;

const ARCHIVES: [&str; 5] = ["zip", "7z", "rar", "gz", "tar"];

pub struct Submission {
    pub name: String,
    /// The file or the folder that was handed in.
    pub path: PathBuf,
    /// Its one program, or the grade for not having one.
    pub program: Result<PathBuf, Grade>,
    /// Those of the suite that it is to meet.
    pub cases: Range<usize>,
}

impl Submission {
    /// The path that says most.
    pub fn file(&self) -> &Path {
        self.program.as_ref().unwrap_or(&self.path)
    }

    /// Which file was graded, if there could be any doubt.
    pub fn choice(&self) -> Option<String> {
        let program = self.program.as_ref().ok().filter(|&it| *it != self.path)?;
        let name = quoted_within(&self.path, program);
        Some(format!("the program is {name}"))
    }
}

/// Every program at or below the paths, each with the case beside it.
pub fn with_own_cases(paths: &[PathBuf]) -> Outcome<(Vec<Submission>, Suite)> {
    let (mut submissions, mut suite) = (Vec::new(), Suite::default());
    for path in paths {
        fs::metadata(path).map_err(files::cannot("read", path))?;
        for path in files::programs_at(path)? {
            let first = suite.cases.len();
            suite.add_case_beside(&path)?;
            let cases = first..suite.cases.len();
            let program = if cases.is_empty() {
                // It must still not be written over.
                suite.files.push(path.clone());
                Err(Verdict::Skipped.because(""))
            } else {
                Ok(path.clone())
            };
            submissions.push(Submission {
                name: path.to_string_lossy().into(),
                path,
                program,
                cases,
            });
        }
    }
    if suite.cases.is_empty() {
        return Err(Failure::Usage(
            "found no program with a .out file beside it\nto run every program on the same cases, give `--cases DIR`".into(),
        ));
    }
    Ok((submissions, suite))
}

/// A class in the order of its names, and the cases in a folder that all of it is to meet.
pub fn of_a_class(
    arguments: &Test,
    folder: &PathBuf,
    reporter: Reporter,
) -> Outcome<(Vec<Submission>, Suite)> {
    let suite = Suite::read(folder, &arguments.paths, reporter)?;
    // The cases, and the marks of an earlier run, may lie among the submissions.
    let teachers_files = suite.files.iter().chain(&arguments.csv).chain([folder]);
    let teachers_files: HashSet<PathBuf> = teachers_files.flat_map(fs::canonicalize).collect();
    let mut submissions = Vec::new();
    for path in entries(&arguments.paths, reporter)? {
        if !fs::canonicalize(&path).is_ok_and(|real| teachers_files.contains(&real)) {
            submissions.push(Submission {
                name: folders::name_of(path.file_name().map_or(&path, Path::new)),
                program: choose_program(&path, arguments.reading.lang),
                cases: 0..suite.cases.len(),
                path,
            });
        }
    }
    if submissions.is_empty() {
        return Err(Failure::Usage("found no submission".into()));
    }
    tell_namesakes_apart(&mut submissions);
    submissions.sort_by_cached_key(|submission| folders::natural_order(&submission.name));
    Ok((submissions, suite))
}

/// The files among the paths, and all that is directly in the folders, once each.
fn entries(paths: &[PathBuf], reporter: Reporter) -> Outcome<Vec<PathBuf>> {
    let mut entries = Vec::new();
    for path in paths {
        if path.is_dir() {
            let listing = path.read_dir().map_err(files::cannot("read", path))?;
            for entry in listing {
                let entry = entry.map_err(files::cannot("read", path))?.path();
                if files::is_special(&entry) {
                    continue;
                }
                if !folders::is_litter(&entry) {
                    entries.push(entry);
                } else if is_hidden_work(&entry) {
                    let name = visible::name(&folders::name_of(&entry));
                    reporter.note(&format!("{name} is hidden, so it is not graded"));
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

/// Whether some litter may be a student's after all. macOS keeps a file's attributes in `._NAME`.
fn is_hidden_work(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let holds_a_program = || contents(path).0.iter().any(|it| language_of(it).is_some());
    name.starts_with('.') && !name.starts_with("._") && holds_a_program()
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

/// The files of a submission, and why some of it could not be read, if so. A link to a folder is not
/// followed, since it could lead anywhere.
fn contents(submission: &Path) -> (Vec<PathBuf>, Option<String>) {
    let (mut files, mut trouble) = (vec![submission.to_owned()], None);
    for entry in folders::walk(WalkDir::new(submission), |_| false) {
        match entry {
            Ok(entry) => files.push(entry.into_path()),
            Err(reason) => trouble = Some(reason),
        }
    }
    for file in &files {
        if let Err(error) = fs::metadata(file)
            && error.kind() != io::ErrorKind::NotFound
            && !file.is_symlink()
        {
            trouble = Some(files::complaint("read", file, &error));
        }
    }
    // A file and a link to it are one program.
    let mut seen = HashSet::new();
    files.retain(|path| path.is_file() && seen.insert(path.canonicalize().unwrap_or(path.clone())));
    (files, trouble)
}

fn language_of(file: &Path) -> Option<&'static str> {
    let language = lang::by_file_name(&file.file_name()?.to_string_lossy())?;
    Some(language.name)
}

fn choose_program(submission: &Path, chosen: Option<&Language>) -> Result<PathBuf, Grade> {
    let (files, trouble) = contents(submission);
    let is_wanted = |name| chosen.is_none_or(|language| language.name == name);
    let mut programs = files.clone();
    programs.retain(|file| language_of(file).is_some_and(is_wanted));
    // `--lang` is for files that are named in another way.
    if programs.is_empty() && chosen.is_some() {
        programs = files.clone();
        programs.retain(|file| !files::has_extension(file, &ARCHIVES));
    }
    // A listing is made from the program of the same name.
    let is_listing_of = |file: &Path, program: &Path| {
        language_of(file) == Some("idpc")
            && language_of(program) == Some("deepc")
            && file.file_stem() == program.file_stem()
    };
    let candidates = programs.clone();
    programs.retain(|file| !candidates.iter().any(|it| is_listing_of(file, it)));
    match &programs[..] {
        [program] => Ok(program.clone()),
        [] if let Some(reason) = trouble => Err(Verdict::NotGraded.because(&reason)),
        [] => Err(Verdict::NoProgram.because(&why_no_program(submission, &files))),
        _ => Err(Verdict::SeveralPrograms.because(&format!(
            "it holds {}\nkeep only the one that is to be graded; or, if this folder is a whole class, give it as the PATH",
            listed(submission, &programs)
        ))),
    }
}

fn why_no_program(submission: &Path, files: &[PathBuf]) -> String {
    let advice = if files.iter().any(|it| files::has_extension(it, &ARCHIVES)) {
        "unpack the archive".into()
    } else {
        format!("a program's name ends in one of {}", known_extensions())
    };
    match (submission.is_dir(), files) {
        (true, []) => "the folder is empty, but for any hidden files and links".into(),
        (true, _) => format!("it holds only {}\n{advice}", listed(submission, files)),
        (false, []) => "it is neither a file nor a folder".into(),
        (false, _) => advice,
    }
}

fn listed(folder: &Path, files: &[PathBuf]) -> String {
    let name = |file: &PathBuf| quoted_within(folder, file);
    let names: Vec<String> = files.iter().take(NAMED_FILES).map(name).collect();
    match files.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

fn quoted_within(folder: &Path, file: &Path) -> String {
    let name = folders::name_of(file.strip_prefix(folder).unwrap_or(file));
    format!("`{}`", visible::name(&name))
}
