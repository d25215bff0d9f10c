//! The three ways to show a diagnostic: for people, one to a line, and as JSON.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::Diagnostic;
use crate::source::{Source, Span, visible};

/// Of a line longer than this, only the part around the problem is shown.
const LONG_LINE: usize = 400;
const EXCERPT_MARGIN: usize = 50;

/// The source line with an underline and a hint, coloured with ANSI codes.
pub fn human(diagnostic: &Diagnostic, source: &Source) -> String {
    let level = if diagnostic.is_error() {
        Level::ERROR
    } else {
        Level::WARNING
    };
    let name = visible::inline(&source.name);
    let mut group = Group::with_title(level.primary_title(&diagnostic.title));
    let is_short = |span: Span| source.line_at(span.start()).range().len() <= LONG_LINE;
    let start = diagnostic.span.start();
    let line = source.line_at(start);
    let related = diagnostic
        .related
        .iter()
        .filter(|(span, _)| is_short(*span) && is_short(diagnostic.span));

    let shown = if is_short(diagnostic.span) {
        related.clone().fold(line, |shown, (span, _)| {
            shown.to(source.line_at(span.start()))
        })
    } else {
        let position = source.position(start);
        group = group.element(
            Origin::path(&name)
                .line(position.line)
                .char_column(position.column),
        );
        around(start, source)
    };
    let within_shown = |span: Span| {
        let end = span
            .end()
            .min(source.line_at(span.start()).end())
            .min(shown.end());
        offset_in(shown, span.start(), source)..offset_in(shown, end, source)
    };
    let snippet = Snippet::source(visible::text(source.slice(shown)))
        .line_start(source.line_number(shown))
        .path(is_short(diagnostic.span).then_some(name.as_str()))
        .annotation(AnnotationKind::Primary.span(within_shown(diagnostic.span)))
        .annotations(related.map(|(span, label)| {
            AnnotationKind::Context
                .span(within_shown(*span))
                .label(label)
        }));
    group = group.element(snippet);
    if let Some(hint) = &diagnostic.hint {
        group = group.element(Level::HELP.with_name("hint").message(hint));
    }
    if let Some(lint) = diagnostic.lint {
        let note = format!("if it is meant, `--allow {lint}` silences this");
        group = group.element(Level::NOTE.message(note));
    }
    Renderer::styled().render(&[group]) + "\n"
}

/// Where a place in the source comes in the text that is `shown`, once that is safe for a terminal.
fn offset_in(shown: Span, place: usize, source: &Source) -> usize {
    visible::text(&source.text[shown.start()..source.text.floor_char_boundary(place)]).len()
}

/// The part of a long line that is shown.
fn around(offset: usize, source: &Source) -> Span {
    let line = source.line_at(offset);
    let from = offset.saturating_sub(EXCERPT_MARGIN).max(line.start());
    let to = (offset + EXCERPT_MARGIN).min(line.end());
    Span::new(
        source.text.floor_char_boundary(from),
        source.text.floor_char_boundary(to),
    )
}

/// A source line with a caret, and notes under it, to follow a message that has been given already.
pub fn excerpt(place: Span, source: &Source, notes: &[String], hint: Option<&str>) -> String {
    let line = source.line_at(place.start());
    let shown = if line.range().len() <= LONG_LINE {
        line
    } else {
        around(place.start(), source)
    };
    let caret = offset_in(shown, place.start(), source);
    let snippet = Snippet::source(visible::text(source.slice(shown)))
        .line_start(source.line_number(shown))
        .annotation(AnnotationKind::Primary.span(caret..caret));
    let group = Group::with_level(Level::ERROR)
        .element(snippet)
        .elements(notes.iter().map(|note| Level::NOTE.no_name().message(note)))
        .elements(hint.map(|hint| Level::HELP.with_name("hint").message(hint)));
    Renderer::styled().render(&[group])
}

pub fn short(diagnostic: &Diagnostic, source: &Source) -> String {
    let place = source.place(diagnostic.span);
    let line = format!("{place}: {}: {}", diagnostic.severity, diagnostic.title);
    match &diagnostic.hint {
        Some(hint) => format!("{line}; {hint}"),
        None => line,
    }
}

#[cfg(feature = "cli")]
pub fn json(diagnostic: &Diagnostic, source: &Source) -> serde_json::Value {
    use serde_json::json;

    let located = |span: Span, key: &str, text: &str| {
        let (start, end) = (source.position(span.start()), source.position(span.end()));
        json!({
            key: text,
            "line": start.line, "column": start.column,
            "end_line": end.line, "end_column": end.column,
        })
    };
    let mut object = located(diagnostic.span, "message", &diagnostic.title);
    object["file"] = json!(source.name);
    object["severity"] = json!(diagnostic.severity.to_string());
    object["hint"] = json!(diagnostic.hint);
    object["related"] = diagnostic
        .related
        .iter()
        .map(|(span, label)| located(*span, "message", label))
        .collect();
    object["edits"] = diagnostic
        .edits
        .iter()
        .filter(|_| !diagnostic.is_guess)
        .map(|edit| located(edit.span, "text", &edit.text))
        .collect();
    object["lint"] = json!(diagnostic.lint);
    object
}
