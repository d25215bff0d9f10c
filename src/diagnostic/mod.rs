//! The one record in which every stage reports a problem.

pub mod lints;
pub mod render;
pub mod traceback;

use crate::limits;
use crate::source::{Span, visible};

/// Whether a problem stops the compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The program cannot be compiled.
    Error,
    /// The program compiles, but probably not to what was meant.
    Warning,
}

impl std::fmt::Display for Severity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub title: String,
    pub span: Span,
    /// Other places that explain this one, such as the opener of an unclosed block.
    /// Not a `Vec`, which would make the record too large to pass in every `Result`.
    pub related: Box<[(Span, String)]>,
    pub hint: Option<String>,
    /// The cure: changes to make together, in the order of the text.
    pub edits: Vec<Edit>,
    /// The cure is only likely. An editor may offer it, but nothing may make it unasked.
    pub is_guess: bool,
    /// For a warning: the name that `--allow` takes.
    pub lint: Option<&'static str>,
}

/// Puts `text` in the place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        let text = text.into();
        Edit { span, text }
    }

    /// The edits must be in order, and not overlap.
    pub fn apply_all(edits: &[Edit], text: &str) -> String {
        let (mut edited, mut end) = (String::with_capacity(text.len()), 0);
        for edit in edits {
            edited.extend([&text[end..edit.span.start()], &edit.text]);
            end = edit.span.end();
        }
        edited + &text[end..]
    }
}

impl Diagnostic {
    pub fn error(span: Span, title: impl AsRef<str>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            title: brief(title.as_ref()),
            span,
            related: Box::default(),
            hint: None,
            edits: Vec::new(),
            is_guess: false,
            lint: None,
        }
    }

    pub fn warning(span: Span, title: impl AsRef<str>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Warning,
            ..Diagnostic::error(span, title)
        }
    }

    pub fn related(mut self, span: Span, label: impl AsRef<str>) -> Diagnostic {
        let new = (span, brief(label.as_ref()));
        self.related = self.related.into_iter().chain([new]).collect();
        self
    }

    pub fn hint(mut self, hint: impl AsRef<str>) -> Diagnostic {
        self.hint = Some(brief(hint.as_ref()));
        self
    }

    /// The hint that shows how it is written.
    pub fn example(self, code: &str) -> Diagnostic {
        self.hint(format!("write `{code}`"))
    }

    pub fn edit(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.edits.push(Edit::new(span, text));
        self
    }

    /// The hint and the edit that put `code` in the place of `span`.
    pub fn rewrite(self, span: Span, code: &str) -> Diagnostic {
        self.example(code).edit(span, code)
    }

    /// The hint and the edit that take a `;` away.
    pub fn remove_semicolon(self, semicolon: Span) -> Diagnostic {
        self.hint("remove the `;`").edit(semicolon, "")
    }

    pub fn of_lint(mut self, lint: &'static str) -> Diagnostic {
        self.lint = Some(lint);
        self
    }

    /// Suggests `near_miss` for the word at its span, if there is one, in place of any other hint.
    pub fn suggest(self, near_miss: Option<&str>) -> Diagnostic {
        let span = self.span;
        match near_miss {
            Some(word) => self.suggest_at(span, word),
            None => self,
        }
    }

    pub fn suggest_at(self, span: Span, word: &str) -> Diagnostic {
        Diagnostic {
            edits: vec![Edit::new(span, word)],
            is_guess: true,
            ..self.hint(format!("did you mean `{word}`?"))
        }
    }

    /// For a suggestion that cannot be wrong.
    pub fn certainly(mut self) -> Diagnostic {
        self.is_guess = false;
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Keeps a message on one short line, whatever part of the program it quotes in backticks.
fn brief(message: &str) -> String {
    let shorten =
        |(index, part): (usize, &str)| shortened(part, if index % 2 == 1 { 60 } else { 200 });
    let parts = message.split('`').take(25).enumerate();
    parts.map(shorten).collect::<Vec<String>>().join("`")
}

/// At most so many characters, on one line and safe for a terminal.
fn shortened(text: &str, most: usize) -> String {
    let start: String = text.chars().take(most).collect();
    let mut short = visible::inline(&start.replace(['\n', '\t'], " "));
    if text.chars().nth(most).is_some() {
        short.push('…');
    }
    short
}

/// The candidate that `word` is most likely a misspelling of, by the restricted
/// Damerau-Levenshtein distance: two neighbours that are swapped count as one edit.
pub fn near_miss<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > 64 {
        return None;
    }
    let allowed = word.len() / 3;
    let lower = word.to_ascii_lowercase();
    let distance = |other: &str| strsim::osa_distance(&lower, &other.to_ascii_lowercase());
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (distance(candidate), candidate))
        .filter(|&(distance, _)| distance <= allowed.min(2))
        .min()
        .map(|(_, candidate)| candidate)
}

/// `1 argument`, `2 arguments`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Puts diagnostics in source order and drops those past the limit. Returns how many it dropped.
pub fn tidy(diagnostics: &mut Vec<Diagnostic>) -> usize {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    diagnostics.dedup();
    let before = diagnostics.len();
    let (mut errors, mut warnings) = (0, 0);
    diagnostics.retain(|diagnostic| {
        let seen = if diagnostic.is_error() {
            &mut errors
        } else {
            &mut warnings
        };
        *seen += 1;
        *seen <= limits::DIAGNOSTICS
    });
    before - diagnostics.len()
}
