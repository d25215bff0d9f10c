//! A program that is being run, or stepped through, by the interpreter.

use std::io::{self, Write};

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::Program;
use crate::source::Source;
use crate::vm::{self, Ending, Event, Machine, Pause};
use crate::{limits, pipeline};

/// What a program's strings, lists and calls may take. A phone can spare this much.
const MEMORY: u64 = 128 << 20;

/// How many instructions, or events, may go by before the page hears again.
const SLICE: u64 = 200_000;
const EVENTS_IN_A_SLICE: usize = 10_000;

/// The page keeps no more than this, so neither does the worker.
const MOST_OUTPUT: usize = 100_000;

/// How many of the innermost calls are shown.
const MOST_CALLS: usize = 30;

#[wasm_bindgen]
pub struct Execution {
    /// Absent once it has ended.
    machine: Option<Machine>,
    source: Source,
    output: Tail,
    /// The line and the depth of calls at which stepping has last paused, until control has left there.
    paused_at: Option<(usize, usize)>,
}

#[wasm_bindgen]
impl Program {
    /// Only a program that `can_step` pauses between lines, and it is slower. Its random numbers
    /// start from `seed`.
    pub fn start(&self, can_step: bool, seed: u32) -> Result<Execution, String> {
        let bytecode = limits::with_stack(|| {
            let program = self.checked().map_err(|_| "Mend the errors first.")?;
            if let Some(function) = pipeline::needed_import(&program) {
                let name = &function.name;
                return Err(format!(
                    "`{name}` is written in C, which the playground cannot call."
                ));
            }
            vm::compile(program, can_step)
        })?;
        Ok(Execution {
            machine: Some(Machine::new(bytecode, Vec::new(), MEMORY, seed.into())),
            source: Source::new(&self.document.source.name, &self.document.text),
            output: Tail::default(),
            paused_at: None,
        })
    }
}

#[wasm_bindgen]
impl Execution {
    /// Runs for a moment, or with `is_stepping` until another line is about to run, and says how
    /// things stand.
    pub fn advance(&mut self, is_stepping: bool) -> String {
        limits::with_stack(|| self.run_a_slice(is_stepping)).to_string()
    }

    /// A line with its LF. An empty text means that the input has ended.
    #[wasm_bindgen(js_name = giveInput)]
    pub fn give_input(&mut self, line: &str) {
        if let Some(machine) = &mut self.machine {
            machine.give_input(line.as_bytes());
        }
    }

    /// What it has printed since this was last called.
    #[wasm_bindgen(js_name = takeOutput)]
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output.0)
    }
}

impl Execution {
    fn run_a_slice(&mut self, is_stepping: bool) -> Value {
        let Some(machine) = &mut self.machine else {
            return json!({ "state": "finished" });
        };
        for _ in 0..EVENTS_IN_A_SLICE {
            match machine.run(SLICE, &mut self.output) {
                Pause::OutOfSteps => break,
                Pause::NeedsInput => {
                    return json!({ "state": "reading", "stack": stack(machine, &self.source) });
                }
                Pause::Ended(ending) => return self.end(ending),
                Pause::Event(Event::Statement) if is_stepping => {
                    let line = self.source.line_number(machine.place());
                    let here = Some((line, machine.depth()));
                    if std::mem::replace(&mut self.paused_at, here) != here {
                        return json!({ "state": "paused", "stack": stack(machine, &self.source) });
                    }
                }
                Pause::Event(Event::NextPass | Event::Entered(_)) => self.paused_at = None,
                Pause::Event(_) => {}
            }
        }
        json!({ "state": "running" })
    }

    fn end(&mut self, ending: Ending) -> Value {
        let (machine, span, message) = match (self.machine.take(), ending) {
            (Some(machine), Ending::Error { span, message }) => (machine, span, message),
            (_, Ending::Exited(status)) => return json!({ "state": "finished", "status": status }),
            _ => return json!({ "state": "finished" }),
        };
        let stack = stack(&machine, &self.source);
        let mut report = format!(
            "line {}: runtime error: {message}",
            self.source.line_number(span)
        );
        if let Some(hint) = machine
            .into_traceback(&self.source)
            .and_then(|it| it.hint())
        {
            report += &format!("\nhint: {hint}");
        }
        json!({ "state": "failed", "report": report, "stack": stack })
    }
}

/// The calls in progress, from the innermost, with their variables.
fn stack(machine: &Machine, source: &Source) -> Value {
    let mut calls = machine.calls().rev();
    let (mut shown, mut callee) = (Vec::new(), None);
    for call in calls.by_ref().take(MOST_CALLS) {
        let variables = call.variables().into_iter();
        let variables = variables.map(|it| json!({ "name": it.name, "value": it.value }));
        let is_on_a_line = callee
            .replace(call)
            .is_none_or(|callee| !call.is_before(callee));
        shown.push(json!({
            "name": call.name,
            "line": is_on_a_line.then(|| source.line_number(call.place)),
            "variables": variables.collect::<Value>(),
        }));
    }
    json!({ "calls": shown, "more": calls.filter(|call| call.name.is_some()).count() })
}

/// The end of what has been written, which is at least [`MOST_OUTPUT`] bytes of it.
#[derive(Default)]
struct Tail(Vec<u8>);

impl Write for Tail {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() > 2 * MOST_OUTPUT {
            self.0.drain(..self.0.len() - MOST_OUTPUT);
        }
        self.0
            .extend(&bytes[bytes.len().saturating_sub(2 * MOST_OUTPUT)..]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
