//! Telling the user how to put an image on a board, and how to talk to it.

use std::path::Path;

use super::image::Format;
use super::process::quoted;
use crate::target::{Board, Flashing};

/// That of every serial line, and of the Arduinos' bootloaders.
const BAUD: u32 = 115_200;

/// A sentence for each step. `origin` is where in flash the image starts.
pub fn steps(board: Board, file: &Path, origin: u32) -> Vec<String> {
    let Some((line, flashing)) = board.serial_line.zip(board.flashing) else {
        return Vec::new();
    };
    if u64::from(origin) != board.chip.memory.flash.origin {
        return vec![format!(
            "the image is for {origin:#x}, so a bootloader has to start it and pass on its interrupts"
        )];
    }
    let name = file.to_string_lossy();
    let format = Format::of(file);
    let is_for_drive = matches!(flashing, Flashing::Drive(_));
    // Before version 7.1, avrdude leaves out parts of an ELF file.
    if format == Format::Elf || (format == Format::Binary && is_for_drive) {
        return vec!["to put it on the board, build it with a name that ends in .hex".into()];
    }
    let mut steps = Vec::new();
    match flashing {
        Flashing::Avrdude {
            programmer,
            device,
            older_baud,
        } => {
            let letter = if format == Format::Hex { 'i' } else { 'r' };
            let (chip, device) = (board.chip.name, likely_device(device));
            let write = quoted(&format!("flash:w:{name}:{letter}"));
            steps.push(format!(
                "to put it on the board, if that is {device}:\n    \
                 avrdude -p {chip} -c {programmer} -P {device} -b {BAUD} -D -U {write}"
            ));
            steps.extend(older_baud.map(|baud| {
                format!("if it does not answer, it may have the old bootloader: use `-b {baud}`")
            }));
        }
        Flashing::StFlash => {
            let write = if format == Format::Hex {
                format!("--format ihex write {}", quoted(&name))
            } else {
                format!("write {} {origin:#010x}", quoted(&name))
            };
            steps.push(format!(
                "to put it on the board, with an ST-Link:\n    st-flash --reset {write}"
            ));
        }
        Flashing::Drive(drive) => steps.push(format!(
            "to put it on the board, copy {name} to the drive {drive}"
        )),
    }
    steps.push(format!(
        "then open a terminal at {BAUD} baud on {}, and press the reset button",
        line.socket
    ));
    steps
}

/// What this system calls the first board that is plugged in.
fn likely_device(on_linux: &'static str) -> &'static str {
    if cfg!(windows) {
        "COM3"
    } else if cfg!(target_os = "macos") {
        "/dev/cu.usb*"
    } else {
        on_linux
    }
}
