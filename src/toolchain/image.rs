//! Firmware images: laying one out, measuring it, and writing it as flashing tools want it.

use askama::Template;
use ihex::Record;
use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{Endianness, Object, ObjectSection, ObjectSymbol, SectionKind};

use super::Error;
use crate::target::{Architecture, Memory, Platform, Region, Target};

#[derive(Template)]
#[template(path = "image.ld")]
struct LinkerScript {
    flash: Region,
    ram: Region,
    /// AVR's linker tells its two address spaces apart by putting RAM this high.
    ram_offset: u64,
    room: u64,
    is_avr: bool,
}

pub fn linker_script(Memory { flash, ram }: Memory, platform: Platform) -> String {
    let is_avr = platform == Platform::Avr;
    let (ram_offset, room) = if is_avr {
        (0x80_0000, 0x40_0000)
    } else {
        (0, 0x1000_0000)
    };
    LinkerScript {
        flash,
        ram,
        ram_offset,
        room,
        is_avr,
    }
    .to_string()
}

pub fn is_for(architecture: Architecture, file: &[u8]) -> bool {
    use object::Architecture as Elf;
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
    object::File::parse(file).is_ok_and(|file| file.architecture() == wanted)
}

/// A program that is too big is usually measured after linking, but AVR's compiler refuses so large
/// an array.
pub fn require_room_for_text(target: &Target, bytes: usize) -> Result<(), Error> {
    match target
        .memory
        .filter(|_| target.platform == Platform::Avr && bytes >= i16::MAX as usize)
    {
        Some(Memory { flash, .. }) => Err(Error::TooBig {
            target: target.name.clone(),
            memory: "flash",
            needed: format!("more than {bytes}"),
            available: flash.size,
        }),
        None => Ok(()),
    }
}

pub struct Image<'a> {
    /// Code, constants and the first values of variables.
    pub flash: u64,
    /// Variables, without the stack and the heap.
    pub ram: u64,
    /// What the layout leaves between the variables and the top of the stack, if the stack is
    /// above.
    pub free_ram: Option<u64>,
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
        let variables = elf.sections().filter(|section| {
            matches!(
                section.kind(),
                SectionKind::Data | SectionKind::UninitializedData
            )
        });
        let flash = pieces.iter().map(|piece| piece.1.len() as u64).sum();
        // AVR's linker puts RAM at an offset, which a script may leave out of either symbol.
        let mask = if elf.architecture() == object::Architecture::Avr {
            0xFFFF
        } else {
            u64::MAX
        };
        let address = |name: &str| {
            elf.symbol_by_name(name)
                .map(|symbol| symbol.address() & mask)
        };
        let free_ram = address("_estack")
            .zip(address("_ebss"))
            .and_then(|(top, end)| top.checked_sub(end));
        Some(Image {
            flash,
            ram: variables.map(|section| section.size()).sum(),
            free_ram,
            pieces,
        })
    }

    /// The bytes of flash from the lowest address used. Gaps read as erased flash does.
    pub fn binary(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &(address, piece) in &self.pieces {
            bytes.resize((address - self.pieces[0].0) as usize, 0xFF);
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
