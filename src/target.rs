//! The machines that chalkc builds for, as data.

/// What the C runs on, which decides the port and the start-up code in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Platform {
    /// Anything with a C library.
    #[default]
    Hosted,
    /// Cortex-M or RISC-V, with input and output through a debugger.
    Semihosted,
    Avr,
}

impl Platform {
    pub fn is_bare_metal(self) -> bool {
        self != Platform::Hosted
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    Aarch64,
    Arm,
    Avr,
    I386,
    Mips,
    PowerPc64,
    Riscv32,
    Riscv64,
    S390x,
    Wasm32,
    X86_64,
}

#[derive(Clone, Debug)]
pub struct Target {
    pub name: String,
    pub description: &'static str,
    pub platform: Platform,
    /// Absent for this machine, which takes `CC` or any compiler that it has.
    pub compiler: Option<Tool>,
    pub flags: &'static [&'static str],
    pub runner: Runner,
    pub memory: Option<Memory>,
    /// What the linker's output must be for, where that is known.
    pub architecture: Option<Architecture>,
}

#[derive(Clone, Debug)]
pub struct Tool {
    pub program: String,
    /// The Debian packages that provide it.
    pub packages: String,
}

#[derive(Clone, Debug)]
pub enum Runner {
    Directly,
    /// QEMU, with the arguments that choose the board.
    Board(Tool, &'static [&'static str]),
    /// QEMU, running one Linux program.
    Process(Tool),
    Simavr(Tool),
    /// Either of node and wasmtime.
    Wasi([Tool; 2]),
}

#[derive(Clone, Copy, Debug)]
pub struct Memory {
    pub flash: Region,
    pub ram: Region,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub origin: u64,
    pub size: u64,
}

const K: u64 = 1024;

fn tool(program: &str, packages: &str) -> Tool {
    Tool {
        program: program.into(),
        packages: packages.into(),
    }
}

fn memory((flash_origin, flash): (u64, u64), (ram_origin, ram): (u64, u64)) -> Option<Memory> {
    Some(Memory {
        flash: Region {
            origin: flash_origin,
            size: flash,
        },
        ram: Region {
            origin: ram_origin,
            size: ram,
        },
    })
}

fn cortex(
    name: &str,
    description: &'static str,
    flags: &'static [&str],
    board: &'static [&str],
    sizes: [u64; 2],
) -> Target {
    Target {
        name: name.into(),
        description,
        platform: Platform::Semihosted,
        compiler: Some(tool("arm-none-eabi-gcc", "gcc-arm-none-eabi")),
        flags,
        runner: Runner::Board(tool("qemu-system-arm", "qemu-system-arm"), board),
        memory: memory((0, sizes[0]), (0x2000_0000, sizes[1])),
        architecture: Some(Architecture::Arm),
    }
}

/// Linux machines: how the triple starts, what the linker's output says, and QEMU's and Debian's
/// names.
const LINUX_MACHINES: [(&str, Architecture, &str, &str); 8] = [
    ("aarch64", Architecture::Aarch64, "aarch64", "arm64"),
    ("arm", Architecture::Arm, "arm", "armhf"),
    ("i686", Architecture::I386, "i386", "i386"),
    ("mipsel", Architecture::Mips, "mipsel", "mipsel"),
    ("powerpc64le", Architecture::PowerPc64, "ppc64le", "ppc64el"),
    ("riscv64", Architecture::Riscv64, "riscv64", "riscv64"),
    ("s390x", Architecture::S390x, "s390x", "s390x"),
    ("x86_64", Architecture::X86_64, "x86_64", "amd64"),
];

fn linux(triple: &str) -> Option<Target> {
    let triple = triple.replace("-unknown-", "-");
    let (machine, system) = triple.split_once("-linux-")?;
    let &(_, architecture, qemu, debian) =
        LINUX_MACHINES.iter().find(|known| known.0 == machine)?;
    if system.is_empty() || !system.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    let packages = format!("gcc-{} libc6-dev-{debian}-cross", triple.replace('_', "-"));
    let is_native = machine == std::env::consts::ARCH && cfg!(target_os = "linux");
    Some(Target {
        description: "Linux on another processor",
        platform: Platform::Hosted,
        compiler: Some(tool(&format!("{triple}-gcc"), &packages)),
        // The x87 unit would compute with more than 64 bits.
        flags: if machine == "i686" {
            &["-msse2", "-mfpmath=sse"]
        } else {
            &[]
        },
        runner: if is_native {
            Runner::Directly
        } else {
            Runner::Process(tool(&format!("qemu-{qemu}"), "qemu-user"))
        },
        memory: None,
        architecture: Some(architecture),
        name: triple,
    })
}

