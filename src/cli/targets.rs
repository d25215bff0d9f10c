//! `chalkc targets`.

use crate::target::{Target, Tool};
use crate::toolchain::{Compiler, emulator};

pub fn table() -> String {
    let mut text = String::new();
    for target in Target::listed() {
        let sizes = target.memory.map(|memory| {
            format!(
                ", {} KiB flash, {} KiB RAM",
                memory.flash.size >> 10,
                memory.ram.size >> 10
            )
        });
        text += &format!(
            "{}: {}{}\n",
            target.name,
            target.description,
            sizes.unwrap_or_default()
        );
        let usual = Tool {
            program: "cc".into(),
            packages: "gcc".into(),
        };
        let compiler = Compiler::find(target.clone(), None)
            .ok()
            .map(|compiler| compiler.program);
        text += &row(
            "compiler",
            target.compiler.as_ref().unwrap_or(&usual),
            compiler,
        );
        if let Some(tool) = target.runner.tools().first() {
            text += &row("emulator", tool, emulator::find(&target).ok().flatten());
        }
    }
    text + "\nOther Linux triples, such as riscv64-linux-gnu, work like the last. The package names are Debian's.\n"
}

fn row(role: &str, tool: &Tool, found: Option<std::path::PathBuf>) -> String {
    let name = found
        .as_ref()
        .and_then(|path| path.file_name())
        .map_or(tool.program.as_str().into(), |name| name.to_string_lossy());
    let state = if found.is_some() {
        "installed"
    } else {
        "missing"
    };
    format!(
        "    {role}  {name:<25}{state:<11}apt install {}\n",
        tool.packages
    )
}
