//! Chips, and the families of processors in them.

use super::memory::{K, Memory};
use super::{Architecture, Tool, tool};

/// What all chips with one kind of processor have in common.
#[derive(Debug)]
pub struct Family {
    pub architecture: Architecture,
    pub compiler: Tool,
    /// The C that leads from reset to `main`.
    pub start_up: &'static [&'static str],
    /// The symbol of its first instruction.
    pub entry: &'static str,
    /// The size of a pointer.
    pub pointer_bytes: usize,
    /// Flash has an address space of its own, in which constant text is read by other instructions.
    pub is_harvard: bool,
    /// A `double` has 32 bits.
    pub has_narrow_floats: bool,
    /// What the compiler's own arithmetic needs.
    pub libraries: &'static [&'static str],
    /// The most stack that those take. They come compiled, so cannot be measured. The deepest
    /// routines divide 64-bit integers and floats.
    pub library_frame: u64,
    /// The maths library, for a program that calls it.
    pub maths: Maths,
    /// What the processor itself pushes on an interrupt, beyond the handler's frame.
    pub interrupt_frame: u64,
    /// What the calling convention asks of the stack pointer.
    pub stack_alignment: u64,
}

#[derive(Debug)]
pub struct Maths {
    pub package: Tool,
    /// What the linker is given.
    pub flags: &'static [&'static str],
    /// The most stack that it takes besides. The sine of a huge angle takes most.
    pub frame: u64,
}

#[derive(Debug)]
pub struct Chip {
    /// As its maker's tools spell it.
    pub name: &'static str,
    pub family: &'static Family,
    pub flags: &'static [&'static str],
    /// Further libraries, for C files of the user's own.
    pub c_libraries: &'static [&'static str],
    pub memory: Memory,
    /// What the address of the vector table, and so of an image, must be a multiple of.
    pub image_alignment: u64,
    /// The entries of the vector table, where it has to be filled to the end.
    pub vectors: usize,
}

const CORTEX_M: Family = Family {
    architecture: Architecture::Arm,
    compiler: tool::ARM_GCC,
    start_up: &[
        include_str!("../../runtime_c/chip/start32.c"),
        include_str!("../../runtime_c/chip/cortex_m.c"),
    ],
    entry: "Reset_Handler",
    pointer_bytes: 4,
    is_harvard: false,
    has_narrow_floats: false,
    libraries: &["-lgcc"],
    library_frame: 160,
    maths: Maths {
        package: tool::NEWLIB,
        // Only for `errno`, which is smallest there.
        flags: &["-lm", "-lc_nano"],
        frame: 900,
    },
    // Eight registers, and perhaps a word to align them.
    interrupt_frame: 36,
    stack_alignment: 8,
};

const RISCV: Family = Family {
    architecture: Architecture::Riscv32,
    compiler: tool::RISCV_GCC,
    start_up: &[
        include_str!("../../runtime_c/chip/start32.c"),
        include_str!("../../runtime_c/chip/riscv.c"),
    ],
    entry: "chalk_entry",
    interrupt_frame: 0,
    stack_alignment: 16,
    pointer_bytes: 4,
    is_harvard: false,
    has_narrow_floats: false,
    libraries: &["-lgcc"],
    library_frame: 160,
    maths: Maths {
        package: tool::PICOLIBC,
        // Its maths is a part of its C library.
        flags: &["--specs=picolibc.specs", "-lc"],
        frame: 900,
    },
};

const AVR: Family = Family {
    architecture: Architecture::Avr,
    compiler: tool::AVR_GCC,
    start_up: &[include_str!("../../runtime_c/chip/avr.c")],
    entry: "__vectors",
    pointer_bytes: 2,
    is_harvard: true,
    has_narrow_floats: true,
    // Arithmetic on floats is in the maths library.
    libraries: &["-lm", "-lgcc"],
    library_frame: 48,
    maths: Maths {
        package: tool::AVR_GCC,
        flags: &["-lm"],
        frame: 32,
    },
    interrupt_frame: 0,
    stack_alignment: 1,
};

/// Sizes and vectors are from avr-libc's `iom328p.h`.
pub const ATMEGA328P: Chip = Chip {
    name: "atmega328p",
    family: &AVR,
    flags: &["-mmcu=atmega328p"],
    c_libraries: &["-lm", "-lc", "-latmega328p"],
    memory: Memory::new((0, 32 * K), (0x100, 2 * K)),
    image_alignment: 2,
    vectors: 26,
};

/// Likewise from `iom2560.h`.
pub const ATMEGA2560: Chip = Chip {
    name: "atmega2560",
    flags: &["-mmcu=atmega2560"],
    c_libraries: &["-lm", "-lc", "-latmega2560"],
    memory: Memory::new((0, 256 * K), (0x200, 8 * K)),
    vectors: 57,
    ..ATMEGA328P
};

/// The variant QFAA, which is a micro:bit's.
pub const NRF51822: Chip = Chip {
    name: "nrf51822",
    family: &CORTEX_M,
    flags: &["-mcpu=cortex-m0", "-mthumb"],
    c_libraries: &[],
    memory: Memory::new((0, 256 * K), (0x2000_0000, 16 * K)),
    // No Cortex-M can move its vector table by less.
    image_alignment: 128,
    vectors: 0,
};

pub const STM32F103C8: Chip = Chip {
    name: "stm32f103c8",
    flags: &["-mcpu=cortex-m3", "-mthumb"],
    memory: Memory::new((0x0800_0000, 64 * K), (0x2000_0000, 20 * K)),
    // The size of its table, 76 words in `STM32F103xx.svd`, rounded up to a power of two.
    image_alignment: 512,
    ..NRF51822
};

pub const AN385: Chip = Chip {
    name: "an385",
    flags: &["-mcpu=cortex-m3", "-mthumb"],
    memory: Memory::new((0, 4096 * K), (0x2000_0000, 4096 * K)),
    ..NRF51822
};

/// Its floating-point unit has only 32 bits, which is no use for the languages' floats, and is left
/// off.
pub const AN386: Chip = Chip {
    name: "an386",
    flags: &["-mcpu=cortex-m4", "-mthumb"],
    ..AN385
};

/// It has only RAM, of which the start stands in for flash.
pub const RISCV_VIRT: Chip = Chip {
    name: "virt",
    family: &RISCV,
    flags: &["-march=rv32imac", "-mabi=ilp32"],
    c_libraries: &[],
    memory: Memory::new((0x8000_0000, 4096 * K), (0x8100_0000, 96 * K * K)),
    image_alignment: 4,
    vectors: 0,
};
