//! The compilers and emulators that targets need, and where to get them.

use std::borrow::Cow;

#[derive(Clone, Debug)]
pub struct Tool {
    pub program: Cow<'static, str>,
    /// The packages that provide it in Debian.
    debian: Cow<'static, str>,
    /// The same in MSYS2, each without [`MSYS2_PREFIX`].
    msys2: &'static [&'static str],
}

const MSYS2_PREFIX: &str = "mingw-w64-ucrt-x86_64-";

pub const HOST_COMPILER: Tool = tool(if cfg!(windows) { "gcc" } else { "cc" }, "gcc", &["gcc"]);
pub const ARM_GCC: Tool = tool(
    "arm-none-eabi-gcc",
    "gcc-arm-none-eabi",
    &["arm-none-eabi-gcc"],
);
pub const AVR_GCC: Tool = tool("avr-gcc", "gcc-avr avr-libc", &["avr-gcc", "avr-libc"]);
pub const RISCV_GCC: Tool = tool(
    "riscv64-unknown-elf-gcc",
    "gcc-riscv64-unknown-elf",
    &["riscv64-unknown-elf-gcc"],
);
pub const NEWLIB: Tool = tool(
    "newlib",
    "libnewlib-arm-none-eabi",
    &["arm-none-eabi-newlib"],
);
pub const PICOLIBC: Tool = tool("picolibc", "picolibc-riscv64-unknown-elf", &[]);
pub const MINGW_GCC: Tool = tool("x86_64-w64-mingw32-gcc", "gcc-mingw-w64-x86-64", &["gcc"]);
pub const WASI_CLANG: Tool = tool("clang", "clang lld wasi-libc libclang-rt-dev-wasm32", &[]);

pub static QEMU_ARM: Tool = tool("qemu-system-arm", "qemu-system-arm", &["qemu"]);
pub static QEMU_AVR: Tool = tool("qemu-system-avr", "qemu-system-misc", &["qemu"]);
pub static QEMU_RISCV: Tool = tool("qemu-system-riscv32", "qemu-system-misc", &["qemu"]);
pub const NODE: Tool = tool("node", "nodejs", &["nodejs"]);
pub const WASMTIME: Tool = tool("wasmtime", "wasmtime", &[]);
pub const WINE: Tool = tool("wine", "wine wine64", &[]);

const fn tool(program: &'static str, debian: &'static str, msys2: &'static [&str]) -> Tool {
    Tool {
        program: Cow::Borrowed(program),
        debian: Cow::Borrowed(debian),
        msys2,
    }
}

impl Tool {
    pub(super) fn for_linux(program: String, debian: String) -> Tool {
        Tool {
            program: program.into(),
            debian: debian.into(),
            msys2: &[],
        }
    }

    /// The command that installs it: MSYS2's on Windows, if there is one, and Debian's elsewhere.
    pub fn install_command(&self) -> Option<String> {
        if !cfg!(windows) {
            return Some(format!("apt install {}", self.debian));
        }
        let packages: String = self
            .msys2
            .iter()
            .map(|name| format!(" {MSYS2_PREFIX}{name}"))
            .collect();
        (!packages.is_empty()).then(|| format!("pacman -S{packages}"))
    }

    pub fn advice(&self) -> String {
        match self.install_command() {
            Some(command) if cfg!(windows) => {
                format!("install MSYS2 from msys2.org, and in its window type `{command}`")
            }
            Some(command) => format!("on Debian or Ubuntu, `sudo {command}`"),
            None => "use chalkc under WSL, since this target's tools are made for Linux".into(),
        }
    }
}
