//! Where a chip has its flash and its RAM, and how much.

pub const K: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory {
    pub flash: Region,
    pub ram: Region,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub origin: u64,
    pub size: u64,
}

impl Memory {
    /// Each region is an origin and a size.
    pub const fn new(flash: (u64, u64), ram: (u64, u64)) -> Memory {
        Memory {
            flash: Region {
                origin: flash.0,
                size: flash.1,
            },
            ram: Region {
                origin: ram.0,
                size: ram.1,
            },
        }
    }

    /// What is left for a program below a bootloader at the end of the flash.
    pub const fn less_bootloader(mut self, bytes: u64) -> Memory {
        self.flash.size -= bytes;
        self
    }

    /// Whether an image laid out for `other` starts where this machine does, and stays inside its
    /// memory.
    pub fn can_run(self, other: Memory) -> bool {
        let holds =
            |whole: Region, part: Region| whole.origin <= part.origin && part.end() <= whole.end();
        self.flash.origin == other.flash.origin
            && holds(self.flash, other.flash)
            && holds(self.ram, other.ram)
    }
}

impl Region {
    pub fn end(self) -> u64 {
        self.origin + self.size
    }

    pub fn overlaps(self, other: Region) -> bool {
        self.origin < other.end() && other.origin < self.end()
    }

    /// As much of it as ends at a multiple of `alignment`.
    pub fn with_aligned_end(self, alignment: u64) -> Region {
        Region {
            size: self.size.saturating_sub(self.end() % alignment),
            ..self
        }
    }
}

impl std::str::FromStr for Region {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Region, &'static str> {
        let number = |text: &str| {
            let text = text.trim().to_ascii_lowercase();
            let scaled = [("k", K), ("m", K * K)]
                .into_iter()
                .find_map(|(unit, scale)| Some((text.strip_suffix(unit)?, scale)));
            let (digits, scale) = scaled.unwrap_or((&text, 1));
            let value = digits
                .strip_prefix("0x")
                .map_or(digits.parse(), |hex| u32::from_str_radix(hex, 16));
            // A leading zero is most likely an address that has lost its `0x`.
            let is_doubtful =
                digits.len() > 1 && digits.starts_with('0') && !digits.starts_with("0x");
            Some(u64::from(value.ok().filter(|_| !is_doubtful)?) * scale)
        };
        let parts = text
            .split_once([':', ','])
            .and_then(|(origin, size)| number(origin).zip(number(size)));
        let region = parts.map(|(origin, size)| Region { origin, size });
        let is_sound = |region: &Region| {
            region.end() <= 1 << 32 && (region.origin | region.size).is_multiple_of(4)
        };
        region
            .filter(is_sound)
            .ok_or("expected ORIGIN:SIZE in multiples of four, such as 0x08000000:64K")
    }
}
