//! Firmware images: laying one out, measuring it, and writing it as flashing tools want it.

use askama::Template;
use ihex::Record;
use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{Architecture, Endianness, Object, ObjectSection, SectionKind};

use super::target::{Memory, Region};
use crate::emit::Platform;

/// RAM that must be left over for a program to be able to report an error.
pub const LEAST_STACK: u64 = 192;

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

pub fn architecture(file: &[u8]) -> Option<Architecture> {
    if file.starts_with(b"\0asm") {
        Some(Architecture::Wasm32)
    } else {
        Some(object::File::parse(file).ok()?.architecture())
    }
}

pub struct Image<'a> {
    /// Code, constants and the first values of variables.
    pub flash: u64,
    /// Variables, without the stack and the heap.
    pub ram: u64,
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
        Some(Image {
            flash,
            ram: variables.map(|section| section.size()).sum(),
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
