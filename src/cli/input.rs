//! Reading and checking the program that a command is given.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::process::Command;

use super::arguments::Reading;
use super::report::Reporter;
use super::{Failure, Outcome, PROGRAM_HAS_ERRORS, files, memory};
use crate::diagnostic::{Diagnostic, count};
use crate::emit::commentary::{Commentary, Outline};
use crate::lang::{self, Language};
use crate::pipeline::{self, Dialect};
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
    pub allowed: Vec<String>,
}

/// `.sl .dpc` and so on.
pub fn known_extensions() -> String {
    let known = lang::LANGUAGES
        .iter()
        .flat_map(|language| language.extensions)
        .map(|extension| format!(".{extension}"));
    known.collect::<Vec<String>>().join(" ")
}

fn unknown_language(name: &str) -> Failure {
    let known = known_extensions();
    Failure::Usage(format!(
        "{name}: the language is not known; use `--lang`, or one of the extensions {known}"
    ))
}

impl Input {
    pub fn read(path: &Path, reading: &Reading) -> Outcome<Input> {
        Ok(Input::read_with_bytes(path, reading)?.0)
    }

    pub fn read_with_bytes(path: &Path, reading: &Reading) -> Outcome<(Input, Vec<u8>)> {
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
        };
        Ok((input, bytes))
    }

    /// A command for a second chalkc that reads a program as this one is read. The file comes next.
    pub fn for_another_chalkc(&self, arguments: &[&str]) -> Outcome<Command> {
        let chalkc = std::env::current_exe().map_err(files::cannot("find", Path::new("chalkc")))?;
        let mut command = Command::new(chalkc);
        command.args(arguments).args(["--lang", self.language.name]);
        command.args(self.dialect.classic.then_some("--classic"));
        command.args(self.dialect.wraps.map(|wraps| {
            if wraps {
                "--overflow=wrap"
            } else {
                "--overflow=error"
            }
        }));
        command.arg("--");
        Ok(command)
    }

    /// Reports the program's errors and warnings.
    pub fn check(&self, is_library: bool, reporter: Reporter) -> Outcome<ir::Program> {
        Ok(self.check_with_outline(is_library, reporter)?.0)
    }

    pub fn check_with_outline(
        &self,
        is_library: bool,
        reporter: Reporter,
    ) -> Outcome<(ir::Program, Outline)> {
        let analysis = pipeline::analyse(
            &self.source,
            self.language,
            self.dialect,
            is_library,
            &self.allowed,
        );
        reporter.diagnostics(&analysis.diagnostics, &self.source);
        if analysis.omitted > 0 {
            reporter.note(&format!(
                "{} not shown",
                count(analysis.omitted, "more message")
            ));
        }
        Ok((
            analysis.program.ok_or(PROGRAM_HAS_ERRORS)?,
            analysis.outline,
        ))
    }

    pub fn to_c(
        &self,
        program: ir::Program,
        commentary: Commentary,
        options: &emit::Options,
        reporter: Reporter,
    ) -> Outcome<emit::Output> {
        let mut translation = pipeline::to_c(program, &self.source, commentary, options)
            .map_err(|error| self.fail(error, reporter))?;
        lint::silence(&mut translation.lints, &self.allowed);
        reporter.diagnostics(&translation.lints, &self.source);
        if translation.lints.iter().any(Diagnostic::is_error) {
            return Err(PROGRAM_HAS_ERRORS);
        }
        for ir::LeftOut { name, span, reason } in translation.left_out {
            let place = self.source.place(span);
            reporter.note(&format!("{place}: `{name}` is not exported: {reason}"));
        }
        Ok(translation.output)
    }

    pub fn to_bytecode(
        &self,
        program: ir::Program,
        is_watched: bool,
        reporter: Reporter,
    ) -> Outcome<vm::Bytecode> {
        vm::compile(program, is_watched)
            .map_err(|fault| self.fail(pipeline::internal_error(fault), reporter))
    }

    pub fn fail(&self, error: Diagnostic, reporter: Reporter) -> Failure {
        reporter.diagnostics(&[error], &self.source);
        PROGRAM_HAS_ERRORS
    }
}

/// The error for a program that calls C when there is none to call.
pub fn missing_c(program: &ir::Program, is_interpreted: bool) -> Option<Diagnostic> {
    let function = pipeline::needed_import(program)?;
    let error = |reason: &str| {
        Diagnostic::error(
            function.span,
            format!("`{}` is written in C, {reason}", function.name),
        )
    };
    Some(if is_interpreted {
        error("which the interpreter cannot call").hint("compile the program, with `--link FILE.c`")
    } else {
        error("but no C file is given").hint("add `--link FILE.c`, or give the function a body")
    })
}
