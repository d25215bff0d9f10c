//! `chalkc run --interpret`: drives the machine, between standard input and output.

use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Read, Write};

use same_file::Handle;

use super::arguments::Run;
use super::input::{Input, missing_c};
use super::report::Reporter;
use super::{Outcome, RUN_TIME_ERROR, memory};
use crate::ir;
use crate::toolchain::emulator::Ending;
use crate::toolchain::streams;
use crate::vm::{self, Console, Machine, Pause, Tracer};

/// A few thousandths of a second. The output is brought up to date this often, for a terminal, and
/// for `chalkc test`, which may stop the program.
const STEPS: u64 = 1_000_000;

pub fn interpret(
    arguments: &Run,
    input: &Input,
    program: ir::Program,
    words: Vec<Vec<u8>>,
    reporter: Reporter,
) -> Outcome<Ending> {
    if let Some(error) = missing_c(&program, true) {
        return Err(input.fail(error, reporter));
    }
    let bytecode = input.to_bytecode(program, arguments.trace, reporter)?;
    let budget = arguments
        .memory_limit
        .map_or_else(memory::usual_budget, |megabytes| u64::from(megabytes) << 20);
    let mut machine = Machine::new(bytecode, words, budget);
    let mut output = BufWriter::new(streams::output());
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
            let place = format!(
                "{}:{}",
                input.source.name,
                input.source.position(span.start())
            );
            Reporter::run_time_error(&place, &message);
            reporter.traceback(traceback, &input.source);
            Ending::Status(RUN_TIME_ERROR)
        }
        (Ok(vm::Ending::OutputFailed(kind)), _) => Ending::OutputFailed(kind.into()),
        (Err(error), _) | (_, Err(error)) => Ending::OutputFailed(error),
        (Ok(vm::Ending::Finished), Ok(())) => Ending::Status(0),
    })
}

fn drive<Output: Write>(
    machine: &mut Machine,
    output: &mut Output,
    follow: impl Fn(&mut Output, &Pause, &Machine) -> io::Result<()>,
) -> io::Result<vm::Ending> {
    let mut stdin = BufReader::new(streams::input());
    loop {
        let pause = machine.run(STEPS, output);
        follow(output, &pause, machine)?;
        match pause {
            Pause::OutOfSteps => output.flush()?,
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
