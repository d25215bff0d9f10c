//! Firmware images: measuring one, and writing it as flashing tools want it.

use std::path::Path;

use ihex::Record;
use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{BinaryFormat, Endianness, Object, ObjectSection, ObjectSymbol, SectionKind};

use super::Error;
use super::linker_script::TEXT_REACH;
use crate::target::{Architecture, Board, Memory, Target};

/// Whether a program or an object file is for a target, as far as that is known.
pub fn is_for(target: &Target, file: &[u8]) -> bool {
    use object::Architecture as Elf;
    let Some(architecture) = target.architecture else {
        return true;
    };
    let wanted = match architecture {
        Architecture::Wasm32 => return file.starts_with(b"\0asm"),
        Architecture::Aarch64 => Elf::Aarch64,
        Architecture::Arm => Elf::Arm,
        Architecture::Avr => Elf::Avr,
        Architecture::I386 => Elf::I386,
        Architecture::Mips => Elf::Mips,
        Architecture::PowerPc64 => Elf::PowerPc64,
        Architecture::Riscv32 => Elf::Riscv32,
        Architecture::Riscv64 => Elf::Riscv64,
        Architecture::S390x => Elf::S390x,
        Architecture::X86_64 => Elf::X86_64,
    };
    object::File::parse(file).is_ok_and(|file| {
        file.architecture() == wanted && (file.format() == BinaryFormat::Pe) == target.is_windows()
    })
}

/// Whether a file is a program, for any machine, or an image in Intel HEX.
pub fn is_program(file: &[u8]) -> bool {
    use object::FileKind;
    let is_hex = |text: &str| ihex::Reader::new(text).last() == Some(Ok(Record::EndOfFile));
    file.starts_with(b"\0asm")
        || FileKind::parse(file)
            .is_ok_and(|kind| !matches!(kind, FileKind::Coff | FileKind::CoffBig))
        || str::from_utf8(file).is_ok_and(is_hex)
}

fn require(board: Board, memory: &'static str, needed: u64, available: u64) -> Result<(), Error> {
    if needed <= available {
        return Ok(());
    }
    Err(Error::TooBig {
        target: board.name.into(),
        memory,
        needed: needed.to_string(),
        available,
    })
}

/// A program that is too big is usually measured after linking, but a compiler refuses an array
/// that takes half of the address space.
pub fn require_room_for_text(board: Board, bytes: usize) -> Result<(), Error> {
    let longest = (1 << (8 * board.family().pointer_bytes - 1)) - 2;
    let flash = board.memory.flash.size;
    if bytes as u64 <= longest {
        return Ok(());
    }
    if (bytes as u64) < flash {
        return require(board, "flash in one piece", bytes as u64, longest);
    }
    Err(Error::TooBig {
        target: board.name.into(),
        memory: "flash",
        needed: format!("more than {bytes}"),
        available: flash,
    })
}

/// How an image is written to a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Elf,
    Hex,
    Binary,
}

impl Format {
    pub fn of(file: &Path) -> Format {
        match file.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("hex") => Format::Hex,
            Some(extension) if extension.eq_ignore_ascii_case("bin") => Format::Binary,
            _ => Format::Elf,
        }
    }
}

pub struct Image<'a> {
    /// Code, constants and the first values of variables.
    pub flash: u64,
    /// Variables, without the stack and the heap.
    pub ram: u64,
    /// Where the layout has the end of the variables, the top of the stack, and the end of the
    /// constant text if that is read by a short pointer.
    variables_end: Option<u64>,
    stack_top: Option<u64>,
    text_end: Option<u64>,
    /// Some `EEMEM` variable has a first value, which no image can hold.
    fills_eeprom: bool,
    /// What goes into flash, by address.
    pieces: Vec<(u32, &'a [u8])>,
}

