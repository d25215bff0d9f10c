//! The targets that have an operating system, and so a C library.

use std::env::consts::ARCH;

use super::{Architecture, Platform, Target, Tool, tool};

/// How the triple starts, what the linker's output says, and QEMU's and Debian's names.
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

impl Target {
    pub fn host() -> Target {
        Target {
            name: "host".into(),
            description: "this machine",
            platform: Platform::Host,
            compiler: None,
            flags: &[],
            emulators: Vec::new(),
            architecture: None,
        }
    }

    pub(super) fn wasi() -> Target {
        Target {
            name: "wasm32-wasi".into(),
            description: "WebAssembly",
            platform: Platform::Wasi,
            compiler: Some(tool::WASI_CLANG),
            flags: &["--target=wasm32-wasi"],
            emulators: vec![tool::NODE, tool::WASMTIME],
            architecture: Some(Architecture::Wasm32),
        }
    }

    pub(super) fn windows() -> Target {
        Target {
            name: "x86_64-windows-gnu".into(),
            description: "Windows",
            platform: Platform::Windows,
            compiler: Some(tool::MINGW_GCC),
            flags: &[],
            emulators: Vec::from_iter((!cfg!(windows)).then_some(tool::WINE)),
            architecture: Some(Architecture::X86_64),
        }
    }

    pub(super) fn linux(triple: &str) -> Option<Target> {
        let (machine, system) = triple.split_once("-linux-")?;
        let &(_, architecture, qemu, debian) =
            LINUX_MACHINES.iter().find(|known| known.0 == machine)?;
        if system.is_empty() || !system.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return None;
        }
        let packages = format!("gcc-{} libc6-dev-{debian}-cross", triple.replace('_', "-"));
        let is_native = machine == ARCH && cfg!(target_os = "linux");
        let qemu = Tool::for_linux(format!("qemu-{qemu}"), "qemu-user".into());
        Some(Target {
            name: triple.into(),
            description: "Linux on another processor",
            platform: Platform::Linux,
            compiler: Some(Tool::for_linux(format!("{triple}-gcc"), packages)),
            // The x87 unit would compute with more than 64 bits.
            flags: if machine == "i686" {
                &["-msse2", "-mfpmath=sse"]
            } else {
                &[]
            },
            emulators: Vec::from_iter((!is_native).then_some(qemu)),
            architecture: Some(architecture),
        })
    }
}
