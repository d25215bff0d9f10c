//! `chalkc targets`.

use crate::target::{HOST_COMPILER, Target, Tool};
use crate::toolchain::{Compiler, emulator};

pub fn table() -> String {
    let mut text = String::new();
    for target in Target::listed() {
        let sizes = target.board().map(|board| {
            let [flash, ram] =
                [board.memory.flash, board.memory.ram].map(|region| region.size as f64 / 1024.0);
            format!(", {flash} KiB flash, {ram} KiB RAM")
        });
        text += &format!(
            "{}: {}{}\n",
            target.name,
            target.description,
            sizes.unwrap_or_default()
        );
        let compiler = Compiler::find(target.clone(), None)
            .ok()
            .map(|compiler| compiler.program);
        text += &row(
            "compiler",
            target.compiler.as_ref().unwrap_or(&HOST_COMPILER),
            compiler,
        );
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
    let name = found
        .as_ref()
        .and_then(|path| path.file_name())
        .map_or(tool.program.clone(), |name| name.to_string_lossy());
    let state = if found.is_some() {
        "installed"
    } else {
        "missing"
    };
    let command = tool.install_command().unwrap_or_default();
    let row = format!("    {role}  {name:<25}{state:<11}{command}");
    format!("{}\n", row.trim_end())
}
