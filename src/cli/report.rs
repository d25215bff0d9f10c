//! Everything that chalkc says goes to standard error from here. If that is closed, there is nobody
//! to tell.

use std::io::Write;

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use serde_json::{Value, json};

use super::arguments::Format;
use crate::diagnostic::traceback::Traceback;
use crate::diagnostic::{Diagnostic, render};
use crate::source::{Source, visible};
use crate::toolchain::streams;

pub const BAD: Style = AnsiColor::BrightRed.on_default().bold();
pub const GOOD: Style = AnsiColor::BrightGreen.on_default().bold();

#[derive(Clone, Copy)]
pub struct Reporter {
    pub format: Format,
}

/// Colour is kept only on a terminal, and not under `NO_COLOR`.
pub fn line_for(stream: impl RawStream, text: &str) -> Vec<u8> {
    // On Windows, asking also turns the console's colours on.
    let mut styled = match AutoStream::auto(stream).current_choice() {
        ColorChoice::AlwaysAnsi => AutoStream::always_ansi(Vec::new()),
        _ => AutoStream::never(Vec::new()),
    };
    let _ = writeln!(styled, "{text}");
    styled.into_inner()
}

pub fn json_line(value: &Value) -> String {
    visible::json(&value.to_string())
}

fn say(text: &str) {
    streams::pass_on(&line_for(std::io::stderr(), text));
}

impl Reporter {
    pub fn diagnostics(self, diagnostics: &[Diagnostic], source: &Source) {
        for diagnostic in diagnostics {
            say(&match self.format {
                Format::Human => render::human(diagnostic, source),
                Format::Short => render::short(diagnostic, source),
                Format::Json => json_line(&render::json(diagnostic, source)),
            });
        }
    }

    /// An error that is not at any place in a program.
    pub fn problem(self, message: &str) {
        self.unplaced("error", BAD, message);
    }

    pub fn note(self, message: &str) {
        self.unplaced("note", Style::new().bold(), message);
    }

    fn unplaced(self, severity: &str, style: Style, message: &str) {
        match self.format {
            Format::Json => say(&json_line(
                &json!({ "severity": severity, "message": message }),
            )),
            _ => say(&format!(
                "{style}{severity}{style:#}: {}",
                visible::text(message.trim_end())
            )),
        }
    }

    /// Whether a run-time error goes on after its first line.
    pub fn tells_calls(self) -> bool {
        self.format == Format::Human
    }

    pub fn traceback(self, traceback: Option<Traceback>, source: &Source) {
        if let Some(traceback) = traceback.filter(|_| self.tells_calls()) {
            say(&traceback.render(source));
        }
    }

    /// In the very words of a compiled program, whatever the format.
    pub fn run_time_error(place: &str, message: &str) {
        let place = visible::inline(place);
        let _ = writeln!(streams::errors(), "{place}: runtime error: {message}");
    }
}
