//! `run --trace`: a row for each line as it runs, with what it changed.
//!
//! ```text
//! 5  x = Twice(4);
//! 1  | FUNCTION NUMERIC Twice(NUMERIC n)  n = 4
//! 2  |     RETURN 2 * n;                  gives 8
//! 5  x = Twice(4);                        x = 8
//! ```
//!
//! A row is held back, with whatever the line prints, until the line is done or has to wait for a
//! call or for input. What happens after that gets a row of its own.

use std::io::{self, Write};
use std::mem::take;

use rustc_hash::FxHashSet;

use super::bytecode::Address;
use super::inspect::{Binding, Event};
use super::machine::{Ending, Machine, Pause};
use crate::diagnostic::count;
use crate::source::Source;

/// Changes line up after the longest line, or else here.
const WIDEST_COLUMN: usize = 56;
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
    /// The instructions that have announced a statement. One that comes again starts a new pass of a
    /// loop.
    statements: FxHashSet<Address>,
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
    text.replace('\t', "    ")
        .replace(char::is_control, "\u{fffd}")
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
        Tracer {
            source,
            console,
            number_width: lines.to_string().len(),
            line_width: widths
                .filter(|&width| width <= WIDEST_COLUMN)
                .max()
                .unwrap_or(0),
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
            Pause::NeedsInput | Pause::Ended(Ending::Finished | Ending::OutputFailed(_)) => {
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
        let line = self.source.position(machine.place().start()).line;
        let depth = machine.depth();
        let goes_on = self.row.as_ref().is_some_and(|row| {
            let is_again = match event {
                Event::Statement => row.statements.contains(&machine.next),
                Event::Entered(_) => true,
                Event::Changed(_) | Event::Returning(_) => false,
            };
            (row.line, row.depth) == (line, depth) && !is_again
        });
        if !goes_on {
            self.finish_row()?;
        }
        let row = self.row.get_or_insert_with(|| Row {
            line,
            depth,
            statements: FxHashSet::default(),
            remarks: Vec::new(),
        });
        match event {
            Event::Statement => drop(row.statements.insert(machine.next)),
            Event::Changed(bindings) | Event::Entered(bindings) => {
                row.remarks.extend(listed(bindings))
            }
            Event::Returning(result) => row.remarks.push(format!("gives {result}")),
        }
        Ok(())
    }

    /// Shows the row that has been held back, and then what its line has printed.
    fn finish_row(&mut self) -> io::Result<()> {
        if let Some(Row {
            line,
            depth,
            remarks,
            ..
        }) = self.row.take()
        {
            let margin = if depth <= DRAWN_CALLS {
                "| ".repeat(depth)
            } else {
                format!("{}({depth}) ", "| ".repeat(DRAWN_CALLS))
            };
            let (numbers, width) = (self.number_width, self.line_width);
            let (text, remarks) = (shown_line(self.source, line), remarks.join(", "));
            self.log(&format!(
                "{line:numbers$}  {margin}{text:width$}  {remarks}"
            ))?;
        }
        let printed = take(&mut self.printed);
        self.pass_on(&printed)
    }

    fn list_calls(&mut self, machine: &Machine) -> io::Result<()> {
        let mut calls = machine.calls().rev();
        for (position, call) in calls.by_ref().take(LISTED_CALLS).enumerate() {
            let variables: Vec<String> = listed(&call.variables()).collect();
            if call.name.is_none() && position > 0 && variables.is_empty() {
                break;
            }
            self.log(&format!(
                "{} line {} of {}{}{}",
                if position == 0 {
                    "stopped at"
                } else {
                    "called from"
                },
                self.source.position(call.place.start()).line,
                call.name.unwrap_or("the program"),
                if variables.is_empty() { "" } else { ", with " },
                variables.join(", ")
            ))?;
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
