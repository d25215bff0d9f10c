//! What an editor wants to know about one open file. Places are byte offsets and spans; no protocol
//! is spoken here.

mod colours;
mod completion;
mod fixes;
mod hover;
mod outline;
mod rename;
mod salvage;

pub use colours::{Colour, Coloured};
pub use completion::Completion;
pub use fixes::Fix;
pub use hover::Hover;
pub use outline::Heading;

use crate::analysis::types::InferredTypes;
use crate::check::symbols::Symbols;
use crate::diagnostic::Diagnostic;
use crate::lang::Language;
use crate::limits;
use crate::pipeline::{Analysis, Dialect, analyse, formatting};
use crate::source::{Source, Span, TooLarge};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// One version of a file, analysed. An edit makes a new one.
pub struct Document {
    pub language: &'static Language,
    /// Exactly as the editor has it.
    pub text: String,
    pub source: Source,
    pub problems: Vec<Diagnostic>,
    /// With the mentions in order of position.
    symbols: Symbols,
    types: InferredTypes,
}

/// A place where a name stands.
struct Mention {
    span: Span,
    /// An index into [`Symbols::definitions`].
    definition: usize,
}

impl Document {
    pub fn new(name: &str, language: &'static Language, text: &str) -> Document {
        // A byte-order mark is one unit wide to an editor that sends it, like the space that
        // replaces it.
        let source = match text.strip_prefix(BYTE_ORDER_MARK) {
            Some(rest) if rest.starts_with("#!") => Source::new(name, rest),
            Some(rest) => Source::new(name, &format!(" {rest}")),
            None => Source::new(name, text),
        };
        let problems;
        let analysis = if text.len() > limits::SOURCE_BYTES {
            let title = TooLarge.to_string();
            problems = vec![Diagnostic::error(Span::default(), title)];
            Analysis::default()
        } else {
            let analysis = analyse(&source, language, Dialect::default(), false, &[]);
            problems = analysis.diagnostics.clone();
            salvage::salvage(&source, language, analysis)
        };
        let mut symbols = analysis.symbols.unwrap_or_default();
        symbols.mentions.sort();
        Document {
            language,
            text: text.into(),
            source,
            problems,
            symbols,
            types: analysis.types,
        }
    }

    fn first_error(&self) -> Option<&Diagnostic> {
        self.problems.iter().find(|problem| problem.is_error())
    }

    /// Gives nothing if it has syntax errors.
    pub fn formatted(&self) -> Option<String> {
        let text = self.text.trim_start_matches(BYTE_ORDER_MARK);
        let mark = &self.text[..self.text.len() - text.len()];
        let text = Some(text).filter(|text| text.len() <= limits::SOURCE_BYTES)?;
        let formatted = formatting::format(&self.source.name, text, self.language).ok()?;
        Some(format!("{mark}{formatted}"))
    }

    /// Where the name that touches an offset is defined.
    pub fn definition(&self, offset: usize) -> Option<Span> {
        let mention = self.mention_at(offset)?;
        Some(self.symbols.definitions[mention.definition].name)
    }

    /// The name that touches an offset: a cursor just after a name still means that name.
    fn mention_at(&self, offset: usize) -> Option<Mention> {
        let mentions = &self.symbols.mentions;
        let started = mentions.partition_point(|(span, _)| span.start() <= offset);
        let &(span, definition) = mentions[..started].last()?;
        (offset <= span.end()).then_some(Mention { span, definition })
    }
}