impl Target {
    pub fn host() -> Target {
        Target {
            name: "host".into(),
            description: "this machine",
            platform: Platform::Hosted,
            compiler: None,
            flags: &[],
            runner: Runner::Directly,
            memory: None,
            architecture: None,
        }
    }

    /// The targets that `chalkc targets` lists. Other Linux triples work as well.
    pub fn listed() -> Vec<Target> {
        let large = [4096 * K, 4096 * K];
        let mut targets = vec![
            Target::host(),
            cortex(
                "cortex-m0",
                "BBC micro:bit",
                &["-mcpu=cortex-m0", "-mthumb"],
                &["-M", "microbit"],
                [256 * K, 16 * K],
            ),
            cortex(
                "cortex-m3",
                "Arm MPS2 AN385",
                &["-mcpu=cortex-m3", "-mthumb"],
                &["-M", "mps2-an385"],
                large,
            ),
            cortex(
                "cortex-m4",
                "Arm MPS2 AN386",
                &["-mcpu=cortex-m4", "-mthumb"],
                &["-M", "mps2-an386"],
                large,
            ),
            Target {
                name: "rv32".into(),
                description: "32-bit RISC-V, QEMU's virt board",
                platform: Platform::Semihosted,
                compiler: Some(tool("riscv64-unknown-elf-gcc", "gcc-riscv64-unknown-elf")),
                flags: &["-march=rv32imac", "-mabi=ilp32"],
                runner: Runner::Board(
                    tool("qemu-system-riscv32", "qemu-system-misc"),
                    &["-M", "virt", "-bios", "none"],
                ),
                memory: memory((0x8000_0000, 4096 * K), (0x8100_0000, 96 * K * K)),
                architecture: Some(Architecture::Riscv32),
            },
            Target {
                name: "atmega328p".into(),
                description: "Arduino Uno",
                platform: Platform::Avr,
                compiler: Some(tool("avr-gcc", "gcc-avr avr-libc")),
                flags: &["-mmcu=atmega328p"],
                runner: Runner::Simavr(tool("simavr", "simavr")),
                memory: memory((0, 32 * K), (0x100, 2 * K)),
                architecture: Some(Architecture::Avr),
            },
            Target {
                name: "wasm32-wasi".into(),
                description: "WebAssembly",
                platform: Platform::Hosted,
                compiler: Some(tool("clang", "clang lld wasi-libc libclang-rt-dev-wasm32")),
                // WebAssembly has no threads here, so the linker makes room for deep recursion.
                flags: &[
                    "--target=wasm32-wasi",
                    "-DCHALK_STACK_BYTES=260000000",
                    "-Wl,-z,stack-size=268435456,--stack-first",
                ],
                runner: Runner::Wasi([tool("node", "nodejs"), tool("wasmtime", "wasmtime")]),
                memory: None,
                architecture: Some(Architecture::Wasm32),
            },
        ];
        targets.extend(linux("aarch64-linux-gnu"));
        targets
    }

    pub fn is_host(&self) -> bool {
        self.compiler.is_none()
    }

    pub fn named(name: &str) -> Option<Target> {
        Target::listed()
            .into_iter()
            .find(|target| target.name == name)
            .or_else(|| linux(name))
    }
}

impl Runner {
    /// The tools of which any one can run a program.
    pub fn tools(&self) -> &[Tool] {
        match self {
            Runner::Directly => &[],
            Runner::Board(tool, _) | Runner::Process(tool) | Runner::Simavr(tool) => {
                std::slice::from_ref(tool)
            }
            Runner::Wasi(tools) => tools,
        }
    }
}

impl Tool {
    pub fn advice(&self) -> String {
        format!("on Debian or Ubuntu, `sudo apt install {}`", self.packages)
    }
}

impl Memory {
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
    fn end(self) -> u64 {
        self.origin + self.size
    }

    pub fn overlaps(self, other: Region) -> bool {
        self.origin < other.end() && other.origin < self.end()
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
