//! A compiler from five classroom languages (SLANG, deepC, Albitor, Cmple and X) to portable C99.
//!
//! [`compile`] takes source text and gives diagnostics and C. It touches no files and starts no
//! processes. The code that does, the `chalkc` program, is behind the default feature `cli`.
//!
//! ```
//! use chalkc::{Options, Severity, compile};
//!
//! let good = compile("hello.sl", "PRINTLINE \"Hello\";", &Options::default());
//! assert!(good.c.is_some_and(|c| c.contains("int main(void)")));
//!
//! let bad = compile("typo.sl", "NUMERIC total;\nPRINT totl;", &Options::default());
//! let error = &bad.diagnostics[0];
//! assert_eq!((error.severity, error.line, error.column), (Severity::Error, 2, 7));
//! assert_eq!(error.hint.as_deref(), Some("did you mean `total`?"));
//! assert!(bad.c.is_none());
//! ```
#![warn(missing_docs)]
#![cfg_attr(
    not(feature = "cli"),
    allow(
        dead_code,
        unused_imports,
        reason = "some of the core is only for the command line"
    )
)]

mod analysis;
mod ast;
mod check;
mod diagnostic;
mod effects;
mod emit;
mod ide;
mod ir;
mod lang;
mod library;
mod limits;
mod lint;
mod lower;
mod optimise;
mod pipeline;
#[cfg(test)]
mod samples;
mod source;
mod syntax;
mod target;
mod verify;
mod vm;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod lsp;
#[cfg(feature = "playground")]
mod playground;
#[cfg(feature = "cli")]
mod toolchain;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
pub use diagnostic::Severity;

/// How to read a program. Start from `Options::default()` and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A name that `--lang` takes. Without one, the extension of the file name decides.
    pub language: Option<String>,
    /// Behave as the language's original implementation did, like `--classic`.
    pub classic: bool,
    /// Let integers wrap round, like `--overflow wrap`.
    pub wrap_overflow: bool,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stopped the compilation.
    pub severity: Severity,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// One plain sentence.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// All of the above with the source line underlined, as the command line shows it, without
    /// colour.
    pub rendered: String,
}

/// The outcome of [`compile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// One self-contained C99 file, unless there is an error.
    pub c: Option<String>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles a program to C. `file_name` appears in messages, run-time ones included; no file is
/// opened.
pub fn compile(file_name: &str, text: impl AsRef<[u8]>, options: &Options) -> Compilation {
    let language = options
        .language
        .as_deref()
        .map_or(lang::by_file_name(file_name), lang::by_name);
    let refused = |reason: String| {
        let error = diagnostic::Diagnostic::error(source::Span::default(), reason);
        Compilation {
            c: None,
            diagnostics: vec![publish(&error, &source::Source::new(file_name, ""))],
        }
    };
    let (language, source) = match (language, source::Source::decode(file_name, text.as_ref())) {
        (Some(language), Ok(source)) => (language, source),
        (None, _) => return refused("the language of this program is not known".into()),
        (_, Err(reason)) => return refused(reason.to_string()),
    };
    let dialect = pipeline::Dialect {
        classic: options.classic,
        wraps: options.wrap_overflow.then_some(true),
    };
    limits::with_stack(|| {
        let analysis = pipeline::analyse(&source, language, dialect, false, &[]);
        let mut diagnostics = analysis.diagnostics;
        let mut c = None;
        if let Some(program) = analysis.program {
            let comments = pipeline::comments(analysis.outline, &source, language, false);
            match pipeline::to_c(program, &source, comments, &emit::Options::default()) {
                Ok(translation) => c = Some(translation.output.c),
                Err(error) => {
                    diagnostics.push(error);
                    diagnostic::tidy(&mut diagnostics);
                }
            }
        }
        Compilation {
            c,
            diagnostics: diagnostics
                .iter()
                .map(|found| publish(found, &source))
                .collect(),
        }
    })
}

fn publish(found: &diagnostic::Diagnostic, source: &source::Source) -> Diagnostic {
    let source::Position { line, column } = source.position(found.span.start());
    let rendered =
        anstream::adapter::strip_str(&diagnostic::render::human(found, source)).to_string();
    Diagnostic {
        severity: found.severity,
        line,
        column,
        message: found.title.clone(),
        hint: found.hint.clone(),
        rendered,
    }
}
