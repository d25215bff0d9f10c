//! The standard streams, in a form that waits.
//!
//! Whoever starts chalkc may have made a pipe non-blocking, as node and many editors do. Reading
//! it when it is empty, or writing when it is full, then fails at once. The setting is shared with
//! that other process, so it is left alone, and the call is made again when the pipe is ready.

use std::io::{self, Read, Write};
use std::process::Stdio;

pub struct Patient<Stream>(Stream);

pub fn input() -> Patient<io::Stdin> {
    Patient(io::stdin())
}

pub fn output() -> Patient<io::Stdout> {
    Patient(io::stdout())
}

pub fn errors() -> Patient<io::Stderr> {
    Patient(io::stderr())
}

/// Writes to standard error. If that is closed, there is nobody to tell.
pub fn pass_on(bytes: &[u8]) {
    let _ = errors().write_all(bytes);
}

/// Standard input for an emulator, which would take an empty non-blocking pipe for the end of the
/// input. Such a pipe reaches it through an ordinary one.
pub fn blocking_input() -> io::Result<Stdio> {
    #[cfg(unix)]
    if rustix::fs::fcntl_getfl(io::stdin())
        .is_ok_and(|it| it.contains(rustix::fs::OFlags::NONBLOCK))
    {
        let (reader, mut writer) = io::pipe()?;
        std::thread::Builder::new().spawn(move || io::copy(&mut input(), &mut writer))?;
        return Ok(reader.into());
    }
    Ok(Stdio::inherit())
}

enum Access {
    Read,
    Write,
}

trait Awaitable {
    fn wait_for(&self, access: &Access);
}

#[cfg(unix)]
impl<Stream: std::os::fd::AsFd> Awaitable for Stream {
    fn wait_for(&self, access: &Access) {
        use rustix::event::{PollFd, PollFlags, poll};
        let flags = match access {
            Access::Read => PollFlags::IN,
            Access::Write => PollFlags::OUT,
        };
        // If this fails, the next attempt shows why.
        let _ = poll(&mut [PollFd::new(self, flags)], None);
    }
}

#[cfg(not(unix))]
impl<Stream> Awaitable for Stream {
    fn wait_for(&self, _access: &Access) {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
}

fn persist<Stream: Awaitable, T>(
    stream: &mut Stream,
    access: Access,
    mut attempt: impl FnMut(&mut Stream) -> io::Result<T>,
) -> io::Result<T> {
    loop {
        match attempt(stream) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => stream.wait_for(&access),
            result => return result,
        }
    }
}

impl<Stream: Read + Awaitable> Read for Patient<Stream> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        persist(&mut self.0, Access::Read, |stream| stream.read(buffer))
    }
}

impl<Stream: Write + Awaitable> Write for Patient<Stream> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        persist(&mut self.0, Access::Write, |stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        persist(&mut self.0, Access::Write, Stream::flush)
    }
}
