//! chalkc's end of an emulated board's serial line. `runtime_c/port/relay.c` is the other.
//!
//! One line has to carry output, errors, input and the exit status. So the board sends its output
//! as it is, and anything else as a message: the byte FF, a letter, and one more byte.
//!
//! ```text
//! FF 'E' b     b is a byte of an error
//! FF 'O' b     b is a byte of output, which is how to send FF itself
//! FF 'X' b     the program has ended, with status b
//! FF 'S' 00    it wants a byte of a seed: the answer is a random one
//! FF 'R' 00    it wants a byte of input: the answer is that, or FF 01 for FF, or FF 00 at the end
//! ```
//!
//! Input is sent only when it is asked for, so none is lost while the board starts, and a program
//! that does not read leaves it alone.

use std::io::{self, BufReader, BufWriter, Read, Write};
use std::process::{Command, Stdio};

use super::emulator::{Ending, fresh_seed};
use super::process::Running;
use super::{Error, relay, streams};

const MARK: u8 = 0xFF;

const LACKS_OF_MEMORY: [&[u8]; 2] = [b": out of memory\n", b": stack overflow\n"];

/// Runs an emulator whose standard input and output are the board's serial line.
pub fn run(command: &mut Command) -> Result<Ending, Error> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut emulator = Running::start(command.stderr(Stdio::piped()))?;
    let (from_board, to_board) = (emulator.child.stdout.take(), emulator.child.stdin.take());
    let ending = relay::attend(move || {
        let (from_board, to_board) = (from_board?, to_board?);
        let output = BufWriter::new(streams::output());
        let mut error = Vec::new();
        let status = converse(from_board, to_board, streams::input(), output, &mut error);
        streams::pass_on(&error);
        match status {
            Ok(Some(_)) if LACKS_OF_MEMORY.iter().any(|words| error.ends_with(words)) => {
                Some(Ending::OutOfMemory)
            }
            Ok(status) => status.map(Ending::Status),
            Err(failure) => Some(Ending::OutputFailed(failure)),
        }
    })?;
    if let Some(ending) = ending {
        return Ok(ending);
    }
    // The emulator has stopped before the program did, and may have said why.
    let status = emulator.wait()?;
    let mut said = Vec::new();
    if let Some(mut pipe) = emulator.child.stderr.take() {
        let _ = pipe.read_to_end(&mut said);
    }
    streams::pass_on(&said);
    if status.success() {
        return Err(Error::Interrupted);
    }
    Ok(status.into())
}

/// Gives the exit status, or nothing if the line goes dead. Fails only if the output does.
fn converse(
    from_board: impl Read,
    mut to_board: impl Write,
    mut input: impl Read,
    mut output: impl Write,
    error: &mut Vec<u8>,
) -> io::Result<Option<u8>> {
    let mut from_board = BufReader::new(from_board);
    loop {
        if from_board.buffer().is_empty() {
            output.flush()?;
        }
        let Some([byte]) = take(&mut from_board) else {
            return Ok(None);
        };
        if byte != MARK {
            output.write_all(&[byte])?;
            continue;
        }
        output.flush()?;
        match take(&mut from_board) {
            None => return Ok(None),
            Some([b'X', status]) => return Ok(Some(status)),
            Some([b'O', byte]) => output.write_all(&[byte])?,
            Some([b'E', byte]) => error.push(byte),
            Some([b'R', _]) => {
                let answer = match take(&mut input) {
                    None => vec![MARK, 0],
                    Some([MARK]) => vec![MARK, 1],
                    Some([byte]) => vec![byte],
                };
                if to_board.write_all(&answer).is_err() {
                    return Ok(None);
                }
            }
            Some([b'S', _]) => {
                if to_board.write_all(&[fresh_seed() as u8]).is_err() {
                    return Ok(None);
                }
            }
            // No message, so the user's own C has written it.
            Some([first, second]) => output.write_all(&[MARK, first, second])?,
        }
    }
}

fn take<const COUNT: usize>(stream: &mut impl Read) -> Option<[u8; COUNT]> {
    let mut bytes = [0; COUNT];
    stream.read_exact(&mut bytes).ok().map(|()| bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn messages_are_told_from_output() {
        let (mut output, mut errors, mut answers) = (Vec::new(), Vec::new(), Vec::new());
        let said = b"x\xFFO\xFF\xFFR\0\xFFR\0\xFFR\0y\xFFE!\xFFX\x46never";
        let status = converse(
            &said[..],
            &mut answers,
            &b"a\xFF"[..],
            &mut output,
            &mut errors,
        )
        .unwrap();
        assert_eq!(status, Some(70));
        assert_eq!(
            [&output[..], &errors, &answers],
            [&b"x\xFFy"[..], b"!", b"a\xFF\x01\xFF\0"]
        );
    }
}
