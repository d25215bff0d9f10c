//! Talking to a program that does not end by itself, such as an emulator.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(60);

/// How long a program must say nothing, and stay alive, to count as halted.
const SILENCE: Duration = Duration::from_millis(300);

/// The program is killed when this is dropped.
pub struct Conversation {
    child: Child,
    said: Receiver<u8>,
}

impl Conversation {
    pub fn start(mut command: Command) -> Conversation {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let output = std::io::BufReader::new(child.stdout.take().unwrap());
        let (sender, said) = channel();
        let mut bytes = output.bytes().map_while(Result::ok);
        std::thread::spawn(move || bytes.try_for_each(|byte| sender.send(byte)));
        Conversation { child, said }
    }

    pub fn send(&mut self, keys: &str) {
        let input = self.child.stdin.as_mut().unwrap();
        input.write_all(keys.as_bytes()).unwrap();
    }

    /// The next that it says must be exactly this.
    #[track_caller]
    pub fn expect(&mut self, text: &str) {
        let mut said = Vec::new();
        while said.len() < text.len() && text.as_bytes().starts_with(&said) {
            let Ok(byte) = self.said.recv_timeout(PATIENCE) else {
                break;
            };
            said.push(byte);
        }
        assert_eq!(String::from_utf8_lossy(&said), text);
    }

    /// It must say this, after anything else.
    #[track_caller]
    pub fn await_text(&mut self, text: &str) {
        let mut said = Vec::new();
        while !said.ends_with(text.as_bytes()) {
            match self.said.recv_timeout(PATIENCE) {
                Ok(byte) => said.push(byte),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&said)),
            }
        }
    }

    /// It must neither say more, as after a reset, nor end, as QEMU does when a chip locks up.
    #[track_caller]
    pub fn expect_halt(&mut self) {
        let next = self.said.recv_timeout(SILENCE);
        assert_eq!(next, Err(RecvTimeoutError::Timeout));
    }
}

impl Drop for Conversation {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}