impl<'a> Image<'a> {
    pub fn read(file: &'a [u8]) -> Option<Image<'a>> {
        let elf: ElfFile32<Endianness> = ElfFile32::parse(file).ok()?;
        let endian = elf.endian();
        let loaded = elf
            .elf_program_headers()
            .iter()
            .filter(|header| header.p_type(endian) == PT_LOAD);
        let mut pieces = loaded
            .map(|header| Some((header.p_paddr(endian), header.data(endian, file).ok()?)))
            .collect::<Option<Vec<_>>>()?;
        pieces.retain(|piece| !piece.1.is_empty());
        pieces.sort();
        let is_variable = |kind| matches!(kind, SectionKind::Data | SectionKind::UninitializedData);
        let variables = elf.sections().filter(|section| is_variable(section.kind()));
        let eeprom = elf.section_by_name(".eeprom").and_then(|it| it.data().ok());
        let flash = pieces.iter().map(|piece| piece.1.len() as u64).sum();
        let address = |name: &str| elf.symbol_by_name(name).map(|symbol| symbol.address());
        // AVR's linker puts RAM at an offset, which a script may leave out of either symbol.
        let in_ram = |name: &str| match elf.architecture() {
            object::Architecture::Avr => address(name).map(|address| address % 0x80_0000),
            _ => address(name),
        };
        Some(Image {
            flash,
            ram: variables.map(|section| section.size()).sum(),
            variables_end: in_ram("_ebss"),
            stack_top: in_ram("_estack"),
            text_end: address("__constants_end"),
            fills_eeprom: eeprom.is_some_and(|data| data.iter().any(|&byte| byte != 0)),
            pieces,
        })
    }

    /// For an image in chalkc's own layout.
    pub fn require_fit(&self, board: Board, stack_depth: u64) -> Result<(), Error> {
        if self.fills_eeprom {
            return Err(Error::Mismatch(
                "an `EEMEM` variable has a first value, but an image holds only flash\n\
                 store the value as the program runs, with `eeprom_update_byte` or the like"
                    .into(),
            ));
        }
        let Memory { flash, ram } = board.memory;
        let variables = self
            .variables_end
            .map_or(self.ram, |end| end.saturating_sub(ram.origin));
        require(board, "flash", self.flash, flash.size)?;
        let text = self.text_end.unwrap_or(0);
        require(board, "flash for constant text", text, TEXT_REACH)?;
        require(board, "RAM", variables + stack_depth, ram.size)
    }

    /// For one in the user's layout, where the linker has seen to it that the rest fits. Nothing
    /// is known of a stack that lies below the variables.
    pub fn require_room_for_stack(&self, board: Board, stack_depth: u64) -> Result<(), Error> {
        match (self.stack_top, self.variables_end) {
            (Some(top), Some(end)) if top >= end => require(board, "stack", stack_depth, top - end),
            _ => Ok(()),
        }
    }

    /// The lowest address of flash that it uses.
    pub fn origin(&self) -> u32 {
        self.pieces.first().map_or(0, |piece| piece.0)
    }

    /// The bytes of flash from there. Gaps read as erased flash does.
    pub fn binary(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &(address, piece) in &self.pieces {
            bytes.resize((address - self.origin()) as usize, 0xFF);
            bytes.extend(piece);
        }
        bytes
    }

    pub fn intel_hex(&self) -> Option<String> {
        let mut records = Vec::new();
        let mut page = 0;
        let bytes: Vec<(u32, u8)> = self
            .pieces
            .iter()
            .flat_map(|&(start, piece)| (start..).zip(piece.iter().copied()))
            .collect();
        for row in bytes.chunk_by(|one, next| next.0 == one.0 + 1 && next.0 % 16 != 0) {
            let address = row[0].0;
            if std::mem::replace(&mut page, address >> 16) != address >> 16 {
                records.push(Record::ExtendedLinearAddress(page as u16));
            }
            records.push(Record::Data {
                offset: address as u16,
                value: row.iter().map(|byte| byte.1).collect(),
            });
        }
        records.push(Record::EndOfFile);
        ihex::create_object_file_representation(&records).ok()
    }
}
