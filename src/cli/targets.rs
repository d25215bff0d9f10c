//! `chalkc targets`.

use crate::target::{HOST_COMPILER, Region, Target, Tool};
use crate::toolchain::{Compiler, emulator};

pub fn table() -> String {
    let mut text = String::new();
    for target in Target::listed() {
        text += &format!("{}: {}", target.name, target.description);
        if let Some(board) = target.board() {
            let kibibytes = |region: Region| region.size as f64 / 1024.0;
            let (flash, ram) = (kibibytes(board.memory.flash), kibibytes(board.memory.ram));
            text += &format!(", {flash} KiB flash, {ram} KiB RAM");
        }
        text += "\n";
        let tool = target.compiler.clone().unwrap_or(HOST_COMPILER);
        let compiler = Compiler::find(target.clone(), None).ok();
        text += &row("compiler", &tool, compiler.map(|found| found.program));
        if let Some(tool) = target.emulators.first() {
            text += &row("emulator", tool, emulator::find(&target).ok().flatten());
        }
    }
    let system = if cfg!(windows) { "MSYS2" } else { "Debian" };
    format!(
        "{text}\nOther Linux triples, such as riscv64-linux-gnu, work like the last. The package names are {system}'s.\n"
    )
}

fn row(role: &str, tool: &Tool, found: Option<std::path::PathBuf>) -> String {
    let (name, state) = match found.as_ref().and_then(|path| path.file_name()) {
        Some(name) => (name.to_string_lossy(), "installed"),
        None => (tool.program.clone(), "missing"),
    };
    let command = tool.install_command().unwrap_or_default();
    let row = format!("    {role}  {name:<25}{state:<11}{command}");
    format!("{}\n", row.trim_end())
}
