//! Reading on a chip whose port has no input.

use crate::diagnostic::{Diagnostic, Lint};
use crate::emit::Options;
use crate::ir::{Op, Program};
use crate::target::Console;

pub const LINT: Lint = Lint {
    name: "missing-input",
};

pub fn find(program: &Program, options: &Options) -> Option<Diagnostic> {
    if !matches!(options.board?.console, Console::OutputOnly(_)) || options.has_own_port {
        return None;
    }
    let span = program.find(|expr| expr.op() == Some(Op::Read))?;
    let warning = Diagnostic::warning(
        span,
        "this chip has no input, so reading finds the end of it at once",
    );
    Some(
        warning
            .hint("the target `uno` reads from the serial line; or define `chalk_port_read` in a file given with `--port`"),
    )
}
