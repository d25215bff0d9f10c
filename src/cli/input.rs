//! Reading and checking the program that a command is given.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::process::Command;

use super::arguments::Reading;
use super::report::Reporter;
use super::{Failure, Outcome, PROGRAM_HAS_ERRORS, files, memory};
use crate::diagnostic::{Diagnostic, count};
use crate::emit::comments::{Comments, Outline};
use crate::lang::{self, Language};
use crate::pipeline::{self, Analysis, Dialect};
use crate::source::Source;
use crate::toolchain::streams;
use crate::{emit, ir, limits, lint, vm};

/// Decoding a file, and indexing its lines, may take this many times its size.
const DECODING_FACTOR: usize = 16;

pub struct Input {
    pub source: Source,
    pub language: &'static Language,
    pub dialect: Dialect,
    /// The names of the lints that are to stay silent.
    allowed: Vec<String>,
    reporter: Reporter,
}

/// `.sl .dpc` and so on.
pub fn known_extensions() -> String {
    let known = lang::LANGUAGES.iter().flat_map(|it| it.extensions);
    let dotted: Vec<String> = known.map(|extension| format!(".{extension}")).collect();
    dotted.join(" ")
}

fn unknown_language(name: &str) -> Failure {
    let known = known_extensions();
    Failure::Usage(format!(
        "{name}: the language is not known; use `--lang`, or one of the extensions {known}"
    ))
}

impl Input {
    pub fn read(path: &Path, reading: &Reading, reporter: Reporter) -> Outcome<Input> {
        Ok(Input::read_with_bytes(path, reading, reporter)?.0)
    }

    pub fn read_with_bytes(
        path: &Path,
        reading: &Reading,
        reporter: Reporter,
    ) -> Outcome<(Input, Vec<u8>)> {
        let is_piped = path == Path::new("-");
        let name = if is_piped {
            "<stdin>".into()
        } else {
            path.to_string_lossy()
        };
        let language = reading.lang.or_else(|| lang::by_file_name(&name));
        if is_piped && language.is_none() {
            return Err(unknown_language(&name));
        }
        let reader: Box<dyn Read> = if is_piped {
            Box::new(streams::input())
        } else {
            files::require_file(path)?;
            Box::new(File::open(path).map_err(files::cannot("read", path))?)
        };
        let mut bytes = Vec::new();
        reader
            .take(limits::SOURCE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(files::cannot("read", path))?;
        memory::require(bytes.len() * DECODING_FACTOR, &format!("for {name}"))?;
        let source = Source::decode(&name, &bytes)
            .map_err(|reason| Failure::Usage(format!("{name}: {reason}")))?;
        let input = Input {
            source,
            language: language.ok_or_else(|| unknown_language(&name))?,
            dialect: reading.dialect(),
            allowed: reading.allow.clone(),
            reporter,
        };
        Ok((input, bytes))
    }

    /// A command for a second chalkc that reads a program as this one is read. The file comes next.
    pub fn for_another_chalkc(&self, arguments: &[&str]) -> Outcome<Command> {
        let chalkc = std::env::current_exe().map_err(files::cannot("find", Path::new("chalkc")))?;
        let mut command = Command::new(chalkc);
        command.args(arguments).args(["--lang", self.language.name]);
        command.args(self.dialect.classic.then_some("--classic"));
        if let Some(wraps) = self.dialect.wraps {
            command.args(["--overflow", if wraps { "wrap" } else { "error" }]);
        }
        command.arg("--");
        Ok(command)
    }

    /// Reports nothing.
    pub fn analyse(&self, is_library: bool) -> Analysis {
        let (source, allowed) = (&self.source, &self.allowed);
        pipeline::analyse(source, self.language, self.dialect, is_library, allowed)
    }

    /// Reports the program's errors and warnings.
    pub fn check(&self) -> Outcome<ir::Program> {
        Ok(self.check_with_outline(false)?.0)
    }

    pub fn check_with_outline(&self, is_library: bool) -> Outcome<(ir::Program, Outline)> {
        let analysis = self.analyse(is_library);
        self.report(&analysis.diagnostics);
        if analysis.omitted > 0 {
            let more = count(analysis.omitted, "more message");
            self.reporter.note(&format!("{more} not shown"));
        }
        let program = analysis.program.ok_or(PROGRAM_HAS_ERRORS)?;
        Ok((program, analysis.outline))
    }

    pub fn to_c(
        &self,
        program: ir::Program,
        comments: Comments,
        options: &emit::Options,
    ) -> Outcome<emit::Output> {
        let mut translation = pipeline::to_c(program, &self.source, comments, options)
            .map_err(|error| self.fail(&[error]))?;
        lint::silence(&mut translation.lints, &self.allowed);
        self.report(&translation.lints);
        if translation.lints.iter().any(Diagnostic::is_error) {
            return Err(PROGRAM_HAS_ERRORS);
        }
        for ir::LeftOut { name, span, reason } in translation.left_out {
            let place = self.source.place(span);
            self.reporter
                .note(&format!("{place}: `{name}` is not exported: {reason}"));
        }
        Ok(translation.output)
    }

    pub fn to_bytecode(&self, program: ir::Program, is_watched: bool) -> Outcome<vm::Bytecode> {
        vm::compile(program, is_watched)
            .map_err(|fault| self.fail(&[pipeline::internal_error(fault)]))
    }

    fn report(&self, diagnostics: &[Diagnostic]) {
        self.reporter.diagnostics(diagnostics, &self.source);
    }

    pub fn fail(&self, errors: &[Diagnostic]) -> Failure {
        self.report(errors);
        PROGRAM_HAS_ERRORS
    }
}
