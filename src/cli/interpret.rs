//! `chalkc run --interpret`: drives the machine, between standard input and output.

use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Read, Write};

use same_file::Handle;

use super::arguments::{Run, bytes_in};
use super::input::Input;
use super::report::Reporter;
use super::{Outcome, RUN_TIME_ERROR, memory};
use crate::ir;
use crate::toolchain::emulator::{Ending, fresh_seed};
use crate::toolchain::interrupt::{self, Hold};
use crate::toolchain::streams::{self, Patient};
use crate::vm::{self, Console, Machine, Pause, Tracer};

/// A slice of a run takes a few millionths of a second. An interrupt is looked for after each.
const STEPS: u64 = 2_000;

/// The output is brought up to date after this many, so that a terminal keeps up.
const SLICES: u64 = 500;

pub fn interpret(
    arguments: &Run,
    input: &Input,
    program: ir::Program,
    words: Vec<Vec<u8>>,
    reporter: Reporter,
) -> Outcome<Ending> {
    let bytecode = input.to_bytecode(program, arguments.trace)?;
    let budget = arguments
        .memory_limit
        .map_or_else(memory::usual_budget, bytes_in);
    let seed = arguments.compiling.seed.unwrap_or_else(fresh_seed);
    let mut machine = Machine::new(bytecode, words, budget, seed);
    let mut output = Output {
        buffer: BufWriter::new(streams::output()),
        hold: None,
    };
    let ending = if arguments.trace {
        let console = Console {
            output: &mut output,
            log: &mut streams::errors(),
            is_shared: matches!((Handle::stdout(), Handle::stderr()), (Ok(out), Ok(err)) if out == err),
            is_typed: io::stdin().is_terminal(),
        };
        drive(
            &mut machine,
            &mut Tracer::new(&input.source, console),
            Tracer::follow,
        )
    } else {
        drive(&mut machine, &mut output, |_, _, _| Ok(()))
    };
    // A trace has listed the calls already.
    let traceback = machine
        .into_traceback(&input.source)
        .filter(|_| !arguments.trace);
    Ok(match (ending, output.flush()) {
        (Ok(vm::Ending::Error { span, message }), _) => {
            Reporter::run_time_error(&input.source.place(span), &message);
            reporter.traceback(traceback, &input.source);
            Ending::Status(RUN_TIME_ERROR)
        }
        (Ok(vm::Ending::OutputFailed(kind)), _) => Ending::OutputFailed(kind.into()),
        (Err(error), _) | (_, Err(error)) => Ending::OutputFailed(error),
        (Ok(vm::Ending::Finished), Ok(())) => Ending::Status(0),
        (Ok(vm::Ending::Exited(status)), Ok(())) => Ending::Status(status),
    })
}

/// Standard output with a buffer. While anything is in that, an interrupt waits for the next flush.
struct Output {
    buffer: BufWriter<Patient<io::Stdout>>,
    hold: Option<Hold>,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.hold.get_or_insert_with(Hold::new);
        self.buffer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.buffer.flush();
        self.hold = None;
        flushed
    }
}

fn drive<Sink: Write>(
    machine: &mut Machine,
    output: &mut Sink,
    follow: impl Fn(&mut Sink, &Pause, &Machine) -> io::Result<()>,
) -> io::Result<vm::Ending> {
    let mut stdin = BufReader::new(streams::input());
    let mut slices = 0;
    loop {
        let pause = machine.run(STEPS, output);
        follow(output, &pause, machine)?;
        match pause {
            Pause::OutOfSteps => {
                slices += 1;
                if slices % SLICES == 0 || interrupt::pending().is_some() {
                    output.flush()?;
                }
            }
            Pause::Event(_) => {}
            Pause::NeedsInput => feed(machine, &mut stdin, output)?,
            Pause::Ended(ending) => return Ok(ending),
        }
    }
}

/// Input that cannot be read counts as ended.
fn feed(
    machine: &mut Machine,
    stdin: &mut BufReader<impl Read>,
    output: &mut impl Write,
) -> io::Result<()> {
    // Whoever is to answer has to see the question.
    if stdin.buffer().is_empty() {
        output.flush()?;
    }
    let taken = machine.give_input(stdin.fill_buf().unwrap_or_default());
    stdin.consume(taken);
    Ok(())
}
