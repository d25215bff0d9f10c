//! The stages in order. Call these inside
//! [`limits::with_stack`](crate::limits::with_stack).

pub mod formatting;
pub mod passes;
pub mod wrong_language;

use crate::analysis::calls::CallGraph;
use crate::analysis::graph;
use crate::analysis::types::InferredTypes;
use crate::ast::Rules;
use crate::check::symbols::Symbols;
use crate::diagnostic::{self, Diagnostic};
use crate::emit::comments::{Comments, Outline};
use crate::ir::{self, Linkage};
use crate::lang::{Language, Parsed, Refusal, TokenKind};
use crate::source::{Source, Span, encoding};
use crate::{check, emit, lint};
use wrong_language::suggest_language;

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
    pub types: InferredTypes,
    pub outline: Outline,
}

pub fn parse(
    source: &Source,
    language: &Language,
    dialect: Dialect,
) -> Result<Parsed, Vec<Diagnostic>> {
    require_text(source, language).map_err(|error| vec![error])?;
    (language.parse)(source, dialect.classic).map_err(|refusal| {
        let mut errors = match refusal {
            Refusal::Mismatch => (language.explain)(source, &dialect.rules(language)),
            Refusal::Errors(errors) => errors,
        };
        if let Some(first) = errors.first_mut()
            && suggest_language(first, source, language)
        {
            errors.truncate(1);
        }
        diagnostic::tidy(&mut errors);
        errors
    })
}

/// Bytes that do not decode are harmless in a comment. Anywhere else their meaning is not known.
pub fn require_text(source: &Source, language: &Language) -> Result<(), Diagnostic> {
    if source.undecoded.is_empty() {
        return Ok(());
    }
    let comments = comment_spans(source, language);
    let is_in_comment = |place: &Span| {
        let started = comments.partition_point(|comment| comment.start() <= place.start());
        comments[..started]
            .last()
            .is_some_and(|comment| place.end() <= comment.end())
    };
    let outside = source.undecoded.iter().find(|place| !is_in_comment(place));
    outside.map_or(Ok(()), |&place| Err(not_utf8(place)))
}

pub fn not_utf8(place: Span) -> Diagnostic {
    Diagnostic::error(place, "this byte is not UTF-8").hint(encoding::CURE)
}

/// Where the comments are, in order.
fn comment_spans(source: &Source, language: &Language) -> Vec<Span> {
    let phrases = (language.rules)(false).phrases;
    let mut markers = [phrases.comment].into_iter().chain(phrases.block_comment);
    // Finding the tokens takes a while, and the largest programs are seldom written by people.
    if !markers.any(|marker| source.text.contains(marker)) {
        return Vec::new();
    }
    let mut tokens = (language.tokens)(source);
    tokens.retain(|token| token.kind == TokenKind::Comment);
    tokens.iter().map(|token| token.span).collect()
}

/// From text to the checked IR. The lints that are `allowed` give no warnings.
pub fn analyse(
    source: &Source,
    language: &Language,
    dialect: Dialect,
    is_library: bool,
    allowed: &[String],
) -> Analysis {
    let (tree, mut diagnostics) = match parse(source, language, dialect) {
        Ok(parsed) => (parsed.program, parsed.warnings),
        Err(diagnostics) => {
            return Analysis {
                diagnostics,
                ..Analysis::default()
            };
        }
    };
    let rules = dialect.rules(language);
    let mut checked = check::check(&tree, &rules, source, is_library);
    diagnostics.append(&mut checked.diagnostics);
    let mut types = InferredTypes::default();
    if let Some(program) = &mut checked.program {
        types = InferredTypes::new(program);
        let builtins = &checked.symbols.builtins;
        let subject = lint::Subject::new(source, &rules, &tree, program, &types, builtins);
        diagnostics.extend(lint::of_program(&subject));
    }
    lint::silence(&mut diagnostics, allowed);
    let omitted = diagnostic::tidy(&mut diagnostics);
    if let Some(error) = diagnostics.iter_mut().find(|found| found.is_error()) {
        suggest_language(error, source, language);
    }
    Analysis {
        program: checked.program,
        diagnostics,
        omitted,
        symbols: Some(checked.symbols),
        types,
        outline: Outline::of(&tree),
    }
}

/// The author's comments, for C that somebody will read.
pub fn comments(
    outline: Outline,
    source: &Source,
    language: &Language,
    quotes_source: bool,
) -> Comments {
    let (spans, rules) = (comment_spans(source, language), (language.rules)(false));
    Comments::new(outline, source, &spans, &rules.phrases, quotes_source)
}

pub struct Translation {
    pub output: emit::Output,
    /// Of what the target cannot do.
    pub lints: Vec<Diagnostic>,
    pub left_out: Vec<ir::LeftOut>,
}

/// From the checked IR to C.
pub fn to_c(
    program: ir::Program,
    source: &Source,
    comments: Comments,
    options: &emit::Options,
) -> Result<Translation, Diagnostic> {
    translate(program, source, comments, options).map_err(|error| match error {
        emit::Error::Refused(error) => error,
        emit::Error::Internal(fault) => internal_error(fault),
    })
}

/// The same, for a caller that has to know whose fault an error is.
pub fn translate(
    mut program: ir::Program,
    source: &Source,
    comments: Comments,
    options: &emit::Options,
) -> Result<Translation, emit::Error> {
    passes::run(&mut program, options.level, options.for_debugger, None)
        .map_err(emit::Error::Internal)?;
    let exported = |prefix: &String| emit::exported_names(&program, prefix).functions;
    let target = lint::Target {
        has_narrow_floats: options.has_narrow_floats(),
        exported: options.library.iter().flat_map(exported).collect(),
    };
    Ok(Translation {
        output: emit::emit(&program, source, comments, options)?,
        lints: lint::of_target(&program, &target),
        left_out: program.left_out,
    })
}

/// chalkc has caught itself breaking a contract. A test must not take that for a faulty program.
pub fn internal_error(fault: String) -> Diagnostic {
    debug_assert!(false, "{fault}");
    let title = format!("chalkc has a fault, and would have made wrong code: {fault}");
    Diagnostic::error(Span::default(), title)
        .hint("please report this as a bug; until it is mended, try `--plain` or `--interpret`")
}

/// The first function written in C that the program may call.
pub fn needed_import(program: &ir::Program) -> Option<&ir::Function> {
    let is_imported = |function: &ir::Function| function.linkage == Linkage::Imported;
    if !program.functions.iter().any(is_imported) {
        return None;
    }
    let is_called = graph::reachable(&CallGraph::new(program).callees, vec![program.entry]);
    let mut functions = program.functions.iter_enumerated();
    functions
        .find(|&(id, function)| is_called[id] && is_imported(function))
        .map(|(_, function)| function)
}

/// The checker's IR for a program that has no errors.
#[cfg(test)]
pub fn checked_for_test(file: &str, text: &str) -> ir::Program {
    let language = crate::lang::by_file_name(file).unwrap();
    let source = Source::new(file, text);
    let analysis = analyse(&source, language, Dialect::default(), false, &[]);
    analysis
        .program
        .unwrap_or_else(|| panic!("{}", analysis.diagnostics[0].title))
}
