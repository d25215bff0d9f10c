//! What an editor wants to know about one open file. Places are byte offsets and spans; no protocol
//! is spoken here.

mod colours;
mod hover;
mod outline;
mod salvage;

pub use colours::{Colour, Coloured};
pub use hover::Hover;
pub use outline::Entry;

use crate::analysis::types::InferredTypes;
use crate::check::symbols::Symbols;
use crate::diagnostic::Diagnostic;
use crate::encoding::NotText;
use crate::lang::Language;
use crate::limits;
use crate::pipeline::{Analysis, Dialect, analyse};
use crate::source::{Source, Span};

/// One version of a file, analysed. An edit makes a new one.
pub struct Document {
    pub language: &'static Language,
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
        let text = match text.strip_prefix('\u{feff}') {
            Some(rest) => format!(" {rest}"),
            None => text.to_owned(),
        };
        let source = Source::new(name, &text);
        let problems;
        let analysis = if text.len() > limits::SOURCE_BYTES {
            let title = NotText::TooLarge.to_string();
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
            source,
            problems,
            symbols,
            types: analysis.types,
        }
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
