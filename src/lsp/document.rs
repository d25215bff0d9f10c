//! One open file, and the answers about it. The protocol counts columns in UTF-16 units.

use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DocumentSymbol, Hover, HoverContents,
    Location, MarkupContent, MarkupKind, Position, Range, Uri,
};
use rustc_hash::FxHashSet;

use crate::check::symbols::{Definition, SymbolKind, Symbols};
use crate::diagnostic::Diagnostic;
use crate::lang::Language;
use crate::limits;
use crate::passes::types::Survey;
use crate::pipeline::{Analysis, Dialect, analyse};
use crate::source::{NotText, Source, Span};

/// How many faulty lines are set aside in search of something that parses.
const REPAIRS: usize = 6;

pub struct Document {
    uri: Uri,
    pub language: &'static Language,
    pub source: Source,
    problems: Vec<Diagnostic>,
    /// With the mentions in order of position.
    symbols: Symbols,
    survey: Survey,
}

/// Analyses what is left of a half-typed file without its faulty lines, so that the rest still has names and types.
/// They are overwritten with spaces, which keeps every offset.
fn salvage(source: &Source, language: &Language, mut analysis: Analysis) -> Analysis {
    let mut text = source.text.clone();
    for _ in 0..REPAIRS {
        let Some(error) = analysis.diagnostics.iter().find(|found| found.is_error()) else {
            break;
        };
        if analysis.symbols.is_some() && !(language.rules)(false).is_dynamic() {
            break;
        }
        // For a block that is never closed, the line to set aside is its opener's.
        let at = error
            .related
            .first()
            .filter(|_| analysis.symbols.is_none())
            .map_or(error.span, |opener| opener.0);
        let line = source.line_at(at.start().min(source.text.len())).range();
        text.replace_range(line.clone(), &" ".repeat(line.len()));
        let repaired = analyse(
            &Source::new(&source.name, &text),
            language,
            Dialect::default(),
            false,
        );
        analysis = Analysis {
            symbols: analysis.symbols.or(repaired.symbols),
            ..repaired
        };
    }
    analysis
}

impl Document {
    pub fn new(uri: Uri, language: &'static Language, text: &str) -> Document {
        // A byte-order mark is one unit wide to an editor that sends it, like the space that replaces it.
        let text = text
            .strip_prefix('\u{feff}')
            .map_or(text.to_owned(), |rest| format!(" {rest}"));
        let source = Source::new(uri.as_str(), &text);
        let (problems, analysis) = if text.len() > limits::SOURCE_BYTES {
            (
                vec![Diagnostic::error(
                    Span::default(),
                    NotText::TooLarge.to_string(),
                )],
                Analysis::default(),
            )
        } else {
            let analysis = analyse(&source, language, Dialect::default(), false);
            (
                analysis.diagnostics.clone(),
                salvage(&source, language, analysis),
            )
        };
        let mut symbols = analysis.symbols.unwrap_or_default();
        symbols.mentions.sort();
        Document {
            uri,
            language,
            source,
            problems,
            symbols,
            survey: analysis.survey,
        }
    }

    pub fn edit(&mut self, range: Option<Range>, new_text: &str) {
        let mut text = self.source.text.clone();
        let (start, end) = range.map_or((0, text.len()), |range| {
            (self.offset(range.start), self.offset(range.end))
        });
        text.replace_range(start..end.max(start), new_text);
        *self = Document::new(self.uri.clone(), self.language, &text);
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.source.position(offset).line;
        let before = &self.source.text[self.source.line(line).start()..offset];
        Position::new(line as u32 - 1, before.encode_utf16().count() as u32)
    }

    fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end()))
    }

    fn offset(&self, position: Position) -> usize {
        let line = self.source.line(position.line as usize + 1);
        let mut units = 0;
        let mut characters = self.source.slice(line).char_indices();
        let reached = characters.find(|(_, character)| {
            units += character.len_utf16();
            units > position.character as usize
        });
        reached.map_or(line.end(), |(at, _)| line.start() + at)
    }

    pub fn diagnostics(&self) -> Vec<lsp_types::Diagnostic> {
        let related = |(span, label): &(Span, String)| DiagnosticRelatedInformation {
            location: Location::new(self.uri.clone(), self.range(*span)),
            message: label.clone(),
        };
        let convert = |problem: &Diagnostic| lsp_types::Diagnostic {
            range: self.range(problem.span),
            severity: Some(if problem.is_error() {
                DiagnosticSeverity::ERROR
            } else {
                DiagnosticSeverity::WARNING
            }),
            source: Some("chalkc".into()),
            message: problem
                .hint
                .iter()
                .fold(problem.title.clone(), |title, hint| {
                    format!("{title}\nhint: {hint}")
                }),
            related_information: Some(problem.related.iter().map(related).collect()),
            ..lsp_types::Diagnostic::default()
        };
        self.problems.iter().map(convert).collect()
    }

    /// The name that touches an offset, and the index of its definition.
    fn mention_at(&self, offset: usize) -> Option<(Span, usize)> {
        let mentions = &self.symbols.mentions;
        mentions[..mentions.partition_point(|mention| mention.0.start() <= offset)]
            .last()
            .copied()
            .filter(|m| offset <= m.0.end())
    }

    pub fn kind_at(&self, offset: usize) -> Option<SymbolKind> {
        self.mention_at(offset)
            .map(|(_, definition)| self.symbols.definitions[definition].kind)
    }

    pub fn definition(&self, at: Position) -> Option<Location> {
        let (_, definition) = self.mention_at(self.offset(at))?;
        Some(Location::new(
            self.uri.clone(),
            self.range(self.symbols.definitions[definition].name),
        ))
    }

    pub fn hover(&self, at: Position) -> Option<Hover> {
        let (span, index) = self.mention_at(self.offset(at))?;
        let definition = &self.symbols.definitions[index];
        // Where nothing is known at this very place, as for a parameter, its uses tell what it holds.
        let uses: FxHashSet<Span> = self
            .symbols
            .mentions
            .iter()
            .filter(|m| m.1 == index)
            .map(|mention| mention.0)
            .collect();
        let inferred = self
            .survey
            .describe(|named| named == span)
            .or_else(|| self.survey.describe(|named| uses.contains(&named)));
        let separator = if definition.kind == SymbolKind::Function {
            " -> "
        } else {
            ": "
        };
        let text = inferred
            .iter()
            .fold(definition.detail.clone(), |detail, ty| {
                detail + separator + ty
            });
        let contents = MarkupContent {
            kind: MarkupKind::Markdown,
            value: format!("```\n{text}\n```"),
        };
        Some(Hover {
            contents: HoverContents::Markup(contents),
            range: Some(self.range(span)),
        })
    }

    pub fn outline(&self) -> Vec<DocumentSymbol> {
        let definitions = &self.symbols.definitions;
        let mut children: Vec<Vec<DocumentSymbol>> = vec![Vec::new(); definitions.len() + 1];
        // A definition comes after the one it belongs to, so going backwards finds the children first.
        for (index, definition) in definitions.iter().enumerate().rev() {
            let symbol = self.symbol(definition, std::mem::take(&mut children[index]));
            children[definition.parent.unwrap_or(definitions.len())].push(symbol);
        }
        in_order(children.pop().unwrap_or_default())
    }

    #[expect(
        deprecated,
        reason = "the protocol's struct has a deprecated field, which must still be given"
    )]
    fn symbol(&self, definition: &Definition, children: Vec<DocumentSymbol>) -> DocumentSymbol {
        DocumentSymbol {
            name: self.source.slice(definition.name).to_owned(),
            detail: Some(definition.detail.clone()),
            kind: match definition.kind {
                SymbolKind::Function => lsp_types::SymbolKind::FUNCTION,
                SymbolKind::Parameter | SymbolKind::Variable => lsp_types::SymbolKind::VARIABLE,
                SymbolKind::Record => lsp_types::SymbolKind::STRUCT,
                SymbolKind::Field => lsp_types::SymbolKind::FIELD,
                SymbolKind::Enumeration => lsp_types::SymbolKind::ENUM,
                SymbolKind::Member => lsp_types::SymbolKind::ENUM_MEMBER,
            },
            tags: None,
            deprecated: None,
            range: self.range(definition.extent),
            selection_range: self.range(definition.name),
            children: Some(in_order(children)).filter(|children| !children.is_empty()),
        }
    }
}

fn in_order(mut symbols: Vec<DocumentSymbol>) -> Vec<DocumentSymbol> {
    symbols.sort_by_key(|symbol| symbol.range.start);
    symbols
}
