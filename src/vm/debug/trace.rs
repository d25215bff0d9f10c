//! `run --trace`: a row for each line as it runs, with what it changed.
//!
//! ```text
//! 4  x = twice(4);
//! 1  | Number twice(Number n) {    n = 4
//! 2  |     return 2 * n;           gives 8
//! 4  x = twice(4);                 x = 8
//! ```
//!
//! A row is held back, with whatever the line prints, until the line is done or has to wait for a
//! call or for input. What happens after that gets a row of its own.

use std::io::{self, Write};
use std::mem::take;

use super::inspect::{Binding, Event};
use crate::diagnostic::count;
use crate::source::{Source, visible};
use crate::vm::machine::{Ending, Machine, Pause};

/// Changes line up after the longest line, or else here.
const WIDEST_COLUMN: usize = 56;
/// For the margin of a line that runs three calls deep.
const ROOM_FOR_CALLS: usize = 6;
const LONGEST_LINE: usize = 100;

/// Deeper calls are numbered instead of indented.
const DRAWN_CALLS: usize = 10;

/// How many of the innermost calls are listed after an error.
const LISTED_CALLS: usize = 5;

/// More than this is not held back.
const HELD_BYTES: usize = 4096;

struct Row {
    line: usize,
    depth: usize,
    remarks: Vec<String>,
}

/// Where the program and its trace meet a person.
pub struct Console<'a> {
    pub output: &'a mut dyn Write,
    pub log: &'a mut dyn Write,
    /// Both go to one place, so a row must not start in the middle of a printed line.
    pub is_shared: bool,
    /// Input is typed, so the line that asks for it has to be shown first.
    pub is_typed: bool,
}

/// Stands in for the output of a watched machine, and follows each of its pauses.
pub struct Tracer<'a> {
    source: &'a Source,
    console: Console<'a>,
    number_width: usize,
    line_width: usize,
    row: Option<Row>,
    printed: Vec<u8>,
    is_mid_line: bool,
}

fn listed(bindings: &[Binding]) -> impl Iterator<Item = String> {
    bindings
        .iter()
        .map(|Binding { name, value }| format!("{name} = {value}"))
}

/// A control character could move the cursor, and a tab would spoil the columns.
fn harmless(text: &str) -> String {
    visible::inline(&text.replace('\t', "    "))
}

fn shown_line(source: &Source, number: usize) -> String {
    let line = source.slice(source.line(number));
    match line.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => harmless(&line[..end]) + "...",
        None => harmless(line.trim_end()),
    }
}

impl<'a> Tracer<'a> {
    pub fn new(source: &'a Source, console: Console<'a>) -> Tracer<'a> {
        let lines = source.position(source.text.trim_end().len()).line;
        // Comments and other long lines should not push the changes far to the right.
        let widths = (1..=lines).map(|number| shown_line(source, number).chars().count());
        let widest = widths.filter(|&width| width <= WIDEST_COLUMN).max();
        Tracer {
            source,
            console,
            number_width: lines.to_string().len(),
            line_width: widest.unwrap_or(0) + ROOM_FOR_CALLS,
            row: None,
            printed: Vec::new(),
            is_mid_line: false,
        }
    }

    pub fn follow(&mut self, pause: &Pause, machine: &Machine) -> io::Result<()> {
        match pause {
            Pause::OutOfSteps => {}
            Pause::Event(event) => self.note(event, machine)?,
            Pause::NeedsInput if self.console.is_typed => {
                self.finish_row()?;
                self.is_mid_line = false;
            }
            Pause::NeedsInput if self.printed.is_empty() => {}
            Pause::NeedsInput
            | Pause::Ended(Ending::Finished | Ending::Exited(_) | Ending::OutputFailed(_)) => {
                self.finish_row()?
            }
            Pause::Ended(Ending::Error { .. }) => {
                self.finish_row()?;
                self.list_calls(machine)?;
            }
        }
        Ok(())
    }

    fn note(&mut self, event: &Event, machine: &Machine) -> io::Result<()> {
        let line = self.source.line_number(machine.place());
        let depth = machine.depth();
        let is_same_line = matches!(&self.row, Some(row) if (row.line, row.depth) == (line, depth));
        if !is_same_line || matches!(event, Event::NextPass | Event::Entered(_)) {
            self.finish_row()?;
        }
        if *event == Event::NextPass {
            return Ok(());
        }
        let row = self.row.get_or_insert_with(|| Row {
            line,
            depth,
            remarks: Vec::new(),
        });
        match event {
            Event::Statement | Event::NextPass => {}
            Event::Changed(bindings) | Event::Entered(bindings) => {
                row.remarks.extend(listed(bindings))
            }
            Event::Returning(result) => row.remarks.push(format!("gives {result}")),
        }
        Ok(())
    }

    /// Shows the row that has been held back, and then what its line has printed.
    fn finish_row(&mut self) -> io::Result<()> {
        if let Some(row) = self.row.take() {
            let (line, depth) = (row.line, row.depth);
            let margin = if depth <= DRAWN_CALLS {
                "| ".repeat(depth)
            } else {
                format!("{}({depth}) ", "| ".repeat(DRAWN_CALLS))
            };
            let (numbers, width) = (self.number_width, self.line_width);
            let text = margin + &shown_line(self.source, line);
            let remarks = row.remarks.join(", ");
            self.log(&format!("{line:numbers$}  {text:width$}  {remarks}"))?;
        }
        let printed = take(&mut self.printed);
        self.pass_on(&printed)
    }

    fn list_calls(&mut self, machine: &Machine) -> io::Result<()> {
        let (mut calls, mut callee) = (machine.calls().rev(), None);
        for call in calls.by_ref().take(LISTED_CALLS) {
            let line = self.source.line_number(call.place);
            let place = format!("line {line} of {}", call.name.unwrap_or("the program"));
            let variables = listed(&call.variables())
                .collect::<Vec<String>>()
                .join(", ");
            let with = if variables.is_empty() { "" } else { ", with " };
            match callee.replace(call) {
                None => self.log(&format!("stopped at {place}{with}{variables}"))?,
                Some(callee) if !call.is_before(callee) => {
                    self.log(&format!("called from {place}{with}{variables}"))?
                }
                Some(_) if variables.is_empty() => {}
                Some(_) => self.log(&format!("and the globals {variables}"))?,
            }
        }
        match calls.filter(|call| call.name.is_some()).count() {
            0 => Ok(()),
            more => self.log(&format!("and {}", count(more, "more call"))),
        }
    }

    fn log(&mut self, row: &str) -> io::Result<()> {
        let start = if take(&mut self.is_mid_line) {
            "\n"
        } else {
            ""
        };
        let row = format!("{start}{}\n", harmless(row.trim_end()));
        self.console.log.write_all(row.as_bytes())
    }

    fn pass_on(&mut self, printed: &[u8]) -> io::Result<()> {
        let Some(&last) = printed.last() else {
            return Ok(());
        };
        self.is_mid_line = self.console.is_shared && last != b'\n';
        self.console.output.write_all(printed)?;
        self.console.output.flush()
    }
}

impl Write for Tracer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.printed.len() + bytes.len() <= HELD_BYTES {
            self.printed.extend_from_slice(bytes);
        } else {
            self.finish_row()?;
            self.pass_on(bytes)?;
        }
        Ok(bytes.len())
    }

    /// What is not held back has been flushed already.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
