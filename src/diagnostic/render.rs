//! The three ways to show a diagnostic: for people, one to a line, and as JSON.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::Diagnostic;
use crate::source::{Source, Span};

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
            Origin::path(&source.name)
                .line(position.line)
                .char_column(position.column),
        );
        let from = source
            .text
            .floor_char_boundary(start.saturating_sub(EXCERPT_MARGIN).max(line.start()));
        Span::new(
            from,
            source
                .text
                .floor_char_boundary((start + EXCERPT_MARGIN).min(line.end())),
        )
    };
    let within_shown = |span: Span| {
        let end = span
            .end()
            .min(source.line_at(span.start()).end())
            .min(shown.end());
        span.start() - shown.start()..end - shown.start()
    };
    let snippet = Snippet::source(source.slice(shown))
        .line_start(source.position(shown.start()).line)
        .path(is_short(diagnostic.span).then_some(source.name.as_str()))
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
    Renderer::styled().render(&[group]) + "\n"
}

pub fn short(diagnostic: &Diagnostic, source: &Source) -> String {
    let position = source.position(diagnostic.span.start());
    let hint = diagnostic
        .hint
        .as_ref()
        .map_or(String::new(), |hint| format!("; {hint}"));
    format!(
        "{}:{position}: {}: {}{hint}",
        source.name, diagnostic.severity, diagnostic.title
    )
}

#[cfg(feature = "cli")]
pub fn json(diagnostic: &Diagnostic, source: &Source) -> serde_json::Value {
    use serde_json::json;

    let located = |span: Span, message: &str| {
        let (start, end) = (source.position(span.start()), source.position(span.end()));
        json!({
            "message": message,
            "line": start.line, "column": start.column,
            "end_line": end.line, "end_column": end.column,
        })
    };
    let mut object = located(diagnostic.span, &diagnostic.title);
    object["file"] = json!(source.name);
    object["severity"] = json!(diagnostic.severity.to_string());
    object["hint"] = json!(diagnostic.hint);
    object["related"] = diagnostic
        .related
        .iter()
        .map(|(span, label)| located(*span, label))
        .collect();
    object
}
