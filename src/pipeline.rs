//! The stages in order. Call these inside [`limits::with_deep_stack`](crate::limits::with_deep_stack).

use crate::ast::Rules;
use crate::check::{self, symbols::Symbols};
use crate::diagnostic::{self, Diagnostic};
use crate::emit::{self, Platform};
use crate::ir::{self, Linkage, Op};
use crate::lang::{self, Language, Parsed};
use crate::passes::{self, types::Survey};
use crate::source::Source;

/// The options that change what a program means.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub classic: bool,
    /// Overrides what the language does on integer overflow.
    pub wraps: Option<bool>,
}

impl Dialect {
    pub fn rules(self, language: &Language) -> Rules {
        let rules = (language.rules)(self.classic);
        Rules {
            wraps: self.wraps.unwrap_or(rules.wraps),
            ..rules
        }
    }
}

#[derive(Default)]
pub struct Analysis {
    /// Absent if there is an error.
    pub program: Option<ir::Program>,
    pub diagnostics: Vec<Diagnostic>,
    /// How many more there were than the limit.
    pub omitted: usize,
    /// Absent after a syntax error.
    pub symbols: Option<Symbols>,
    pub survey: Survey,
}

pub fn parse(source: &Source, language: &Language, dialect: Dialect) -> Result<Parsed, Diagnostic> {
    let mut parsed = (language.parse)(source, dialect.classic).map_err(|mut error| {
        suggest_language(&mut error, source, language);
        error
    })?;
    parsed.warnings.extend(source.guessed.map(|span| {
        Diagnostic::warning(
            span,
            "this file is not UTF-8, so it is read as Windows-1252",
        )
        .hint("save it as UTF-8")
    }));
    Ok(parsed)
}

/// Replaces the hint of a program's first error, if the program seems to be in another language.
fn suggest_language(error: &mut Diagnostic, source: &Source, own: &Language) {
    const WORTH_TRYING: usize = 256 << 10;
    let keywords = |language: &Language| {
        (language.tokens)(source)
            .iter()
            .filter(|token| token.kind.is_reserved())
            .count()
    };
    let mut others = lang::LANGUAGES
        .iter()
        .filter(|other| other.name != own.name && source.text.len() <= WORTH_TRYING);
    let likely = others.find(|other| {
        // A few assignments parse in several languages by accident, so parsing alone is not enough.
        (other.parse)(source, false).is_ok_and(|parsed| {
            let is_valid = || {
                check::check(&parsed.program, &(other.rules)(false), source, false)
                    .program
                    .is_some()
            };
            keywords(other) > keywords(own) + 1 || (keywords(other) > 0 && is_valid())
        })
    });
    if let Some(Language {
        title,
        extensions,
        name,
        ..
    }) = likely
    {
        let advice = format!(
            "end the file's name with `.{}`, or add `--lang {name}`",
            extensions[0]
        );
        error.hint = Some(format!(
            "this looks like {title}, not {}: {advice}",
            own.title
        ));
    }
}

/// From text to the checked IR.
pub fn analyse(
    source: &Source,
    language: &Language,
    dialect: Dialect,
    is_library: bool,
) -> Analysis {
    let Parsed {
        program: tree,
        warnings: mut diagnostics,
    } = match parse(source, language, dialect) {
        Ok(parsed) => parsed,
        Err(error) => {
            return Analysis {
                diagnostics: vec![error],
                ..Analysis::default()
            };
        }
    };
    let mut checked = check::check(&tree, &dialect.rules(language), source, is_library);
    drop(tree);
    let mut survey = checked
        .program
        .as_mut()
        .map(passes::types::survey)
        .unwrap_or_default();
    diagnostics.append(&mut checked.diagnostics);
    diagnostics.append(&mut survey.warnings);
    let omitted = diagnostic::tidy(&mut diagnostics);
    if let Some(error) = diagnostics.iter_mut().find(|found| found.is_error()) {
        suggest_language(error, source, language);
    }
    Analysis {
        program: checked.program,
        diagnostics,
        omitted,
        symbols: Some(checked.symbols),
        survey,
    }
}

/// From the checked IR to C, with warnings of what the platform cannot do.
pub fn to_c(
    mut program: ir::Program,
    source: &Source,
    options: &emit::Options,
) -> (emit::Output, Vec<Diagnostic>) {
    passes::run(&mut program, None, options.for_debugger);
    let mut warnings = Vec::new();
    if options.platform == Platform::Avr {
        warnings.extend(program.find(|expr| expr.ty == ir::Type::Float).map(|span| {
            Diagnostic::warning(
                span,
                "this needs floats, which have only 32 bits on this chip",
            )
            .hint("they print with 7 digits instead of 15, and results may differ from a desktop's")
        }));
        let reads = program
            .find(|expr| expr.op() == Some(Op::Read))
            .filter(|_| !options.has_own_port);
        warnings.extend(reads.map(|span| {
            Diagnostic::warning(
                span,
                "this chip has no input, so reading finds the end of it at once",
            )
            .hint("to read from somewhere, define `chalk_port_read` in a file given with `--port`")
        }));
    }
    (emit::emit(&program, source, options), warnings)
}

/// The first function written in C that the program may call.
pub fn needed_import(program: &ir::Program) -> Option<&ir::Function> {
    let is_imported = |function: &ir::Function| function.linkage == Linkage::Imported;
    program
        .functions
        .iter()
        .find(|function| is_imported(function))?;
    let is_called = ir::calls::CallGraph::new(program).reachable_from([program.entry]);
    program
        .functions
        .iter()
        .zip(is_called)
        .find(|&(function, is_called)| is_called && is_imported(function))
        .map(|f| f.0)
}
