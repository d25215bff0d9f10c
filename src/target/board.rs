//! Boards: a chip, the way in which it talks, and how an image gets onto it or into an emulator.
//!
//! A new board is a row of [`BOARDS`], and at most a file in `runtime_c/board` that drives its
//! serial line.

use super::memory::{K, Memory};
use super::{Chip, Family, Tool, chip, tool};

#[derive(Clone, Copy, Debug)]
pub struct Board {
    pub name: &'static str,
    pub description: &'static str,
    pub chip: &'static Chip,
    /// What a program may use of the chip's.
    pub memory: Memory,
    /// The line to a terminal. Without one, text goes to and from a debugger, by semihosting.
    pub serial_line: Option<&'static SerialLine>,
    /// Absent for a bare chip, which may be on any board.
    pub flashing: Option<Flashing>,
    pub emulator: Emulator,
}

#[derive(Debug)]
pub struct SerialLine {
    /// The C that drives it, with the functions of `runtime_c/port/serial.h`.
    pub driver: &'static str,
    /// The number of the interrupt for a byte that has arrived.
    pub interrupt: usize,
    /// Where the terminal is plugged in.
    pub socket: &'static str,
}

/// How an image gets onto a board.
#[derive(Clone, Copy, Debug)]
pub enum Flashing {
    /// Through a bootloader, which speaks this programmer's protocol.
    Avrdude {
        programmer: &'static str,
        /// What Linux calls the board.
        device: &'static str,
        /// The speed of an earlier bootloader, which many of these boards still have.
        older_baud: Option<u32>,
    },
    /// Through an ST-Link probe.
    StFlash,
    /// By copying it to the drive of this name.
    Drive(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Emulator {
    pub tool: &'static Tool,
    /// They choose the machine. The path of the image follows the last.
    pub arguments: &'static [&'static str],
    /// Its RAM, if that is less than the board's.
    pub ram: Option<u64>,
}

const fn emulator(tool: &'static Tool, arguments: &'static [&str]) -> Emulator {
    Emulator {
        tool,
        arguments,
        ram: None,
    }
}

/// Bootloaders' sizes and protocols are from Arduino's `boards.txt`.
const UNO: Board = Board {
    name: "uno",
    description: "Arduino Uno R3",
    chip: &chip::ATMEGA328P,
    memory: chip::ATMEGA328P.memory.less_bootloader(512),
    serial_line: Some(&UNO_LINE),
    flashing: Some(Flashing::Avrdude {
        programmer: "arduino",
        device: "/dev/ttyACM0",
        older_baud: None,
    }),
    emulator: emulator(&tool::QEMU_AVR, &["-M", "uno", "-bios"]),
};

const UNO_LINE: SerialLine = SerialLine {
    driver: include_str!("../../runtime_c/board/arduino.c"),
    // USART_RX_vect_num in `iom328p.h`.
    interrupt: 18,
    socket: "its USB port",
};

const NANO: Board = Board {
    name: "nano",
    description: "Arduino Nano",
    memory: chip::ATMEGA328P.memory.less_bootloader(2 * K),
    flashing: Some(Flashing::Avrdude {
        programmer: "arduino",
        device: "/dev/ttyUSB0",
        older_baud: Some(57600),
    }),
    ..UNO
};

const MEGA: Board = Board {
    name: "mega",
    description: "Arduino Mega 2560",
    chip: &chip::ATMEGA2560,
    memory: chip::ATMEGA2560.memory.less_bootloader(8 * K),
    serial_line: Some(&SerialLine {
        // USART0_RX_vect_num in `iom2560.h`.
        interrupt: 25,
        ..UNO_LINE
    }),
    flashing: Some(Flashing::Avrdude {
        programmer: "wiring",
        device: "/dev/ttyACM0",
        older_baud: None,
    }),
    emulator: emulator(&tool::QEMU_AVR, &["-M", "mega2560", "-bios"]),
};

const MICROBIT: Board = Board {
    name: "microbit",
    description: "BBC micro:bit V1",
    chip: &chip::NRF51822,
    memory: chip::NRF51822.memory,
    serial_line: Some(&SerialLine {
        driver: include_str!("../../runtime_c/board/microbit.c"),
        // UART0 in Nordic's `nrf51.svd`.
        interrupt: 2,
        socket: "its USB port",
    }),
    flashing: Some(Flashing::Drive("MICROBIT")),
    emulator: emulator(&tool::QEMU_ARM, &["-M", "microbit", "-kernel"]),
};

const BLUE_PILL: Board = Board {
    name: "bluepill",
    description: "Blue Pill (STM32F103C8)",
    chip: &chip::STM32F103C8,
    memory: chip::STM32F103C8.memory,
    serial_line: Some(&SerialLine {
        driver: include_str!("../../runtime_c/board/bluepill.c"),
        // USART1 in ST's `STM32F103xx.svd`.
        interrupt: 37,
        socket: "a serial adapter (RX to A9, TX to A10, GND to G)",
    }),
    flashing: Some(Flashing::StFlash),
    // QEMU has no F103. This board's F100 has the same serial line.
    emulator: Emulator {
        ram: Some(8 * K),
        ..emulator(&tool::QEMU_ARM, &["-M", "stm32vldiscovery", "-kernel"])
    },
};

const CORTEX_M0: Board = Board {
    name: "cortex-m0",
    description: "a micro:bit's chip, under a debugger",
    serial_line: None,
    flashing: None,
    ..MICROBIT
};

const CORTEX_M3: Board = Board {
    name: "cortex-m3",
    description: "Arm MPS2 AN385",
    chip: &chip::AN385,
    memory: chip::AN385.memory,
    serial_line: None,
    flashing: None,
    emulator: emulator(&tool::QEMU_ARM, &["-M", "mps2-an385", "-kernel"]),
};

const CORTEX_M4: Board = Board {
    name: "cortex-m4",
    description: "Arm MPS2 AN386",
    chip: &chip::AN386,
    emulator: emulator(&tool::QEMU_ARM, &["-M", "mps2-an386", "-kernel"]),
    ..CORTEX_M3
};

const RV32: Board = Board {
    name: "rv32",
    description: "32-bit RISC-V, QEMU's virt board",
    chip: &chip::RISCV_VIRT,
    memory: chip::RISCV_VIRT.memory,
    serial_line: None,
    flashing: None,
    emulator: emulator(
        &tool::QEMU_RISCV,
        &["-M", "virt", "-bios", "none", "-kernel"],
    ),
};

const ATMEGA328P: Board = Board {
    name: "atmega328p",
    description: "an Uno's chip, with no bootloader",
    memory: chip::ATMEGA328P.memory,
    flashing: None,
    ..UNO
};

pub const BOARDS: [Board; 10] = [
    UNO, NANO, MEGA, MICROBIT, BLUE_PILL, CORTEX_M0, CORTEX_M3, CORTEX_M4, RV32, ATMEGA328P,
];

impl Board {
    pub fn family(self) -> &'static Family {
        self.chip.family
    }

    /// The board as its emulator has it.
    pub fn emulated(mut self) -> Board {
        self.memory.ram.size = self.emulator.ram.unwrap_or(self.memory.ram.size);
        self
    }
}
