//! Why an instruction could not be carried out. The machine adds the place.

use std::io;

pub type Attempt<T = ()> = Result<T, Fault>;

/// Reporting that memory has run out must take none, so those faults hold no text.
#[derive(Debug)]
pub enum Fault {
    /// The instruction has done nothing, and is to be tried again once a line has come.
    NeedsInput,
    /// The program has called `exit`.
    Exit(u8),
    OutOfMemory,
    StackOverflow,
    Error(String),
    Output(io::ErrorKind),
}

impl From<String> for Fault {
    fn from(message: String) -> Fault {
        Fault::Error(message)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Output(error.kind())
    }
}
